namespace Credibility.Data;

/// <summary>The columns that say what type each claim is.</summary>
internal static class TypeColumns
{
    public static Slot Slot { get; } = new([.. TypeColumn.Both, Roles.MedicalOnly], Bind);

    private static void Bind(Binding table)
    {
        var header = table.Header;

        // A column for which the user gives codes holds claim types, whatever its header.
        foreach (var column in table.Layout?.Codes.Keys.Select(header.Require) ?? [])
        {
            var free = Array.Find(TypeColumn.Both, role => table[role] is null && !table.Offers(role));
            if (
                free is not null
                && table.StandingOf(column) == Standing.Spare
                && !header.Meanings[column].FitsAny(TypeColumn.Both)
            )
            {
                table.Assign(free, [column], Need.Optional);
            }
        }

        Slot.Optional(Slot.Roles).Bind(table);
        bool IsLostTimeFlag(int column) =>
            header.Meanings[column].Is(Word.LostTimeFlag)
            && header.Values(column).Any()
            && header.Values(column).All(text => CellText.Flag(text) is not null);

        if (table[Roles.ClaimType] is null && table.Candidates(Roles.ClaimType, IsLostTimeFlag) is [var only])
        {
            table.Assign(Roles.ClaimType, [only], Need.Optional);
        }
    }
}
