namespace Credibility.Data;

/// <summary>A bureau's table has no ELR for some classes. That matters only where some payroll has the class.</summary>
internal static class UnusedRates
{
    public static Rule Rule { get; } = new(Step.BadCells, Apply);

    private static void Apply(Table rates)
    {
        foreach (var problem in rates.Ledger.Problems)
        {
            if (problem is not { Code: ErrorCode.MissingValue, Row: { } row } || rates.Ledger.IsOut(row))
            {
                continue;
            }

            if (rates.Label(Roles.Class, row) is { } code && !rates.Options.Rating.NeedsClass(code))
            {
                rates.Ledger.MarkOut(row);
                rates.Findings.Add(new(Fault.UnusedRate, problem.Describe(rates.Parts[0].Source)));
            }
        }
    }
}
