using MathNet.Numerics.Distributions;

namespace Credibility;

/// <summary>An injury type of the synthetic book. The frequencies follow Couret and Venter's illustration; the severities are invented.</summary>
/// <param name="Code">Its code on a claim.</param>
/// <param name="Frequency">Per temporary total claim, in the middle hazard group.</param>
/// <param name="Gravity">How strongly its frequency follows the hazard of the group and of the class.</param>
internal sealed record InjuryKind(string Name, int Code, double Frequency, double Gravity, LogNormalSizes Sizes)
{
    /// <summary>The base type first.</summary>
    public static IReadOnlyList<InjuryKind> All { get; } =
    [
        new("TT", 5, 1, 0, new(11_000, 1.6)),
        new("Fatal", 1, 0.006, 1, new(350_000, 1)),
        new("PT", 2, 0.006, 1, new(700_000, 1.2)),
        new("Major", 3, 0.085, 0.75, new(170_000, 1)),
        new("Minor", 4, 0.37, 0.4, new(38_000, 1.2)),
        new("MedicalOnly", 6, 4.3, -0.2, new(1_200, 2)),
    ];
}

/// <summary>A class of the synthetic book.</summary>
/// <param name="Effect">Its true losses over those that its rate expects.</param>
/// <param name="Frequencies">True claims of each injury type, per claim of the base type.</param>
/// <param name="LossRate">Expected unlimited losses per 100 of payroll.</param>
internal sealed record SampleClass(
    string Code,
    string HazardGroup,
    double Effect,
    double[] Frequencies,
    double LossRate
)
{
    public const decimal SplitPoint = 18_500,
        AccidentLimit = 200_000,
        MedicalOnlyShare = 0.3m;

    public double ClaimsPerBase { get; } = Frequencies.Sum();

    public double MeanClaim { get; } = MeanOf(Frequencies, kind => kind.Sizes.Mean);

    /// <summary>Expected losses as a plan counts them: limited, and with medical-only claims reduced.</summary>
    public double Elr { get; } =
        Math.Round(LossRate * Counted(Frequencies, AccidentLimit) / MeanOf(Frequencies, kind => kind.Sizes.Mean), 3);

    public double DRatio { get; } =
        Math.Round(Counted(Frequencies, SplitPoint) / Counted(Frequencies, AccidentLimit), 2);

    public static SampleClass Draw(int index, int count, Random random)
    {
        var group = index % 7;
        var hazard = Normal.Sample(random, 0, 0.4);
        var frequencies = InjuryKind
            .All.Select(kind =>
                kind.Gravity == 0
                    ? kind.Frequency
                    : kind.Frequency
                        * Math.Exp((kind.Gravity * ((0.2 * (group - 3)) + hazard)) + Normal.Sample(random, 0, 0.1))
            )
            .ToArray();
        var code = (42 + (index * (9900 / count))).ToString("0000", System.Globalization.CultureInfo.InvariantCulture);
        var lossRate = 0.1 + (0.6 * Math.Exp((0.3 * group) + Normal.Sample(random, 0, 0.5)));
        return new(
            code,
            ((char)('A' + group)).ToString(),
            SampleBook.Lift(Normal.Sample(random, 0, 1), SampleBook.ClassSpread),
            frequencies,
            lossRate
        );
    }

    public InjuryKind DrawInjury(Random random)
    {
        var (at, left) = (0, random.NextDouble() * ClaimsPerBase);
        while (at < Frequencies.Length - 1 && (left -= Frequencies[at]) >= 0)
        {
            at++;
        }

        return InjuryKind.All[at];
    }

    private static double Counted(double[] frequencies, decimal limit) =>
        MeanOf(frequencies, kind =>
            kind.Sizes.Limited((double)limit) * (kind.Code == 6 ? (double)MedicalOnlyShare : 1)
        );

    private static double MeanOf(double[] frequencies, Func<InjuryKind, double> value) =>
        InjuryKind.All.Select((kind, i) => frequencies[i] * value(kind)).Sum() / frequencies.Sum();
}
