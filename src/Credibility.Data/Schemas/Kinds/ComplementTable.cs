using static Credibility.Data.ComplementValues;

namespace Credibility.Data;

/// <summary>The present and national pure premiums of each class.</summary>
internal static class ComplementTable
{
    public static TableSchema Schema(Role classRole, IReadOnlyList<string> components) =>
        new(
            [
                Slot.Required(classRole, Present),
                Slot.IfUsed(Roles.Component),
                // Either is of no use without the other.
                Slot.Column(National).When(table => table.Offers(National) || table.Offers(NationalZ)),
                Slot.Column(NationalZ).When(table => table[National] is not null),
            ],
            Of(classRole, components)
        );
}
