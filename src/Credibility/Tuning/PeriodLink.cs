using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>The change in level from one period to the next, among the entities that have both.</summary>
internal struct PeriodLink
{
    // A variance so large that the link says nothing.
    private const double Unknown = 100;

    private double _before;
    private double _after;
    private double _squares;
    private int _count;

    /// <summary>In logarithms.</summary>
    public readonly double Change => IsKnown ? Math.Log(_after / _before) : 0;

    public readonly double Variance => IsKnown ? _squares * _count / (_count - 1) : Unknown;

    // Where either period has no losses, or only one entity links them, nothing is known of the change.
    private readonly bool IsKnown => _before > 0 && _after > 0 && _count > 1;

    /// <summary>The link into each period from the one before. The first is empty.</summary>
    [MethodImpl(Hot.Loop)]
    public static PeriodLink[] Between(Panel panel, int[] periods)
    {
        var links = new PeriodLink[periods.Length];
        foreach (var totalsAreKnown in (bool[])[false, true])
        {
            for (var entity = 0; entity < panel.EntityCount; entity++)
            {
                for (var cell = panel.Start[entity] + 1; cell < panel.Start[entity + 1]; cell++)
                {
                    var t = Array.BinarySearch(periods, panel.Period[cell]);
                    if (panel.Period[cell - 1] == periods[t - 1])
                    {
                        links[t].Add(panel, cell, totalsAreKnown);
                    }
                }
            }
        }

        return links;
    }

    /// <summary>
    /// The first pass sums an entity's two ratios under one weight. The second sums the square of its influence on the
    /// quotient of the totals.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    private void Add(Panel panel, int cell, bool totalsAreKnown)
    {
        var bothWeights = panel.Weight[cell - 1] + panel.Weight[cell];
        var before = panel.Loss[cell - 1] * panel.Weight[cell] / bothWeights;
        var after = panel.Loss[cell] * panel.Weight[cell - 1] / bothWeights;
        if (!totalsAreKnown)
        {
            _before += before;
            _after += after;
            _count++;
        }
        else if (IsKnown)
        {
            _squares += Square((after / _after) - (before / _before));
        }
    }
}
