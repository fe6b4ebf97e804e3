namespace Credibility.Data;

/// <summary>When each row of a table was valued, and which rows a later one of the same group replaces.</summary>
internal sealed class Valuations
{
    private readonly Table _table;
    private readonly double?[] _times;
    private readonly int[] _groups;
    private readonly int[] _latestRows;

    public Valuations(Table table, double?[] times, RowKeys keys)
    {
        _table = table;
        _times = times;
        _groups = keys.Groups;
        _latestRows = [.. keys.FirstRows];
        for (var row = 0; row < table.Count; row++)
        {
            if (times[LatestRowLike(row)] is not { } latest || times[row] > latest)
            {
                _latestRows[_groups[row]] = row;
            }
        }

        Earlier = table.RowsWhere(IsEarlier);
    }

    public List<int> Earlier { get; }

    /// <summary>By each row's column, or its file's title. Null where all were valued at once.</summary>
    public static double?[]? TimesOf(Table table)
    {
        var column = table.Labels(Roles.Valuation);
        var ofParts = table.Parts.Select(part => table.Parts.Count > 1 ? (double?)DayInTitle(part) : null).ToList();
        if (
            table.IsOff(Roles.Valuation)
            || (column?.Labels.Count ?? 0) + ofParts.OfType<double>().Distinct().Count() < 2
        )
        {
            return null;
        }

        var labels = column?.PerLabel(label => label) ?? [];
        var ofLabels = Array.ConvertAll(DaysOf(labels, table) ?? Ordinals(labels), time => (double?)time);
        var times = new double?[table.Count];
        foreach (var (part, inTitle) in table.Parts.Zip(ofParts, (part, time) => (part, time)))
        {
            foreach (var row in table.RowsOf(part))
            {
                times[row] = column?.Code(row) is { } code ? ofLabels[code] : inTitle;
            }
        }

        return times;
    }

    /// <summary>Null where the labels are no dates.</summary>
    public static int?[]? DaysOf(string[] labels, Table table)
    {
        if (!PeriodParser.AreDates(labels))
        {
            return null;
        }

        var dates = Array.ConvertAll(labels, label => DateParser.Read(label));
        var order = DateParser.OrderShownBy(dates, []) ?? table.Order ?? DateOrder.MonthFirst;
        return Array.ConvertAll(dates, date => date[order]);
    }

    public static int? DayInTitle(TablePart part)
    {
        static bool SpeaksOfValuation(Phrase title) => title.Mentions("VALU") || title.Mentions("ASOF");

        // The date may be in the cell after the words.
        var titles = part.Source.Header.Titles;
        var spoken = titles.Select(
            (title, i) => SpeaksOfValuation(new(title)) ? string.Join(" ", titles.Skip(i).Take(2)) : ""
        );
        var date = spoken.Select(DateParser.FindIn).FirstOrDefault(each => each.IsDate);
        return date.MonthFirst ?? date.DayFirst;
    }

    public double? TimeOf(int row) => _times[row];

    public int LatestRowLike(int row) => _latestRows[_groups[row]];

    public bool IsEarlier(int row) => _times[row] < _times[LatestRowLike(row)];

    /// <param name="subject">What each group is, such as a claim.</param>
    public void SetAsideEarlier(string subject) =>
        _table.Ledger.SetAside(
            RowsSetAside.EarlierValuations,
            new(Fault.EarlierRows, subject) { Rows = Earlier, Column = _table.HeaderOf(Roles.Valuation) }
        );

    /// <summary>"12 months" and "2nd report" go by their number.</summary>
    private static int?[] Ordinals(string[] labels)
    {
        static int? NumberIn(string label) =>
            new Phrase(label).Words.Select(Tokens.Number).FirstOrDefault(number => number is not null);

        return [.. PeriodParser.Read(labels).Zip(labels, (period, label) => period ?? NumberIn(label))];
    }
}
