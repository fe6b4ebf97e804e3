namespace Credibility.Data;

/// <summary>Last year's loss run lacks the newest policy's later claims, and gives too low a mod.</summary>
internal static class EarlyLossRun
{
    public static Rule Rule { get; } = new(Step.Table, Apply);

    private static void Apply(Table claims)
    {
        if (claims.Options.Rating.Run is not { EffectiveDate: { } effective } run)
        {
            return;
        }

        var inColumn = Valuations.DaysOf(claims.Labels(Roles.Valuation)?.PerLabel(label => label) ?? [], claims) ?? [];
        var inHeader = claims.Parts.Select(part => part.Binding[Roles.Incurred]?.Meaning).Select(DayIn);
        var latest = Days.ToDate(inColumn.Concat(inHeader).Concat(claims.Parts.Select(Valuations.DayInTitle)).Max());

        // The newest policy usually ends 9 months after the latest start that counts. One more month is slack.
        if (latest is { } valued && valued < effective.AddMonths(8 - run.Plan.Experience.NewestMonths))
        {
            claims.Report(new(Fault.EarlyLossRun, valued) { Column = claims.HeaderOf(Roles.Valuation) });
        }
    }

    /// <summary>As in "Incurred at 12/31/2025". A year alone does not say how late in it that was.</summary>
    private static int? DayIn(HeaderMeaning? header) =>
        DateParser.FindIn(header?.Text ?? "") is { IsDate: true } date ? date.MonthFirst ?? date.DayFirst : null;
}
