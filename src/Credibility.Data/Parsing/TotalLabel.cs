using System.Runtime.CompilerServices;

namespace Credibility.Data;

/// <summary>The labels of total and subtotal rows.</summary>
internal static class TotalLabel
{
    private static readonly string[] Words =
    [
        "GRAND TOTALS",
        "GRAND TOTAL",
        "SUB-TOTAL",
        "SUB TOTAL",
        "SUBTOTALS",
        "SUBTOTAL",
        "TOTALS",
        "TOTAL",
    ];

    // These may be an employer's name, so they mark a total only where the row's other labels are blank.
    private static readonly string[] WeakWords =
    [
        "SUM",
        "ALL",
        "OVERALL",
        "ALL CLASSES",
        "ALL RISKS",
        "ALL YEARS",
        "SUMME",
        "GESAMT",
        "GESAMTERGEBNIS",
        "TOTAAL",
        "TOTALE",
        "TOPLAM",
    ];

    /// <summary>A quick test that passes every label that <see cref="Rest"/> can find.</summary>
    [MethodImpl(Hot.Inline)]
    public static bool MayBeIn(ReadOnlySpan<byte> text) => text.IndexOf("otal"u8) >= 0 || text.IndexOf("OTAL"u8) >= 0;

    public static bool MayBeIn(string text) =>
        text.Contains("otal", StringComparison.Ordinal) || text.Contains("OTAL", StringComparison.Ordinal);

    public static bool IsWeak(string text) => WeakWords.Contains(Bare(text).ToUpperInvariant());

    /// <summary>What stands beside the word: "" for "Total", and "8810" for "8810 Total". Null for other text.</summary>
    public static string? Rest(string cell, bool leadingOnly = false)
    {
        var text = Bare(cell);
        foreach (var word in Words)
        {
            var rest = text.Length - word.Length;
            if (
                text.StartsWith(word, StringComparison.OrdinalIgnoreCase)
                && (rest == 0 || !char.IsLetterOrDigit(text[word.Length]))
            )
            {
                return Bare(text.Substring(word.Length));
            }

            if (!leadingOnly && text.EndsWith(word, StringComparison.OrdinalIgnoreCase) && text[rest - 1] == ' ')
            {
                return Bare(text.Substring(0, rest));
            }
        }

        return null;
    }

    /// <summary>Whether the rest says what is being totalled, where "Total Plumbing" would not.</summary>
    public static bool Qualifies(string rest) =>
        DateParser.Words(rest.ToUpperInvariant()) is var words
        && (
            words.Count == 0
            || words[0] is "ALL" or "FOR" or "OF" or "CLASS" or "STATE" or "YEAR" or "REPORT"
            || words.All(NumberParser.IsDigits)
        );

    private static string Bare(string text) => text.Trim(' ', ':', '*', '-', '=', '(', ')', '.');
}
