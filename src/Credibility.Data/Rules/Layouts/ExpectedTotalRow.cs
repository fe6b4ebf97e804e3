namespace Credibility.Data;

/// <summary>A file that is cut off loses the total row that would have shown it.</summary>
internal static class ExpectedTotalRow
{
    public static Rule Rule { get; } = new(Step.Printing, Apply);

    private static void Apply(Table table)
    {
        if (table.Options.Layout is { EndsWithTotal: true } layout && table.Count > 0 && !table.Parts[0].EndsWithTotal)
        {
            table.Report(new(Fault.TotalMissing, layout.Name) { Rows = [table.Count - 1] });
        }
    }
}
