namespace Credibility;

/// <summary>
/// A typed worksheet is rated from its payroll and rates. Expected losses that were typed too must agree with those, or
/// a difference from the bureau would go unseen.
/// </summary>
internal static class TypedExpectedLosses
{
    /// <param name="rated">Has a class line for each typed line with payroll, in the same order.</param>
    public static IEnumerable<Diagnostic> Doubts(IReadOnlyList<IssuedLine> lines, ExperienceWorksheet rated)
    {
        Diagnostic?[] doubts =
        [
            Find(lines, rated, "Expected", "ELR", line => line.Expected, line => line.Expected),
            Find(lines, rated, "ExpectedPrimary", "DRatio", line => line.ExpectedPrimary, line => line.ExpectedPrimary),
        ];
        return doubts.OfType<Diagnostic>();
    }

    private static Diagnostic? Find(
        IReadOnlyList<IssuedLine> lines,
        ExperienceWorksheet rated,
        string column,
        string rate,
        Func<IssuedLine, decimal?> typedOf,
        Func<ClassLine, decimal> ratedOf
    )
    {
        var faults = new List<string>();
        var byRow = rated.ClassLines.ToLookup(each => each.Row);
        var row = 0;
        foreach (var line in lines)
        {
            // A line with no payroll gives the total of its year, or of the worksheet.
            var ofYear = rated.ClassLines.Where(each => line.Period is null || each.Period == line.Period);
            var covered = line.Payroll is null ? ofYear : byRow[row++];
            if (typedOf(line) is not { } typed)
            {
                continue;
            }

            // A bureau rounds each line to a dollar.
            var amounts = covered.Select(ratedOf).ToList();
            var amount = amounts.Sum();
            if (Math.Abs(typed - amount) > amounts.Count)
            {
                faults.Add(
                    Invariant($"{line.Where}: {column} is {typed:N0}, and the payroll and rates give {amount:N0}.")
                );
            }
        }

        if (faults.Count == 0)
        {
            return null;
        }

        var others = faults.Count > 1 ? $" It differs on {Counted(faults.Count - 1, "other line")} too." : "";
        var advice = $"The comparison uses the payroll and rates. Check the typing, and type in the issued {rate}.";
        return Diagnostic.Doubt(Check.TotalDisagrees, $"{faults[0]}{others} {advice}");
    }
}
