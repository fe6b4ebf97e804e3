namespace Credibility.Data;

/// <summary>
/// A table with one column of amounts, and another that says what each amount is: a row of Payroll, then a row of
/// Losses. It is seen as a table with a column for each of those measures.
/// </summary>
internal sealed class MeasureRowsSource : ReshapedSource
{
    private readonly List<SourceRow> _rows = [];

    private MeasureRowsSource(TableSource source, int measureColumn, int amountColumn, Work work)
        : base(source)
    {
        var keyColumns = source.Header.Columns(column => column != measureColumn && column != amountColumn);
        var screen = new RowScreen(source.Header);
        var measures = new LabelSet();
        var groups = new Dictionary<string, Group>(StringComparer.OrdinalIgnoreCase);
        var ordered = new List<Group>();
        var keys = new object?[keyColumns.Count];
        foreach (var row in source.Rows(work))
        {
            var measure = CellText.Of(row[measureColumn]);
            var isNote = screen.Oddness(row.Texts(), 0, row.Line) is { Oddity: not Oddity.TotalLabel };
            if (isNote || measure.Length == 0 || row.Problem is not null)
            {
                ordered.Add(
                    new(isNote ? row with { Cells = [.. row.Cells] } : Unplaced(row, keyColumns, amountColumn))
                );
                continue;
            }

            // A pivot table prints each label once, on the row of its first measure.
            keys = [.. keyColumns.Select((column, i) => CellText.Of(row[column]).Length > 0 ? row[column] : keys[i])];
            var key = string.Join("\0", keys.Select(CellText.Of));
            var index = measures.Add(measure);
            if (!groups.TryGetValue(key, out var group) || group.Amounts.ContainsKey(index))
            {
                groups[key] = group = new(new SourceRow(row.Line, keys));
                ordered.Add(group);
            }

            group.Amounts[index] = row[amountColumn];
        }

        _rows.AddRange(ordered.Select(group => group.ToRow(measures.Count)));
        string[] names =
        [
            .. keyColumns.Select(column => source.Header.Names[column]),
            .. Enumerable.Range(0, measures.Count).Select(code => measures[code]),
        ];
        var sample = _rows.Take(Header.SampleRows).Select(row => row.Cells);
        Header = new(source.Name, names, [.. sample]) { Titles = source.Header.Titles };
    }

    public override Header Header { get; }

    public override bool MustScanAgain => false;

    /// <summary>The source itself, where it is no such table.</summary>
    public static TableSource Over(TableSource source, SourceOptions options)
    {
        var header = source.Header;
        var amount = source is WideSource { IsBare: true }
            ? header.Names.Length - 1
            : Array.FindIndex(header.Meanings, meaning => meaning.Is(Word.MeasureValue));
        if (amount < 0)
        {
            return source;
        }

        var named = new HashSet<string>(options.NamedHeaders.Select(Phrase.KeyOf));
        var measures = header.Columns(column => column != amount && NamesMeasures(header, column, named));
        return measures is [var only] ? new MeasureRowsSource(source, only, amount, options.Work) : source;
    }

    public override IEnumerable<SourceRow> Rows(Work work) => _rows;

    private static bool NamesMeasures(Header header, int column, HashSet<string> named)
    {
        var values = header.Values(column).Distinct().Select(value => new HeaderMeaning(value));
        var known = values.Where(value =>
            named.Contains(value.Key) || value.FitsAny(Roles.Weight, Roles.Loss, Roles.Ratio)
        );
        return known.Select(value => value.Key).Distinct().Count()
            >= (header.Meanings[column].Is(Word.Measure) ? 1 : 2);
    }

    /// <summary>An amount that belongs to no measure makes its row a bad one, unless the row is a total.</summary>
    private static SourceRow Unplaced(SourceRow row, List<int> keyColumns, int amountColumn)
    {
        var problem = row.Problem;
        if (CellText.Of(row[amountColumn]).Length > 0)
        {
            problem ??= new(ErrorCode.MissingValue, row.Line, null, "the row does not say what its amount is.");
        }

        return new(row.Line, [.. keyColumns.Select(column => row[column])], problem);
    }

    private sealed class Group(SourceRow first)
    {
        public Dictionary<int, object?> Amounts { get; } = [];

        public SourceRow ToRow(int measures) =>
            first with
            {
                Cells =
                [
                    .. first.Cells,
                    .. Enumerable.Range(0, measures).Select(index => Amounts.GetValueOrDefault(index)),
                ],
            };
    }
}
