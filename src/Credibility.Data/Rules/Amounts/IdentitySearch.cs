using System.Runtime.CompilerServices;

namespace Credibility.Data;

/// <summary>
/// Finds the sets of columns that add up to a target on every row. The search runs on a few probe rows, where a
/// partial sum that can no longer reach the target is dropped at once. Only a set that passes them all is tried on the
/// whole table. Every step is bounded, so the cost is linear in the rows and does not grow with the columns' subsets.
/// </summary>
internal sealed class IdentitySearch
{
    /// <summary>How far a total may be from the sum of its parts, each of which may be rounded to a dollar.</summary>
    public const double Rounding = 1.5;

    /// <summary>The columns that one search takes. Any beyond them stay unexplained.</summary>
    public const int MostColumns = 40;

    private const int SpreadProbes = 48;
    private const int MostSteps = 50_000;
    private const int MostTried = 64;

    private readonly Amount _target;
    private readonly int _count;
    private readonly int _allowedMisses;
    private readonly List<(Amount Amount, int[] Signs)> _choices;
    private readonly int[] _probes;
    private readonly double[][] _least;
    private readonly double[][] _most;
    private readonly List<Term> _terms = [];
    private readonly List<Identity> _found = [];
    private int _steps;
    private int _tried;

    private IdentitySearch(
        Amount target,
        IEnumerable<Amount> pool,
        Func<Amount, int[]> signs,
        int count,
        int allowedMisses
    )
    {
        _target = target;
        _count = count;
        _allowedMisses = allowedMisses;

        // Large columns first: they overshoot soonest.
        var columns = pool.Where(amount => amount != target && amount.Largest > Rounding).Take(MostColumns);
        _choices =
        [
            .. columns.OrderByDescending(amount => Math.Abs(amount.Total)).Select(amount => (amount, signs(amount))),
        ];
        var spread = Enumerable
            .Range(0, Math.Min(count, SpreadProbes))
            .Select(i => (int)((long)i * count / Math.Min(count, SpreadProbes)));
        _probes =
        [
            .. _choices.Select(choice => choice.Amount.LargestRow).Append(target.LargestRow).Concat(spread).Distinct(),
        ];
        _least = Reach(Math.Min);
        _most = Reach(Math.Max);
    }

    /// <param name="signs">Whether a column may be added (1), taken away (-1), or both.</param>
    /// <param name="allowedMisses">The rows on which a sum may fail.</param>
    public static List<Identity> Find(
        Amount target,
        IEnumerable<Amount> pool,
        Func<Amount, int[]> signs,
        int count,
        int allowedMisses = 0
    )
    {
        if (target.Largest <= Rounding)
        {
            return [];
        }

        var search = new IdentitySearch(target, pool, signs, count, allowedMisses);
        search.Extend(0, Array.ConvertAll(search._probes, row => target[row]));
        return search._found;
    }

    /// <summary>A recovery or a retention comes off, and any other amount is added.</summary>
    public static int[] UsualSigns(Amount amount) => amount.IsDeduction ? [-1] : [1];

    /// <summary>
    /// The rows on which the terms do not add up to the target, up to one more than the most that matter.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public static List<int> Misses(Amount target, IEnumerable<Term> terms, int count, int most = int.MaxValue)
    {
        var columns = terms.Select(term => term.Amount.Values).ToArray();
        var signs = terms.Select(term => (double)term.Sign).ToArray();
        var misses = new List<int>();
        for (var row = 0; row < count && misses.Count <= most; row++)
        {
            var gap = target[row];
            var hasParts = false;
            for (var i = 0; i < columns.Length; i++)
            {
                hasParts |= !double.IsNaN(columns[i][row]);
                gap -= signs[i] * OrZero(columns[i][row]);
            }

            // A row may give its total and leave all the parts blank.
            if (Math.Abs(gap) > Rounding && (hasParts || most != int.MaxValue))
            {
                misses.Add(row);
            }
        }

        return misses;
    }

    /// <summary>For each depth and probe row, the least or the most that the remaining columns can add.</summary>
    private double[][] Reach(Func<double, double, double> extreme)
    {
        var reach = new double[_choices.Count + 1][];
        reach[_choices.Count] = new double[_probes.Length];
        for (var depth = _choices.Count - 1; depth >= 0; depth--)
        {
            var (amount, signs) = _choices[depth];
            var below = reach[depth + 1];
            reach[depth] =
            [
                .. _probes.Select(
                    (row, i) => below[i] + signs.Aggregate(0.0, (best, sign) => extreme(best, sign * amount[row]))
                ),
            ];
        }

        return reach;
    }

    private void Extend(int depth, double[] remainder)
    {
        if (++_steps > MostSteps || _tried >= MostTried || !IsWithinReach(remainder, depth))
        {
            return;
        }

        if (_terms.Count > 0 && IsWithinReach(remainder, _choices.Count) && TryOnAllRows() && _allowedMisses == 0)
        {
            return;
        }

        for (var next = depth; next < _choices.Count && IsWithinReach(remainder, next); next++)
        {
            var (amount, signs) = _choices[next];
            foreach (var sign in signs)
            {
                var rest = new double[remainder.Length];
                for (var i = 0; i < rest.Length; i++)
                {
                    rest[i] = remainder[i] - (sign * amount[_probes[i]]);
                }

                _terms.Add(new(amount, sign));
                Extend(next + 1, rest);
                _terms.RemoveAt(_terms.Count - 1);
            }
        }
    }

    private bool IsWithinReach(double[] remainder, int depth)
    {
        var misses = 0;
        for (var i = 0; i < remainder.Length; i++)
        {
            if (remainder[i] < _least[depth][i] - Rounding || remainder[i] > _most[depth][i] + Rounding)
            {
                misses++;
            }
        }

        return misses <= Math.Min(_allowedMisses, 1 + (remainder.Length / 10));
    }

    private bool TryOnAllRows()
    {
        _tried++;
        var misses = Misses(_target, _terms, _count, _allowedMisses);
        if (misses.Count <= _allowedMisses)
        {
            _found.Add(new([.. _terms], misses));
        }

        return misses.Count <= _allowedMisses;
    }
}
