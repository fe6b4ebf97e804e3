namespace Credibility;

/// <summary>The part of a plan that says which policies count, and how much each year weighs.</summary>
/// <param name="NewestMonths">The newest policy that counts began at least this long before the rating date.</param>
internal sealed record ExperienceRule(int NewestMonths = 21, int OldestMonths = 57, decimal MaximumMonths = 45)
{
    /// <summary>
    /// The month in which the plan's fiscal years begin, where it rates by those and not by policy. A fiscal year is
    /// named by the year in which it ends, and a mod then runs for a calendar year.
    /// </summary>
    public int? FiscalYearStart { get; init; }

    /// <summary>Newest first; empty where the years count alike.</summary>
    public decimal[] YearWeights { get; init; } = [];
}
