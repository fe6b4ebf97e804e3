using System.Runtime.CompilerServices;

namespace Credibility.Data;

/// <summary>Turns the columns of periods, dates and flags, which were read as labels, into whole numbers. Each distinct label is parsed once.</summary>
internal sealed class CalendarColumns(TableSource source, TableBuilder builder, ReadOptions options)
{
    public const string OrderRemedy = "Give -Culture: en-US for the month first, or en-GB for the day first.";
    private string? _open;

    /// <summary>Null where no date shows it.</summary>
    public DateOrder? Order { get; private set; } = options.Culture is { } culture ? DateParser.OrderOf(culture) : null;

    public void Interpret()
    {
        var labels = new string[]?[builder.Columns.Length];
        var dates = new DateReading[]?[labels.Length];
        var anyDates = false;
        for (var i = 0; i < labels.Length; i++)
        {
            var type = builder.Fields[i].Role.Type;
            if (type is CellType.Period or CellType.Year or CellType.Date or CellType.Flag)
            {
                var texts = labels[i] = ((LabelColumn)builder.Columns[i]).PerLabel(text => text);
                dates[i] =
                    type == CellType.Date || (type != CellType.Flag && PeriodParser.AreDates(texts))
                        ? Array.ConvertAll(texts, text => DateParser.Read(text))
                        : null;
                anyDates |= dates[i] is not null;
            }
        }

        if (anyDates)
        {
            Order ??= DateParser.Settle([.. dates.SelectMany(column => column ?? [])], source.Header.Sample);
        }

        for (var i = 0; i < labels.Length; i++)
        {
            if (labels[i] is { } texts)
            {
                builder.Columns[i] = builder.Fields[i].Role.Type switch
                {
                    CellType.Flag => Flags(i, texts),
                    CellType.Date => Dates(i, texts, dates[i]!),
                    _ => Map(
                        i,
                        dates[i] is { } days ? Periods(i, texts, days) : PeriodParser.Read(texts),
                        ErrorCode.InvalidPeriod,
                        "is not a period like the others: a whole number, a year, a quarter, a month or a date."
                    ),
                };
            }
        }
    }

    /// <summary>Throws where the periods depend on an order of day and month that nothing settles.</summary>
    public void ThrowIfOpen()
    {
        if (_open is not null)
        {
            throw ErrorCode.AmbiguousDateOrder.Error($"{_open} {OrderRemedy}", source.Name);
        }
    }

    [MethodImpl(Hot.Loop)]
    private static void Substitute(int[] codes, int count, int[] values)
    {
        for (var row = 0; row < count; row++)
        {
            codes[row] = codes[row] == LabelSet.Blank ? Days.None : values[codes[row]];
        }
    }

    private int[] Flags(int index, string[] texts) =>
        Map(
            index,
            [
                .. texts.Select(text =>
                    CellText.Flag(text) is { } flag
                        ? flag
                            ? 1
                            : 0
                        : Days.None
                ),
            ],
            ErrorCode.InvalidFlag,
            "is neither yes nor no (Y, N, 1, 0, True, False)."
        );

    private DateColumn Dates(int index, string[] texts, DateReading[] dates)
    {
        int[]? other = null;
        var doubt = Order is null ? Doubt(index, texts, dates) : null;
        if (doubt is not null)
        {
            other = ((LabelColumn)builder.Columns[index]).Codes.AsSpan(0, builder.Count).ToArray();
            Substitute(other, other.Length, [.. dates.Select(date => date.DayFirst)]);
        }

        var fault = Order is { } order
            ? $"is not a date in this file's order ({(order == DateOrder.DayFirst ? "day" : "month")} first)."
            : "is not a date.";
        return new(
            Map(index, [.. dates.Select(date => date[Order ?? DateOrder.MonthFirst])], ErrorCode.InvalidDate, fault),
            other,
            doubt
        );
    }

    private int[] Periods(int index, string[] texts, DateReading[] dates)
    {
        var field = builder.Fields[index];
        var key = Role.Key(field.Header);
        var annual =
            field.Role.Type == CellType.Year
            || key.Contains("YEAR", StringComparison.Ordinal)
            || Roles.PolicyDate.Rank(key) >= 0;
        int[] Under(DateOrder order) =>
            dates.Select(date => date[order]).ToArray() is var days
                ? PeriodParser.OfDates(days, !annual && HasSeveralInAYear(index, days))
                : [];

        var periods = Under(Order ?? DateOrder.MonthFirst);
        _open ??=
            Order is null && !periods.SequenceEqual(Under(DateOrder.DayFirst)) ? Doubt(index, texts, dates) : null;
        return periods;
    }

    private bool HasSeveralInAYear(int index, int[] days)
    {
        var codes = ((LabelColumn)builder.Columns[index]).Codes;
        var keys = builder
            .Columns.Where((_, i) => builder.Fields[i] is { IsKey: true, Role.Type: CellType.Label })
            .Select(column => ((LabelColumn)column).Codes)
            .ToArray();
        var seen = new Dictionary<(long Entity, int Year), int>();
        for (var row = 0; row < builder.Count; row++)
        {
            if (codes[row] != LabelSet.Blank && days[codes[row]] is not Days.None and var day)
            {
                var at = row;
                var cell = (
                    keys.Aggregate(0L, (hash, key) => unchecked((hash * 2_147_483_659) + key[at])),
                    Days.ToDate(day).Year
                );
                if (!seen.TryAdd(cell, day) && seen[cell] != day)
                {
                    return true;
                }
            }
        }

        return false;
    }

    private string? Doubt(int index, string[] texts, DateReading[] dates)
    {
        var code = Array.FindIndex(dates, date => date.IsAmbiguous);
        var row = code < 0 ? -1 : Array.IndexOf(((LabelColumn)builder.Columns[index]).Codes, code, 0, builder.Count);
        return row < 0
            ? null
            : new RowProblem(
                null,
                builder.Lines[row],
                builder.Fields[index].Header,
                $"'{texts[code]}' could have the day or the month first, and no other date shows which."
            ).Describe(source.Name, source.Unit);
    }

    private int[] Map(int index, int[] values, ErrorCode error, string fault)
    {
        var column = (LabelColumn)builder.Columns[index];
        for (var row = Array.IndexOf(values, Days.None) < 0 ? builder.Count : 0; row < builder.Count; row++)
        {
            if (column.Codes[row] != LabelSet.Blank && values[column.Codes[row]] == Days.None)
            {
                builder.Problems.Add(
                    new(
                        error,
                        builder.Lines[row],
                        builder.Fields[index].Header,
                        $"'{Shortened(column[row]!)}' {fault}",
                        row
                    )
                );
            }
        }

        Substitute(column.Codes, builder.Count, values);
        return column.Codes;
    }
}
