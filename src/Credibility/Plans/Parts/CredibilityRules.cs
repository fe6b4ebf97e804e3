using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>The part of a plan that says how much a risk's own losses count, by its size.</summary>
internal abstract class CredibilityRule
{
    /// <summary>Whether it is stated as W and B. The other rules give credibilities from a table.</summary>
    public virtual bool HasBallast => true;

    /// <summary>Whether W and B come from a formula, from which a banded table can be made.</summary>
    public virtual bool IsFormula => false;

    /// <summary>False while a value that it needs is missing.</summary>
    public virtual bool IsKnown => true;

    /// <summary>The weights as a worksheet has them.</summary>
    public abstract ModWeights WeightsAt(decimal size);

    /// <summary>The credibilities before any rounding, on which a plan is tested and tuned.</summary>
    public virtual Credibilities UnroundedAt(decimal size) => WeightsAt(size).Credibilities(size);
}

/// <summary>NCCI's plans since 1991: W = (E + B) / (E + C), from the two ballast curves.</summary>
internal sealed class BallastCurves(BallastCurve ballast, BallastCurve excessBallast, PlanNumber g, string planName)
    : CredibilityRule
{
    private readonly double? _g = g.IsKnown ? (double)g.At(0) : null;

    public BallastCurve Ballast => ballast;

    public BallastCurve ExcessBallast => excessBallast;

    public PlanNumber G => g;

    public double? MinimumWeighting { get; init; }

    public double? MaximumWeighting { get; init; }

    public override bool IsFormula => true;

    public override bool IsKnown => g.IsKnown;

    [MethodImpl(Hot.Loop)]
    public override ModWeights WeightsAt(decimal size)
    {
        var (weighting, b) = Evaluate(size);
        return ModWeights.OfBallast(Money.RoundComputed(weighting, 2), Money.RoundComputed(b, 0));
    }

    public override Credibilities UnroundedAt(decimal size)
    {
        var (weighting, b) = Evaluate(size);
        return Credibilities.OfBallast((double)size, weighting, b);
    }

    [MethodImpl(Hot.Loop)]
    private (double Weighting, double Ballast) Evaluate(decimal size)
    {
        var expected = (double)size;
        var stateG = _g ?? (double)g.At(size);
        var b = ballast.At(expected, stateG);
        var c = excessBallast.At(expected, stateG);
        if (expected + b <= 0 || expected + c == 0)
        {
            throw ErrorCode.PlanInvalid.Error($"The ballast of {planName} cancels expected losses of {size:N0}.");
        }

        var weighting = (expected + b) / (expected + c);
        weighting = Math.Max(weighting, MinimumWeighting ?? weighting);
        return (Math.Min(weighting, MaximumWeighting ?? weighting), b);
    }
}

/// <summary>NCCI's plan before 1991: W rises in a line to 1 at the self-rating point, and B falls to 0.</summary>
internal sealed class SelfRating(decimal start, decimal ballast, PlanNumber selfRatingPoint) : CredibilityRule
{
    public decimal Start => start;

    public decimal Ballast => ballast;

    public PlanNumber SelfRatingPoint => selfRatingPoint;

    public override bool IsFormula => true;

    public override bool IsKnown => selfRatingPoint.IsKnown;

    public override ModWeights WeightsAt(decimal size)
    {
        var weighting = Money.RoundComputed(Weighting(size), 2);
        return ModWeights.OfBallast(weighting, Money.Round(ballast * (1 - weighting)));
    }

    public override Credibilities UnroundedAt(decimal size)
    {
        var weighting = Weighting(size);
        return Credibilities.OfBallast((double)size, weighting, (double)ballast * (1 - weighting));
    }

    private double Weighting(decimal size)
    {
        var span = (double)selfRatingPoint.At(size) - (double)start;
        return Math.Clamp(((double)size - (double)start) / span, 0, 1);
    }
}

/// <summary>
/// W and B from a filed table. A size outside it is an error, since no formula is known to continue it.
/// </summary>
internal sealed class FiledWeights(PlanNumber weighting, PlanNumber ballast) : CredibilityRule
{
    public override bool IsKnown => weighting.IsKnown && ballast.IsKnown;

    public override ModWeights WeightsAt(decimal size) => ModWeights.OfBallast(weighting.At(size), ballast.At(size));
}

/// <summary>Primary losses count in full and excess losses not at all, so the mod is (Ap + Ex) / E.</summary>
internal sealed class FullPrimaryCredibility : CredibilityRule
{
    public override ModWeights WeightsAt(decimal size) => ModWeights.OfBallast(0, 0);
}

/// <summary>A primary credibility from the plan's table, and an excess one where the plan has it.</summary>
internal sealed class TabledCredibility(PlanNumber primary, PlanNumber? excess = null) : CredibilityRule
{
    public override bool HasBallast => false;

    public override bool IsKnown => primary.IsKnown && excess?.IsKnown != false;

    public override ModWeights WeightsAt(decimal size) =>
        ModWeights.OfCredibility(primary.At(size), excess?.At(size) ?? 0);
}

/// <summary>
/// Bailey's second term: basic limits experience also moves the share of the increased limits that their own
/// experience does not.
/// </summary>
internal sealed class IncreasedLimitsCredibility(PlanNumber basic, PlanNumber increased, decimal increasedShare)
    : CredibilityRule
{
    public override bool HasBallast => false;

    public override bool IsKnown => basic.IsKnown && increased.IsKnown;

    public override ModWeights WeightsAt(decimal size)
    {
        var increasedZ = increased.At(size);
        return ModWeights.OfCredibility(basic.At(size) * (1 + (increasedShare * (1 - increasedZ))), increasedZ);
    }
}
