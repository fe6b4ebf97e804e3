namespace Credibility.Data;

/// <summary>A State left blank under a merged cell would let that state's earlier row win.</summary>
internal static class BlankStates
{
    public static Rule Rule { get; } = new(Step.Source, Apply);

    private static void Apply(Table table)
    {
        var blanks = table.RowsWhere(row => table.Label(Roles.State, row) is null);
        if (blanks.Count > 0 && blanks.Count < table.Count)
        {
            table.Report(new(Fault.BlankState) { Rows = blanks, Column = table.HeaderOf(Roles.State) });
        }
    }
}
