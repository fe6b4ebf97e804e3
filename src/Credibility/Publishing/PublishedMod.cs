namespace Credibility;

/// <summary>A mod from a store.</summary>
public sealed class PublishedMod : ExperienceMod
{
    internal PublishedMod(RiskRater rater, PublishedRisk risk)
        : base(rater)
    {
        HoldReason = risk.Hold?.Reason;
        RatedInRun = risk.Rating.Book.Number;
    }

    /// <summary>Whether the risk's newer data is not believed, so that this is its last good mod.</summary>
    public bool Held => HoldReason is not null;

    public string? HoldReason { get; }

    /// <summary>The run whose data gave the mod.</summary>
    public int RatedInRun { get; }
}
