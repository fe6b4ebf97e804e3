namespace Credibility.Data;

/// <summary>A table of what-ifs: a row for each change to a claim or to payroll.</summary>
internal static class ScenarioReader
{
    private static readonly Role Scenario = new("Scenario", CellType.Label, "SCENARIO", "WHATIF", "NAME")
    {
        Ranked = true,
    };
    private static readonly Role PayrollFactor = new("PayrollFactor", CellType.Number, "PAYROLLFACTOR")
    {
        NoPercent = "Write a factor, such as 1.1 for a rise of 10%.",
    };

    private static readonly Role[] Optional =
    [
        PayrollFactor,
        Roles.Claim,
        Roles.AccidentDate,
        Roles.InjuryType,
        Roles.Incurred,
        Roles.Class,
        Roles.Year,
        Roles.State,
        Roles.Risk,
    ];

    private static readonly string[] Remarks = ["NOTE", "NOTES", "COMMENT", "COMMENTS", "DESCRIPTION"];

    public static (List<ScenarioRow> Rows, IReadOnlyList<InputSource> Sources) Read(
        TableReader reader,
        IEnumerable<Input> inputs
    )
    {
        var table = reader.Read(inputs, Bind).NotEmpty();
        var cells = new RoleCells(table);
        var traitsOf = TypedClaimTypes.Of(table);
        var periods = table.IntegerColumn(Roles.Year);
        var dates = table.IntegerColumn(Roles.AccidentDate);
        var otherDates = new IntegerColumn(table.Dates(Roles.AccidentDate)?.Other);
        ScenarioRow RowOf(int row) =>
            new(cells.RequiredLabel(Scenario, row), table.Where(row))
            {
                Id = cells.Label(Roles.Risk, row),
                Claim = cells.Label(Roles.Claim, row),
                Incurred = cells.Number(Roles.Incurred, row),
                InjuryType = cells.Label(Roles.InjuryType, row),
                Traits = traitsOf(row),
                AccidentDate = dates[row],
                OtherAccidentDate = otherDates[row],
                State = cells.Label(Roles.State, row),
                PayrollFactor = Money.Of(cells.Number(PayrollFactor, row)),
                Class = cells.Label(Roles.Class, row),
                Period = periods[row],
            };
        return ([.. Enumerable.Range(0, table.Count).Select(RowOf)], table.Sources);
    }

    private static void Bind(Binding binding)
    {
        binding.Require(Scenario);
        foreach (var role in Optional)
        {
            binding.Add(role);
        }

        // A misspelled header would leave a change out of its scenario, and the mod would look as if it had none.
        var header = binding.Header;
        var unknown = binding.Spare.FindAll(column =>
            !header.LooksEmpty(column) && !Remarks.Contains(header.Keys[column])
        );
        if (unknown.Count > 0)
        {
            var known = string.Join(", ", Optional.Select(role => role.Name));
            var names = Listed(unknown.Select(column => header.Names[column]));
            throw ErrorCode.InvalidInput.Error(
                $"{header.Source}: a scenario has no use for {names}. Its columns are Scenario, {known} and Note.",
                header.Source
            );
        }
    }
}
