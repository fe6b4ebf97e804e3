namespace Credibility;

/// <summary>One risk's mod at a later rating date, with the claims that are still to come.</summary>
public sealed class ModForecast : ITraceable
{
    private readonly ForecastYear _year;
    private ExperienceWorksheet? _worksheet;

    internal ModForecast(ForecastYear year, ForecastOptions options)
    {
        _year = year;
        Options = options;
    }

    public string Id => _year.Id;

    /// <summary>The date from which the mod would apply.</summary>
    public DateTime EffectiveDate => _year.EffectiveDate;

    /// <summary>The mean of the mods that may be issued, rounded as the plan rounds a mod.</summary>
    public decimal Mod { get; internal init; }

    /// <summary>The lower end of the range, which holds the mod with the chance Confidence.</summary>
    public decimal Lower { get; internal init; }

    public decimal Upper { get; internal init; }

    /// <summary>The mod if there is no claim after the valuation date.</summary>
    public decimal NoMoreClaims { get; internal init; }

    /// <summary>A year's premium on that date, given or grown with the payroll; null where none is known.</summary>
    public decimal? ManualPremium => _year.ManualPremium;

    /// <summary>ManualPremium times the mod.</summary>
    public decimal? ModifiedPremium => ManualPremium is { } premium ? Money.Round(premium * Mod, 2) : null;

    /// <summary>The claims up to this date are known, and stay at their values.</summary>
    public DateTime ValuationDate => _year.ValuationDate;

    /// <summary>The claims to come, over those expected of an average risk: the present mod before any cap.</summary>
    public double Relativity { get; internal init; }

    public double Confidence => Options.Confidence;

    /// <summary>The plan's name.</summary>
    public string Plan => Run.Plan.Name;

    IReadOnlyList<InputSource> ITraceable.Sources => Run.Sources;

    internal RatingRun Run => _year.Run;

    internal ForecastOptions Options { get; }

    internal bool IsFirst { get; init; }

    /// <summary>The mod from which a swing limit holds the first forecast.</summary>
    internal decimal? PriorMod => _year.PriorMod;

    /// <summary>The risk's doubts beyond those of its first worksheet.</summary>
    internal IReadOnlyList<RiskDoubt> Doubts { get; init; } = [];

    internal int ModDecimals => _year.Rules.ModDecimals;

    public override string ToString() => Invariant($"{Id}, {EffectiveDate:yyyy-MM-dd}: {Mod} ({Lower} to {Upper})");

    /// <summary>The worksheet of that date with no more claims.</summary>
    internal ExperienceWorksheet Worksheet() =>
        _worksheet ??= _year.Risk.Again(rater => new ExperienceWorksheet(rater));
}
