using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Credibility;

/// <summary>A distribution of the true mean that keeps its family when observations are taken in.</summary>
internal abstract record ConjugatePrior
{
    public abstract double Mean { get; }

    /// <summary>Infinite where the tail is too heavy to have one.</summary>
    public abstract double Variance { get; }

    /// <summary>The weight of observations that this distribution is worth.</summary>
    public abstract double K { get; }

    /// <summary>The posterior, after observations with this weight and total.</summary>
    public abstract ConjugatePrior Update(double weight, double total);

    public abstract double Quantile(double probability);

    protected static double GammaQuantile(double shape, double rate, double probability) =>
        shape / rate * TrueMean.GammaQuantile(shape, probability);

    // The library's own inverse is not accurate for a small chance of success.
    protected static double BetaQuantile(double alpha, double beta, double probability)
    {
        const int Halvings = 80;
        double low = 0;
        double high = 1;
        for (var step = 0; step < Halvings; step++)
        {
            var middle = (low + high) / 2;
            if (SpecialFunctions.BetaRegularized(alpha, beta, middle) < probability)
            {
                low = middle;
            }
            else
            {
                high = middle;
            }
        }

        return (low + high) / 2;
    }
}

/// <summary>A gamma on a Poisson mean, or on a Pareto shape.</summary>
internal sealed record GammaOnMean(double Shape, double Rate) : ConjugatePrior
{
    public override double Mean => Shape / Rate;

    public override double Variance => Shape / Square(Rate);

    public override double K => Rate;

    public override ConjugatePrior Update(double weight, double total) => new GammaOnMean(Shape + total, Rate + weight);

    public override double Quantile(double probability) => GammaQuantile(Shape, Rate, probability);
}

/// <summary>A gamma on the rate of an exponential, or of a gamma whose own shape is known.</summary>
internal sealed record GammaOnRate(double Shape, double Rate, double OwnShape) : ConjugatePrior
{
    public override double Mean => OwnShape * Rate / (Shape - 1);

    public override double Variance => Square(Mean) / Math.Max(Shape - 2, 0);

    public override double K => (Shape - 1) / OwnShape;

    public override ConjugatePrior Update(double weight, double total) =>
        new GammaOnRate(Shape + (weight * OwnShape), Rate + total, OwnShape);

    public override double Quantile(double probability) => OwnShape / GammaQuantile(Shape, Rate, 1 - probability);
}

/// <summary>A beta on the chance of success, where the successes in so many trials are counted.</summary>
internal sealed record BetaOnSuccesses(double Alpha, double Beta, double Trials) : ConjugatePrior
{
    public override double Mean => Trials * Alpha / (Alpha + Beta);

    public override double Variance => Square(Trials / (Alpha + Beta)) * Alpha * Beta / (Alpha + Beta + 1);

    public override double K => (Alpha + Beta) / Trials;

    public override ConjugatePrior Update(double weight, double total) =>
        new BetaOnSuccesses(Alpha + total, Beta + (weight * Trials) - total, Trials);

    public override double Quantile(double probability) => Trials * BetaQuantile(Alpha, Beta, probability);
}

/// <summary>A beta on the chance of success, where the failures before so many successes are counted.</summary>
internal sealed record BetaOnFailures(double Alpha, double Beta, double Successes) : ConjugatePrior
{
    public override double Mean => Successes * Beta / (Alpha - 1);

    public override double Variance =>
        Square(Successes / (Alpha - 1)) * Beta * (Alpha + Beta - 1) / Math.Max(Alpha - 2, 0);

    public override double K => (Alpha - 1) / Successes;

    public override ConjugatePrior Update(double weight, double total) =>
        new BetaOnFailures(Alpha + (weight * Successes), Beta + total, Successes);

    public override double Quantile(double probability)
    {
        var chanceOfFailure = BetaQuantile(Beta, Alpha, probability);
        return Successes * chanceOfFailure / (1 - chanceOfFailure);
    }
}

/// <summary>A normal on the mean of a normal whose own standard deviation is known.</summary>
internal sealed record NormalOnMean(double Center, double Deviation, double OwnDeviation) : ConjugatePrior
{
    public override double Mean => Center;

    public override double Variance => Square(Deviation);

    public override double K => Square(OwnDeviation / Deviation);

    public override ConjugatePrior Update(double weight, double total) =>
        new NormalOnMean(((Center * K) + total) / (K + weight), OwnDeviation / Math.Sqrt(K + weight), OwnDeviation);

    public override double Quantile(double probability) => Normal.InvCDF(Center, Deviation, probability);
}
