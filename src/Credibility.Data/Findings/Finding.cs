namespace Credibility.Data;

/// <summary>What a rule found, as data.</summary>
/// <param name="Facts">The headers, amounts and codes that the fault's text refers to by their positions.</param>
internal sealed record Finding(Fault Fault, params object[] Facts)
{
    public DiagnosticLevel Level => FindingText.EntryOf(Fault).Level;

    /// <summary>A <see cref="Check"/> or an <see cref="ErrorCode"/>; null for a detail of -Verbose.</summary>
    public Enum? Code => FindingText.EntryOf(Fault).Code;

    /// <summary>The rows that it is about, as the table numbered them at the time; none for the whole table.</summary>
    public IReadOnlyList<int> Rows { get; init; } = [];

    public string? Column { get; init; }

    /// <summary>The dollars at stake. A table fills in those of the rows.</summary>
    public double? Dollars { get; init; }

    /// <summary>The parameters that would each end the doubt, in the order in which the text offers them.</summary>
    public Remedy[] Remedies { get; init; } = [];

    public Location? Location { get; init; }

    /// <summary>The sources whose values it may quote.</summary>
    public IReadOnlyList<SourceKey> DrawnFrom { get; init; } = [];

    public Diagnostic ToDiagnostic()
    {
        var (message, detail) = FindingText.Of(this);
        return new(Level, Code, message)
        {
            Detail = detail,
            Plain = FindingText.FactOf(this),
            Dollars = Math.Abs(Dollars ?? 0),
            Location = Location,
            DrawnFrom = DrawnFrom,
        };
    }
}

/// <summary>A column and its sum.</summary>
internal sealed record ColumnTotal(string Header, double Dollars);

/// <summary>The rows that have one value in a column.</summary>
/// <param name="Value">Null for a blank.</param>
internal sealed record Share(string? Value, int RowCount, double Dollars);
