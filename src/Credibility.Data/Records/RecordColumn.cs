namespace Credibility.Data;

/// <summary>One property of a table's records.</summary>
/// <param name="Value">Null for a blank.</param>
internal sealed record RecordColumn(string Name, Type Type, Func<int, object?> Value)
{
    /// <summary>The cell as it was written, where that says more than its value.</summary>
    public Func<int, string?>? Text { get; init; }

    /// <summary>The table's own numbers, periods or labels, from which a role's cells are copied without making an object of each.</summary>
    public object? Stored { get; init; }

    /// <summary>For a role: the header that its column has in the file.</summary>
    public string? Origin { get; init; }

    /// <summary>Whether it plays a role only where it is named: it is blank, is worked out from others, or was turned off.</summary>
    public bool Derived { get; init; }

    public static RecordColumn OfRole(Table table, Field field, string name)
    {
        var column = table[field.Role] switch
        {
            double[] numbers => new(name, typeof(double?), row => Defined(numbers[row])),
            DateColumn dates => new(name, typeof(DateTime?), row =>
                dates.Days[row] == Days.None ? null : Days.ToDate(dates.Days[row])
            ),
            int[] flags when field.Role.Type == CellType.Flag => new(name, typeof(bool?), row =>
                flags[row] == Days.None ? null : flags[row] == 1
            ),
            int[] periods => OfPeriods(name, periods),
            var labels => OfText(name, (LabelColumn)labels!),
        };
        return column with
        {
            Origin = field.Header,
            Stored = field.Role.Type is CellType.Flag or CellType.Date ? null : table[field.Role],
        };
    }

    /// <summary>A column that plays no role is typed where every cell is a number, or every cell a date.</summary>
    public static RecordColumn Inferred(string name, LabelColumn cells, Table table, TableReader reader)
    {
        var text = OfText(name, cells);
        var source = table.Parts[0].Source;
        if (IsCodeHeader(Role.Key(name)))
        {
            return text;
        }

        RecordColumn Typed<T>(Type type, T?[] values)
            where T : struct =>
            new(name, type, row => cells.Codes[row] == LabelSet.Blank ? null : values[cells.Codes[row]])
            {
                Text = text.Text,
            };

        var open = false;
        if (NumbersOf(cells.Labels, table.Format, source.Custom, ref open) is { } numbers)
        {
            return Array.TrueForAll(numbers, number => number is not { } x || x == (int)x)
                ? Typed(typeof(int?), Array.ConvertAll(numbers, number => (int?)number))
                : Typed(typeof(double?), numbers);
        }

        if (
            DatesOf(
                cells.Labels,
                table.Order ?? (reader.Options.Culture is { } culture ? DateParser.OrderOf(culture) : null),
                source.Header,
                ref open
            ) is
            { } dates
        )
        {
            return Typed(typeof(DateTime?), dates);
        }

        if (open)
        {
            reader.Work.Warn(
                $"{source.Name}, column '{name}' is kept as text, since its numbers or dates could be read two ways. Give -Culture to have it typed."
            );
        }

        return text;
    }

    private static RecordColumn OfText(string name, LabelColumn cells)
    {
        var made = new Lazy<string?[]>(() => new string[cells.Labels.Count]);
        string? Text(int row) => cells.Codes[row] is >= 0 and var code ? made.Value[code] ??= cells.Labels[code] : null;
        return new(name, typeof(string), Text) { Text = Text };
    }

    private static RecordColumn OfPeriods(string name, int[] periods) =>
        new(name, typeof(int?), row => Days.OrNull(periods[row]));

    private static bool IsCodeHeader(string key) =>
        Roles.Id.Rank(key) >= 0
        || Roles.Claim.Rank(key) >= 0
        || Roles.Accident.Rank(key) >= 0
        || key.EndsWith("CODE", StringComparison.Ordinal)
        || key == "ZIP";

    private static double?[]? NumbersOf(LabelSet labels, NumberFormat? format, NumberCustom custom, ref bool open)
    {
        var readings = new NumberReading[labels.Count];
        var scratch = new byte[8];
        var (any, ambiguous) = (false, false);
        for (var code = 0; code < readings.Length; code++)
        {
            var bytes = labels.Bytes(code, scratch);
            if (bytes is [(byte)'0', >= (byte)'0' and <= (byte)'9', ..])
            {
                return null;
            }

            if (NumberParser.TryPlain(bytes, (byte)'.', out var value, out var decimals) && decimals < 0)
            {
                (readings[code], any) = (new(value, value), true);
                continue;
            }

            // A long run of digits, or 12E3, is a code that a number would not give back.
            var text = labels[code];
            readings[code] = NumberParser.Read(text);
            if (!CellText.IsPlaceholder(text) && (readings[code] == default || text.All(char.IsLetterOrDigit)))
            {
                return null;
            }

            (format, ambiguous, any) = (
                format ?? readings[code].Evidence,
                ambiguous || readings[code].IsAmbiguous,
                any || text.Any(char.IsDigit)
            );
        }

        open = any && format is null && ambiguous && custom != NumberCustom.Point;
        var settled = format ?? NumberFormat.Point;
        return any && !open && Array.TrueForAll(readings, reading => reading == default || reading[settled] is not null)
            ? Array.ConvertAll(readings, reading => reading[settled])
            : null;
    }

    private static DateTime?[]? DatesOf(LabelSet labels, DateOrder? order, Header header, ref bool open)
    {
        var readings = new DateReading[labels.Count];
        for (var code = 0; code < readings.Length; code++)
        {
            // A time of day would be lost.
            var text = labels[code];
            readings[code] = DateParser.Read(text, bareNumbers: false);
            if (readings[code].IsDate ? DateParser.HasTimeOfDay(text) : !CellText.IsPlaceholder(text))
            {
                return null;
            }
        }

        order ??= DateParser.Settle(readings, header.Sample);
        open |= order is null && Array.Exists(readings, reading => reading.IsAmbiguous);
        var settled = order ?? DateOrder.MonthFirst;
        return
            !open
            && Array.Exists(readings, reading => reading.IsDate)
            && Array.TrueForAll(readings, reading => !reading.IsDate || reading[settled] != Days.None)
            ? Array.ConvertAll(readings, reading => reading.IsDate ? Days.ToDate(reading[settled]) : (DateTime?)null)
            : null;
    }
}
