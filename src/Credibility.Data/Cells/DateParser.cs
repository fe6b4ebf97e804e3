using System.Globalization;

namespace Credibility.Data;

/// <summary>Dates in their usual spellings. The machine's culture plays no part.</summary>
internal static class DateParser
{
    private const int LongestDate = 60;

    private static readonly string[] Months =
        "JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER NOVEMBER DECEMBER".Split(' ');

    private static readonly string[] Weekdays = "MONDAY TUESDAY WEDNESDAY THURSDAY FRIDAY SATURDAY SUNDAY".Split(' ');

    private static readonly int ExcelEpoch = Days.Of(new DateTime(1899, 12, 30));

    /// <summary>Reads a date, or the start of a term such as 7/1/2022 - 7/1/2023.</summary>
    /// <param name="bareNumbers">Whether 20210401 and Excel's serial 44287 are dates, as in a column of dates.</param>
    public static DateReading Read(string cell, bool bareNumbers = true)
    {
        var text = WithoutTime(CellText.Plain(cell).ToUpperInvariant());
        if (text.Length is 0 or > LongestDate)
        {
            return default;
        }

        var numberParts = text.Split('.', ',');
        if (numberParts.Length <= 2 && numberParts.All(NumberParser.IsDigits))
        {
            return bareNumbers ? OfDigits(numberParts) : default;
        }

        var words = DateWords(text);
        return words.Length switch
        {
            3 => OfWords(words[0], words[1], words[2], text),
            6 => StartOfTerm(words, text),
            _ => default,
        };
    }

    /// <summary>The second date of a range, or else the cell's only date.</summary>
    public static DateReading EndOf(string cell) =>
        DateWords(WithoutTime(CellText.Plain(cell).ToUpperInvariant())) is [_, _, _, var first, var second, var third]
            ? OfWords(first, second, third, cell)
            : Read(cell);

    /// <summary>The first date in a title or a header, such as "Valued as of 12/31/2025".</summary>
    public static DateReading FindIn(string text)
    {
        var words = DateWords(CellText.Plain(text).ToUpperInvariant());
        for (var i = 0; i + 2 < words.Length; i++)
        {
            if (OfWords(words[i], words[i + 1], words[i + 2], "") is { IsDate: true } date)
            {
                return date;
            }
        }

        return default;
    }

    /// <summary>Two dates running in a title. Null where it has none, or where they could be read two ways.</summary>
    public static (DateTime Start, DateTime End)? TermIn(string text)
    {
        var words = DateWords(CellText.Plain(text).ToUpperInvariant());
        for (var i = 0; i + 5 < words.Length; i++)
        {
            var start = StartOfTerm([.. words.Skip(i).Take(6)], "");
            var end = OfWords(words[i + 3], words[i + 4], words[i + 5], "");
            var terms = new[] { DateOrder.MonthFirst, DateOrder.DayFirst }
                .Where(order => start[order] is not null)
                .Select(order => (Start: Days.ToDate(start[order] ?? 0), End: Days.ToDate(end[order] ?? 0)))
                .Distinct()
                .ToList();
            if (terms.Count > 0)
            {
                terms.RemoveAll(term => terms.Count > 1 && term.Start.Day != 1);
                return terms is [var only] ? only : null;
            }
        }

        return null;
    }

    /// <summary>
    /// One order holds for a file: the order of these dates, or else of any date in its first rows. Null where no date
    /// shows it.
    /// </summary>
    public static DateOrder? OrderShownBy(DateReading[] dates, IEnumerable<object?[]> firstRows)
    {
        if (Majority.Of(dates.Select(date => date.Evidence)) is { } shown)
        {
            return shown;
        }

        var otherCells = firstRows.SelectMany(row => row.OfType<string>());
        if (Majority.Of(otherCells.Select(text => Read(text, bareNumbers: false).Evidence)) is { } shownElsewhere)
        {
            return shownElsewhere;
        }

        var ambiguous = Array.FindAll(dates, date => date.IsAmbiguous);
        return ambiguous.Length > 0 && ambiguous.All(date => date.Dotted) ? DateOrder.DayFirst : null;
    }

    /// <summary>Whether a date comes with a time other than midnight.</summary>
    public static bool HasTimeOfDay(string cell)
    {
        var text = CellText.Plain(cell).ToUpperInvariant();
        var time = text.Substring(WithoutTime(text).Length).TrimStart(' ', 'T');
        if (time is ['1', '2', .., 'A', 'M'])
        {
            time = time.Substring(2);
        }

        return time.Any(c => c is >= '1' and <= '9');
    }

    /// <summary>Whether the cell holds two dates, as a policy term does.</summary>
    public static bool IsTerm(string cell) =>
        Read(cell).IsDate && DateWords(WithoutTime(CellText.Plain(cell).ToUpperInvariant())).Length == 6;

