using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Credibility;

/// <summary>Meyers' comparison of two sets of rates by squared error.</summary>
public sealed class PredictionComparison : ITraceable
{
    private readonly IReadOnlyList<InputSource> _sources;

    internal PredictionComparison(IReadOnlyList<Rivals> given, IReadOnlyList<InputSource> sources)
    {
        _sources = sources;
        var rows = Rivals.Scaled(given);
        foreach (var row in rows.Where(row => row.Current == 0 || row.Proposed == 0 || row.Weight == 0))
        {
            throw ErrorCode.ValueOutOfRange.Error(
                $"'{row.Id}' has a weight or an expected loss of zero, so its error is undefined. Filter it out.",
                row.Id
            );
        }

        static double Error(Rivals row, double expected) => Finite(row.Weight * Square((row.Loss / expected) - 1));
        double? Gini(Func<Rivals, double> expected) =>
            Ranking
                .Score(
                    [.. rows.Select(row => new Outcome(Tidy(expected(row) / row.Weight), row.Weight, row.Loss))],
                    EqualBy.Count
                )
                .Gini;

        EntityCount = rows.Length;
        CurrentMse = rows.Average(row => Error(row, row.Current));
        ProposedMse = rows.Average(row => Error(row, row.Proposed));
        CurrentGini = Gini(row => row.Current);
        ProposedGini = Gini(row => row.Proposed);
        var differences = rows.Where(row => row.Differ)
            .Select(row => Tidy(Error(row, row.Current) - Error(row, row.Proposed)))
            .Where(difference => difference != 0)
            .ToArray();
        var ranks = differences.Select(Math.Abs).Ranks(RankDefinition.Average);
        WilcoxonT = Ratio(
            ranks.Select((rank, i) => rank * Math.Sign(differences[i])).Sum(),
            Math.Sqrt(ranks.Sum(Square))
        );
    }

    public int EntityCount { get; }

    public double CurrentMse { get; }

    public double ProposedMse { get; }

    /// <summary>The signed-rank statistic. Above zero favours the proposed rates.</summary>
    public double? WilcoxonT { get; }

    /// <summary>Two-sided.</summary>
    public double? PValue => WilcoxonT is { } t ? 2 * Normal.CDF(0, 1, -Math.Abs(t)) : null;

    public double? CurrentGini { get; }

    public double? ProposedGini { get; }

    IReadOnlyList<InputSource> ITraceable.Sources => _sources;

    // Twelve digits, so that values which are equal but for the rounding of the scaling tie.
    private static double Tidy(double x)
    {
        var unit = x == 0 ? 1 : Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(x))) - 11);
        return Math.Round(x / unit) * unit;
    }
}
