namespace Credibility;

/// <summary>The doubts that one risk's data can raise, each with its message.</summary>
internal sealed class DoubtKind(
    Check check,
    Func<DoubtTotals, string> describe,
    DiagnosticLevel level = DiagnosticLevel.Doubt
)
{
    private const string NoSwingLimit =
        "The plan's limit on a change from the prior mod is not applied, since the prior mod is not known.";

    public static readonly DoubtKind DuplicatePayroll = new(Check.DuplicateRow, all =>
        $"There are duplicate payroll rows (same policy, class and amount) in {all.Risks}: {all.Labels}. "
        + "Both were counted. If one is a copy, remove it; if both are right, add them into one row."
    )
    {
        Plain = "There are duplicate payroll rows (same policy, class and amount), and both count.",
    };

    public static readonly DoubtKind AccidentYearOnly = new(Check.AccidentYear, all =>
        $"Only the accident year is known for {all.Claims}, and that year spans two policies that do not "
        + "count alike. The later policy was taken. Give the claims a date of loss or a policy year."
    );

    public static readonly DoubtKind DividedAccident = new(Check.DividedAccident, all =>
        $"Claims that share an Accident ({all.Labels}) and differ in their date are separate accidents. "
        + "Give one accident's claims one date; or, if the column holds causes, give -Column @{ Accident = $null }."
    );

    public static readonly DoubtKind LargeGroup = new(Check.LargeGroup, all =>
        $"{Counted(all.Count, "grouped row")} with claims that average more than the split point counted as "
        + "wholly primary. List large claims one to a row."
    );

    public static readonly DoubtKind CountedCatastrophe = new(Check.Catastrophe, all =>
        $"The catastrophe codes {all.Labels} are on {all.Claims}. These count, since the plan's "
        + "ExcludedCatastrophes does not list them. Add the codes that your state leaves out."
    )
    {
        Plain = "Claims with a catastrophe code count, though the state may leave them out.",
    };

    public static readonly DoubtKind UndatedCatastrophe = new(Check.Catastrophe, all =>
        $"Catastrophe {all.Labels} is left out only within its dates, and there is no date of loss for "
        + $"{all.Claims} in policies partly within them. They were left out. Give them an AccidentDate."
    )
    {
        Plain = "Catastrophe claims that have no date of loss are left out, though they may count.",
    };

    public static readonly DoubtKind NoLongshoreLimit = new(Check.PartNotApplied, all =>
        $"The plan has no LongshoreLimit, so the state's accident limit was used for {all.Claims} marked as "
        + "longshore. Give the plan a LongshoreLimit."
    )
    {
        Plain = "Longshore claims are held to the state's limit, since their own limit is not known.",
    };

    public static readonly DoubtKind DeductibleCounted = new(Check.PartNotApplied, all =>
        Invariant($"Deductibles of {all.Amount:N0} on {Counted(all.Count, "claim")} were not taken off. ")
        + "Give the plan Deductibles = 'Net' if the state rates net of them, or 'Gross' if it does not."
    );

    public static readonly DoubtKind IndependentState = new(Check.OtherState, all =>
        $"Experience from {all.Labels} is combined with other states', and takes no part in an interstate mod. "
        + "Filter out its payroll and claims, and rate it under its own plan."
    );

    public static readonly DoubtKind OtherJurisdiction = new(Check.OtherState, all =>
        $"Experience from {all.Labels} is rated under another state's plan. Filter it out, or use its own plan."
    );

    public static readonly DoubtKind BeforePlan = new(Check.PlanValue, all =>
        $"The plan's rules took effect on {all.Labels}, after the rating date of {all.Risks}. "
        + "Check the date, or use the plan that was in force."
    );

    public static readonly DoubtKind OldValues = new(Check.OldValues, all =>
        $"The plan's values or bands of {all.Labels} are more than a year older than the rating date. "
        + "Check for newer values, and add them."
    );

    public static readonly DoubtKind OldRates = new(Check.OldValues, all =>
        $"The rates of {all.Labels} are more than a year older than the rating date. "
        + "Check for newer rates, and add them."
    );

    public static readonly DoubtKind EarlierFiling = new(Check.OldValues, all =>
        $"The classes {all.Labels} are not among the newest rates, so their earlier rates were used. "
        + "Add them to the newest rates, or move their payroll to the classes that replaced them."
    );

    public static readonly DoubtKind OtherExpectedPrimary = new(Check.PartNotApplied, all =>
        $"The plan takes the expected primary losses from its table, and the totals of {all.Risks} give others, "
        + "which were not used. Check that Expected is the amount before the plan's ExpectedRatio."
    );

    public static readonly DoubtKind OtherWeights = new(Check.PartNotApplied, all =>
        $"The totals of {all.Risks} have a Weighting or Ballast that is not the one used: {all.Labels}. "
        + "Those columns are only compared. To rate with them, give -Weighting and -Ballast."
    )
    {
        Plain = "The totals have a weighting or ballast value that is not the one used.",
    };

    public static readonly DoubtKind PerhapsOneClaim = new(Check.PartNotApplied, all =>
        $"The plan's SingleClaimMaximum is not applied to {all.Risks} with several claims: {all.Labels}. It would "
        + "apply if only one is above the Exclusion, which totals do not show. Rate from the claims."
    )
    {
        Plain = "The plan's maximum for a single claim is not applied, since the claims are not listed.",
    };

    public static readonly DoubtKind OtherRatingYear = new(Check.OldValues, all =>
        $"The exposure's RatingDate is used for {all.Risks}, and is not in the -RatingYear: {all.Labels}."
    )
    {
        Plain = "The rating date is not in the year that was asked for.",
    };

    public static readonly DoubtKind NoPriorMods = new(Check.PartNotApplied, DescribeNoPriorMod)
    {
        Plain = NoSwingLimit,
    };

    /// <summary>A risk in its first year has no prior mod, so a blank among others is routine.</summary>
    public static readonly DoubtKind BlankPriorMod = new(
        Check.PartNotApplied,
        DescribeNoPriorMod,
        DiagnosticLevel.Notice
    )
    {
        Plain = NoSwingLimit,
    };

    public static readonly DoubtKind NoClaimCount = new(Check.PartNotApplied, all =>
        $"The plan's caps by claim count (MaximumModByClaimCount, SingleClaimMaximum) are not applied to "
        + $"{all.Risks} whose totals have no ClaimCount. Give one, or rate from the claims."
    )
    {
        Plain = "The plan's maximums by claim count are not applied, since the number of claims is not known.",
    };

    public static readonly DoubtKind NoClaimTypes = new(Check.PartNotApplied, all =>
        $"The plan's ClaimFreeMaximum is not applied to {all.Risks}, since totals do not say whether the "
        + "claims are all medical-only. Rate from the claims."
    )
    {
        Plain = "The plan's claim-free maximum is not applied, since the types of the claims are not known.",
    };

    public static readonly DoubtKind NoYears = new(Check.PartNotApplied, all =>
        $"The plan's PeriodWeights are not applied to {all.Risks} with no Period. Give a row for each year."
    )
    {
        Plain = "The plan's weights for the years are not applied, since the years are not known.",
    };

    public static readonly DoubtKind NoPremium = new(Check.PartNotApplied, all =>
        $"The plan's Eligibility is not tested for {all.Risks} with no Premium by Period. "
        + "They are rated as eligible. Give the exposure a Premium for each year."
    )
    {
        Plain = "Eligibility for a mod is assumed, since the premium of each year is not known.",
    };

    public static readonly DoubtKind EarlyLossRun = new(Check.OldValues, all =>
        $"The loss run is valued as of {all.Labels}, which is early for the rating date of {all.Risks}. It may lack "
        + "claims of the newest policy that counts, and the mod is then too low. Give a later loss run, or use "
        + "Get-ModForecast."
    )
    {
        Plain = "The loss run was valued before the newest policy that counts had ended.",
    };

    /// <summary>A notice, since rating every row is what the lack of a date asks for.</summary>
    public static readonly DoubtKind TooManyYears = new(
        Check.OutsidePeriod,
        all =>
            $"With no rating date every year counts, and the plan's experience period holds fewer than there are for "
            + $"{all.Risks}: {all.Labels}. Give -EffectiveDate or -RatingYear.",
        DiagnosticLevel.Notice
    )
    {
        Plain = "Every year that was given counts, which is more years than the plan uses.",
    };

    public static readonly DoubtKind ClaimAfterValuation = new(
        Check.OutsidePeriod,
        all => $"Left out as after the -ValuationDate: {all.Claims}.",
        DiagnosticLevel.Notice
    )
    {
        Plain = "Claims after the valuation date are left out of the forecast.",
    };

    public static readonly DoubtKind ClaimAfterOwnValuation = new(Check.OldValues, all =>
        $"The loss run has {all.Claims} after its own valuation date, and they are left out of the forecast. "
        + "Correct their dates, or give -ValuationDate."
    );

    public static readonly DoubtKind UndatedAtValuation = new(Check.OldValues, all =>
        $"There is no date of loss for {all.Claims} in policies that run past the valuation date. They count as known, "
        + "and may be later. Give them an AccidentDate, or a -ValuationDate at the end of a policy."
    );

    public static readonly DoubtKind ValuationAfterLossRun = new(Check.OldValues, all =>
        $"The loss run is valued as of {all.Labels}, before the -ValuationDate. The time between them counts as "
        + "free of claims. Leave out -ValuationDate, or give a later loss run."
    )
    {
        Plain = "The forecast assumes no claims between the date of the loss run and the valuation date.",
    };

    /// <summary>
    /// What an employer reads, where the message's first sentence has the names of parameters or keys.
    /// </summary>
    public string? Plain { get; init; }

    public Diagnostic Describe(DoubtTotals all)
    {
        var message = describe(all);
        return new(level, check, message)
        {
            Dollars = all.Amount,
            Plain = Plain ?? FirstSentence(message),
            IsOfKnownRisks = true,
        };
    }

    private static string DescribeNoPriorMod(DoubtTotals all) =>
        $"The plan's SwingLimit (MaximumIncrease, MaximumDecrease) is not applied to {all.Risks} with no PriorMod.";
}
