namespace Credibility;

/// <summary>
/// A class review tried on its own last period, as Meyers tries his: the pure premiums are made again from the earlier
/// periods alone, and compared with the present ones on the losses that followed.
/// </summary>
/// <param name="Comparison">The present pure premiums are its current rates, and the formula's its proposed.</param>
internal sealed record IndicationHoldout(int Period, PredictionComparison Comparison, QuintileTest Quintiles)
{
    /// <summary>Throws a catalog error where the experience is too short or too thin for the test.</summary>
    public static IndicationHoldout Of(IReadOnlyList<ComponentFit> fits)
    {
        var lastPeriods = fits.Select(fit => fit.Experience.Periods[fit.Experience.Periods.Count - 1].Period);
        if (lastPeriods.Distinct().ToList() is not [var period])
        {
            throw ErrorCode.TooFewPeriods.Error($"The components do not end in the same period.");
        }

        if (fits.Any(fit => fit.Experience.Periods.Count < (fit.Model is null ? 2 : 3)))
        {
            throw ErrorCode.TooFewPeriods.Error($"There are too few periods to fit without the last.");
        }

        var quiet = new Work().Quiet();
        var classes = fits.SelectMany(fit => HeldOutRows(fit, quiet))
            .GroupBy(row => ClassCode.Canonical(row.Id))
            .Select(Sum)
            .Where(row => row.Current > 0 && row.Proposed > 0)
            .ToList();

        // Each class is weighted by what the present pure premiums expect of it, at the level of the actual losses.
        var rows = Rivals.Scaled(classes).Select(row => row with { Weight = row.Current }).ToList();
        var outcomes = rows.ConvertAll(row => new Outcome(row.Proposed / row.Current, row.Current, row.Loss));
        var quintiles = Credibility.Quintiles.Test([new(null, null, outcomes)], new(Equal: EqualBy.Weight), new());
        return new(period, new(rows, []), quintiles[0]);
    }

    private static IEnumerable<Rivals> HeldOutRows(ComponentFit fit, Work work)
    {
        var last = fit.Experience.Periods.Count - 1;
        var factor = fit.Experience.Periods[last].Product;
        var earlier = new ComponentFit(fit.Experience.WithoutLastPeriod(), fit.Options, work);
        foreach (var indication in earlier.Indications)
        {
            var exposure = indication.History.Payrolls[last] / 100;
            var loss = indication.History.Losses[last] * factor;
            yield return new(indication.Id, exposure * indication.Present, exposure * indication.PurePremium, loss, 0);
        }
    }

    private static Rivals Sum(IGrouping<string, Rivals> components) =>
        new(
            components.Key,
            components.Sum(row => row.Current),
            components.Sum(row => row.Proposed),
            components.Sum(row => row.Loss),
            0
        );
}
