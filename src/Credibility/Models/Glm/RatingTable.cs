namespace Credibility;

/// <summary>A fit's coefficients and relativities, in the units of the table that was given.</summary>
internal static class RatingTable
{
    public const string Intercept = "Intercept";

    /// <param name="scale">A factor on every prior, which the intercept takes in.</param>
    public static NamedValues Coefficients(GlmFit fit, double scale)
    {
        var intercept = fit.Coefficients[0] + Math.Log(scale);
        var slopes = new List<(string, double)>();
        for (var i = 0; i < fit.Design.Covariates.Length; i++)
        {
            var covariate = fit.Design.Covariates[i];
            var slope = fit.Coefficients[1 + i] / covariate.Deviation;
            intercept -= slope * covariate.Mean;
            slopes.Add((covariate.Name, slope));
        }

        return new([(Intercept, intercept), .. slopes]);
    }

    /// <summary>Factor by factor, with the levels in natural order.</summary>
    public static ValueList<FactorRelativity> Relativities(GlmFit fit)
    {
        var exposures = fit.Design.SumByColumn(fit.Design.Weight);
        return new(
            fit.Design.Factors.SelectMany(
                (factor, i) =>
                    Levels(factor, fit.Factors[i]).OrderBy(row => SortKey(row.Level), StringComparer.OrdinalIgnoreCase)
            )
        );

        IEnumerable<FactorRelativity> Levels(Factor factor, FactorCredibility credibility) =>
            Enumerable
                .Range(0, factor.LevelCount)
                .Select(level => new FactorRelativity
                {
                    Factor = factor.Name,
                    Level = factor.Labels[level] ?? "",
                    Group = fit.Panel.Group(0),
                    Weight = exposures[factor.FirstColumn + level],
                    Indicated = credibility.Weights[level] > 0 ? credibility.Observed[level] : null,
                    EffectiveWeight = credibility.Weights[level],
                    K = credibility.K,
                    Z = credibility.Z(level),
                    Relativity = Math.Exp(fit.Coefficients[factor.FirstColumn + level]),
                    Sources = fit.Panel.Layout.Sources,
                });
    }

    /// <summary>Warns of each factor that earns no credibility.</summary>
    public static void WarnOfFlatFactors(GlmFit fit, Work work)
    {
        var flat = fit
            .Design.Factors.Where((_, i) => fit.Factors[i].Between == 0)
            .Select(factor => factor.Name)
            .ToList();
        if (flat.Count > 0)
        {
            work.Warn(
                $"The levels of {Listed(flat)} differ no more than chance explains, so their relativities are 1."
            );
        }
    }

    // With its numbers padded, 'Zone 2' sorts before 'Zone 10'.
    private static string SortKey(string level) =>
        System.Text.RegularExpressions.Regex.Replace(level, "[0-9]+", number => number.Value.PadLeft(20, '0'));
}
