namespace Credibility.Data;

/// <summary>Turns a column's distinct labels into whole numbers: years stand for themselves, and quarters and months number on consecutively.</summary>
internal static class PeriodParser
{
    private static readonly string[] YearWords =
    [
        "PY",
        "AY",
        "CY",
        "FY",
        "UY",
        "UW",
        "UWY",
        "POLICY",
        "ACCIDENT",
        "CALENDAR",
        "FISCAL",
    ];

    private enum Unit
    {
        None,
        Whole,
        Quarter,
        Month,
    }

    /// <summary>Whether the labels are dates, counting 20210401 and Excel's serials since 1980.</summary>
    public static bool AreDates(string[] labels) =>
        2
            * labels.Count(label =>
                label.Length > 4 && DateParser.Read(label).IsDate && !(DateParser.Number(label) is >= 0 and < 29_221)
            )
        > labels.Length;

    /// <summary>Days.None for a label that is no period, or not of the kind that most are.</summary>
    public static int[] Read(string[] labels)
    {
        if (Array.TrueForAll(labels, label => label.Length <= 4 && DateParser.Number(label) >= 0))
        {
            return Array.ConvertAll(labels, DateParser.Number);
        }

        // 2011-12 is a year where every label spans two years, and December otherwise.
        var words = labels.Select(Words).ToArray();
        var compact = words.All(each =>
            each is not [var only] || DateParser.Number(only) < 0 || Expand(each).Count == 2
        );
        words = compact ? [.. words.Select(Expand)] : words;
        var spans = words.All(each => IsSpan(each) || Classify(each, false).Unit != Unit.Month);
        var periods = words.Select(each => Classify(each, spans)).ToArray();
        var unit = periods
            .Where(period => period.Unit != Unit.None)
            .GroupBy(period => period.Unit)
            .OrderByDescending(group => group.Count())
            .FirstOrDefault()
            ?.Key;
        return [.. periods.Select(period => period.Unit == unit ? period.Number : Days.None)];
    }

    /// <summary>Dates give their year, unless they lie on a grid of months or quarters and some entity has several in a year.</summary>
    public static int[] OfDates(int[] days, bool severalInAYear)
    {
        var dates = days.Where(day => day != Days.None).Select(Days.ToDate).ToArray();
        var grid =
            severalInAYear
            && dates.Select(date => (date.Year, date.Month)).Distinct().Count() == dates.Distinct().Count()
            && (dates.All(date => date.Day == dates[0].Day) || dates.All(date => date.AddDays(1).Day == 1));
        var months =
            !grid ? 12
            : dates.All(date => date.Month % 3 == dates[0].Month % 3) ? 3
            : 1;
        return
        [
            .. days.Select(day =>
                day == Days.None ? day : ((12 * Days.ToDate(day).Year) + Days.ToDate(day).Month - 1) / months
            ),
        ];
    }

    private static List<string> Words(string label)
    {
        var text = NumberParser.Plain(label).ToUpperInvariant();
        if (
            NumberParser.Read(text) is var number
            && (number.Point ?? number.Comma) is { } value
            && text.Any(char.IsDigit)
            && !text.Contains('%')
        )
        {
            // 2021.0 and 2,021 are 2021; 2021.5 is no period.
            var whole = number.IsAmbiguous ? Math.Max(number.Point!.Value, number.Comma!.Value) : value;
            return [whole == Math.Floor(whole) && Math.Abs(whole) < 1e9 ? Invariant($"{whole:F0}") : "?"];
        }

        var words = DateParser.Words(text);
        var named = words.RemoveAll(YearWords.Contains) > 0;
        words.RemoveAll(word => word is "YEAR" or "YR" or "Y" or "PERIOD" or "P" or "TO");
        if (named && words.Count > 0 && words[0].Length == 2 && DateParser.Year(words[0]) is > 0 and var year)
        {
            words[0] = Invariant($"{year}");
        }

        return words;
    }

    /// <summary>202104 and 202122 as a year and two digits, and 20211 as a year and a quarter.</summary>
    private static List<string> Expand(List<string> words)
    {
        if (
            words is not [{ Length: 5 or 6 } only]
            || DateParser.Number(only) < 0
            || DateParser.Number(only.Substring(0, 4)) is < 1900 or > 2100
        )
        {
            return words;
        }

        List<string> parts = [only.Substring(0, 4), only.Length == 5 ? "Q" + only.Substring(4) : only.Substring(4)];
        return IsSpan(parts) || Classify(parts, false).Unit != Unit.None ? parts : words;
    }

    private static bool IsSpan(List<string> words) =>
        words is [{ Length: 4 } first, { Length: 2 or 4 } second]
        && DateParser.Number(first) is > 0 and var year
        && DateParser.Number(second) == (second.Length == 4 ? year + 1 : (year + 1) % 100);

    private static (Unit Unit, int Number) Classify(List<string> words, bool spans)
    {
        static (Unit, int) Within(Unit unit, int year, int part) =>
            year > 0 && part >= 1 && part <= (unit == Unit.Quarter ? 4 : 12)
                ? (unit, (year * (unit == Unit.Quarter ? 4 : 12)) + part - 1)
                : default;
        static int Month(string word) => Math.Max(DateParser.Month(word), DateParser.Number(word));

        return words switch
        {
            [var only] => int.TryParse(
                only,
                System.Globalization.NumberStyles.AllowLeadingSign,
                System.Globalization.CultureInfo.InvariantCulture,
                out var whole
            )
                ? (Unit.Whole, whole)
                : default,
            _ when spans && IsSpan(words) => (Unit.Whole, DateParser.Number(words[0])),
            [{ Length: 4 } year, ['Q', _] quarter] => Within(Unit.Quarter, DateParser.Year(year), quarter[1] - '0'),
            [var year, "Q" or "QTR", var quarter] when year.Length > 1 => Within(
                Unit.Quarter,
                DateParser.Year(year),
                DateParser.Number(quarter)
            ),
            [var quarter, "Q", var year] => Within(Unit.Quarter, DateParser.Year(year), DateParser.Number(quarter)),
            ["Q" or "QTR", var quarter, var year] => Within(
                Unit.Quarter,
                DateParser.Year(year),
                DateParser.Number(quarter)
            ),
            ["Q" or "QTR", var quarter] when DateParser.Number(quarter) >= 0 => (
                Unit.Whole,
                DateParser.Number(quarter)
            ),
            [{ Length: 4 } year, "M", var month] => Within(Unit.Month, DateParser.Year(year), DateParser.Number(month)),
            [{ Length: 4 } year, var month] when DateParser.Number(year) > 0 => Within(
                Unit.Month,
                DateParser.Year(year),
                Month(month)
            ),
            [var month, var year] when year.Length == 4 || DateParser.Month(month) > 0 => Within(
                Unit.Month,
                DateParser.Year(year),
                Month(month)
            ),
            _ => default,
        };
    }
}
