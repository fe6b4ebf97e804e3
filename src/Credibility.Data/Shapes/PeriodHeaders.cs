namespace Credibility.Data;

/// <summary>
/// A header, or a sheet's name, that holds a period: Premium2021, ratio.1, "2021 Loss", or only 2021.
/// </summary>
/// <param name="Stem">The rest of it, which is empty for a bare period.</param>
internal sealed record PeriodHeader(string Stem, string Period)
{
    public bool NamesAYear => PeriodHeaders.IsYear(Period);
}

internal static class PeriodHeaders
{
    private static readonly char[] Separators = [' ', '.', '_', '-', '(', ')'];
    private static readonly string[] YearPrefixes = ["PY", "AY", "CY", "FY"];
    private static readonly HashSet<string> PeriodWords = Words.Set(
        "YEAR YR Y PERIOD Q QTR QUARTER MONTH POLICYYEAR ACCIDENTYEAR CALENDARYEAR"
    );

    /// <summary>Null for a header with no period in it.</summary>
    public static PeriodHeader? Split(string header)
    {
        var text = header.Trim(' ', ')');
        var first = Array.FindIndex(text.ToCharArray(), char.IsDigit);
        if (first < 0)
        {
            return null;
        }

        var last = Array.FindLastIndex(text.ToCharArray(), char.IsDigit);
        var before = text.Substring(0, first).Trim(Separators);
        var period = text.Substring(first, last + 1 - first);
        var after = text.Substring(last + 1).Trim(Separators);

        // The prefix stays with the period, since FY22 is a fiscal year and 22 is only a number.
        if (Array.Find(YearPrefixes, prefix => EndsWithWord(before, prefix)) is { } kindOfYear)
        {
            before = before.Substring(0, before.Length - kindOfYear.Length).Trim(Separators);
            period = kindOfYear + period;
        }

        if (before.Length > 0 && after.Length > 0)
        {
            return null;
        }

        return new(before + after, period);
    }

    /// <summary>Whether a header is nothing but a period: 2021, PY22, 2021-22, "Year 1".</summary>
    public static bool IsBare(string header) =>
        Split(header) is { } split
        && (
            split.Stem.Length == 0
                ? split.NamesAYear || DateParser.Read(split.Period, bareNumbers: false).IsDate
                : PeriodWords.Contains(Role.Key(split.Stem))
        );

    /// <summary>Whether a header is a usual one with a period, such as Premium2021.</summary>
    public static bool IsUsual(string header) => Split(header) is { } split && Roles.IsUsual(Role.Key(split.Stem));

    /// <summary>Whether a label is a year, a span of two, or a quarter of one.</summary>
    public static bool IsYear(string label) =>
        PeriodParser.Read([label])[0] is (>= 1950 and < 2100) or (>= 4 * 1950 and < 4 * 2100)
        && Words.Number(label) is null or < 2100;

    private static bool EndsWithWord(string text, string word) =>
        text.EndsWith(word, StringComparison.OrdinalIgnoreCase)
        && (text.Length == word.Length || !char.IsLetter(text[text.Length - word.Length - 1]));
}
