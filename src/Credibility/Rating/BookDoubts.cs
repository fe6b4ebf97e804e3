namespace Credibility;

/// <summary>The doubts and notices that concern a whole book, and no one risk.</summary>
internal static class BookDoubts
{
    /// <summary>A sentence for each kind of row that did not count.</summary>
    public static IEnumerable<Diagnostic> RowsLeftOut(BookTally tally, RatingRun run, Book book)
    {
        var claimRows = book.Exposures.Totals is null ? tally.Adjustments.RowsOf(LossAdjustment.OutsidePeriod) : 0;
        if (tally.ExposureRowsOutside + claimRows > 0)
        {
            var period = run.EffectiveDate is { } date
                ? new ExperiencePeriod(date, run.Plan.Experience).ToString()
                : "each risk's own";
            var rows = $"{Counted(tally.ExposureRowsOutside, "exposure row")} and {Counted(claimRows, "claim row")}";
            yield return Diagnostic.Notice(
                Check.OutsidePeriod,
                $"Left out as outside the experience period ({period}): {rows}."
            );
        }

        if (tally.Adjustments.RowsOf(LossAdjustment.Catastrophe) is > 0 and var excluded)
        {
            var rows = Counted(excluded, "claim row");
            yield return Diagnostic.Notice(
                Check.Catastrophe,
                $"Left out as catastrophes that the plan excludes: {rows}."
            );
        }
    }

    /// <summary>
    /// One employer may have closed. Several years that stop early for every risk are last year's file.
    /// </summary>
    public static IEnumerable<Diagnostic> OfYears(BookTally tally)
    {
        if (tally is { ReachesNewestYear: false, Years.Count: > 1 })
        {
            var newest = tally.Years.Max(year => year.Year);
            const string Advice = "Check the rating date, and that the payroll and the loss run are the newest.";
            yield return Diagnostic.Doubt(
                Check.PeriodGap,
                $"No risk has payroll after the policy year {newest}, and the next year is in the experience period. {Advice}"
            );
        }
    }

    public static IEnumerable<Diagnostic> OfClaims(Claims claims, RatingPlan plan) =>
        plan.AllRules.Any(rules => rules.Claims.ReducesMedicalOnly) ? claims.MedicalOnlyDoubts : [];

    public static IEnumerable<Diagnostic> OfRates(List<ClassRateRow> rates, Exposures exposures, RatingPlan plan)
    {
        var usesDRatios = plan.Rules.Expected.DRatios is not null;
        var zero = rates.FindAll(rate => rate.Elr == 0 || (rate.DRatio == 0 && usesDRatios));
        if (zero.Count > 0)
        {
            var classes = Listed(zero.Select(rate => rate.Class).Distinct());
            const string Advice = "Check that they have no rate of their own.";
            yield return Diagnostic.Doubt(
                Check.ZeroRate,
                $"The ELR or the D-ratio is zero, or a dash, for the classes {classes}, and is used as zero. {Advice}"
            );
        }

        var incomplete = IncompleteAmongDated(rates);
        if (incomplete.Count > 0)
        {
            var fault = $"The classes {Listed(incomplete)} have dated rates, and rows with no State or EffectiveDate.";
            const string Effect = "Those rows serve only where no complete row does. Fill in both on every row.";
            yield return Diagnostic.Doubt(Check.OldValues, $"{fault} {Effect}");
        }

        var moving = plan.AllRules.FirstOrDefault(rules => rules.Claims.SplitPointMoves)?.Expected.DRatios;
        if (moving is not null && rates.Exists(rate => rate is { SplitPoint: null, DRatio: not null }))
        {
            var fault = $"The split point of {plan.Name} moves with the risk, and the rates give a class one D-ratio.";
            var outcome = moving.HasOwnRatios
                ? "The plan's own D-ratios are used in its place."
                : "It is used at every split point, and can be right at only one.";
            yield return Diagnostic.Doubt(Check.SingleDRatio, $"{fault} {outcome} Give the rates a SplitPoint column.");
        }

        if (exposures.Hours.Exists && !exposures.Payroll.Exists && !plan.RatesHours && rates.Count > 0)
        {
            const string Advice = "If that is right, give the plan ExposureBasis = 'Hours'.";
            yield return Diagnostic.Doubt(
                Check.PlanValue,
                $"The exposure has hours and no payroll, so each ELR is taken as a rate per hour. {Advice}"
            );
        }
    }

    /// <summary>A cell left blank under a merged one would let last year's rate win over this year's.</summary>
    private static List<string> IncompleteAmongDated(List<ClassRateRow> rates) =>
        [
            .. rates
                .GroupBy(rate => rate.Class)
                .Where(rows => rows.Any(rate => rate.EffectiveDate is not null))
                .Where(rows =>
                    rows.Select(rate => (rate.State is null, rate.EffectiveDate is null)).Distinct().Count() > 1
                )
                .Select(rows => rows.Key),
        ];
}
