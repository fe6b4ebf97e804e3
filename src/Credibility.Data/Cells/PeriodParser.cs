using System.Globalization;

namespace Credibility.Data;

/// <summary>
/// Turns a column's distinct labels into whole numbers. Years stand for themselves, and quarters and months are
/// numbered on consecutively.
/// </summary>
internal static class PeriodParser
{
    private const int SerialOf1980 = 29_221;

    private static readonly HashSet<string> KindsOfYear =
    [
        .. "PY AY CY FY FYE UY UW UWY POLICY ACCIDENT CALENDAR FISCAL".Split(' '),
    ];

    private enum Unit
    {
        Whole = 1,
        Quarter = 4,
        Month = 12,
    }

    /// <summary>Whether most of the labels are dates, counting 20210401 and Excel's serials since 1980.</summary>
    public static bool AreDates(string[] labels) => 2 * labels.Count(IsDate) > labels.Length;

    /// <summary>Gives null for a label that is no period, or is not of the kind that most are.</summary>
    public static int?[] Read(string[] labels)
    {
        if (Array.TrueForAll(labels, label => label.Length <= 4 && Tokens.Number(label) is not null))
        {
            return Array.ConvertAll(labels, Tokens.Number);
        }

        var words = Array.ConvertAll(labels, PeriodWords);
        if (words.All(each => !IsBareNumber(each) || Expand(each).Count == 2))
        {
            words = Array.ConvertAll(words, Expand);
        }

        // 2011-12 is a year where every such label spans two years, and December otherwise.
        var spansAreYears = words.All(each => IsSpan(each) || Classify(each, false)?.Unit != Unit.Month);
        var periods = Array.ConvertAll(words, each => Classify(each, spansAreYears));
        var commonestUnit = periods
            .OfType<Period>()
            .GroupBy(period => period.Unit)
            .OrderByDescending(group => group.Count())
            .FirstOrDefault()
            ?.Key;
        return Array.ConvertAll(periods, period => period?.Unit == commonestUnit ? period?.Number : null);
    }

    /// <summary>
    /// Dates give their year, unless they lie on a grid of months or quarters and some entity has several in a year.
    /// </summary>
    public static int?[] OfDates(int?[] days, bool severalInAYear)
    {
        var dates = days.OfType<int>().Select(Days.ToDate).ToArray();
        var unit = Unit.Whole;
        if (severalInAYear && AreOnMonthlyGrid(dates))
        {
            unit = dates.All(date => date.Month % 3 == dates[0].Month % 3) ? Unit.Quarter : Unit.Month;
        }

        int NumberOf(DateTime date) => ((12 * date.Year) + date.Month - 1) / (12 / (int)unit);
        return Array.ConvertAll(days, day => day is { } known ? NumberOf(Days.ToDate(known)) : (int?)null);
    }

    /// <summary>Whether a label names both years, as 2022-23 and FY22/23 do.</summary>
    public static bool SpansTwoYears(string label) => IsSpan(Expand(PeriodWords(label)));

    private static bool IsDate(string label) =>
        label.Length > 4 && DateParser.Read(label).IsDate && Tokens.Number(label) is not < SerialOf1980;

    private static bool IsBareNumber(List<string> words) => words is [var only] && Tokens.Number(only) is not null;

    private static bool AreOnMonthlyGrid(DateTime[] dates)
    {
        var months = dates.Select(date => (date.Year, date.Month)).Distinct().Count();
        var shareADay = dates.All(date => date.Day == dates[0].Day) || dates.All(date => date.AddDays(1).Day == 1);
        return shareADay && months == dates.Distinct().Count();
    }

