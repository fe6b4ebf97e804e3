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

    /// <summary>Every header that the layout speaks of, with or without a role.</summary>
    public IReadOnlyList<string> LayoutHeaders { get; init; } = [];

    /// <summary>For a fixed-width file: each column's first and last character, counted from 1.</summary>
    public Dictionary<string, int[]> Positions { get; init; } = [];

    public bool NeedsDates { get; init; }

    /// <summary>Whether a parameter or the layout speaks of a column, which must then stay as it is.</summary>
    public bool Mentions(string header) =>
        NamedHeaders.Concat(LayoutHeaders).Contains(header, StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether a shape may add a column. A saved layout that lacks it was made without that shape.</summary>
    public bool MayAdd(string header) => RequiredLayout is null || Mentions(header);
}
