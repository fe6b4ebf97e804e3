namespace Credibility.Data;

/// <summary>A distribution of claim sizes, as the share of claims above each size.</summary>
internal static class SizeTable
{
    public static TableSchema Schema { get; } = new([Slot.Required(Roles.Size, Roles.Survival)]);
}
