namespace Credibility;

/// <summary>The columns that a panel was read from.</summary>
internal sealed record PanelLayout
{
    public string? Within { get; init; }

    /// <summary>The label columns, top first. The last is the Id.</summary>
    public IReadOnlyList<string> Levels { get; init; } = ["Id"];

    public string? Period { get; init; }

    public string? Weight { get; init; }

    public string? Loss { get; init; }

    public string? Ratio { get; init; }

    /// <summary>The columns of amounts after the loss, or in place of it.</summary>
    public IReadOnlyList<string> Measures { get; init; } = [];

    public bool Unweighted { get; init; }

    public IReadOnlyList<InputSource> Sources { get; init; } = [];
}
