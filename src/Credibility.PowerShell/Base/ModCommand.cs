namespace Credibility.PowerShell;

/// <summary>A cmdlet that computes mods.</summary>
public abstract class ModCommand : RatingCommand
{
    private protected ModCommand() { }

    /// <summary>The date from which the mods apply. Only the policies that began 21 to 57 months before it count; without it every row does.</summary>
    [Parameter]
    [Date]
    public DateTime? EffectiveDate { get; set; }

    /// <summary>W, in place of the plan's.</summary>
    [Parameter]
    [Number(0, 1)]
    public double? Weighting { get; set; }

    /// <summary>B, in place of the plan's.</summary>
    [Parameter]
    [Number(0, Money.Most)]
    public double? Ballast { get; set; }

    /// <summary>A year's manual premium, by which each claim's cost is stated. By default the Premium of the risk's newest policy.</summary>
    [Parameter]
    [Number(0, Money.Most)]
    public double? Premium { get; set; }

    private protected RatingRun NewRun(RatingPlan plan, bool worksheets) =>
        new(plan)
        {
            EffectiveDate = EffectiveDate?.Date,
            Weighting = (decimal?)Weighting,
            Ballast = (decimal?)Ballast,
            Premium = (decimal?)Premium,
            Worksheets = worksheets,
            Sources = ((ITraceable)plan).Sources,
        };
}
