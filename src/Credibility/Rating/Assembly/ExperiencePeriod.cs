namespace Credibility;

/// <summary>The policies that count toward a mod with a rating date.</summary>
internal sealed class ExperiencePeriod
{
    private readonly int _earliestStart;
    private readonly int _latestStart;

    public ExperiencePeriod(DateTime ratingDate, ExperienceRule rule)
    {
        RatingDate = ratingDate;
        MaximumMonths = rule.MaximumMonths;

        // A plan that rates fiscal years issues one mod for a whole calendar year.
        var from = rule.FiscalYearStart is null ? ratingDate : new DateTime(ratingDate.Year, 1, 1);
        _earliestStart = Days.Of(from.AddMonths(-rule.OldestMonths));
        _latestStart = Days.Of(from.AddMonths(-rule.NewestMonths));
    }

    public DateTime RatingDate { get; }

    public decimal MaximumMonths { get; }

    public int EarliestStart => _earliestStart;

    public int LatestStart => _latestStart;

    public bool Holds(int policyStart) => policyStart >= _earliestStart && policyStart <= _latestStart;

    /// <summary>Whether a policy that began after one ending on this day would count too.</summary>
    public bool HasRoomAfter(int policyEnd) => policyEnd <= _latestStart;

    public override string ToString()
    {
        var starts = Invariant(
            $"from {Days.ToDate(_earliestStart):yyyy-MM-dd} to {Days.ToDate(_latestStart):yyyy-MM-dd}"
        );
        return Invariant($"policies that began {starts}, at most {MaximumMonths} months of them");
    }
}
