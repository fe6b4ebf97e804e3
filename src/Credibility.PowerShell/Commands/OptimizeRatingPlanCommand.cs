namespace Credibility.PowerShell;

/// <summary>Fits a plan's credibility curves, split point and years' weights to a book.</summary>
/// <remarks>
/// <para>
/// Each period's losses are predicted by mods from the periods before it. The last period is kept out of the fit, and
/// both the tuned plan and the starting one are scored on it. The result is an ordinary plan, which keeps Perryman's
/// axioms and can be saved.
/// </para>
/// <para>
/// Read TunedScore beside StartingScore before you use the plan: on a small book the starting plan often wins.
/// </para>
/// </remarks>
/// <example>
/// Fit new curves, and save the plan.
/// <code>
/// $plan = Get-RatingPlan Ncci2024 -G 10 -SplitPoint 18500 -AccidentLimit 200000
/// $tuned = Optimize-RatingPlan -Plan $plan -Exposure exposure.csv -Claim claims.csv -Rate rates.csv
/// $tuned
/// $tuned | Export-RatingPlan tuned.psd1
/// </code>
/// </example>
[Cmdlet(VerbsCommon.Optimize, "RatingPlan")]
[OutputType(typeof(TunedPlan))]
public sealed class OptimizeRatingPlanCommand : RatingCommand
{
    /// <summary>What to fit. The default is Curve.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public PlanTuning[] Tune { get; set; } = [PlanTuning.Curve];

    /// <summary>
    /// The form of each credibility constant: Constant, E x Linear over linear (the default), or E x Quadratic over
    /// quadratic.
    /// </summary>
    [Parameter]
    public CurveShape Curve { get; set; } = CurveShape.Linear;

    /// <summary>What to minimize: SquaredError, the default, or the Quintiles statistic.</summary>
    [Parameter]
    public PlanCriterion Criterion { get; set; }

    /// <summary>
    /// The periods between the experience and the period that it predicts. By default 1, as in practice, or 0 where
    /// there are fewer than six periods.
    /// </summary>
    [Parameter]
    [Number(0, 100, Whole = true)]
    public int? Gap { get; set; }

    /// <summary>The periods of experience in a mod. By default 3, or as many as the book allows.</summary>
    [Parameter]
    [Number(1, 100, Whole = true)]
    public int? ExperiencePeriods { get; set; }

    private protected override void Run()
    {
        if (!Tune.Contains(PlanTuning.Curve))
        {
            Refuse("unless -Tune has Curve", nameof(Curve));
        }

        var plan = RequirePlan();
        WriteObject(
            PlanTuner.Tune(
                ReadBook(OptionalTables(), new(plan)),
                plan,
                new(Tune, Curve, Criterion, Gap, ExperiencePeriods),
                Work
            )
        );
    }
}
