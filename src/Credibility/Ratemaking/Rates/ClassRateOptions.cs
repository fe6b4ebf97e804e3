namespace Credibility;

/// <summary>What a fit's weights were, and so what its estimates are.</summary>
public enum RateBasis
{
    /// <summary>The estimates are loss ratios to premium at the base rates.</summary>
    Premium,

    /// <summary>The estimates are losses per dollar of payroll.</summary>
    Payroll,
}

/// <summary>The change from which swing limits are measured.</summary>
public enum SwingCenter
{
    /// <summary>With limits of 20%, a class changes by -20% to +20%.</summary>
    Zero,

    /// <summary>With limits of 20% and a target of +5%, a class changes by -15% to +25%.</summary>
    Target,
}

/// <summary>The most that a class's rate may rise and fall, as shares of its current rate.</summary>
internal sealed record SwingLimits(double? Increase = null, double? Decrease = null, SwingCenter Around = default)
{
    public bool Exist => Increase is not null || Decrease is not null;
}

/// <summary>The target is the total loss, or else the groups' changes, or else the overall change.</summary>
internal sealed record ClassRateOptions
{
    public double? TotalLoss { get; init; }

    public IReadOnlyDictionary<string, double>? GroupChanges { get; init; }

    public double OverallChange { get; init; }

    public SwingLimits Limits { get; init; } = new();

    public int? Decimals { get; init; }

    /// <summary>Null where it is not known.</summary>
    public RateBasis? Basis { get; init; }
}
