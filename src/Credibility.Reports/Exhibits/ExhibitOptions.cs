namespace Credibility.Reports;

/// <summary>What an exhibit may disclose, and who it is from.</summary>
internal sealed record ExhibitOptions
{
    /// <summary>Whether claims have the injured workers' names.</summary>
    public bool ShowsClaimants { get; init; }

    /// <summary>Whether it goes to an employer, and so must say nothing of the others in the book.</summary>
    public bool IsForOneEmployer { get; init; }

    public Cover Cover { get; init; } = Cover.None;
}
