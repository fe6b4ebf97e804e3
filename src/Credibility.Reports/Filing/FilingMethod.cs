namespace Credibility.Reports;

/// <summary>A filing's method in words, for the options that were used.</summary>
internal static class FilingMethod
{
    public const string InputsNote =
        "In the workbook, blue figures on yellow are inputs, and the rates follow any change to them. K, the "
        + "balancing factors and the hold-out test stay as filed. After an edit, the summary shows how far the rates "
        + "are from their targets.";

    public static IEnumerable<string> Paragraphs(ClassRateFiling filing, IReadOnlyList<ComponentFit> fits)
    {
        if (fits.Count == 0)
        {
            return [Estimates(filing.Estimates), Balance(filing.Options)];
        }

        return [Adjustment(fits), .. fits.Select(Credibility).Distinct(), Weighting(fits), Balance(filing.Options)];
    }

    private static string Estimates(ClassEstimates estimates) =>
        estimates.ArePurePremiums
            ? "The classes' pure premiums were made elsewhere, and are taken as they were given."
            : "A class's pure premium is its base rate times its credibility estimate.";

    private static string Adjustment(IReadOnlyList<ComponentFit> fits)
    {
        var periods = fits.SelectMany(fit => fit.Experience.Periods).ToList();
        var years = Invariant($"{periods.Min(each => each.Period)} to {periods.Max(each => each.Period)}");
        var components = string.Join(", ", fits.Select(fit => fit.Experience.Name).Distinct());
        var apart = fits.Count > 1 ? $" Each component ({components}) is reviewed apart." : "";
        return $"The experience is that of {years}.{apart} A year's reported losses times its factors are its adjusted "
            + "losses. A class's indicated pure premium is its adjusted losses per 100 of payroll, over all years.";
    }

    private static string Credibility(ComponentFit fit)
    {
        const string Expected = "A class's expected losses are its payroll at its present pure premium. ";
        if (fit.Model is null)
        {
            return Expected
                + "Its credibility Z is a power of its expected losses over the standard for full credibility.";
        }

        var correction = fit.Options.Correction == Correction.Iso ? " Z has the ISO correction for bias." : "";
        return Expected
            + "Its credibility Z is expected losses / (expected losses + K). K is estimated from the ratios of "
            + "adjusted to expected losses by the method of Bühlmann and Straub, as in Meyers, Empirical Bayesian "
            + "Credibility for Workers' Compensation Classification Ratemaking."
            + correction;
    }

    private static string Weighting(IReadOnlyList<ComponentFit> fits)
    {
        const string Start = "The formula pure premium gives the weight Z to the indicated pure premium";
        if (fits.All(fit => fit.NationalScale is null))
        {
            return Start + ", and the rest to the present one, scaled to the level of the adjusted losses.";
        }

        return Start
            + ". The national pure premium gets its own credibility, up to half of what remains, and the present one "
            + "gets the rest. Both are first scaled to the level of the adjusted losses.";
    }

    private static string Balance(ClassRateOptions options)
    {
        var factor = options.GroupChanges is null ? "one balancing factor" : "its industry group's balancing factor";
        var text =
            $"A class's rate is its total pure premium times {factor}, which is solved so that the rates, after any "
            + $"swing limits, give the target on the book's payroll. {ClassRateSections.Describe(options.Limits)}";
        if (options.Decimals is not { } decimals)
        {
            return text;
        }

        var inward = options.Limits.Exist ? ", and inward where one would pass a limit" : "";
        return $"{text} Rates are rounded to {Counted(decimals, "decimal")}{inward}.";
    }
}
