namespace Credibility;

/// <summary>A variance between true means that is known only roughly, as a few equally likely values.</summary>
internal sealed class UncertainVariance
{
    public const int ScenarioCount = 5;
    private const int GridSize = 60;

    // What chance adds to the variance of the observed means, and the degrees of freedom of that variance.
    private readonly double _noise;
    private readonly double _degrees;

    private UncertainVariance(double[] scenarios, double noise = 0, double degrees = 1)
    {
        Scenarios = scenarios;
        _noise = noise;
        _degrees = degrees;
    }

    public static UncertainVariance Zero { get; } = new(new double[ScenarioCount]);

    /// <summary>The mean of each fifth of its distribution, lowest first.</summary>
    public double[] Scenarios { get; }

    public double Mean => Scenarios.Average();

    public double Median => Scenarios[ScenarioCount / 2];

    /// <summary>
    /// The posterior of a, where the total is (a + noise) x a chi-square over its degrees. The prior is flat in u, for
    /// a = noise x sinh(u)²: flat in the standard deviation near zero, and in its logarithm far above the noise.
    /// </summary>
    /// <param name="total">The variance of the observed means.</param>
    /// <param name="noise">What chance alone would give.</param>
    public static UncertainVariance Of(double total, double noise, double degrees)
    {
        noise = Math.Max(noise, 1e-12 * total);
        if (noise <= 0)
        {
            return Zero;
        }

        // The grid reaches five standard errors of log(a + noise) to each side of its likeliest value.
        var f = Math.Max(total / noise, 0);
        var reach = Math.Exp(5 * Math.Sqrt(2 / degrees));
        var from = InverseCosh(Math.Sqrt(Math.Max(f / reach, 1)));
        var to = InverseCosh(Math.Sqrt(Math.Max(f, 1) * reach));
        var values = new double[GridSize];
        var logLikelihoods = new double[GridSize];
        for (var i = 0; i < GridSize; i++)
        {
            var relative = Square(Math.Sinh(from + ((to - from) * (i + 0.5) / GridSize)));
            values[i] = noise * relative;
            logLikelihoods[i] = -degrees / 2 * (Math.Log(1 + relative) + (f / (1 + relative)));
        }

        var best = logLikelihoods.Max();
        return new(
            MeansOfFifths(values, Array.ConvertAll(logLikelihoods, each => Math.Exp(each - best))),
            noise,
            degrees
        );
    }

    /// <summary>
    /// From the spread of each family's members about their own mean, less each member's own estimate of its noise.
    /// A large claim adds as much to that estimate as to the spread, so it does not decide the result, as it can
    /// with a pooled within variance. Members count by Z², which is the most efficient.
    /// </summary>
    /// <param name="members">The weights and means, family by family, with their within variance.</param>
    /// <param name="noise">An unbiased estimate of the sampling variance of each member's mean.</param>
    public static UncertainVariance Estimate(Tier members, double within, double[] noise)
    {
        const int Passes = 3;
        var k = members.Weight.Average();
        var result = Zero;
        for (var pass = 0; pass < Passes; pass++)
        {
            var terms = Terms(members, within, noise, k);
            var divisor = terms.Sum(term => term.Share);
            if (divisor <= 0)
            {
                return Zero;
            }

            var between = terms.Sum(term => term.Excess) / divisor;
            var averageNoise = terms.Sum(term => term.Share * term.Noise) / divisor;
            var floored = Math.Max(between, 0);

            // The sampling variance of the estimate: by normal theory, or as the terms scatter, whichever is larger.
            var byTheory = 2 * terms.Sum(term => term.Weight * term.Share * Square(floored + term.Noise));
            var byScatter = terms.Sum(term => Square(term.Excess - (term.Share * between)));
            var degrees = 2 * Square((floored + averageNoise) * divisor) / Math.Max(byTheory, byScatter);
            result = Of(between + averageNoise, averageNoise, Math.Max(degrees, 1));
            k = Math.Min(Buhlmann.K(within, result.Median), 1e12 * members.Weight.Max());
        }

        return result;
    }

    /// <summary>The sampling variance of the estimate, if the true value were this one.</summary>
    public double SamplingVariance(double between) => 2 * Square(between + _noise) / _degrees;

    /// <summary>The same variance, in other units.</summary>
    public UncertainVariance Times(double factor) => new(Array.ConvertAll(Scenarios, value => value * factor));

    public UncertainVariance Toward(UncertainVariance other, double share) =>
        new([.. Scenarios.Zip(other.Scenarios, (own, others) => own + (share * (others - own)))]);

    private static List<Term> Terms(Tier members, double within, double[] noise, double k)
    {
        var terms = new List<Term>(members.Weight.Length);
        for (var family = 0; family < members.ParentCount; family++)
        {
            double total = 0;
            double sum = 0;
            for (var member = members.Start[family]; member < members.Start[family + 1]; member++)
            {
                var weight = Square(Buhlmann.Z(members.Weight[member], k));
                total += weight;
                sum += weight * members.Mean[member];
            }

            for (var member = members.Start[family]; member < members.Start[family + 1]; member++)
            {
                var weight = Square(Buhlmann.Z(members.Weight[member], k));
                if (weight > 0 && weight < total)
                {
                    var share = weight * (1 - (weight / total));
                    var excess = (weight * Square(members.Mean[member] - (sum / total))) - (share * noise[member]);
                    terms.Add(new(weight, share, excess, within / members.Weight[member]));
                }
            }
        }

        return terms;
    }

    private static double[] MeansOfFifths(double[] values, double[] chances)
    {
        var means = new double[ScenarioCount];
        var fifth = chances.Sum() / ScenarioCount;
        double below = 0;
        for (var i = 0; i < values.Length; i++)
        {
            for (var scenario = 0; scenario < ScenarioCount; scenario++)
            {
                var overlap = Math.Min(below + chances[i], (scenario + 1) * fifth) - Math.Max(below, scenario * fifth);
                means[scenario] += values[i] * Math.Max(overlap, 0) / fifth;
            }

            below += chances[i];
        }

        return means;
    }

    private static double InverseCosh(double x) => Math.Log(x + Math.Sqrt((x * x) - 1));

    /// <summary>One member's part in the estimate. Over all the members, Excess is expected to be a x Share.</summary>
    private readonly record struct Term(double Weight, double Share, double Excess, double Noise);
}
