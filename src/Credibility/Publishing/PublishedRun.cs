namespace Credibility;

/// <summary>One night of a store of mods.</summary>
public sealed class PublishedRun : ITraceable
{
    internal PublishedRun(int run, DateTime time, string plan)
    {
        Run = run;
        Time = time;
        Plan = plan;
    }

    /// <summary>Its number, from 1.</summary>
    public int Run { get; }

    /// <summary>When it began, in UTC.</summary>
    public DateTime Time { get; }

    /// <summary>Published or Refused.</summary>
    public string Status => IsPublished ? "Published" : "Refused";

    /// <summary>The run whose mods stood after this one. It is an earlier one, or none, if this was refused.</summary>
    public int? RunInForce { get; internal init; }

    /// <summary>The plan's name.</summary>
    public string Plan { get; }

    public DateTime? EffectiveDate { get; internal init; }

    public int? RatingYear { get; internal init; }

    /// <summary>The risks that have a mod, with those that are held at an earlier one.</summary>
    public int RiskCount { get; internal init; }

    /// <summary>The risks that had no mod before.</summary>
    public int NewCount { get; internal init; }

    /// <summary>The risks whose mod moved.</summary>
    public int ChangedCount { get; internal init; }

    /// <summary>The risks that are held, with new ones that have no mod to keep.</summary>
    public int HeldCount { get; internal init; }

    /// <summary>Manual premium times the mod, over the risks that have a premium.</summary>
    public decimal? ModifiedPremium { get; internal init; }

    /// <summary>Each mod's move times its manual premium, over the risks that have a premium.</summary>
    public decimal? PremiumChange { get; internal init; }

    /// <summary>Each hold with its reason, each release, and what is new or wrong about the whole book.</summary>
    public ValueList<RunFinding> Findings { get; internal init; } = new([]);

    /// <summary>The twenty mods that moved most.</summary>
    public ValueList<PublishedMove> LargestMoves { get; internal init; } = new([]);

    IReadOnlyList<InputSource> ITraceable.Sources => Sources;

    internal IReadOnlyList<InputSource> Sources { get; init; } = [];

    internal bool IsPublished => RunInForce == Run;

    public override string ToString() =>
        IsPublished
            ? Invariant($"Run {Run}: {Counted(RiskCount, "risk")}, {ChangedCount:N0} changed, {HeldCount:N0} held")
            : Invariant($"Run {Run}: refused");
}

/// <summary>Something that a run found, about one risk or the whole book.</summary>
public sealed class RunFinding
{
    internal RunFinding(string? id, RunFindingCode code, string message)
    {
        Id = id;
        Code = code;
        Message = message;
    }

    /// <summary>Null for the whole book.</summary>
    public string? Id { get; }

    public RunFindingCode Code { get; }

    /// <summary>Whether this is why the risk is held.</summary>
    public bool Held => Id is not null && Code != RunFindingCode.Accepted;

    public string Message { get; }

    public override string ToString() => Id is null ? Message : $"{Id}: {Message}";
}

/// <summary>A mod that a run moved.</summary>
public sealed class PublishedMove
{
    internal PublishedMove(string id, decimal priorMod, decimal mod, decimal? premiumChange, string mainCause)
    {
        Id = id;
        PriorMod = priorMod;
        Mod = mod;
        PremiumChange = premiumChange;
        MainCause = mainCause;
    }

    public string Id { get; }

    public decimal PriorMod { get; }

    public decimal Mod { get; }

    public decimal Change => Mod - PriorMod;

    public decimal? PremiumChange { get; }

    /// <summary>The line of Get-PublishedMod -Change that moved it most, in words.</summary>
    public string MainCause { get; }

    public override string ToString() => Invariant($"{Id}: {PriorMod} to {Mod}");
}
