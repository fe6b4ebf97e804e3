using System.Globalization;
using System.Runtime.CompilerServices;

namespace Credibility.Data;

/// <summary>
/// Turns the columns of periods, dates and flags, which were read as labels, into whole numbers. Each distinct label
/// is parsed once.
/// </summary>
internal sealed class CalendarColumns(Table table)
{
    public const string OrderRemedy = "Give -Culture: en-US for the month first, or en-GB for the day first.";
    private readonly TableSource _source = table.Parts[0].Source;
    private string? _openPeriod;

    public void Interpret()
    {
        var columns = new List<Pending>();
        foreach (var field in table.Fields)
        {
            if (field.IsTime || field.Role.Type == CellType.Flag)
            {
                columns.Add(Read(field));
            }
        }

        table.Order = table.Options.Order;
        var dated = columns.FindAll(column => column.Dates is not null);
        if (table.Order is null && dated.Count > 0)
        {
            DateReading[] dates = [.. dated.SelectMany(column => column.Dates ?? [])];
            table.Order = DateParser.OrderShownBy(dates, _source.Header.Sample)
                ?? OrderOfFirsts(dated)
                ?? OrderOfExport(dated);
        }

        foreach (var column in columns)
        {
            table.Set(column.Field, Convert(column));
        }
    }

    /// <summary>Throws where the periods depend on an order of day and month that nothing settles.</summary>
    public void ThrowIfOpen()
    {
        if (_openPeriod is not null)
        {
            throw ErrorCode.AmbiguousDateOrder.Error($"{_openPeriod} {OrderRemedy}", _source.Name);
        }
    }

    [MethodImpl(Hot.Loop)]
    private static int[] Substitute(int[] codes, int count, int?[] values)
    {
        var stored = new int[values.Length];
        for (var code = 0; code < stored.Length; code++)
        {
            stored[code] = values[code] ?? IntegerColumn.StoredBlank;
        }

        for (var row = 0; row < count; row++)
        {
            codes[row] = codes[row] == LabelSet.Blank ? IntegerColumn.StoredBlank : stored[codes[row]];
        }

        return codes;
    }

    private static int? FlagNumber(string text) =>
        CellText.Flag(text) switch
        {
            true => 1,
            false => 0,
            null => null,
        };

    private static int?[] Under(DateOrder order, DateReading[] dates) => Array.ConvertAll(dates, date => date[order]);

    private Pending Read(Field field)
    {
        var labels = table.LabelsOf(field);
        var texts = labels.PerLabel(text => text);
        var holdsDates = field.Role.Type == CellType.Date || (field.IsTime && PeriodParser.AreDates(texts));
        return new(field, labels, texts, holdsDates ? Array.ConvertAll(texts, ReadDate) : null);
    }

    private DateReading ReadDate(string text)
    {
        var date = DateParser.Read(text);
        var isSerial = text.Length >= 5 && text.Split('.')[0] is { Length: 5 } days && NumberParser.IsDigits(days);
        var offset = isSerial ? _source.SerialOffset : 0;
        return date with { MonthFirst = date.MonthFirst + offset, DayFirst = date.DayFirst + offset };
    }

    /// <summary>Policies, rates and state values take effect on the first of a month, which settles 7/1/2023.</summary>
    private DateOrder? OrderOfFirsts(List<Pending> dated)
    {
        var starts = dated.Find(column => column.Field.Role.IsAny(Roles.PolicyDate, Roles.EffectiveDate));
        if (
            starts?.Dates is not { } dates
            || Array.FindIndex(dates, date => date.IsAmbiguous) is not (>= 0 and var open)
        )
        {
            return null;
        }

        foreach (var order in (DateOrder[])[DateOrder.MonthFirst, DateOrder.DayFirst])
        {
            if (Array.TrueForAll(dates, date => Days.ToDate(date[order]) is null or { Day: 1 }))
            {
                var fault =
                    starts.Field.Role.Is(Roles.PolicyDate) && table.Binding.Guesses
                        ? Fault.PoliciesOnFirsts
                        : Fault.ValuesOnFirsts;
                table.Report(
                    new(fault, starts.Texts[open], Days.ToDate(dates[open][order] ?? 0))
                    {
                        Column = starts.Field.Header,
                    }
                );
                return order;
            }
        }

        return null;
    }

    /// <summary>
    /// Export-Csv writes a record's dates in the order of the machine that it runs on. Where every date is written
    /// exactly as this machine would write it, that order is the likely one, though the file may come from elsewhere.
    /// </summary>
    private DateOrder? OrderOfExport(List<Pending> dated)
    {
        var open = dated.Find(column =>
            column.Field.Header == column.Field.Role.Name && !column.Field.IsIncidental && Ambiguity(column) is not null
        );
        if (open is not { Dates: { } dates })
        {
            return null;
        }

        var culture = CultureInfo.CurrentCulture;
        var order = DateParser.OrderOf(culture);
        bool IsExported(string text, int code) =>
            dates[code][order] is { } day && CellText.Plain(Days.ToDate(day).ToString(culture)) == CellText.Plain(text);
        if (!open.Texts.Select(IsExported).All(isExported => isExported))
        {
            return null;
        }

        var first = order == DateOrder.DayFirst ? "day" : "month";
        table.Report(
            new(Fault.ExportedDates, first) { Column = open.Field.Header, Remedies = Remedy.DateOrders(order) }
        );
        return order;
    }

