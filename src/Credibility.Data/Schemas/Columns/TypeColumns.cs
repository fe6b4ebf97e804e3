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

        Array.ForEach(TypeColumn.Both, role => BindByValues(table, role));
        table.Add(Roles.MedicalOnly);
        table.AddByLikeness(Roles.MedicalOnly, text => CellText.Flag(text) is not null);
        bool IsLostTimeFlag(int column) =>
            TypeColumn.IsLostTimeFlag(header.Meanings[column])
            && header.Values(column).Any()
            && header.Values(column).All(text => CellText.Flag(text) is not null);

        if (table[Roles.ClaimType] is null && table.Candidates(Roles.ClaimType, IsLostTimeFlag) is [var only])
        {
            table.Assign(Roles.ClaimType, [only], Need.Optional);
        }
    }

    /// <summary>Where two headers are equally usual, the column with more known types is the one.</summary>
    private static void BindByValues(Binding table, Role role)
    {
        static bool IsType(string text) =>
            (ClaimTypeCodes.InWords(new(text)) ?? ClaimTypeCodes.OfBureauCode(text)) is not null;

        var header = table.Header;
        var candidates =
            table[role] is not null || table.IsNamed(role) || table.HasOwnName(role) ? [] : table.Candidates(role);
        var alike = candidates
            .GroupBy(column => header.Meanings[column].Rank(role))
            .OrderBy(rank => rank.Key)
            .FirstOrDefault();
        if (alike?.Count() > 1)
        {
            table.Assign(
                role,
                [alike.OrderByDescending(column => header.Values(column).Count(IsType)).First()],
                Need.Optional
            );
        }

        table.Add(role);
    }
}
