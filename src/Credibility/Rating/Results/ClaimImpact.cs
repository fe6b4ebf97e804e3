namespace Credibility;

/// <summary>One claim row: what it counts for, and what it costs.</summary>
/// <remarks>A book has millions of these, so each reads its labels from the loss run only when asked.</remarks>
public sealed class ClaimImpact : ITraceable
{
    private readonly Claims _claims;

    internal ClaimImpact(ExperienceMod rating, Claims claims, int row, PolicyTerm policy)
    {
        Rating = rating;
        _claims = claims;
        Row = row;
        Policy = policy;
    }

    public string Id => Rating.Id ?? "";

    public string? Claim => _claims.Claim?[Row];

    /// <summary>The policy year. For a claim in no known policy it is the year that the loss run gives.</summary>
    public int? Period =>
        Policy.Year
        ?? _claims.PolicyYear[Row]
        ?? Days.ToDate(_claims.PolicyDate[Row] ?? _claims.AccidentDate[Row])?.Year
        ?? _claims.AccidentYear[Row];

    public string? Accident => _claims.Accident?[Row];

    public string? State => _claims.State?[Row];

    public string? InjuryType => _claims.InjuryType?[Row];

    public long ClaimCount => _claims.ClaimCount[Row] is > 1 and var count ? (long)count : 1;

    public decimal Incurred => Money.Of(_claims.Incurred[Row]);

    /// <summary>After the claim's own limits, and before those on its accident.</summary>
    public decimal Primary => Counted.Primary;

    public decimal Excess => Counted.Excess;

    /// <summary>Each limit that applied, or why the claim is left out.</summary>
    public string? Limits => LineNotes.OfClaim(this);

    public decimal Mod => Rating.Mod;

    /// <summary>The mod without this claim, capped and rounded, with its accident's limits applied afresh.</summary>
    public decimal ModWithout => Rating.Rounded(Rating.Unrounded - Effect);

    /// <summary>100 times the fall in the capped, unrounded mod.</summary>
    public double Points => (double)(100 * Effect);

    /// <summary>Those points of a year's manual premium; null where no premium is known.</summary>
    public decimal? PremiumCost => Rating.ManualPremium is { } premium ? Money.Round(premium * Effect, 2) : null;

    /// <summary>
    /// The number of yearly mods that the claim counts in; null for a claim that is left out of this one.
    /// </summary>
    public int? YearsInMod => Counts ? Policy.YearsInMod : null;

    /// <summary>
    /// PremiumCost for each of those years. Later premiums and reserves will differ, so it is an estimate.
    /// </summary>
    public decimal? TotalCost => PremiumCost * YearsInMod;

    /// <summary>This mod and the later ones that the claim counts in; null with no rating date.</summary>
    public int? YearsLeft => Counts ? Policy.YearsLeft : null;

    /// <summary>PremiumCost for each of the years that are left.</summary>
    public decimal? RemainingCost => PremiumCost * YearsLeft;

    public DateTime? AccidentDate => Days.ToDate(_claims.AccidentDate[Row]);

    /// <summary>Open or closed, as the loss run has it.</summary>
    public string? Status => _claims.Status?[Row];

    public string? Cause => _claims.Cause?[Row];

    IReadOnlyList<InputSource> ITraceable.Sources => Run.Sources;

    /// <summary>Not public, so that no export has an injured worker's name by accident.</summary>
    internal string? Claimant => _claims.Claimant?[Row];

    internal string? TypeInWords => _claims.Details?.TypeInWords(Row);

    /// <summary>Null where the loss run does not say.</summary>
    internal bool? IsOpen => _claims.Details?.IsOpen(Row);

    /// <summary>The part of its loss that is not yet paid; null where the loss run does not say.</summary>
    internal decimal? Reserve =>
        Money.Of(_claims.Details?.ReserveOf(Row)) is { } reserve ? Math.Max(Math.Min(reserve, Incurred), 0) : null;

    internal string? PolicyNumber => _claims.PolicyNumber?[Row];

    /// <summary>Its accident's number within the risk; null for a claim that names none.</summary>
    internal int? AccidentNumber { get; init; }

    internal string? Catastrophe => _claims.Catastrophe?[Row];

    internal ExperienceMod Rating { get; }

    internal RatingRun Run => Rating.Run;

    internal int Row { get; }

    internal PolicyTerm Policy { get; }

    /// <summary>The rules of its state; null for a claim that is left out.</summary>
    internal PlanRules? Rules { get; init; }

    internal bool Counts => Rules is not null;

    /// <summary>Those rules at the size of its risk.</summary>
    internal ClaimRules? ClaimRules => Rules?.Claims.RulesAt(Rating.Size);

    /// <summary>What the loss run says of it, whether or not its plan makes use of each figure.</summary>
    internal ClaimFacts Facts =>
        new(
            Incurred,
            _claims.Traits?[Row] ?? ClaimTraits.None,
            (int)ClaimCount,
            Money.Of(_claims.Expense[Row]) ?? 0,
            Math.Abs(Money.Of(_claims.Deductible[Row]) ?? 0)
        );

    internal SplitLoss Counted { get; init; }

    /// <summary>What it adds to the capped, unrounded mod.</summary>
    internal decimal Effect { get; init; }

    public override string ToString() => Invariant($"{Period} {Claim} {Incurred}");
}
