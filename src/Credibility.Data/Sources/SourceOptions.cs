using System.Text;

namespace Credibility.Data;

/// <summary>What opening a source needs to be told.</summary>
internal sealed record SourceOptions(Work Work)
{
    public char? Delimiter { get; init; }

    public Encoding? Encoding { get; init; }

    public string? WorksheetName { get; init; }

    public bool JoinsSheets { get; init; }

    /// <summary>Every header that the user has named, by which the header's row is found.</summary>
    public IReadOnlyList<string> NamedHeaders { get; init; } = [];

    /// <summary>Those that were named for the Period. A table that has one needs no periods from elsewhere.</summary>
    public IReadOnlyList<string> PeriodHeaders { get; init; } = [];

    /// <summary>The name of a saved layout that some sheet must match.</summary>
    public string? RequiredLayout { get; init; }
}
