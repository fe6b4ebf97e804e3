namespace Credibility;

/// <summary>The policies that count toward a mod with a rating date.</summary>
internal sealed class ExperiencePeriod
{
    /// <param name="yearsLater">
    /// For the period of a later or an earlier mod. An earlier one keeps the rating date, and so its rates and values.
    /// </param>
    public ExperiencePeriod(DateTime ratingDate, ExperienceRule rule, int yearsLater = 0)
    {
        RatingDate = ratingDate.AddYears(Math.Max(yearsLater, 0));
        MaximumMonths = rule.MaximumMonths;

        // A plan that rates fiscal years issues one mod for a whole calendar year.
        var from = (rule.FiscalYearStart is null ? ratingDate : new(ratingDate.Year, 1, 1)).AddYears(yearsLater);
        EarliestStart = Days.Of(from.AddMonths(-rule.OldestMonths));
        LatestStart = Days.Of(from.AddMonths(-rule.NewestMonths));
    }

    public DateTime RatingDate { get; }

    public decimal MaximumMonths { get; }

    public int EarliestStart { get; }

    public int LatestStart { get; }

    public bool Holds(int policyStart) => policyStart >= EarliestStart && policyStart <= LatestStart;

    /// <summary>Whether a policy that began after one ending on this day would count too.</summary>
    public bool HasRoomAfter(int policyEnd) => policyEnd <= LatestStart;

    public override string ToString()
    {
        var starts = Invariant(
            $"from {Days.ToDate(EarliestStart):yyyy-MM-dd} to {Days.ToDate(LatestStart):yyyy-MM-dd}"
        );
        return Invariant($"policies that began {starts}, at most {MaximumMonths} months of them");
    }
}
