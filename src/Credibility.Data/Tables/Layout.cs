using System.Globalization;
using System.Text;

namespace Credibility.Data;

/// <summary>Whether a fiscal year is named for the calendar year in which it starts, or ends.</summary>
internal enum FiscalYear
{
    Start,
    End,
}

/// <summary>How one kind of table is read. LayoutFormat has its stored form.</summary>
/// <param name="Name">What messages call it: its file, or "the layout".</param>
/// <param name="KindsRoles">The roles that a layout of its kind may name.</param>
internal sealed record Layout(string Name, RecordKind Kind, IReadOnlyList<Role> KindsRoles)
{
    /// <summary>Whether it lists every column, as a saved one does. Any other column is then a mismatch.</summary>
    public bool ListsEveryColumn { get; init; }

    /// <summary>The headers of each role. Several are added up, and none turns the role off.</summary>
    public Dictionary<string, string[]> Columns { get; init; } = Map<string[]>();

    public IReadOnlyList<string> Unused { get; init; } = [];

    /// <summary>What the numbers of a role are multiplied by.</summary>
    public Dictionary<string, double> Scale { get; init; } = Map<double>();

    /// <summary>By header, what each claim type means.</summary>
    public Dictionary<string, Dictionary<string, ClaimMeaning>> Codes { get; init; } =
        Map<Dictionary<string, ClaimMeaning>>();

    /// <summary>By header, the values of the rows that are used.</summary>
    public Dictionary<string, string[]> Include { get; init; } = Map<string[]>();

    /// <summary>By header, the values that a column such as Coverage may have.</summary>
    public Dictionary<string, string[]> KnownValues { get; init; } = Map<string[]>();

    /// <summary>Whether the table's last row is a total, so that one without it may be cut off.</summary>
    public bool EndsWithTotal { get; init; }

    /// <summary>Whether a claim's total is right even where its parts do not add up to it.</summary>
    public bool TrustTotal { get; init; }

    /// <summary>
    /// Whether a claim with no type and no indemnity is medical-only; null where that is left to guess.
    /// </summary>
    public bool? TypeFromIndemnity { get; init; }

    /// <summary>For a fixed-width file: each column's first and last character, counted from 1.</summary>
    public Dictionary<string, int[]> Positions { get; init; } = Map<int[]>();

    public FiscalYear? FiscalYear { get; init; }

    public char? Delimiter { get; init; }

    public Encoding? Encoding { get; init; }

    public CultureInfo? Culture { get; init; }

    public NumberFormat? Format { get; init; }

    public DateOrder? Order { get; init; }

    public string? WorksheetName { get; init; }

    public bool BlankAsZero { get; init; }

    public bool SkipInvalid { get; init; }

    public IEnumerable<string> RoleHeaders => Columns.Values.SelectMany(headers => headers);

    /// <summary>The headers whose use it settles.</summary>
    public IEnumerable<string> Headers => RoleHeaders.Concat(Unused).Concat(Include.Keys);

    /// <summary>Every header that it speaks of.</summary>
    public IEnumerable<string> AllHeaders =>
        Headers.Concat(Codes.Keys).Concat(KnownValues.Keys).Distinct(StringComparer.OrdinalIgnoreCase);

    public static Dictionary<string, T> Map<T>() => new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The error for a table that has changed since the layout was made.</summary>
    public CredibilityException Mismatch(string source, string difference)
    {
        const string Advice =
            "If the change is intended, check the file with Get-DataLayout and save the layout again.";
        return ErrorCode.LayoutMismatch.Error($"{source} does not match {Name}: {difference}. {Advice}", source);
    }

    /// <summary>Whether the role is one of its kind's. A command may have roles of its own besides.</summary>
    public bool Covers(Role role) => KindsRoles.Any(role.Is);
}
