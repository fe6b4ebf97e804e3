namespace Credibility.PowerShell;

/// <summary>A cmdlet that computes mods.</summary>
public abstract class ModCommand : DatedRatingCommand
{
    private protected ModCommand() { }

    /// <summary>
    /// A year's manual premium, by which the mod and each claim are stated in dollars. By default it is the Premium of
    /// the risk's newest policy.
    /// </summary>
    [Parameter]
    [Number(0, Money.Most)]
    public double? Premium { get; set; }

    private protected override RatingRun NewRun(RatingPlan plan, bool worksheets) =>
        base.NewRun(plan, worksheets) with
        {
            Premium = (decimal?)Premium,
        };
}
