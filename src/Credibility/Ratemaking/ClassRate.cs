namespace Credibility;

/// <summary>A class's new rate per 100 of payroll.</summary>
public sealed class ClassRate : ITraceable
{
    internal ClassRate() { }

    public string Id { get; internal init; } = "";

    public double Payroll { get; internal init; }

    public double CurrentRate { get; internal init; }

    /// <summary>The rate at which the fitted premium was stated; 100 for a fit weighted by payroll.</summary>
    public double BaseRate { get; internal init; }

    /// <summary>The class's credibility; 0 where it has no experience.</summary>
    public double Z { get; internal init; }

    public double Estimate { get; internal init; }

    /// <summary>The rate that balances with no swing limit.</summary>
    public double IndicatedRate { get; internal init; }

    /// <summary>Meyers' A: the factor on BaseRate x Estimate at which the limited rates balance.</summary>
    public double Adjustment { get; internal init; }

    public double Rate { get; internal init; }

    /// <summary>Rate over CurrentRate, less 1.</summary>
    public double? Change => Ratio(Rate, CurrentRate) - 1;

    public bool Capped { get; internal init; }

    IReadOnlyList<InputSource> ITraceable.Sources => Filing.Sources;

    internal ClassRateFiling Filing { get; init; } = new(0, 0, null, []);
}

/// <summary>What the rates of one filing share.</summary>
/// <param name="Indication">The factor that balances with no swing limit.</param>
internal sealed record ClassRateFiling(
    double TotalLoss,
    double Indication,
    double? SwingLimit,
    IReadOnlyList<InputSource> Sources
);
