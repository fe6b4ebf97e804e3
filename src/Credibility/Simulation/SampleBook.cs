using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace Credibility;

/// <param name="Decay">
/// The correlation of a risk's effect from one year to the next; 1 for risks that do not drift.
/// </param>
/// <param name="Trend">The yearly rise in everyone's claim frequency.</param>
internal sealed record SampleOptions(
    int RiskCount = 1000,
    int PeriodCount = 5,
    int Seed = 1,
    double Decay = 0.9,
    double Trend = 0,
    int LastYear = 2025
);

/// <param name="Accident">0 for an accident of its own.</param>
internal readonly record struct SampleClaim(int Accident, int InjuryType, long Incurred);

internal sealed record SampleYear(int Year, long Payroll, long Premium, double TrueRatio, List<SampleClaim> Claims)
{
    public long Loss => Claims.Sum(claim => claim.Incurred);
}

/// <param name="NextRatio">The expected loss ratio of the year after the last.</param>
internal sealed record SampleRisk(string Id, SampleClass Class, SampleYear[] Years, double NextRatio);

/// <summary>
/// A synthetic workers' compensation book with known true means. The same options give the same book.
/// </summary>
internal sealed class SampleBook
{
    public const double LossRatio = 0.65;

    // The standard deviations of the logarithms of a class's and a risk's effect.
    public const double ClassSpread = 0.2;
    public const double RiskSpread = 0.45;

    // One accident in fifty injures two to four people.
    private const double MultipleInjuryShare = 0.02;
    private const double ClaimsPerAccident = 1 + (2 * MultipleInjuryShare);
    private readonly SampleOptions _options;

    public SampleBook(SampleOptions options)
    {
        _options = options;
        var random = Stream(0);
        var count = Math.Clamp(options.RiskCount / 10, 35, 490);
        Classes = [.. Enumerable.Range(0, count).Select(index => SampleClass.Draw(index, count, random))];
    }

    public IReadOnlyList<SampleClass> Classes { get; }

    public int FirstYear => _options.LastYear - _options.PeriodCount + 1;

    /// <summary>A lognormal factor with mean 1.</summary>
    public static double LogNormalFactor(double normal, double spread) =>
        Math.Exp((spread * normal) - (spread * spread / 2));

    public IEnumerable<SampleRisk> Risks()
    {
        var random = Stream(1);
        var format = new string('0', Math.Max(Invariant($"{_options.RiskCount}").Length, 4));
        for (var risk = 1; risk <= _options.RiskCount; risk++)
        {
            var riskClass = Classes[(int)(Classes.Count * Math.Pow(random.NextDouble(), 1.5))];
            var premium = 5000 + Math.Min(LogNormal.Sample(random, Math.Log(12_000), 1.3), 5e6);
            var quality = Normal.Sample(random, 0, 1);
            var years = new SampleYear[_options.PeriodCount];
            for (var t = 0; t < years.Length; t++)
            {
                var payroll = (long)(premium * LossRatio / riskClass.LossRate * 100);
                var charged = (long)Math.Round(payroll / 100.0 * riskClass.LossRate / LossRatio);
                var ratio = TrueRatio(riskClass, quality, t);
                years[t] = new(FirstYear + t, payroll, charged, ratio, Claims(riskClass, charged * ratio, random));
                premium *= 1.02 * LogNormalFactor(Normal.Sample(random, 0, 1), 0.08);
                quality =
                    (_options.Decay * quality) + (Math.Sqrt(1 - Square(_options.Decay)) * Normal.Sample(random, 0, 1));
            }

            yield return new(
                "R" + risk.ToString(format, System.Globalization.CultureInfo.InvariantCulture),
                riskClass,
                years,
                TrueRatio(riskClass, quality, years.Length)
            );
        }
    }

    /// <summary>
    /// Statewide claim counts by class and year. One insurer's book would hold too few deaths to study.
    /// </summary>
    public IEnumerable<(SampleClass Class, int Year, int[] Counts)> Injuries()
    {
        var random = Stream(2);
        foreach (var riskClass in Classes)
        {
            var volume = 10 + LogNormal.Sample(random, Math.Log(80), 1);
            for (var year = FirstYear; year <= _options.LastYear; year++)
            {
                var baseCount = 1 + Poisson.Sample(random, volume);
                yield return (
                    riskClass,
                    year,
                    [
                        baseCount,
                        .. riskClass
                            .Frequencies.Skip(1)
                            .Select(frequency => Poisson.Sample(random, baseCount * frequency)),
                    ]
                );
            }
        }
    }

    private static List<SampleClaim> Claims(SampleClass riskClass, double expected, Random random)
    {
        var claims = new List<SampleClaim>();
        var accidentCount = Poisson.Sample(random, expected / riskClass.MeanClaim / ClaimsPerAccident);
        for (var accident = accidentCount; accident > 0; accident--)
        {
            var injured = random.NextDouble() < MultipleInjuryShare ? random.Next(2, 5) : 1;
            for (var person = 0; person < injured; person++)
            {
                var kind = riskClass.DrawInjury(random);
                var incurred = (long)Math.Ceiling(LogNormal.Sample(random, kind.Sizes.Mu, kind.Sizes.Sigma));
                claims.Add(new(injured > 1 ? accident : 0, kind.Code, incurred));
            }
        }

        return claims;
    }

    private double TrueRatio(SampleClass riskClass, double quality, int t) =>
        LossRatio * riskClass.Effect * LogNormalFactor(quality, RiskSpread) * Math.Pow(1 + _options.Trend, t);

    private Xoshiro256StarStar Stream(int purpose) => new(unchecked((3 * _options.Seed) + purpose), threadSafe: false);
}