    private static List<string> PeriodWords(string label)
    {
        var text = CellText.Plain(label).ToUpperInvariant();
        var number = NumberParser.Read(text);
        if (number.IsNumber && text.Any(char.IsDigit) && !text.Contains('%'))
        {
            // 2021.0 and 2,021 are 2021. 2021.5 is no period.
            var value = Math.Max(number.Point ?? double.MinValue, number.Comma ?? double.MinValue);
            var isWhole = value == Math.Floor(value) && Math.Abs(value) < 1e9;
            return isWhole ? [Invariant($"{value:F0}")] : [];
        }

        var words = Tokens.Of(text);
        var namesAYear = words.RemoveAll(KindsOfYear.Contains) > 0;
        words.RemoveAll(word => word is "YEAR" or "YR" or "Y" or "PERIOD" or "P" or "TO");
        if ((namesAYear || IsShortSpan(words)) && words is [{ Length: 2 } first, ..])
        {
            words[0] = DateParser.Year(first)?.ToString(CultureInfo.InvariantCulture) ?? first;
        }

        return words;
    }

    /// <summary>Splits 202104 and 202122 into a year and two digits, and 20211 into a year and a quarter.</summary>
    private static List<string> Expand(List<string> words)
    {
        if (words is not [{ Length: 5 or 6 } only] || Tokens.Number(only) is null)
        {
            return words;
        }

        var year = only.Substring(0, 4);
        var rest = only.Length == 5 ? "Q" + only.Substring(4) : only.Substring(4);
        List<string> parts = [year, rest];
        var isPeriod = IsSpan(parts) || Classify(parts, false) is not null;
        return Tokens.Number(year) is >= 1900 and <= 2100 && isPeriod ? parts : words;
    }

    private static bool IsShortSpan(List<string> words) =>
        words is [{ Length: 2 } first, { Length: 2 } second]
        && Tokens.Number(first) is { } year
        && Tokens.Number(second) == (year + 1) % 100;

    private static bool IsSpan(List<string> words)
    {
        if (words is not [{ Length: 4 } first, { Length: 2 or 4 } second] || Tokens.Number(first) is not { } year)
        {
            return false;
        }

        var next = second.Length == 4 ? year + 1 : (year + 1) % 100;
        return Tokens.Number(second) == next;
    }

    private static Period? Classify(List<string> words, bool spansAreYears) =>
        words switch
        {
            [var only] => Whole(only),
            _ when spansAreYears && IsSpan(words) => Whole(words[0]),
            [{ Length: 4 } year, ['Q', _] quarter] => PartOfYear(Unit.Quarter, year, quarter.Substring(1)),
            [{ Length: > 1 } year, "Q" or "QTR", var quarter] => PartOfYear(Unit.Quarter, year, quarter),
            [var quarter, "Q", var year] => PartOfYear(Unit.Quarter, year, quarter),
            ["Q" or "QTR", var quarter, var year] => PartOfYear(Unit.Quarter, year, quarter),
            ["Q" or "QTR", var quarter] => Whole(quarter),
            [{ Length: 4 } year, "M", var month] => PartOfYear(Unit.Month, year, month),
            [{ Length: 4 } year, var month] when Tokens.Number(year) > 0 => PartOfYear(Unit.Month, year, month),
            [var month, { Length: 4 } year] => PartOfYear(Unit.Month, year, month),
            [var month, var year] when DateParser.Month(month) is not null => PartOfYear(Unit.Month, year, month),
            _ => null,
        };

    private static Period? Whole(string word) =>
        int.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number)
            ? new(Unit.Whole, number)
            : null;

    private static Period? PartOfYear(Unit unit, string yearWord, string partWord)
    {
        var partsInYear = (int)unit;
        var part = Tokens.Number(partWord);
        if (unit == Unit.Month)
        {
            part ??= DateParser.Month(partWord);
        }

        if (DateParser.Year(yearWord) is not (> 0 and var year) || part is not >= 1 || part > partsInYear)
        {
            return null;
        }

        return new(unit, (year * partsInYear) + part.Value - 1);
    }

    private sealed record Period(Unit Unit, int Number);
}
