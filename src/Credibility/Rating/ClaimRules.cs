using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>Losses in their two parts.</summary>
internal readonly record struct SplitLoss(decimal Primary, decimal Excess)
{
    public decimal Total => Primary + Excess;

    public static SplitLoss operator +(in SplitLoss a, in SplitLoss b) =>
        new(a.Primary + b.Primary, a.Excess + b.Excess);

    public static SplitLoss operator -(in SplitLoss a, in SplitLoss b) =>
        new(a.Primary - b.Primary, a.Excess - b.Excess);

    public static SplitLoss operator *(in SplitLoss a, decimal share) =>
        new(a.Primary * share, a.Excess == 0 ? 0 : a.Excess * share);

    public SplitLoss Rounded() => new(Money.Round(Primary), Money.Round(Excess));

    /// <summary>Limits the total and the primary part. The excess is the rest.</summary>
    public SplitLoss Limit(decimal? total, decimal? primary)
    {
        var most = total ?? decimal.MaxValue;
        var first = Math.Min(Primary, Math.Min(most, primary ?? most));
        return new(first, Math.Min(Total, most) - first);
    }
}

internal sealed record LiabilityLimits(decimal Basic, decimal MaximumSingleLoss, decimal? Increased)
{
    /// <summary>Loss within the basic limit, with its expense, is primary. Loss between the two limits is excess.</summary>
    public SplitLoss Occurrence(decimal loss, decimal expense) =>
        new(
            Math.Min(Math.Min(loss, Basic) + expense, MaximumSingleLoss),
            Math.Max(Math.Min(loss, Increased ?? Basic) - Basic, 0)
        );
}

/// <summary>How a plan counts claims, for a risk of one size in one state.</summary>
internal sealed record ClaimRules
{
    /// <summary>Null where the split is by formula, or the whole limited claim is primary.</summary>
    public decimal? SplitPoint { get; init; }

    /// <summary>Above the threshold, a claim A has the primary value Maximum x A / (A + Constant).</summary>
    public (decimal Threshold, decimal Maximum, decimal Constant)? MultiSplit { get; init; }

    public decimal? AccidentLimit { get; init; }

    public decimal Exclusion { get; init; }

    public decimal MedicalOnlyShare { get; init; } = 1;

    /// <summary>The most that the claims of one accident count together.</summary>
    public decimal? AccidentTotal { get; init; }

    public decimal? AccidentPrimary { get; init; }

    public LiabilityLimits? Liability { get; init; }

    /// <summary>The plan's Disease keys.</summary>
    public PlanValues? Disease { get; init; }

    /// <summary>The largest claim that <see cref="Split"/> leaves whole and primary; below zero where there is none.</summary>
    public double WhollyPrimaryUpTo() =>
        Exclusion != 0 || Liability is not null
            ? -1
            : (double)
                Math.Min(
                    Math.Min(SplitPoint ?? MultiSplit?.Threshold ?? int.MaxValue, AccidentLimit ?? int.MaxValue),
                    int.MaxValue
                );

    /// <summary>Limits a claim and splits it.</summary>
    [MethodImpl(Hot.Loop)]
    public SplitLoss Split(decimal incurred, decimal expense = 0)
    {
        if (Liability is not null)
        {
            return Liability.Occurrence(incurred, expense);
        }

        var limited = incurred > AccidentLimit ? AccidentLimit.GetValueOrDefault() : incurred;
        var primary =
            limited > SplitPoint ? SplitPoint.GetValueOrDefault()
            : MultiSplit is { } multi && limited > multi.Threshold
                ? multi.Maximum * limited / (limited + multi.Constant)
            : limited;
        return new(Exclusion == 0 ? primary : Math.Max(primary - Exclusion, 0), limited - primary);
    }

    /// <summary>The most that the disease claims of one policy year count, in all and as primary.</summary>
    public (decimal Total, decimal Primary) DiseaseLimits(decimal size, decimal expectedPrimary) =>
        (
            (Disease?.Number("AccidentLimits") * AccidentLimit) + (Disease?.Number("ExpectedShare") * size)
                ?? decimal.MaxValue,
            (Disease?.Number("SplitPoints") * SplitPoint)
                + ((Disease?.Number("ExpectedPrimaryShare") ?? 0) * expectedPrimary)
                ?? decimal.MaxValue
        );

    /// <summary>A group of small claims is wholly primary.</summary>
    public SplitLoss Group(decimal incurred, decimal expense, decimal count) =>
        new(Math.Max(incurred + (Liability is null ? 0 : expense) - (Exclusion * count), 0), 0);
}
