using System.Globalization;

namespace Credibility.Data;

internal enum DateOrder
{
    MonthFirst,
    DayFirst,
}

/// <summary>A cell's day number under each order; Days.None where it is no date under that one.</summary>
/// <param name="Dotted">Written as 01.04.2021, which by custom has the day first.</param>
internal readonly record struct DateReading(int MonthFirst, int DayFirst, bool Dotted = false)
{
    public static DateReading None => new(Days.None, Days.None);

    public int this[DateOrder order] => order == DateOrder.MonthFirst ? MonthFirst : DayFirst;

    public bool IsDate => MonthFirst != Days.None || DayFirst != Days.None;

    public DateOrder? Evidence =>
        (MonthFirst == Days.None) == (DayFirst == Days.None) ? null
        : DayFirst == Days.None ? DateOrder.MonthFirst
        : DateOrder.DayFirst;

    public bool IsAmbiguous => Evidence is null && MonthFirst != DayFirst;
}

/// <summary>Dates in their usual spellings. The machine's culture plays no part.</summary>
internal static class DateParser
{
    private static readonly string[] Months =
    [
        "JANUARY",
        "FEBRUARY",
        "MARCH",
        "APRIL",
        "MAY",
        "JUNE",
        "JULY",
        "AUGUST",
        "SEPTEMBER",
        "OCTOBER",
        "NOVEMBER",
        "DECEMBER",
    ];
    private static readonly string[] Weekdays =
    [
        "MONDAY",
        "TUESDAY",
        "WEDNESDAY",
        "THURSDAY",
        "FRIDAY",
        "SATURDAY",
        "SUNDAY",
    ];

    /// <param name="bareNumbers">Whether 20210401 and Excel's serial 44287 are dates, as they are in a column that holds dates.</param>
    public static DateReading Read(string cell, bool bareNumbers = true)
    {
        var text = WithoutTime(NumberParser.Plain(cell).ToUpperInvariant());
        if (text.Length is 0 or > 40)
        {
            return DateReading.None;
        }

        var whole = text.Split('.', ',');
        if (whole.Length <= 2 && whole.All(NumberParser.IsDigits))
        {
            return !bareNumbers ? DateReading.None
                : whole[0].Length == 8 && (whole.Length == 1 || whole[1] == "0")
                    ? Certain(
                        Day(Number(text.Substring(0, 4)), Number(text.Substring(4, 2)), Number(text.Substring(6, 2)))
                    )
                : whole[0].Length == 5 && Number(whole[0]) is >= 10_000 and <= 73_050 and var serial
                    ? Certain(Days.Of(new DateTime(1899, 12, 30)) + serial)
                : DateReading.None;
        }

        var words = Words(text)
            .Where(word => word is not ("ST" or "ND" or "RD" or "TH" or "OF") && !Abbreviates(word, Weekdays))
            .ToArray();
        if (words.Length != 3)
        {
            return DateReading.None;
        }

        var (a, b, c) = (Number(words[0]), Number(words[1]), Number(words[2]));
        return words[0].Length == 4 && a > 0 ? Certain(Day(a, b > 0 ? b : Month(words[1]), c))
            : Month(words[0]) > 0 ? Certain(Day(Year(words[2]), Month(words[0]), b))
            : Month(words[1]) > 0 ? Certain(Day(Year(words[2]), Month(words[1]), a))
            // 21-04-01 could begin with the year.
            : words[2].Length == 2 && text.Contains('-') ? DateReading.None
            : new(Day(Year(words[2]), a, b), Day(Year(words[2]), b, a), text.Contains('.'));
    }

    /// <summary>One order holds for a file: that of these dates, or else of any in its first rows. Null where none shows it.</summary>
    public static DateOrder? Settle(DateReading[] dates, IEnumerable<object?[]> firstRows) =>
        Prevailing(dates)
        ?? Prevailing(firstRows.SelectMany(row => row.OfType<string>()).Select(text => Read(text, bareNumbers: false)))
        ?? (
            dates.Any(date => date.IsAmbiguous) && dates.All(date => date.Dotted || !date.IsAmbiguous)
                ? DateOrder.DayFirst
                : null
        );

    /// <summary>Whether a date comes with a time other than midnight.</summary>
    public static bool HasTimeOfDay(string cell) =>
        NumberParser.Plain(cell).ToUpperInvariant() is var text
        && text.Substring(WithoutTime(text).Length).TrimStart(' ', 'T') is var time
        && (
            time.EndsWith("AM", StringComparison.Ordinal) && time.StartsWith("12", StringComparison.Ordinal)
                ? time.Substring(2)
                : time
        ).Any(c => c is >= '1' and <= '9');

    /// <summary>The order that most of the dates which show one show.</summary>
    private static DateOrder? Prevailing(IEnumerable<DateReading> dates)
    {
        var shown = dates.Select(date => date.Evidence).OfType<DateOrder>().ToList();
        var lead = shown.Sum(order => order == DateOrder.MonthFirst ? 1 : -1);
        return shown.Count == 0 ? null
            : lead == 0 ? shown[0]
            : lead > 0 ? DateOrder.MonthFirst
            : DateOrder.DayFirst;
    }

    public static DateOrder OrderOf(CultureInfo culture) =>
        culture.DateTimeFormat.ShortDatePattern is var pattern && pattern.IndexOf('d') < pattern.IndexOf('M')
            ? DateOrder.DayFirst
            : DateOrder.MonthFirst;

    /// <summary>The runs of digits and of letters.</summary>
    public static List<string> Words(string text)
    {
        var words = new List<string>();
        for (int from = 0, to; from < text.Length; from = to)
        {
            var digit = text[from] is >= '0' and <= '9';
            for (
                to = from + 1;
                char.IsLetterOrDigit(text[from])
                    && to < text.Length
                    && char.IsLetterOrDigit(text[to])
                    && digit == (text[to] is >= '0' and <= '9');

            )
            {
                to++;
            }

            if (text[from] is not (' ' or '-' or '/' or '.' or ',' or '_' or '\''))
            {
                words.Add(text.Substring(from, to - from));
            }
        }

        return words;
    }

    /// <summary>-1 for a word that is not a whole number.</summary>
    public static int Number(string word) =>
        word.Length is > 0 and <= 9 && NumberParser.IsDigits(word) ? int.Parse(word, CultureInfo.InvariantCulture) : -1;

    /// <summary>0 for a word that names no month.</summary>
    public static int Month(string word) =>
        word.Length < 3 ? 0 : Array.FindIndex(Months, month => month.StartsWith(word, StringComparison.Ordinal)) + 1;

    /// <summary>Two digits are a year from 1950 to 2049.</summary>
    public static int Year(string word) =>
        Number(word) is >= 0 and var year && word.Length is 2 or 4
            ? word.Length == 4
                ? year
                : year + (year < 50 ? 2000 : 1900)
            : -1;

    private static bool Abbreviates(string word, string[] names) =>
        word.Length >= 3 && names.Any(name => name.StartsWith(word, StringComparison.Ordinal));

    private static DateReading Certain(int day) => new(day, day);

    private static int Day(int year, int month, int day) =>
        year is >= 1800 and <= 2200 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? Days.Of(new DateTime(year, month, day))
            : Days.None;

    private static string WithoutTime(string text) =>
        text.IndexOf(':') is > 0 and var colon
            ? text.Substring(0, Math.Max(text.LastIndexOfAny([' ', 'T'], colon), 0)).Trim()
            : text;
}
