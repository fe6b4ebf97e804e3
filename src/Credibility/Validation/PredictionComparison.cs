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

        EntityCount = rows.Length;
        CurrentMse = rows.Average(row => SquaredError(row, row.Current));
        ProposedMse = rows.Average(row => SquaredError(row, row.Proposed));
        CurrentGini = Gini(rows, row => row.Current);
        ProposedGini = Gini(rows, row => row.Proposed);
        WilcoxonT = SignedRankStatistic(rows);
    }

    public int EntityCount { get; }

    public double CurrentMse { get; }

    public double ProposedMse { get; }

    /// <summary>The signed-rank statistic. Above zero favors the proposed rates.</summary>
    public double? WilcoxonT { get; }

    /// <summary>Two-sided.</summary>
    public double? PValue => WilcoxonT is { } t ? 2 * Normal.CDF(0, 1, -Math.Abs(t)) : null;

    public double? CurrentGini { get; }

    public double? ProposedGini { get; }

    IReadOnlyList<InputSource> ITraceable.Sources => _sources;

    private static double SquaredError(Rivals row, double expected) =>
        Finite(row.Weight * Square((row.Loss / expected) - 1));

    private static double? Gini(Rivals[] rows, Func<Rivals, double> expected)
    {
        var outcomes = rows.Select(row => new Outcome(
            ToTwelveDigits(expected(row) / row.Weight),
            row.Weight,
            row.Loss
        ));
        return Ranking.Gini(Ranking.Sorted([.. outcomes]));
    }

    private static double? SignedRankStatistic(Rivals[] rows)
    {
        var differences = rows.Where(row => row.Differ)
            .Select(row => ToTwelveDigits(SquaredError(row, row.Current) - SquaredError(row, row.Proposed)))
            .Where(difference => difference != 0)
            .ToArray();
        var ranks = differences.Select(Math.Abs).Ranks(RankDefinition.Average);
        var signedSum = ranks.Select((rank, i) => rank * Math.Sign(differences[i])).Sum();
        return Ratio(signedSum, Math.Sqrt(ranks.Sum(Square)));
    }

    // Values that differ only by the rounding of the scaling must tie.
    private static double ToTwelveDigits(double x)
    {
        var unit = x == 0 ? 1 : Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(x))) - 11);
        return Math.Round(x / unit) * unit;
    }
}