    private object Convert(Pending column)
    {
        if (column.Field.Role.Type == CellType.Flag)
        {
            var flags = Array.ConvertAll(column.Texts, FlagNumber);
            return Map(column, flags, ErrorCode.InvalidFlag, "is neither yes nor no (Y, N, 1, 0, True, False).");
        }

        if (column is { Field.Role.Type: CellType.Date, Dates: { } dates })
        {
            return Dates(column, dates);
        }

        var periods = column.Dates is null ? PeriodParser.Read(column.Texts) : PeriodsOfDates(column, column.Dates);
        const string Fault = "is not a period like the others: a whole number, a year, a quarter, a month or a date.";
        return Map(column, periods, ErrorCode.InvalidPeriod, Fault);
    }

    private DateColumn Dates(Pending column, DateReading[] dates)
    {
        var doubt = table.Order is null ? Ambiguity(column) : null;
        int[]? dayFirst = null;
        if (doubt is not null)
        {
            var codes = column.Labels.Codes.AsSpan(0, table.Count).ToArray();
            dayFirst = Substitute(codes, table.Count, Under(DateOrder.DayFirst, dates));
        }

        var fault = table.Order switch
        {
            DateOrder.DayFirst => "is not a date in this file's order (day first).",
            DateOrder.MonthFirst => "is not a date in this file's order (month first).",
            _ => "is not a date.",
        };
        var days = Map(column, Under(table.Order ?? DateOrder.MonthFirst, dates), ErrorCode.InvalidDate, fault);
        return new(days, dayFirst, doubt);
    }

    private int?[] PeriodsOfDates(Pending column, DateReading[] dates)
    {
        var header = column.Field.Meaning;
        var isAnnual =
            column.Field.Role.Type == CellType.Year || header.Mentions("YEAR") || header.Fits(Roles.PolicyDate);
        int?[] Periods(DateOrder order)
        {
            var days = Under(order, dates);
            return PeriodParser.OfDates(days, !isAnnual && HasSeveralInAYear(column.Labels, days));
        }

        var periods = Periods(table.Order ?? DateOrder.MonthFirst);
        if (
            table.Order is null
            && !column.Field.ToleratesBadCells
            && !periods.SequenceEqual(Periods(DateOrder.DayFirst))
        )
        {
            _openPeriod ??= Ambiguity(column);
        }

        return periods;
    }

    /// <summary>Whether some entity has two different dates in one year.</summary>
    private bool HasSeveralInAYear(LabelColumn dates, int?[] days)
    {
        var keys = table.Fields.Where(field => field is { IsKey: true, Role.Type: CellType.Label });
        var entities = RowKeys.Of(table, [.. keys.Select(field => field.Role)]).Groups;
        var seen = new Dictionary<(int Entity, int Year), int>();
        for (var row = 0; row < table.Count; row++)
        {
            if (dates.Code(row) is { } code && days[code] is { } day)
            {
                var cell = (entities[row], Days.ToDate(day).Year);
                if (!seen.TryAdd(cell, day) && seen[cell] != day)
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>A sentence about the first date that could be read two ways; null where none could.</summary>
    private string? Ambiguity(Pending column)
    {
        var code = Array.FindIndex(column.Dates ?? [], date => date.IsAmbiguous);
        var row = code < 0 ? -1 : Array.IndexOf(column.Labels.Codes, code, 0, table.Count);
        if (row < 0)
        {
            return null;
        }

        var location = _source.At(table.Locate(row).Line, column.Field.Header);
        const string Fault = "could have the day or the month first, and no other date shows which.";
        return $"{location}: '{column.Texts[code]}' {Fault}";
    }

    /// <summary>Gives each row its label's value, and refuses the rows whose label has none.</summary>
    private int[] Map(Pending column, int?[] values, ErrorCode error, string fault)
    {
        var hasBadLabel = !column.Field.ToleratesBadCells && Array.Exists(values, value => value is null);
        for (var row = 0; hasBadLabel && row < table.Count; row++)
        {
            if (column.Labels.Code(row) is { } code && values[code] is null)
            {
                table.Ledger.Refuse(error, row, column.Field, $"'{Shortened(column.Texts[code])}' {fault}");
            }
        }

        return Substitute(column.Labels.Codes, table.Count, values);
    }

    /// <summary>A column that is still labels, with the text of each, and its dates where it holds dates.</summary>
    private sealed record Pending(Field Field, LabelColumn Labels, string[] Texts, DateReading[]? Dates);
}
