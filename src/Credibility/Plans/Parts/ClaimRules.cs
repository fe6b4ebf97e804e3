using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>What a claim is, where a plan may treat it differently for that.</summary>
[Flags]
internal enum ClaimTraits : byte
{
    None = 0,
    MedicalOnly = 1,
    Death = 2,
    Disease = 4,
    Longshore = 8,
}

/// <summary>The figures of one claim row that a plan counts it by.</summary>
/// <param name="ClaimCount">Above 1 for a group of small claims.</param>
internal readonly record struct ClaimFacts(
    decimal Incurred,
    ClaimTraits Traits = ClaimTraits.None,
    int ClaimCount = 1,
    decimal Expense = 0,
    decimal Deductible = 0
)
{
    public bool Is(ClaimTraits trait) => (Traits & trait) != 0;
}

/// <summary>Above the threshold, a claim A has the primary value Maximum x A / (A + Constant).</summary>
/// <param name="ToTheDollar">Whether that value is rounded, as Washington's tables print it.</param>
internal sealed record MultiSplit(decimal Threshold, decimal Maximum, decimal Constant, bool ToTheDollar)
{
    public decimal PrimaryOf(decimal loss)
    {
        if (loss <= Threshold)
        {
            return loss;
        }

        var primary = Maximum * loss / (loss + Constant);
        return ToTheDollar ? Math.Min(Money.Round(primary), loss) : primary;
    }
}

internal sealed record LiabilityLimits(decimal Basic, decimal MaximumSingleLoss, decimal? Increased)
{
    /// <summary>Loss within the basic limit, with its expense, is primary. Loss between the limits is excess.</summary>
    public SplitLoss Occurrence(decimal loss, decimal expense)
    {
        var primary = Math.Min(Math.Min(loss, Basic) + expense, MaximumSingleLoss);
        var excess = Math.Max(Math.Min(loss, Increased ?? Basic) - Basic, 0);
        return new(primary, excess);
    }
}

/// <summary>The most that one policy year's disease claims count.</summary>
internal sealed record DiseaseRule(
    decimal AccidentLimits,
    decimal ExpectedShare,
    decimal? SplitPoints,
    decimal ExpectedPrimaryShare
);

/// <summary>How a plan counts claims, for a risk of one size in one state.</summary>
internal sealed record ClaimRules
{
    /// <summary>Null where the split is by formula, or the whole limited claim is primary.</summary>
    public decimal? SplitPoint { get; init; }

    public MultiSplit? MultiSplit { get; init; }

    public decimal? AccidentLimit { get; init; }

    /// <summary>The accident limit of a longshore (USL&amp;HW) claim.</summary>
    public decimal? LongshoreLimit { get; init; }

    /// <summary>What a death counts for, whatever it cost.</summary>
    public PlanNumber? DeathValue { get; init; }

    /// <summary>The first dollars of each claim, which do not count.</summary>
    public decimal Exclusion { get; init; }

    public decimal MedicalOnlyShare { get; init; } = 1;

    public decimal MedicalOnlyDeduction { get; init; }

    public bool IsNetOfDeductibles { get; init; }

    /// <summary>The most that the claims of one accident count together, in accident limits.</summary>
    public decimal? MultipleClaimLimit { get; init; }

    /// <summary>The most that the claims of one accident count as primary, in dollars.</summary>
    public decimal? AccidentPrimaryLimit { get; init; }

    public LiabilityLimits? Liability { get; init; }

    public DiseaseRule? Disease { get; init; }

    /// <summary>
    /// The largest ordinary claim that only the medical-only share changes; null where there is none.
    /// </summary>
    public decimal? WhollyPrimaryUpTo()
    {
        if (Exclusion != 0 || MedicalOnlyDeduction != 0 || IsNetOfDeductibles || Liability is not null)
        {
            return null;
        }

        var splitPoint = SplitPoint ?? MultiSplit?.Threshold ?? decimal.MaxValue;
        return Math.Min(splitPoint, AccidentLimit ?? decimal.MaxValue);
    }

    public decimal? LimitFor(ClaimTraits traits) =>
        (traits & ClaimTraits.Longshore) != 0 ? LongshoreLimit ?? AccidentLimit : AccidentLimit;

