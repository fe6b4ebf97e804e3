namespace Credibility;

/// <summary>A class of the book, with the estimate that its rate is in proportion to.</summary>
/// <param name="Own">Null for a class with no experience, whose estimate was made from the other classes'.</param>
internal sealed record PricedClass(BookClass Row, double BaseRate, double Estimate, ClassEstimate? Own)
{
    public double Relativity => BaseRate * Estimate;

    public double Z => Own?.Z ?? 0;
}

/// <summary>Gives every class of the book a base rate and an estimate, including a class with no experience.</summary>
internal sealed class ClassPricing(ClassEstimates estimates, RateBasis basis, Work work)
{
    private readonly List<string> _atMean = [];
    private readonly List<string> _atPresentRelativity = [];
    private readonly List<string> _atGroupAverage = [];

    /// <summary>Prices classes that share a target. Those with experience set the level for the rest.</summary>
    public List<PricedClass> Price(IReadOnlyList<BookClass> pool)
    {
        var experienced = pool.Select(WithOwnEstimate).ToList();
        var known = experienced.OfType<PricedClass>().ToList();
        var rated = known.FindAll(each => each.Row.Rate > 0);
        var level = Average(rated, each => each.Relativity) / Average(rated, each => each.Row.Rate);
        var groupAverages = known
            .GroupBy(each => each.Row.IndustryGroup ?? "", StringComparer.OrdinalIgnoreCase)
            .Where(group => group.Key.Length > 0)
            .ToDictionary(
                group => group.Key,
                group => Average([.. group], each => each.Relativity),
                StringComparer.OrdinalIgnoreCase
            );

        PricedClass Priced(BookClass row, int i) =>
            experienced[i] ?? WithoutExperience(row, level, groupAverages.GetValueOrDefault(row.IndustryGroup ?? ""));
        return [.. pool.Select(Priced)];
    }

    public void ReportClassesWithoutExperience()
    {
        Report(_atMean, "it takes the collective mean");
        Report(_atPresentRelativity, "it keeps its present relativity");
        Report(_atGroupAverage, "with no current rate either, it takes the average of its industry group");
    }

    /// <summary>By payroll; or plain, where the classes have none.</summary>
    private static double? Average(List<PricedClass> classes, Func<PricedClass, double> value) =>
        Ratio(classes.Sum(each => each.Row.Payroll * value(each)), classes.Sum(each => each.Row.Payroll))
        ?? Ratio(classes.Sum(value), classes.Count);

    private double BaseRateOf(BookClass row)
    {
        if (estimates.ArePurePremiums)
        {
            return 1;
        }

        return basis == RateBasis.Payroll ? 100 : row.BaseRate ?? row.Rate;
    }

    private PricedClass? WithOwnEstimate(BookClass row)
    {
        // The mean pure premium of all classes says nothing of one class: it would charge an office for roofers.
        if (estimates[row.Class] is not { } own || (own.IsOnlyTheMean && basis == RateBasis.Payroll))
        {
            return null;
        }

        return new(row, BaseRateOf(row), own.Estimate, own);
    }

    /// <param name="level">The experienced classes' relativities over their current rates.</param>
    private PricedClass WithoutExperience(BookClass row, double? level, double? groupAverage)
    {
        var baseRate = BaseRateOf(row);
        if (basis == RateBasis.Premium && baseRate > 0 && estimates.Mean is { } mean)
        {
            _atMean.Add(row.Class);
            return new(row, baseRate, mean, null);
        }

        baseRate = baseRate > 0 ? baseRate : 1;
        if (row.Rate > 0)
        {
            // Where no class of the pool has experience, they all keep their relativities at any level.
            _atPresentRelativity.Add(row.Class);
            return new(row, baseRate, row.Rate * (level ?? 1) / baseRate, null);
        }

        if (groupAverage is { } average)
        {
            _atGroupAverage.Add(row.Class);
            return new(row, baseRate, average / baseRate, null);
        }

        // A class with no payroll and no rate is out of use, and stays so.
        return new(row, BaseRateOf(row), 0, null);
    }

    private void Report(List<string> classes, string treatment)
    {
        if (classes.Count > 0)
        {
            work.Report(
                Diagnostic.Notice(Check.NoExperience, $"No experience for class {Listed(classes)}: {treatment}.")
            );
        }
    }
}