    public static DateOrder OrderOf(CultureInfo culture)
    {
        var pattern = culture.DateTimeFormat.ShortDatePattern;
        return pattern.IndexOf('d') < pattern.IndexOf('M') ? DateOrder.DayFirst : DateOrder.MonthFirst;
    }

    /// <summary>The month that a word names, in full or by three letters or more.</summary>
    public static int? Month(string word)
    {
        var index = Array.FindIndex(Months, month => Abbreviates(word, month));
        return index < 0 ? null : index + 1;
    }

    /// <summary>A year of four digits, or of two.</summary>
    public static int? Year(string word) =>
        (word.Length, Tokens.Number(word)) switch
        {
            (4, { } year) => year,
            (2, { } year) => FullYear(year),
            _ => null,
        };

    /// <summary>Two digits are a year from 1950 to 2049.</summary>
    public static int FullYear(int twoDigits) => twoDigits + (twoDigits < 50 ? 2000 : 1900);

    private static string[] DateWords(string text) => [.. Tokens.Of(text).Where(word => !IsFiller(word))];

    private static bool IsFiller(string word) =>
        word is "ST" or "ND" or "RD" or "TH" or "OF" or "TO" or "THRU" or "THROUGH"
        || Array.Exists(Weekdays, weekday => Abbreviates(word, weekday));

    /// <summary>Eight digits have the year first, or else last. No text is a date both ways.</summary>
    private static DateReading OfDigits(string[] parts) =>
        (OfBareNumber(parts), parts) switch
        {
            (null, [{ Length: 8 } digits]) => OfWords(
                digits.Substring(0, 2),
                digits.Substring(2, 2),
                digits.Substring(4),
                ""
            ),
            var (day, _) => Certain(day),
        };

    private static int? OfBareNumber(string[] parts)
    {
        var digits = parts[0];
        if (Tokens.Number(digits) is not { } number)
        {
            return null;
        }

        if (digits.Length == 8 && parts is [_] or [_, "0"])
        {
            return Day(number / 10_000, number / 100 % 100, number % 100);
        }

        // The serials from 1927 to 2099. A fraction is the time of day.
        return digits.Length == 5 && number is >= 10_000 and <= 73_050 ? ExcelEpoch + number : null;
    }

    private static DateReading OfWords(string first, string second, string third, string text)
    {
        if (first.Length == 4 && Tokens.Number(first) is { } leadingYear)
        {
            return Certain(Day(leadingYear, Tokens.Number(second) ?? Month(second), Tokens.Number(third)));
        }

        var year = Year(third);
        if (Month(first) is { } leadingMonth)
        {
            return Certain(Day(year, leadingMonth, Tokens.Number(second)));
        }

        if (Month(second) is { } month)
        {
            return Certain(Day(year, month, Tokens.Number(first)));
        }

        // 21-04-01 could begin with the year.
        if (third.Length == 2 && text.Contains('-') && !text.Contains('/'))
        {
            return default;
        }

        return new(
            MonthFirst: Day(year, Tokens.Number(first), Tokens.Number(second)),
            DayFirst: Day(year, Tokens.Number(second), Tokens.Number(first)),
            Dotted: text.Contains('.')
        );
    }

    // The end of the term rules out an order too: 7/1/2022 - 6/30/2023 has the month first.
    private static DateReading StartOfTerm(string[] words, string text)
    {
        var start = OfWords(words[0], words[1], words[2], text);
        var end = OfWords(words[3], words[4], words[5], text);
        return start with
        {
            MonthFirst = end.MonthFirst > start.MonthFirst ? start.MonthFirst : null,
            DayFirst = end.DayFirst > start.DayFirst ? start.DayFirst : null,
        };
    }

    private static bool Abbreviates(string word, string name) =>
        word.Length >= 3 && name.StartsWith(word, StringComparison.Ordinal);

    private static DateReading Certain(int? day) => new(day, day);

    private static int? Day(int? year, int? month, int? day)
    {
        if (year is not (>= 1800 and <= 2200) || month is not (>= 1 and <= 12) || day is not >= 1)
        {
            return null;
        }

        var exists = day <= DateTime.DaysInMonth(year.Value, month.Value);
        return exists ? Days.Of(new DateTime(year.Value, month.Value, day.Value)) : null;
    }

    private static string WithoutTime(string text)
    {
        var colon = text.IndexOf(':');
        if (colon <= 0)
        {
            return text;
        }

        var dateLength = Math.Max(text.LastIndexOfAny([' ', 'T'], colon), 0);
        return text.Substring(0, dateLength).Trim();
    }
}
