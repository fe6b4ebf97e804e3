namespace Credibility;

/// <summary>Each entity's ratio in a period, from a panel of the periods before it.</summary>
internal delegate Func<int, double> Predictor(Panel history, long at);

/// <summary>All that may be known before one period, restated step by step for a model to fit.</summary>
/// <param name="At">The period that is predicted.</param>
internal sealed record History(Restatement Restatement, long At)
{
    // A fold's fit is only scored, so it need not settle as far as the one that is reported.
    private const double FoldTolerance = 1e-4;

    /// <summary>The panel that a model fits.</summary>
    public Panel Panel => Restatement.Fitted;

    /// <summary>The fit of the rating variables, where the panel has any.</summary>
    public GlmFit? Variables { get; private init; }

    public double? Cap { get; private init; }

    /// <summary>With a cap: the factor that spreads the excess. The panel's losses include it.</summary>
    public double? ExcessLoad { get; private init; }

    /// <summary>The period levels that the ratios have been divided by; null where they are as given.</summary>
    public LevelForecast? Levels { get; private init; }

    private GlmFit? UncappedVariables { get; init; }

    /// <summary>A prediction from <see cref="Panel"/>, in the units that were given.</summary>
    public Func<int, double> Scaled(Func<int, double> predict) =>
        Restatement.Priors is { } priors ? entity => priors[entity] * predict(entity) : predict;

    /// <summary>The ratios relative to the priors that the rating variables give.</summary>
    /// <param name="whole">
    /// The same for all periods, which lends its variances to a history too short to have any.
    /// </param>
    public History WithPriors(double power, History? whole, Work work)
    {
        var given = Restatement.Given;
        var design = Variables?.Design ?? new GlmDesign(given);
        var variables = GlmSolver.Solve(given, design, OptionsFor(power, whole), work, Variables?.Coefficients);
        return new(variables.Restate(given), At) { Variables = variables };
    }

    /// <param name="pilot">
    /// Gives the fitted losses that the limits come from, where there are no rating variables.
    /// </param>
    public History WithCap(double cap, Predictor pilot, History? whole, Work work)
    {
        var variables = Variables?.Capped(cap, OptionsFor(Variables.Power, whole), work);
        var capped = variables?.Restate(Restatement.Given) ?? Restatement.Capped(cap, pilot(Panel, At));
        var loaded = new LossCap(capped.Fitted, capped.ExcessLoad).Loaded();
        return new(capped with { Fitted = loaded, ExcessLoad = 1 }, At)
        {
            Variables = variables,
            UncappedVariables = Variables,
            Cap = cap,
            ExcessLoad = capped.ExcessLoad,
        };
    }

    /// <summary>The ratios at the level that their own periods forecast.</summary>
    public History WithLevels(bool wary)
    {
        var forecast = new PeriodLevels(Panel).Forecast(At, wary);
        if (forecast.Levels.All(level => level == 1))
        {
            return this;
        }

        return this with
        {
            Restatement = Restatement with { Fitted = forecast.Restate(Panel) },
            Levels = forecast,
        };
    }

    /// <summary>What the history says of the true means in the period that is predicted.</summary>
    public NestedPosterior Posterior(double decay, double floor, bool isHierarchical) =>
        new(RestateWithNoCap)
        {
            IsHierarchical = isHierarchical,
            Decay = decay,
            Floor = floor,
            At = At,
            LevelVariance = Levels?.Variance ?? 0,
        };

    private Restatement RestateWithNoCap()
    {
        var restated = (UncappedVariables ?? Variables)?.RestateWithoutOwnExperience()
            ?? Restatement.None(Restatement.Given);
        return Levels is null ? restated : restated with { Fitted = Levels.Restate(restated.Fitted) };
    }

    private GlmOptions OptionsFor(double power, History? whole)
    {
        if (whole is null)
        {
            return new() { Power = power };
        }

        var options = new GlmOptions { Power = power, Tolerance = FoldTolerance };
        if (whole.Variables?.Effects is { } lent && new EntityMeans(Restatement.Given).EstimateK() is null)
        {
            return options with { Entities = (lent.Within, lent.K) };
        }

        return options;
    }
}
