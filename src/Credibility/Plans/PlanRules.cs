namespace Credibility;

/// <summary>A plan compiled into typed parts, for one state and one span of rating dates.</summary>
internal sealed class PlanRules
{
    public required ExpectedLossRule Expected { get; init; }

    public required ClaimTreatment Claims { get; init; }

    public required CredibilityRule Credibility { get; init; }

    /// <summary>In the order in which they apply.</summary>
    public required ModCap[] Caps { get; init; }

    /// <summary>Null where every risk is rated.</summary>
    public EligibilityRule? Eligibility { get; init; }

    public ArapRule? Arap { get; init; }

    public required BandTable Table { get; init; }

    /// <summary>The state's average claim, in thousands.</summary>
    public decimal? G { get; init; }

    /// <summary>The decimals of expected and actual losses: 0 for dollars, or 2 for cents.</summary>
    public int AmountDecimals { get; init; }

    public int ModDecimals { get; init; }

    public required PlanEdition Edition { get; init; }

    /// <summary>The keys that the user has still to give.</summary>
    public required IReadOnlyList<string> MissingKeys { get; init; }

    /// <summary>The keys that are set, and that no part of this plan reads.</summary>
    public required IReadOnlyList<string> UnusedKeys { get; init; }

    public SizeCap? SizeCap => Caps.OfType<SizeCap>().FirstOrDefault();
}

/// <summary>Which of a plan's dated values some rules were compiled from.</summary>
internal sealed record PlanEdition(string? State = null, DateTime? ValuesDate = null, DateTime? TableDate = null)
{
    /// <summary>Whether the state has values for other dates too, so that a rating must have a date.</summary>
    public bool IsOneOfSeveral { get; init; }
}
