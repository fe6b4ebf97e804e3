namespace Credibility.Data;

/// <summary>A table of what-ifs: a row for each change to a claim or to payroll.</summary>
internal static class ScenarioTable
{
    public static readonly Role Scenario = Role.Usual("Scenario", CellType.Label);
    public static readonly Role PayrollFactor = Role.Own("PayrollFactor", CellType.Number) with
    {
        NoPercent = "Write a factor, such as 1.1 for a rise of 10%.",
    };

    public static TableSchema Schema { get; } =
        new(
            [
                Slot.Required(Scenario),
                Slot.Optional(PayrollFactor, Roles.Claim, Roles.AccidentDate, Roles.InjuryType, Roles.Incurred),
                Slot.Optional(Roles.Class, Roles.Year, Roles.State, Roles.Risk),
            ],
            TypedTypes.Rule,
            ClaimTypes.Rule
        )
        {
            UnknownColumns = Refuse,
        };

    /// <summary>A misspelled header would leave a change out of its scenario in silence.</summary>
    private static void Refuse(Binding table)
    {
        var header = table.Header;
        if (
            table.Spare.FindAll(column => !header.LooksEmpty(column) && !header.Meanings[column].Is(Word.Remark))
            is [_, ..] unknown
        )
        {
            var known = string.Join(", ", table.KindsRoles.Select(role => role.Name));
            var names = Listed(unknown.Select(column => header.Names[column]));
            throw ErrorCode.InvalidInput.Error(
                $"{header.Source}: a scenario has no use for {names}. Its columns are {known} and Note.",
                header.Source
            );
        }
    }
}
