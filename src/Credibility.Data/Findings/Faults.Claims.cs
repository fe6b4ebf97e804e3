namespace Credibility.Data;

internal static partial class Faults
{
    // A claim's dollars.
    public static readonly Fault FullerTotal = Notice(
        Check.AmountAdjusted,
        "{0} is used as each claim's total, since it is {1}."
    );

    public static readonly Fault ExpenseProven = Notice(
        Check.AmountAdjusted,
        "'{0}' is {1}, and so includes expense of {dollars}. The expense is taken out of each claim's loss."
    );

    public static readonly Fault ExpenseNamed = Notice(
        Check.AmountAdjusted,
        "'{0}' includes expense of {dollars}. The expense is taken out of each claim's loss."
    );

    public static readonly Fault ExpenseDisproven = Doubt(
        Check.AmountsDisagree,
        "{0} is named as expense inside '{1}', whose parts add up without it. It is not taken out. "
            + "Give {remedy}, or take it out of the layout."
    );

    public static readonly Fault ExpenseUnproven = Doubt(
        Check.UnusedAmount,
        "No sum shows whether '{0}' includes the expense {1}, so none is taken out. "
            + "If it does, give {remedy}. If not, give {remedy}."
    );

    public static readonly Fault ExpenseNotShown = Doubt(
        Check.DoubtfulColumn,
        "{0} includes expense, which a workers' compensation mod leaves out, and no column shows how much. "
            + "Get a loss run that shows it. To rate the total as it stands, give {remedy}."
    );

    public static readonly Fault ExpenseIsBenefits = Doubt(
        Check.DoubtfulColumn,
        "{0} has the header of an expense, and is {1}, so it is not read as expense. " + TotalOrNot
    );

    public static readonly Fault ExpenseIsLarge = Doubt(
        Check.DoubtfulColumn,
        "{0} has the header of an expense, and is as large as {1} on every row. " + TotalOrNot
    );

    public static readonly Fault SubrogationProven = Notice(
        Check.AmountAdjusted,
        "{0} is subrogation, and is deducted from each claim's loss."
    );

    public static readonly Fault SubrogationUnproven = Doubt(
        Check.AmountAdjusted,
        "{0} is deducted from each claim's loss, though nothing shows that '{1}' is not net of it already. "
            + "If it is still to be deducted, give {remedy}. If it has been, give {remedy}."
    );

    public static readonly Fault RecoveryNotDeducted = Doubt(
        Check.UnusedAmount,
        "The recovery {0} is not deducted. If it is subrogation and '{1}' is not net of it yet, give {remedy} to "
            + "deduct it. If it should not count, as with reinsurance or a deductible, give {remedy}."
    );

    public static readonly Fault DeductibleAddedBack = Notice(
        Check.AmountAdjusted,
        "'{0}' is net of {1}, which is added back. The plan says whether it comes off."
    );

    public static readonly Fault PartsDisagree = Doubt(
        Check.AmountsDisagree,
        "The parts {0} do not add up to '{column}' in {count}, by {dollars} in all. "
            + "If '{column}', which is used, is right, give {remedy}. If the parts are, give {remedy}."
    );

    public static readonly Fault TotalIsNetOf = Doubt(
        Check.UnusedAmount,
        "'{0}' is {1}, so it is without {2}. If that is part of the loss, as a deductible is in most states, "
            + "give {remedy}. If not, give {remedy}."
    );

    public static readonly Fault UnknownPart = Doubt(
        Check.UnusedAmount,
        "'{0}' is {1}, so it includes {2}, which counts as loss. "
            + "If it is expense, give {remedy}. If it is a benefit, give {remedy}."
    );

    public static readonly Fault ReserveBesideLoss = Doubt(
        Check.DoubtfulColumn,
        "'{0}' is taken as the incurred loss, so {1} is not added to it. "
            + "If that is right, give {remedy}. If '{0}' is only what is paid, give {remedy}."
    );

    public static readonly Fault RivalTotal = Doubt(
        Check.DoubtfulColumn,
        "{0} is used, and not {1}. No sum explains the difference. "
            + "Give {remedy} to use the other, or {remedy} to keep this one."
    );

    public static readonly Fault UnusedDollars = Doubt(
        Check.UnusedAmount,
        "No sum explains {0}, and those dollars are not used. If '{column}' is more of the loss, give {remedy}. "
            + "If it should be deducted, give {remedy}. Otherwise give {remedy}."
    );

    // Which rows are claims.
    public static readonly Fault NoClaimRows = Doubt(
        ErrorCode.NoData,
        "The table has a header and no rows, so no claim counts. Give -Claim @() if there are none."
    );

    public static readonly Fault GroupsCounted = Note("'{0}' and the like are read as counts of small claims.");

