namespace Credibility;

/// <summary>Checks the named parameters of a prior, and makes the prior that suits a likelihood.</summary>
internal sealed class PriorParameters(Likelihood likelihood, IReadOnlyDictionary<string, double> values)
{
    /// <param name="known">The value of the likelihood's own parameter; 1 where it has none.</param>
    public ConjugatePrior ToPrior(double known)
    {
        switch (likelihood)
        {
            case Likelihood.Bernoulli or Likelihood.Binomial:
                RequireNames("Alpha", "Beta");
                return new BetaOnSuccesses(Above("Alpha", 0), Above("Beta", 0), known);
            case Likelihood.Geometric or Likelihood.NegativeBinomial:
                RequireNames("Alpha", "Beta");
                return new BetaOnFailures(Above("Alpha", 1), Above("Beta", 0), known);
            case Likelihood.Normal:
                RequireNames("Mean", "StandardDeviation");
                return new NormalOnMean(values["Mean"], Above("StandardDeviation", 0), known);
        }

        var hasScale = values.ContainsKey("Scale");
        RequireNames("Shape", hasScale ? "Scale" : "Rate");
        var rate = hasScale ? 1 / Above("Scale", 0) : Above("Rate", 0);
        return likelihood is Likelihood.Exponential or Likelihood.Gamma
            ? new GammaOnRate(Above("Shape", 1), rate, known)
            : new GammaOnMean(Above("Shape", 0), rate);
    }

    private void RequireNames(string first, string second)
    {
        if (values.Count != 2 || !values.ContainsKey(first) || !values.ContainsKey(second))
        {
            var wanted = $"-Prior @{{ {first} = ...; {second} = ... }}";
            throw ErrorCode.InvalidParameter.Error(
                $"A {likelihood} likelihood takes {wanted}, and was given {Listed(values.Keys)}."
            );
        }
    }

    private double Above(string name, double bound)
    {
        if (values[name] <= bound)
        {
            throw ErrorCode.InvalidParameter.Error(
                $"The prior's {name} must be above {bound} for a {likelihood} likelihood to have a mean."
            );
        }

        return values[name];
    }
}
