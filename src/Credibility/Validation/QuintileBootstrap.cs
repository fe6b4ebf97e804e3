using MathNet.Numerics.Statistics;

namespace Credibility;

/// <summary>The groups of a quintiles test, cut afresh from each resample of its outcomes.</summary>
internal sealed class QuintileBootstrap
{
    private readonly OutcomeTotals[][] _cuts;
    private readonly double _confidence;

    public QuintileBootstrap(Outcome[] sorted, QuintileOptions options, Work work)
    {
        _confidence = options.Confidence;
        _cuts = new OutcomeTotals[options.Bootstrap][];
        work.For(_cuts.Length, trial =>
        {
            work.Progress("Resampling", (double)trial / _cuts.Length);
            var copies = Resample(sorted.Length, RandomStreams.ForTrial(options.Seed, trial));
            _cuts[trial] = Ranking.Cut(sorted, copies, options);
        });
    }

    /// <summary>The percentile interval of a figure; nulls where no resample defines it.</summary>
    public (double? Low, double? High) Interval(Func<OutcomeTotals[], double?> figure)
    {
        var values = _cuts.Select(figure).OfType<double>().ToArray();
        if (values.Length == 0)
        {
            return (null, null);
        }

        var low = values.QuantileCustom((1 - _confidence) / 2, QuantileDefinition.Excel);
        var high = values.QuantileCustom((1 + _confidence) / 2, QuantileDefinition.Excel);
        return (low, high);
    }

    private static int[] Resample(int count, Random random)
    {
        var copies = new int[count];
        for (var draw = 0; draw < count; draw++)
        {
            copies[(int)(random.NextDouble() * count)]++;
        }

        return copies;
    }
}
