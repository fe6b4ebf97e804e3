namespace Credibility.Reports;

/// <summary>Who an exhibit is from and for, which stands under its title.</summary>
internal sealed record Cover(IReadOnlyList<(string Key, string Value)> Lines, Logo? Logo = null)
{
    public static Cover None { get; } = new([]);
}
