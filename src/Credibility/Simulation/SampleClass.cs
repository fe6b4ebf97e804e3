using MathNet.Numerics.Distributions;

namespace Credibility;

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
    public const decimal SplitPoint = 18_500;
    public const decimal AccidentLimit = 200_000;
    public const decimal MedicalOnlyShare = 0.3m;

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
            .All.Select(kind => DrawFrequency(kind, (0.2 * (group - 3)) + hazard, random))
            .ToArray();
        var code = (42 + (index * (9900 / count))).ToString("0000", System.Globalization.CultureInfo.InvariantCulture);
        var lossRate = 0.1 + (0.6 * Math.Exp((0.3 * group) + Normal.Sample(random, 0, 0.5)));
        return new(
            code,
            ((char)('A' + group)).ToString(),
            SampleBook.LogNormalFactor(Normal.Sample(random, 0, 1), SampleBook.ClassSpread),
            frequencies,
            lossRate
        );
    }

    public InjuryKind DrawInjury(Random random)
    {
        var remaining = random.NextDouble() * ClaimsPerBase;
        for (var kind = 0; kind < Frequencies.Length - 1; kind++)
        {
            remaining -= Frequencies[kind];
            if (remaining < 0)
            {
                return InjuryKind.All[kind];
            }
        }

        return InjuryKind.All[Frequencies.Length - 1];
    }

    private static double DrawFrequency(InjuryKind kind, double hazard, Random random)
    {
        // The base type has one claim per claim of itself.
        if (kind.HazardSensitivity == 0)
        {
            return kind.Frequency;
        }

        return kind.Frequency * Math.Exp((kind.HazardSensitivity * hazard) + Normal.Sample(random, 0, 0.1));
    }

    private static double Counted(double[] frequencies, decimal limit) =>
        MeanOf(frequencies, kind =>
            kind.Sizes.Limited((double)limit) * (kind.Code == InjuryKind.MedicalOnlyCode ? (double)MedicalOnlyShare : 1)
        );

    private static double MeanOf(double[] frequencies, Func<InjuryKind, double> value) =>
        InjuryKind.All.Select((kind, i) => frequencies[i] * value(kind)).Sum() / frequencies.Sum();
}
