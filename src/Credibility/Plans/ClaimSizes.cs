using MathNet.Numerics.Distributions;

namespace Credibility;

/// <summary>A distribution of claim sizes.</summary>
internal abstract class ClaimSizes
{
    public double Mean => Limited(double.PositiveInfinity);

    /// <summary>E[min(claim, limit)].</summary>
    public abstract double Limited(double limit);

    /// <summary>The mean of a function of the claim.</summary>
    public abstract double Average(Func<double, double> value);

    /// <summary>The primary share of the limited losses.</summary>
    public double DRatio(ClaimRules rules) => MeanPrimary(rules) / MeanLimited(rules);

    /// <summary>The mean claim after the accident limit, and after any reduction for its traits.</summary>
    public double MeanLimited(ClaimRules rules, ClaimTraits traits = ClaimTraits.None)
    {
        var limit = (double?)rules.AccidentLimit ?? double.PositiveInfinity;
        if (traits != ClaimTraits.MedicalOnly)
        {
            return Limited(limit);
        }

        var deducted = Limited(Math.Min((double)rules.MedicalOnlyDeduction, limit));
        return (double)rules.MedicalOnlyShare * (Limited(limit) - deducted);
    }

    public double MeanPrimary(ClaimRules rules, ClaimTraits traits = ClaimTraits.None)
    {
        var isMedicalOnly = traits == ClaimTraits.MedicalOnly;
        var hasClosedForm =
            rules is { MultiSplit: null, Liability: null } && !(isMedicalOnly && rules.MedicalOnlyDeduction > 0);
        if (!hasClosedForm)
        {
            return Average(size => (double)rules.Count(new(Money.Of(Math.Min(size, Money.Most)), traits)).Primary);
        }

        var splitPoint = (double?)rules.SplitPoint ?? double.PositiveInfinity;
        var top = Math.Min(splitPoint, (double?)rules.AccidentLimit ?? splitPoint);
        var primary = Limited(top) - Limited(Math.Min((double)rules.Exclusion, top));
        return isMedicalOnly ? (double)rules.MedicalOnlyShare * primary : primary;
    }
}

internal sealed class LogNormalSizes(double mean, double cv) : ClaimSizes
{
    public double Sigma { get; } = Math.Sqrt(Math.Log(1 + (cv * cv)));

    public double Mu => Math.Log(mean) - (Sigma * Sigma / 2);

    /// <summary>By maximum likelihood, from the claims above zero.</summary>
    public static LogNormalSizes Fit(TabulatedSizes sizes)
    {
        var share = sizes.ShareAboveZero;
        var mu = sizes.Average(size => size > 0 ? Math.Log(size) : 0) / share;
        var variance = sizes.Average(size => size > 0 ? Square(Math.Log(size) - mu) : 0) / share;
        return new(Finite(Math.Exp(mu + (variance / 2))), Finite(Math.Sqrt(Math.Exp(variance) - 1)));
    }

    public override double Limited(double limit)
    {
        if (double.IsPositiveInfinity(limit) || limit <= 0 || Sigma == 0)
        {
            return Math.Min(mean, limit);
        }

        var z = (Math.Log(limit) - Mu) / Sigma;
        return (mean * Normal.CDF(0, 1, z - Sigma)) + (limit * Normal.CDF(0, 1, -z));
    }

    // The functions have kinks, so this takes many small steps along the normal scale, and not a quadrature rule's few.
    public override double Average(Func<double, double> value)
    {
        const double Step = 0.001;
        const int StepsEachWay = 9000;
        double sum = 0;
        for (var i = -StepsEachWay; i <= StepsEachWay; i++)
        {
            sum += Step * Normal.PDF(0, 1, i * Step) * value(Math.Exp(Mu + (Sigma * i * Step)));
        }

        return sum;
    }
}
