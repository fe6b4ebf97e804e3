namespace Credibility;

/// <summary>The exposure rows of one risk that begin on one day.</summary>
internal sealed class Policy
{
    /// <summary>Stands for the policy of a claim outside the experience period, whose payroll need not be given.</summary>
    public static Policy Outside { get; } = new() { Start = Days.None, Year = Days.None };

    /// <summary>Stands for the policy of a claim that names none.</summary>
    public static Policy Unknown { get; } =
        new()
        {
            Start = Days.None,
            Year = Days.None,
            Included = true,
        };

    /// <summary>The day it began; Days.None where only its year is known and there is no effective date.</summary>
    public int Start { get; private set; }

    /// <summary>The day it expired; Days.None where that is not given.</summary>
    public int Expiry { get; set; } = Days.None;

    public int Year { get; private set; }

    public decimal? Premium { get; set; }

    /// <summary>Its term.</summary>
    public decimal Months { get; set; }

    /// <summary>The codes of its rows' states.</summary>
    public List<int> States { get; } = [];

    /// <summary>Whether it is in the experience period.</summary>
    public bool Included { get; set; }

    /// <summary>The plan's weight for its year; null where the years count alike.</summary>
    public decimal? Weight { get; set; }

    public Policy Reset(int start, int year)
    {
        (Start, Year, Expiry, Premium, Months, Included, Weight) = (start, year, Days.None, null, 12, true, null);
        States.Clear();
        return this;
    }

    public SplitLoss Weigh(in SplitLoss losses) => Weight is { } weight ? losses * weight : losses;

    /// <summary>The months from its start to a day.</summary>
    public decimal MonthsTo(int day)
    {
        var (from, to) = (Days.ToDate(Start), Days.ToDate(day));
        var whole = (12 * (to.Year - from.Year)) + to.Month - from.Month;
        return to.Day == from.Day ? whole : whole + ((to.Day - from.Day) / 30m);
    }

    public bool Overlaps(Policy other) => Start <= other.Start ? MonthsTo(other.Start) < Months : other.Overlaps(this);

    /// <summary>The months of its term that no newer policy in the experience period covers.</summary>
    /// <param name="policies">Oldest first, with this one at the index.</param>
    public decimal MonthsAlone(List<Policy> policies, int index)
    {
        decimal alone = 0,
            reached = 0;
        for (
            var i = index + 1;
            Start != Days.None && i < policies.Count && MonthsTo(policies[i].Start) is var from && from < Months;
            i++
        )
        {
            if (policies[i].Included)
            {
                (alone, reached) = (alone + Math.Max(from - reached, 0), Math.Max(reached, from + policies[i].Months));
            }
        }

        return alone + Math.Max(Months - reached, 0);
    }

    /// <summary>A policy that names no state may be in any.</summary>
    public bool IsIn(int state) => States.Count == 0 || States.Contains(state);
}
