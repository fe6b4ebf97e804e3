namespace Credibility;

/// <summary>The fitted rating variables of a panel.</summary>
/// <param name="Coefficients">For each column of the design; a level's is the logarithm of its relativity.</param>
/// <param name="RunPriors">The prior of each run of the design.</param>
internal sealed record GlmFit(
    Panel Panel,
    GlmDesign Design,
    double Power,
    double[] Coefficients,
    double[] RunPriors,
    FactorCredibility[] Factors,
    EntityEffects Effects
)
{
    /// <summary>What was cut from the losses before they were fitted, as a factor on the results.</summary>
    public double ExcessLoad { get; private init; } = 1;

    /// <summary>The same model, fitted again with the large losses capped.</summary>
    public GlmFit Capped(double cap, GlmOptions options, Work work)
    {
        var detail = Panel.RequireDetail();
        var fitted = new double[Panel.CellCount];
        for (var entity = 0; entity < Panel.EntityCount; entity++)
        {
            var relativity = Effects.Relativity(entity);
            for (var part = detail.Start[entity]; part < detail.Start[entity + 1]; part++)
            {
                if (detail.Cell[part] is { } cell)
                {
                    fitted[cell] += detail.Weight[part] * RunPriors[Design.RunOfPart[part]] * relativity;
                }
            }
        }

        var capped = LossCap.Apply(Panel, fitted, cap);
        return GlmSolver.Solve(capped.Panel, Design, options, work, Coefficients) with
        {
            ExcessLoad = capped.ExcessLoad,
        };
    }

    /// <summary>The experience relative to the priors. An entity's own prior is that of its latest period.</summary>
    /// <param name="given">The panel before any cap.</param>
    public Restatement Restate(Panel given) => RelativeTo(RunPriors) with { Given = given, ExcessLoad = ExcessLoad };

    /// <summary>
    /// The same, with each entity's own experience taken out of its levels' relativities. The entities then vary about
    /// their priors by their own effects and by the errors in those priors together, as an interval needs.
    /// </summary>
    public Restatement RestateWithoutOwnExperience()
    {
        // No entity is taken to have moved a relativity by more than this factor.
        const double Limit = 10;
        var priors = (double[])RunPriors.Clone();
        for (var i = 0; i < Factors.Length; i++)
        {
            var factor = Design.Factors[i];
            for (var entity = 0; entity < Design.EntityCount; entity++)
            {
                var (weight, observed) = Effects.PartInLevel(entity);
                for (var run = Design.RunStart[entity]; run < Design.RunStart[entity + 1]; run++)
                {
                    var level = factor.LevelOfRun[run];
                    var levelWeight =
                        Factors[i].Weights[level] * Math.Pow(Math.Exp(factor.Of(Coefficients)[level]), 2 - Power);
                    var leverage = Factors[i].Z(level) * Math.Min(Ratio(weight, levelWeight) ?? 0, 1);
                    var change = Ratio(1 - (leverage * observed), 1 - leverage) ?? 1;
                    priors[run] *= Math.Clamp(change, 1 / Limit, Limit);
                }
            }
        }

        return RelativeTo(priors);
    }

    private Restatement RelativeTo(double[] runPriors)
    {
        var detail = Panel.RequireDetail();
        var partPriors = Rows.Take(runPriors, Design.RunOfPart);
        double[] latest =
        [
            .. Enumerable.Range(0, Panel.EntityCount).Select(entity => detail.Latest(entity, partPriors)),
        ];
        return Restatement.RelativeTo(Panel, partPriors, latest, Power);
    }
}
