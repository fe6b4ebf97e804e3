using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>The exposure rows of one risk that begin on one day. Dates are day numbers.</summary>
internal sealed class Policy
{
    /// <summary>A policy may run for a year and sixteen days, and still be one policy year.</summary>
    public const int LongestYear = 366 + 16;

    /// <summary>
    /// Stands for the policy of a claim outside the experience period, whose payroll need not be given.
    /// </summary>
    public static Policy Outside { get; } = new();

    /// <summary>Its place among the risk's policies, oldest first.</summary>
    public int Index { get; set; }

    /// <summary>Null where only its year is known, and there is no rating date.</summary>
    public int? Start { get; private set; }

    public int? Expiration { get; set; }

    public int? Year { get; private set; }

    public decimal? Premium { get; set; }

    /// <summary>Its term.</summary>
    public decimal Months { get; set; }

    /// <summary>The codes of its rows' states.</summary>
    public List<int> States { get; } = [];

    public bool IsInPeriod { get; set; }

    /// <summary>The plan's weight for its year; null where the years count alike.</summary>
    public decimal? Weight { get; set; }

    /// <summary>
    /// The first day after a term that has an expiration date. A policy expires as the day of its anniversary begins,
    /// and any other expiration date is its last day.
    /// </summary>
    public int? End
    {
        get
        {
            if (Start is not { } start || Expiration is not { } expiration)
            {
                return null;
            }

            return Days.ToDate(expiration).Day == Days.ToDate(start).Day ? expiration : expiration + 1;
        }
    }

    /// <summary>The first day after its term, with or without an expiration date.</summary>
    public int? EndOfTerm
    {
        get
        {
            if (End is not null || Days.ToDate(Start) is not { } start)
            {
                return End;
            }

            return Days.Of(start.AddMonths((int)Months)) + (int)Math.Round(30 * (Months % 1));
        }
    }

    [MethodImpl(Hot.Inline)]
    public void Reset(int? start, int? year)
    {
        Start = start;
        Year = year;
        Expiration = null;
        Premium = null;
        Months = 12;
        IsInPeriod = true;
        Weight = null;
        States.Clear();
    }

    public SplitLoss Weigh(in SplitLoss losses) => Weight is { } weight ? losses * weight : losses;

    public bool CountsLike(Policy other) => IsInPeriod == other.IsInPeriod && Weight == other.Weight;

    /// <summary>A policy that names no state may be in any.</summary>
    public bool IsIn(int state) => States.Count == 0 || States.Contains(state);

    /// <summary>The months from its start to a day; null where either is not known.</summary>
    public decimal? MonthsTo(int? day)
    {
        if (Start is not { } start || day is not { } end)
        {
            return null;
        }

        var from = Days.ToDate(start);
        var to = Days.ToDate(end);
        var wholeMonths = (12 * (to.Year - from.Year)) + to.Month - from.Month;
        return to.Day == from.Day ? wholeMonths : wholeMonths + ((to.Day - from.Day) / 30m);
    }

    public bool Overlaps(Policy other) =>
        Start <= other.Start ? MonthsTo(other.Start) < Months : other.MonthsTo(Start) < other.Months;

    /// <summary>The months of its term that no newer policy in the experience period covers.</summary>
    /// <param name="policies">Oldest first, with this one at the index.</param>
    public decimal MonthsAlone(List<Policy> policies, int index)
    {
        decimal alone = 0;
        decimal coveredTo = 0;
        for (var i = index + 1; i < policies.Count; i++)
        {
            var newer = policies[i];
            if (MonthsTo(newer.Start) is not { } from || from >= Months)
            {
                break;
            }

            if (newer.IsInPeriod)
            {
                alone += Math.Max(from - coveredTo, 0);
                coveredTo = Math.Max(coveredTo, from + newer.Months);
            }
        }

        return alone + Math.Max(Months - coveredTo, 0);
    }
}
