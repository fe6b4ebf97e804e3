namespace Credibility.Data;

/// <summary>Types a column that plays no role, where every cell is a number or every cell is a date.</summary>
internal sealed class ColumnTyping(string name, LabelColumn cells, Table table)
{
    private readonly TableSource _source = table.Parts[0].Source;

    /// <summary>Whether the column stays text because its numbers or dates could be read two ways.</summary>
    public bool IsAmbiguous { get; private set; }

    public RecordColumn Infer()
    {
        var text = RecordColumn.OfText(name, cells);
        if (IsCodeHeader(new(name)))
        {
            return text;
        }

        if (Numbers() is { } numbers)
        {
            var areWhole = Array.TrueForAll(numbers, number => number is not { } value || value == (int)value);
            return areWhole ? Typed(text, Array.ConvertAll(numbers, number => (int?)number)) : Typed(text, numbers);
        }

        return !IsAmbiguous && Dates() is { } dates ? Typed(text, dates) : text;
    }

    private static bool IsCodeHeader(HeaderMeaning header) =>
        header.FitsAny(Roles.Id, Roles.Claim, Roles.Accident) || header.Key is [.., 'C', 'O', 'D', 'E'] or "ZIP";

    private RecordColumn Typed<T>(RecordColumn text, T?[] values)
        where T : struct =>
        text with
        {
            Type = typeof(T?),
            Value = row => cells.Code(row) is { } code ? values[code] : null,
        };

    /// <summary>The number of each label; null where some label is not one.</summary>
    private double?[]? Numbers()
    {
        var readings = new NumberReading[cells.Labels.Count];
        var scratch = new byte[8];
        var format = table.Format;
        var hasDigits = false;
        for (var code = 0; code < readings.Length; code++)
        {
            var bytes = cells.Labels.Bytes(code, scratch);
            if (bytes is [(byte)'0', >= (byte)'0' and <= (byte)'9', ..])
            {
                return null;
            }

            if (PlainNumber.TryDecimal(bytes, (byte)'.', out var value, out var hasMark) && !hasMark)
            {
                readings[code] = new(value, value);
                hasDigits = true;
                continue;
            }

            // A long run of digits, or 12E3, is a code that a number would not give back.
            var text = cells.Labels[code];
            readings[code] = NumberParser.Read(text);
            if (!CellText.IsPlaceholder(text) && (!readings[code].IsNumber || text.All(char.IsLetterOrDigit)))
            {
                return null;
            }

            format ??= readings[code].Evidence;
            hasDigits |= text.Any(char.IsDigit);
        }

        var isOpen = format is null && _source.Custom != NumberCustom.Point;
        IsAmbiguous = isOpen && Array.Exists(readings, reading => reading.IsAmbiguous);
        var settled = format ?? NumberFormat.Point;
        var allFit = Array.TrueForAll(readings, reading => !reading.IsNumber || reading[settled] is not null);
        return hasDigits && allFit && !IsAmbiguous ? Array.ConvertAll(readings, reading => reading[settled]) : null;
    }

    /// <summary>The date of each label; null where some label is not one.</summary>
    private DateTime?[]? Dates()
    {
        var readings = new DateReading[cells.Labels.Count];
        for (var code = 0; code < readings.Length; code++)
        {
            // A time of day, or the end of a term, would be lost.
            var text = cells.Labels[code];
            readings[code] = DateParser.Read(text, bareNumbers: false);
            var isPlainDate = readings[code].IsDate && !DateParser.HasTimeOfDay(text) && !DateParser.IsTerm(text);
            if (!isPlainDate && !CellText.IsPlaceholder(text))
            {
                return null;
            }
        }

        var order = table.Order ?? DateParser.OrderShownBy(readings, _source.Header.Sample);
        IsAmbiguous = order is null && Array.Exists(readings, reading => reading.IsAmbiguous);
        var settled = order ?? DateOrder.MonthFirst;
        var dates = Array.FindAll(readings, reading => reading.IsDate);
        if (IsAmbiguous || dates.Length == 0 || Array.Exists(dates, date => date[settled] is null))
        {
            return null;
        }

        return Array.ConvertAll(readings, reading => reading[settled] is { } day ? Days.ToDate(day) : (DateTime?)null);
    }
}
