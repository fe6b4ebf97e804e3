using System.Text.RegularExpressions;

namespace Credibility.Data;

/// <summary>When each row of a table was valued: by its own cell, or by its file's title or header.</summary>
internal sealed class ValuationTimes(Table table)
{
    // A report level orders the rows of one file, and never outweighs a day between two files.
    private const double DayPerLevel = 1e-5;

    /// <summary>The surer words come first, since a report may also be printed "as of" a day.</summary>
    private static readonly Regex[] ValuationWords =
    [
        new(
            @"\be?valu(ed|ation|ated|es?\s*(date|as|at|through)\b)",
            RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
        ),
        new(@"\bas[\s_-]*of", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant),
    ];

    private readonly LabelColumn? _column = table.Labels(Roles.Valuation);
    private readonly string[] _labels = table.Labels(Roles.Valuation)?.PerLabel(label => label) ?? [];
    private readonly DateReading[] _ofParts = [.. table.Parts.Select(DateOf)];

    private DateReading[] OfLabels =>
        field ??= PeriodParser.AreDates(_labels) ? Array.ConvertAll(_labels, label => DateParser.Read(label)) : [];

    private DateReading[] Dates => [.. OfLabels, .. _ofParts];

    private DateOrder? Order => DateParser.OrderShownBy(Dates, []) ?? table.Order;

    /// <summary>Null where all rows were valued at once.</summary>
    public double?[]? OfRows()
    {
        var daysOfParts = table.Parts.Count > 1 ? _ofParts.Where(date => date.IsDate).Distinct().Count() : 0;
        var areSeveral = _labels.Length + daysOfParts > 1 && !table.IsOff(Roles.Valuation);
        return areSeveral ? Under(Order ?? DateOrder.MonthFirst) : null;
    }

    /// <summary>The day of each row's own cell, or else that of its file.</summary>
    public ValuationDates ToDates()
    {
        var order = Order ?? DateOrder.MonthFirst;
        var days = Dates.Select(date => DayOf(date, order)).Distinct().ToList();
        var dates = days.Count == 1 ? new(days[0]) : DatesByRow(order);
        return dates with { HasOpenOrder = Order is null && Array.Exists(Dates, date => date.IsAmbiguous) };
    }

    /// <summary>Says where it is not known which of a group's rows is the latest.</summary>
    public void ReportUnordered(double?[] times, RowKeys groups)
    {
        var header = table.HeaderOf(Roles.Valuation);
        bool IsUnordered(int row, int other) =>
            (times[row] is null || times[other] is null)
            && (times[row] != times[other] || _column?.Code(row) != _column?.Code(other));

        if (table.RowsWhere(row => IsUnordered(row, groups.FirstRowLike(row))) is [_, ..] rows)
        {
            Remedy[] remedies = [Remedy.TurnOff(Roles.Valuation)];
            table.Report(
                new(Fault.UnorderedValuations)
                {
                    Rows = rows,
                    Column = header,
                    Remedies = remedies,
                }
            );
        }

        if (Order is null && Array.Exists(Dates, date => date.IsAmbiguous))
        {
            var monthFirst = new Valuations(table, times, groups).Earlier;
            if (!monthFirst.SequenceEqual(new Valuations(table, Under(DateOrder.DayFirst), groups).Earlier))
            {
                table.Report(
                    new(Fault.OpenValuationOrder)
                    {
                        Column = header,
                        Remedies = Remedy.DateOrders(DateOrder.MonthFirst),
                    }
                );
            }
        }
    }

    /// <summary>From "Valued as of 12/31/2025" above the table, or from "Incurred at 12/31/2025".</summary>
    private static DateReading DateOf(TablePart part)
    {
        var titles = part.Source.Header.Titles.ToList();
        var ofTotal = part.Binding[Roles.Incurred]?.Meaning.Text ?? "";
        var spoken = ValuationWords.SelectMany(words =>
            titles.SelectMany(
                (title, i) => PlacesOfDate(words.Match(title), title, titles.ElementAtOrDefault(i + 1) ?? "")
            )
        );
        return spoken.Prepend(ofTotal).Select(DateParser.FindIn).FirstOrDefault(each => each.IsDate);
    }

    /// <summary>
    /// A title may also have the day of printing or a policy's dates, so the date after the words comes first. It may
    /// be in the next cell.
    /// </summary>
    private static string[] PlacesOfDate(Match words, string title, string next)
    {
        var nextAlone = DateParser.Read(next).IsDate ? next : "";
        return words.Success ? [title.Substring(words.Index), nextAlone, title, next] : [];
    }

    /// <summary>"12 months" and "2nd report" go by their number.</summary>
    private static int?[] Levels(string[] labels)
    {
        static int? NumberIn(string label) =>
            new Phrase(label).Words.Select(Tokens.Number).FirstOrDefault(number => number is not null);

        return [.. PeriodParser.Read(labels).Zip(labels, (period, label) => period ?? NumberIn(label))];
    }

    private static int? DayOf(DateReading date, DateOrder order) => date[order] ?? date.MonthFirst ?? date.DayFirst;

    private ValuationDates DatesByRow(DateOrder order)
    {
        var ofLabels = Array.ConvertAll(OfLabels, date => DayOf(date, order));
        var days = new int?[table.Count];
        var latestOfParts = new HashSet<int?>();
        foreach (var (part, ofFile) in table.Parts.Zip(_ofParts, (part, date) => (part, DayOf(date, order))))
        {
            int? latest = null;
            foreach (var row in table.RowsOf(part))
            {
                days[row] = ofLabels.Length > 0 && _column?.Code(row) is { } code ? ofLabels[code] : ofFile;
                latest = latest > days[row] ? latest : days[row] ?? latest;
            }

            // A file whose every row a later one has replaced says nothing of the date.
            if (table.RowsOf(part).Any() || part.RowsRead == 0)
            {
                latestOfParts.Add(latest ?? ofFile);
            }
        }

        return new(latestOfParts.Count == 1 ? latestOfParts.First() : null, row => days[row]);
    }

    private double?[] Under(DateOrder order)
    {
        int? Day(DateReading date) => DayOf(date, order);

        var areDates = OfLabels.Length > 0;
        var ofLabels = areDates ? Array.ConvertAll(OfLabels, Day) : Levels(_labels);
        var allFilesAreDated = Array.TrueForAll(_ofParts, date => date.IsDate);
        var times = new double?[table.Count];
        foreach (var (part, ofFile) in table.Parts.Zip(_ofParts, (part, date) => (part, Day(date))))
        {
            foreach (var row in table.RowsOf(part))
            {
                times[row] = (_column?.Code(row), areDates) switch
                {
                    ({ } code, true) => ofLabels[code],
                    ({ } code, false) when allFilesAreDated => ofFile + (ofLabels[code] * DayPerLevel),
                    ({ } code, false) => ofLabels[code],
                    _ => areDates || allFilesAreDated || _labels.Length == 0 ? ofFile : null,
                };
            }
        }

        return times;
    }
}
