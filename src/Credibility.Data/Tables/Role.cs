using System.Text;

namespace Credibility.Data;

internal enum CellType
{
    /// <summary>Text that matches ignoring case.</summary>
    Label,

    /// <summary>Text that is kept as it is written.</summary>
    Text,
    Number,
    Period,

    /// <summary>A period in which a date always gives its year.</summary>
    Year,
    Date,
    Flag,
}

/// <summary>What a column is for, and the headers by which it is known.</summary>
/// <param name="Headers">The usual headers in order of preference, in capitals without spaces.</param>
internal sealed record Role(string Name, CellType Type, params string[] Headers)
{
    private static readonly string[] LabelPrefixes = ["", "NAMED", "WC", "NCCI"];
    private static readonly string[] LabelSuffixes =
    [
        "",
        "ID",
        "NUMBER",
        "NO",
        "NUM",
        "NBR",
        "CODE",
        "CD",
        "KEY",
        "NAME",
    ];
    private static readonly string[] AmountPrefixes =
    [
        "",
        "TOTAL",
        "EARNED",
        "WRITTEN",
        "MANUAL",
        "STANDARD",
        "SUBJECT",
        "GROSS",
        "NET",
        "DIRECT",
        "AUDITED",
        "ANNUAL",
        "ACTUAL",
        "REPORTED",
        "ULTIMATE",
        "LIMITED",
        "DEVELOPED",
        "TOTALNET",
        "TOTALGROSS",
        "TOTALEARNED",
        "NETEARNED",
        "GROSSEARNED",
        "DIRECTEARNED",
        "NETWRITTEN",
        "GROSSWRITTEN",
        "SUMOF",
    ];

    private static readonly string[] AmountSuffixes =
    [
        "",
        "AMOUNT",
        "AMT",
        "TOTAL",
        "USD",
        "DOLLARS",
        "EARNED",
        "PCT",
        "PERCENT",
        "TODATE",
    ];
    private static readonly string[] Bare = [""];

    /// <summary>Whether the first of several usual headers is taken. Otherwise two candidates are an error.</summary>
    public bool Ranked { get; init; }

    /// <summary>What to write instead, for a role in which a percentage could mean two things.</summary>
    public string? NoPercent { get; init; }

    /// <summary>The same role under more headers, which are too vague to be tried until the usual ones have failed.</summary>
    public Role Or(params string[] headers) => this with { Headers = [.. Headers, .. headers] };

    /// <summary>The header in capitals, without punctuation or a unit in brackets.</summary>
    public static string Key(string header)
    {
        var key = new StringBuilder();
        var depth = 0;
        foreach (var c in header)
        {
            depth +=
                c is '(' or '[' && key.Length > 0 ? 1
                : c is ')' or ']' && depth > 0 ? -1
                : 0;
            if (depth == 0 && char.IsLetterOrDigit(c))
            {
                // Turkish capitals have a dotted and a dotless I.
                key.Append(c is '\u0130' or '\u0131' ? 'I' : char.ToUpperInvariant(c));
            }
        }

        return key.ToString();
    }

    /// <summary>How usual a header is for this role: lower is better, and -1 is not at all.</summary>
    public int Rank(string key)
    {
        var (prefixes, suffixes) =
            Type == CellType.Number ? (AmountPrefixes, AmountSuffixes)
            : Type == CellType.Label ? (LabelPrefixes, LabelSuffixes)
            : (Bare, Bare);
        for (var i = 0; i < Headers.Length; i++)
        {
            var at = key.IndexOf(Headers[i], StringComparison.Ordinal);
            if (
                at >= 0
                && Array.IndexOf(prefixes, key.Substring(0, at)) >= 0
                && Array.IndexOf(suffixes, key.Substring(at + Headers[i].Length)) is >= 0 and var suffix
            )
            {
                return (100 * i) + suffix;
            }
        }

        return -1;
    }
}
