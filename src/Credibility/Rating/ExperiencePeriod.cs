namespace Credibility;

/// <summary>The policies that count towards a mod with an effective date.</summary>
internal sealed class ExperiencePeriod
{
    private readonly int _earliest,
        _latest;

    private ExperiencePeriod(DateTime effective, PlanValues? period)
    {
        Effective = effective;
        MostMonths = period?.Number("MaximumMonths") ?? 45;
        _earliest = Days.Of(effective.AddMonths(-(int)(period?.Number("OldestMonths") ?? 57)));
        _latest = Days.Of(effective.AddMonths(-(int)(period?.Number("NewestMonths") ?? 21)));
    }

    public DateTime Effective { get; }

    public decimal MostMonths { get; }

    /// <summary>Null where there is no effective date, and every policy counts.</summary>
    public static ExperiencePeriod? Of(RatingRun run) =>
        run.EffectiveDate is { } date ? new(date, run.Plan.Values.Part("ExperiencePeriod")) : null;

    public bool Holds(int start) => start >= _earliest && start <= _latest;

    public override string ToString() =>
        Invariant(
            $"policies that began from {Days.ToDate(_earliest):yyyy-MM-dd} to {Days.ToDate(_latest):yyyy-MM-dd}, at most {MostMonths} months of them"
        );
}
