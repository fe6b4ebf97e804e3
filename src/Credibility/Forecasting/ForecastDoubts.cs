namespace Credibility;

/// <summary>The doubts and notices that only a forecast raises.</summary>
internal static class ForecastDoubts
{
    public static readonly DoubtKind PriorModOfExposure = new(
        Check.PlanValue,
        all =>
            $"The swing limit of {all.Risks} starts from the exposure's PriorMod, which is taken as the mod just before "
            + "the first forecast. If it is an earlier one, give -PriorMod.",
        DiagnosticLevel.Notice
    )
    {
        Plain = "The forecast limits the change from the prior mod that the payroll gives.",
    };

    public static readonly DoubtKind StalePayroll = new(Check.PeriodGap, all =>
        $"The payroll of {all.Risks} ends more than a year before the valuation date: {all.Labels}. The newest "
        + "policy is taken to have been renewed since, with only the claims that are listed. Add the later payroll."
    )
    {
        Plain = "The payroll ends more than a year before the loss run, and the forecast assumes that it went on.",
    };

    public static readonly DoubtKind NoPresentMod = new(
        Check.PartNotApplied,
        all =>
            $"No present mod can be computed for {all.Risks}, so the claims to come are those of an average risk: "
            + $"{all.Labels}. Give the payroll, rates and claims of the earlier years, if there are any.",
        DiagnosticLevel.Notice
    )
    {
        Plain = "There is no present mod, so the forecast takes the claims of an average employer.",
    };
}
