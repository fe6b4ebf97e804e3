namespace Credibility;

/// <summary>A rated book's totals, and the way from the dollars in its loss run to the dollars in its mods.</summary>
public sealed class BookSummary : ITraceable
{
    internal BookSummary(RatingRun run) => Run = run;

    /// <summary>The plan's name.</summary>
    public string Plan => Run.Plan.Name;

    public DateTime? EffectiveDate => Run.EffectiveDate;

    /// <summary>The risks that got a mod.</summary>
    public int RiskCount { get; internal init; }

    /// <summary>The risks that got an error in place of a mod.</summary>
    public int UnratedCount { get; internal init; }

    /// <summary>The plain average of the mods; null where no risk was rated.</summary>
    public double? AverageMod { get; internal init; }

    /// <summary>The average of the mods weighted by expected losses: the off-balance.</summary>
    public double? WeightedAverageMod { get; internal init; }

    /// <summary>The expected losses of the rated risks.</summary>
    public decimal Expected { get; internal init; }

    /// <summary>The claim rows that were read, whether or not they count.</summary>
    public long ClaimRowCount { get; internal init; }

    /// <summary>The total of all claim rows, as they were read.</summary>
    public decimal Incurred { get; internal init; }

    /// <summary>The sum of the mods' ActualPrimary and ActualExcess.</summary>
    public decimal Counted { get; internal init; }

    /// <summary>
    /// Why Incurred is not Counted. Each line is computed from its own rows, and they add up to the difference.
    /// </summary>
    public ValueList<ReconciliationLine> Reconciliation { get; internal init; } = new([]);

    /// <summary>The experience that counts, by policy year.</summary>
    public ValueList<PeriodSummary> Periods { get; internal init; } = new([]);

    /// <summary>The part of Counted that is excess, under a plan that gives excess losses no weight.</summary>
    public decimal ExcessNotRated { get; internal init; }

    IReadOnlyList<InputSource> ITraceable.Sources => Run.Sources;

    internal RatingRun Run { get; }

    /// <summary>Whether the tables hold one risk and no other, rated or not.</summary>
    internal bool IsOneRisk { get; init; }

    public override string ToString() =>
        Invariant($"{Wording.Counted(RiskCount, "risk")}, average mod {AverageMod:F3}");
}

/// <summary>The dollars that one reason keeps out of the mods. A negative amount is an addition.</summary>
public sealed class ReconciliationLine
{
    // Enough for a share of a cent, and few enough to hide the last digit of a long division.
    private const int Decimals = 8;

    internal ReconciliationLine(string reason, long rowCount, decimal amount)
    {
        Reason = reason;
        RowCount = rowCount;
        Amount = Money.Round(amount, Decimals) / 1.00000000m;
    }

    public string Reason { get; }

    /// <summary>
    /// The claim rows that it touched. For a shared limit it counts accidents or years, and for rounding, risks.
    /// </summary>
    public long RowCount { get; }

    public decimal Amount { get; }

    public override string ToString() => Invariant($"{Reason}: {Amount:0.##}");

    internal static ReconciliationLine Of((LossAdjustment Reason, long Rows, decimal Amount) line) =>
        new(Describe(line.Reason), line.Rows, line.Amount);

    internal static string Describe(LossAdjustment reason) =>
        reason switch
        {
            LossAdjustment.NotChosen => "Other risks of the book",
            LossAdjustment.NotRated => "Risks not rated",
            LossAdjustment.Expense => "Expense",
            LossAdjustment.Recovery => "Recoveries",
            LossAdjustment.OutsidePeriod => "Outside the experience period",
            LossAdjustment.Catastrophe => "Excluded catastrophes",
            LossAdjustment.Deductible => "Deductibles",
            LossAdjustment.DeathValue => "Deaths at the average value",
            LossAdjustment.ExpenseAdded => "Expense that the plan counts",
            LossAdjustment.ClaimLimit => "Limit on each claim",
            LossAdjustment.Exclusion => "First dollars of each claim",
            LossAdjustment.MedicalOnly => "Medical-only reduction",
            LossAdjustment.YearWeight => "Weights of the years",
            LossAdjustment.AccidentLimit => "Limit on an accident with several claims",
            LossAdjustment.DiseaseLimit => "Disease limit",
            LossAdjustment.Unreported => "Expected unreported losses",
            LossAdjustment.Rounding => "Rounding",
            _ => throw new ArgumentOutOfRangeException(nameof(reason)),
        };
}

/// <summary>One policy year of a rated book.</summary>
public sealed class PeriodSummary
{
    internal PeriodSummary(int? period, decimal expected, decimal actual, long claimCount)
    {
        Period = period;
        Expected = expected;
        Actual = actual;
        ClaimCount = claimCount;
    }

    /// <summary>Null for rows that have no year.</summary>
    public int? Period { get; }

    public decimal Expected { get; }

    /// <summary>The primary and excess losses that count, to the cent.</summary>
    public decimal Actual { get; }

    public long ClaimCount { get; }

    public override string ToString() => Invariant($"{Period}: {Actual:0} of {Expected:0} expected");
}