    /// <summary>What one claim counts for: it is limited, then split, then reduced if it is medical-only.</summary>
    /// <param name="adjustments">Hears what each step took off.</param>
    [MethodImpl(Hot.Loop)]
    public SplitLoss Count(in ClaimFacts claim, LossAdjustments? adjustments = null)
    {
        var loss = claim.Incurred;
        if (IsNetOfDeductibles)
        {
            var deductible = Math.Min(claim.Deductible, loss);
            adjustments?.AddChange(LossAdjustment.Deductible, deductible);
            loss -= deductible;
        }

        SplitLoss counted;
        if (claim.ClaimCount > 1)
        {
            counted = CountGroup(claim, loss, adjustments);
        }
        else if (Liability is not null)
        {
            counted = Liability.Occurrence(loss, claim.Expense);
            adjustments?.AddChange(LossAdjustment.ExpenseAdded, -claim.Expense);
            adjustments?.AddChange(LossAdjustment.ClaimLimit, loss + claim.Expense - counted.Total);
        }
        else
        {
            counted = Split(Limit(claim, loss, adjustments), adjustments);
        }

        if (!claim.Is(ClaimTraits.MedicalOnly))
        {
            return counted;
        }

        var reduced = counted * MedicalOnlyShare;
        adjustments?.AddChange(LossAdjustment.MedicalOnly, counted.Total - reduced.Total);
        return reduced;
    }

    /// <summary>
    /// The loss that is then split: net of any deductible, limited, and less any medical-only deduction.
    /// </summary>
    public decimal Limited(in ClaimFacts claim)
    {
        var loss = IsNetOfDeductibles ? Math.Max(claim.Incurred - claim.Deductible, 0) : claim.Incurred;
        if (claim.ClaimCount == 1)
        {
            return Liability is null ? Limit(claim, loss, null) : loss;
        }

        return claim.Is(ClaimTraits.MedicalOnly) ? Math.Max(loss - (MedicalOnlyDeduction * claim.ClaimCount), 0) : loss;
    }

    /// <summary>The most that the disease claims of one policy year count; null where the plan has no limit.</summary>
    public (decimal? Total, decimal? Primary) DiseaseLimits(decimal size, decimal expectedPrimary)
    {
        if (Disease is null)
        {
            return default;
        }

        var total = (Disease.AccidentLimits * AccidentLimit) + (Disease.ExpectedShare * size);
        var primary = (Disease.SplitPoints * SplitPoint) + (Disease.ExpectedPrimaryShare * expectedPrimary);
        return (total, primary);
    }

    [MethodImpl(Hot.Inline)]
    private decimal Limit(in ClaimFacts claim, decimal loss, LossAdjustments? adjustments)
    {
        if (DeathValue is not null && claim.Is(ClaimTraits.Death))
        {
            var value = DeathValue.At(0);
            adjustments?.AddChange(LossAdjustment.DeathValue, loss - value);
            return value;
        }

        if (LimitFor(claim.Traits) is { } limit && loss > limit)
        {
            adjustments?.AddChange(LossAdjustment.ClaimLimit, loss - limit);
            loss = limit;
        }

        if (claim.Is(ClaimTraits.MedicalOnly) && MedicalOnlyDeduction != 0)
        {
            var deduction = Math.Min(MedicalOnlyDeduction, loss);
            adjustments?.AddChange(LossAdjustment.MedicalOnly, deduction);
            loss -= deduction;
        }

        return loss;
    }

    [MethodImpl(Hot.Inline)]
    private SplitLoss Split(decimal loss, LossAdjustments? adjustments)
    {
        var primary = MultiSplit?.PrimaryOf(loss) ?? Math.Min(loss, SplitPoint ?? loss);
        var excess = loss - primary;
        if (Exclusion == 0)
        {
            return new(primary, excess);
        }

        var excluded = Math.Min(Exclusion, primary);
        adjustments?.AddChange(LossAdjustment.Exclusion, excluded);
        return new(primary - excluded, excess);
    }

    /// <summary>A group of small claims is wholly primary.</summary>
    private SplitLoss CountGroup(in ClaimFacts group, decimal loss, LossAdjustments? adjustments)
    {
        if (Liability is not null)
        {
            adjustments?.AddChange(LossAdjustment.ExpenseAdded, -group.Expense);
            loss += group.Expense;
        }

        if (group.Is(ClaimTraits.MedicalOnly))
        {
            var deduction = Math.Min(MedicalOnlyDeduction * group.ClaimCount, loss);
            adjustments?.AddChange(LossAdjustment.MedicalOnly, deduction);
            loss -= deduction;
        }

        var excluded = Math.Min(Exclusion * group.ClaimCount, loss);
        adjustments?.AddChange(LossAdjustment.Exclusion, excluded);
        return new(loss - excluded, 0);
    }
}
