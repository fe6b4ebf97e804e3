namespace Credibility;

/// <summary>The part of a plan that turns a risk's size into its expected primary and excess losses.</summary>
internal abstract class ExpectedLossRule
{
    /// <summary>Null where the split comes from the plan's table, and not from each class.</summary>
    public virtual DRatioRule? DRatios => null;

    /// <summary>Whether each row's DevelopmentShare of its expected losses is added to the actual ones.</summary>
    public virtual bool AddsUnreported => false;

    /// <summary>False where the expected primary losses are not an estimate of the actual primary ones.</summary>
    public virtual bool EstimatesPrimary => true;

    /// <param name="size">The sum of the exposure rows' expected losses.</param>
    /// <param name="primaryOfClasses">The sum of their primary parts, under a plan with D-ratios.</param>
    public abstract SplitLoss Split(decimal size, decimal primaryOfClasses = 0);
}

/// <summary>Each class's expected losses are split by a D-ratio.</summary>
internal sealed class SplitByDRatios(DRatioRule rule) : ExpectedLossRule
{
    public override DRatioRule DRatios => rule;

    public override SplitLoss Split(decimal size, decimal primaryOfClasses = 0) =>
        new(primaryOfClasses, size - primaryOfClasses);
}

/// <summary>Bailey's single-split plan takes the D-ratio as 1.</summary>
internal sealed class WhollyPrimary : ExpectedLossRule
{
    public override bool EstimatesPrimary => false;

    public override SplitLoss Split(decimal size, decimal primaryOfClasses = 0) => new(size, 0);
}

/// <summary>The limit charge is the share of expected losses that lies above the accident limit.</summary>
internal sealed class SplitByLimitCharge(PlanNumber limitCharge) : ExpectedLossRule
{
    public override SplitLoss Split(decimal size, decimal primaryOfClasses = 0)
    {
        var charge = limitCharge.At(size);
        return new SplitLoss(1 - charge, charge) * size;
    }
}

/// <summary>Limited losses are set against the size times an expected ratio.</summary>
/// <param name="increasedShare">Expected losses above a liability plan's basic limit, per dollar below it.</param>
internal sealed class ExpectedByRatio(PlanNumber ratio, decimal increasedShare, bool addsUnreported) : ExpectedLossRule
{
    public override bool AddsUnreported => addsUnreported;

    public override SplitLoss Split(decimal size, decimal primaryOfClasses = 0) =>
        new SplitLoss(1, increasedShare) * (size * ratio.At(size));
}
