namespace Credibility.Data;

/// <summary>A header or a sheet's name with a period: Premium2021, ratio.1, "2021 Loss", or only 2021.</summary>
/// <param name="Stem">The rest of it, which is empty for a bare period.</param>
internal sealed record PeriodHeader(HeaderMeaning Stem, string Label)
{
    private static readonly char[] Separators = [' ', '.', '_', '-', '(', ')'];

    public bool NamesAYear => IsYear(Label);

    /// <summary>Whether the header is nothing but a period: 2021, PY22, 2021-22, "Year 1".</summary>
    public bool IsBare =>
        Stem.Text.Length == 0
            ? NamesAYear || DateParser.Read(Label, bareNumbers: false).IsDate
            : Stem.Is(Word.BarePeriod);

    public static PeriodHeader? Of(string header)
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
        if (Array.Find(Word.YearPrefix.List().Keys, prefix => EndsWithWord(before, prefix)) is { } kindOfYear)
        {
            before = before.Substring(0, before.Length - kindOfYear.Length).Trim(Separators);
            period = kindOfYear + period;
        }

        return before.Length > 0 && after.Length > 0 ? null : new(new(before + after), period);
    }

    /// <summary>Whether a label is a year, a span of two, or a quarter of one.</summary>
    public static bool IsYear(string label) =>
        PeriodParser.Read([label])[0] is (>= 1950 and < 2100) or (>= 4 * 1950 and < 4 * 2100)
        && Tokens.Number(label) is null or < 2100;

    private static bool EndsWithWord(string text, string word) =>
        text.EndsWith(word, StringComparison.OrdinalIgnoreCase)
        && (text.Length == word.Length || !char.IsLetter(text[text.Length - word.Length - 1]));
}
