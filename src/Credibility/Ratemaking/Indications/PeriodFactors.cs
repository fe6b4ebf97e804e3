namespace Credibility;

/// <summary>The factors that bring one component's losses of one period to the level of the new rates.</summary>
internal sealed record PeriodFactors(int Period, IReadOnlyList<LossFactor> Factors)
{
    // No development, trend or benefit factor is outside these. Such a cell is a percentage, an age or a slip.
    private const double Least = 0.1;
    private const double Most = 25;

    public double Product { get; } = Factors.Aggregate(1.0, (product, factor) => product * factor.Value);

    /// <summary>Each period must have exactly one of every factor, unless there are no factors at all.</summary>
    public static List<PeriodFactors> For(string component, IEnumerable<int> periods, IReadOnlyList<LossFactor> all)
    {
        bool Serves(LossFactor factor) =>
            factor.Component?.Equals(component, StringComparison.OrdinalIgnoreCase) ?? true;

        var names = all.Where(factor => Serves(factor) || !factor.IsForOneComponent)
            .Select(factor => factor.Name)
            .Distinct(StringComparer.OrdinalIgnoreCase)
            .ToList();
        var own = all.Where(Serves).ToLookup(factor => factor.Period);
        if (all.Count > 0 && own.Count == 0)
        {
            var others = Listed(all.Select(factor => factor.Component).OfType<string>().Distinct());
            throw ErrorCode.FactorNotFound.Error(
                $"-Factor has nothing for '{component}', only for {others}. Add its factors, or correct -Component.",
                component
            );
        }

        PeriodFactors Of(int period) =>
            new(period, names.ConvertAll(name => One(own[period], name, component, period)));
        return [.. periods.Select(Of)];
    }

    private static LossFactor One(IEnumerable<LossFactor> ofPeriod, string name, string component, int period)
    {
        var subject = Invariant($"'{name}' for {component} in {period}");
        var found = ofPeriod.Where(factor => factor.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).ToList();
        if (found is [var first, var second, ..])
        {
            throw ErrorCode.DuplicateFactor.Error(
                $"{second.Where}: {subject} is also at {first.Where}. Keep one row for each period and component.",
                period
            );
        }

        if (found is not [var only])
        {
            throw ErrorCode.FactorNotFound.Error(
                $"-Factor has no {subject}. Add the row, with 1 where a factor does not apply.",
                period
            );
        }

        if (only.Value is < Least or > Most)
        {
            var rule = Invariant($"A factor multiplies the losses, and lies between {Least} and {Most}");
            throw ErrorCode.ValueOutOfRange.Error(
                $"{only.Where}: {subject} is {only.Value}. {rule}: write 1.03 for 3%, and remove any other column.",
                period
            );
        }

        return only;
    }
}