    public static readonly Fault GroupTooLarge = Doubt(
        Check.GroupedClaims,
        "'{0}' looks like a count of small claims, but {1} is too much for that many, so the row is one claim. "
            + "If it is a group, add a ClaimCount column. If such labels are claim numbers, give {remedy}."
    );

    public static readonly Fault NumbersStartOver = Doubt(
        Check.SeveralValuations,
        "Claim numbers such as {0:quoted} are used again in other years, so each of their {extent} counts with the "
            + "claim of its own year. If the numbers do start over, give {remedy}. "
            + "If not, give only the latest loss run."
    );

    public static readonly Fault ClaimMoved = Doubt(
        Check.SeveralValuations,
        "Claim numbers such as {0:quoted} stand in more than one year, in {extent}. Each is taken as one claim whose "
            + "year was corrected. If they are different claims, give {remedy}. If not, give only the latest loss run."
    );

    public static readonly Fault PartsInRows = Doubt(
        Check.MixedRows,
        "Each row counts as a claim, though {0} look like the parts of one. Expense or recoveries stand in {extent}. "
            + "Give each claim one row, with a column for each part. If each row is a claim, give {remedy}."
    );

    // Valuations.
    public static readonly Fault EarlierColumns = Notice(
        Check.SeveralValuations,
        "The claims stand at several valuations. The latest is used, and not {0}."
    );

    public static readonly Fault EarlierRows = Notice(
        Check.SeveralValuations,
        "Each {0} is taken at its latest valuation, which leaves out {extent:earlier row}."
    );

    public static readonly Fault ClaimsNotInLatestRun = Doubt(
        Check.SeveralValuations,
        NotInLatest + "To leave them out, give only the latest loss run."
    );

    public static readonly Fault ClaimsNotAtLatestDate = Doubt(
        Check.SeveralValuations,
        NotInLatest + "To leave them out, give {remedy}. To keep them, give {remedy}."
    );

    public static readonly Fault RunsGivenTogether = Doubt(
        Check.SeveralValuations,
        "An earlier table has the same risk and date of loss as {extent}. All count. "
            + "If they are the same claims, give only the latest loss run. If not, give {remedy}."
    );

    public static readonly Fault UnnamedValuations = Doubt(
        Check.MixedRows,
        "Claims come again under another date in {extent}, and all were counted. "
            + "If these are valuation dates, give {remedy}. If not, give {remedy}."
    );

    public static readonly Fault EarlyLossRun = Doubt(
        Check.OldValues,
        "The loss run is valued as of {0}, which is early for this rating date. It may lack claims of the newest "
            + "policy that counts. Give a later loss run, or take the mod as an estimate."
    );

    // Claim types.
    public static readonly Fault TypesByValues = Notice(
        Check.MedicalOnly,
        "Its values are claim types, so it is read as the {0}."
    );

    public static readonly Fault TypesDisagree = Doubt(
        Check.TypesDisagree,
        "The columns {0} differ on whether a claim is medical-only, for {extent:claim}. -Worksheet shows how each "
            + "counts. Give {remedy} to go without '{1}', or {remedy} to go without '{2}'."
    );

    public static readonly Fault UnknownTypes = Doubt(
        Check.UnknownCode,
        "Some claim types are not known, and count in full: {0:claims}. Give {remedy}, with 'MedicalOnly' for each "
            + "type that is medical-only. If the column holds no claim types, give {remedy}."
    );

    public static readonly Fault NoMedicalOnly = new(DiagnosticLevel.Note, Check.MedicalOnly, NoneMarked);

    public static readonly Fault TypesGoneBlank = Doubt(
        Check.MedicalOnly,
        NoneMarked
            + " '{column}' is blank in all {extent:claim}, though the layout has codes for it. "
            + "Export the file again with its types, or give the layout's Codes a meaning for ''."
    );

    public static readonly Fault UnusedTypes = Doubt(
        Check.MedicalOnly,
        NoneMarked + " '{column}' seems to mark some. If it holds claim types, give {remedy}. If not, give {remedy}."
    );

    public static readonly Fault NoIndemnity = Doubt(
        Check.MedicalOnly,
        NoneMarked
            + " There is no indemnity or lost time in {extent:claim}. If they are medical-only, name the "
            + "column that says so, as in {0}, or add one. If not, give {remedy}."
    );

    public static readonly Fault DominantClaim = Notice(
        Check.DominantClaim,
        "A claim of '{0}' ({dollars}) is {1}% of all losses, and most of their variance. "
            + "Check it, or cap it before a fit."
    );

    private const string TotalOrNot = "If it is each claim's total, give {remedy}. If not, give {remedy}.";
    private const string NoneMarked = "No claim is marked medical-only, so none is reduced.";
    private const string NotInLatest =
        "The latest valuation lacks {extent:claim} that an earlier one has. They count, at their last value. ";
}
