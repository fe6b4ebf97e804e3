namespace Credibility.Data;

/// <summary>A loss run or a query with no rows would rate every risk as loss-free.</summary>
internal static class NoClaimRows
{
    public static Rule Rule { get; } = new(Step.Table, Apply);

    private static void Apply(Table claims)
    {
        foreach (var part in claims.Parts.Where(part => part.RowsRead == 0 && part.SetAside.Count == 0))
        {
            claims.Report(new(Fault.NoClaimRows) { Location = part.Source.At() });
        }
    }
}
