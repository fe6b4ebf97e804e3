namespace Credibility.Data;

/// <summary>A table of what-ifs, as the engine takes them.</summary>
internal static class ScenarioReader
{
    public static (List<ScenarioRow> Rows, IReadOnlyList<InputSource> Sources) Read(
        TableReader reader,
        IEnumerable<Input> inputs
    )
    {
        var table = reader.Read(inputs, ScenarioTable.Schema).NotEmpty();
        var traits = ClaimTraitColumn.Of(table);
        var otherDates = new IntegerColumn(table.Dates(Roles.AccidentDate)?.Other);
        ScenarioRow RowOf(int row) =>
            new(table.RequiredLabel(ScenarioTable.Scenario, row), table.Where(row))
            {
                Id = table.Label(Roles.Risk, row),
                Claim = table.Label(Roles.Claim, row),
                Incurred = table.Number(Roles.Incurred, row),
                InjuryType = table.Label(Roles.InjuryType, row),
                Traits = traits?[row] ?? default,
                AccidentDate = table.IntegerColumn(Roles.AccidentDate)[row],
                OtherAccidentDate = otherDates[row],
                State = table.Label(Roles.State, row),
                PayrollFactor = Money.Of(table.Number(ScenarioTable.PayrollFactor, row)),
                Class = table.Label(Roles.Class, row),
                Period = table.IntegerColumn(Roles.Year)[row],
            };

        return (table.Each(RowOf), table.Sources);
    }
}
