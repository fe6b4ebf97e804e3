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
    private static readonly Affixes None = new([""], [""]);

    private static readonly Affixes OfLabels = new(
        ["", "NAMED", "WC", "NCCI"],
        ["", .. "ID NUMBER NO NUM NBR CODE CD KEY NAME".Split(' ')]
    );

    private static readonly Affixes OfAmounts = new(
        [
            "",
            .. "TOTAL EARNED WRITTEN MANUAL STANDARD SUBJECT GROSS NET DIRECT AUDITED ANNUAL ACTUAL".Split(' '),
            .. "REPORTED ULTIMATE LIMITED DEVELOPED TOTALNET TOTALGROSS TOTALEARNED NETEARNED".Split(' '),
            .. "GROSSEARNED DIRECTEARNED NETWRITTEN GROSSWRITTEN SUMOF".Split(' '),
        ],
        ["", .. "AMOUNT AMT TOTAL USD DOLLARS EARNED PCT PERCENT TODATE".Split(' ')]
    );

    /// <summary>Whether the first of several usual headers is taken. Otherwise two candidates are an error.</summary>
    public bool Ranked { get; init; }

    /// <summary>What to write instead, for a role in which a percentage could mean two things.</summary>
    public string? NoPercent { get; init; }

    /// <summary>What a table prints in place of a number that it does not have. Such a cell is a blank.</summary>
    public string[] MarksOfNone { get; init; } = [];

    /// <summary>The header in capitals, without punctuation or text in brackets.</summary>
    public static string Key(string header)
    {
        var key = new StringBuilder();
        var depth = 0;
        foreach (var c in header)
        {
            if (c is '(' or '[' && key.Length > 0)
            {
                depth++;
            }
            else if (c is ')' or ']' && depth > 0)
            {
                depth--;
            }
            else if (depth == 0 && char.IsLetterOrDigit(c))
            {
                key.Append(Words.Capital(c));
            }
        }

        return key.ToString();
    }

    /// <summary>The same role under more headers, which are too vague to try until the usual ones fail.</summary>
    public Role Or(params string[] headers) => this with { Headers = [.. Headers, .. headers] };

    /// <summary>Whether this is the same role as another, whatever headers each is known by.</summary>
    public bool Is(Role other) => Name == other.Name;

    public bool Matches(string key) => Rank(key) is not null;

    /// <summary>How usual a header is for this role, with lower being better; null where it is not usual.</summary>
    public int? Rank(string key)
    {
        var affixes = Type switch
        {
            CellType.Number => OfAmounts,
            CellType.Label => OfLabels,
            _ => None,
        };
        for (var i = 0; i < Headers.Length; i++)
        {
            var at = key.IndexOf(Headers[i], StringComparison.Ordinal);
            if (at < 0 || Array.IndexOf(affixes.Prefixes, key.Substring(0, at)) < 0)
            {
                continue;
            }

            var suffix = Array.IndexOf(affixes.Suffixes, key.Substring(at + Headers[i].Length));
            if (suffix >= 0)
            {
                return (100 * i) + suffix;
            }
        }

        return null;
    }

    /// <summary>The words that may stand before and after a usual header.</summary>
    private sealed record Affixes(string[] Prefixes, string[] Suffixes);
}
