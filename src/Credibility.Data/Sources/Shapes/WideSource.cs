namespace Credibility.Data;

/// <summary>A table with a column for each period (Premium2021, Loss2021), seen as one with a row for each.</summary>
internal sealed class WideSource : ReshapedSource
{
    private readonly WideShape _shape;
    private readonly RowScreen _screen;
    private readonly List<int> _periodOfRow = [];
    private int _period;
    private int _wideRows;

    private WideSource(TableSource wide, WideShape shape)
        : base(wide)
    {
        _shape = shape;
        _screen = new(wide.Header);
        Header = MeltedHeader(wide.Header, shape);
    }

    public override Header Header { get; }

    /// <summary>
    /// Whether the amounts stand under nothing but their periods, so that their name is only assumed.
    /// </summary>
    public bool IsBare =>
        _shape.Amounts is [var only] && HeadersOf(only).All(name => PeriodHeader.Of(name)?.IsBare == true);

    /// <summary>The source itself, where it is not wide.</summary>
    public static TableSource Over(TableSource source, SourceOptions options, RecordKind? kind)
    {
        if (WideShape.Of(source.Header, options, kind) is not { } shape)
        {
            return source;
        }

        var amounts = Listed(shape.Amounts.Select(amount => amount.Name));
        options.Work.Note(
            $"{source.Name}: read as a wide table of {amounts} for the periods {Listed(shape.Periods, 12)}."
        );
        return new WideSource(source, shape);
    }

    /// <summary>The header that a wide table would be read under; null for any other.</summary>
    public static Header? Melted(Header header, SourceOptions options, RecordKind? kind = null) =>
        WideShape.Of(header, options, kind) is { } shape ? MeltedHeader(header, shape) : null;

    public override InputSource Describe(int rows, IReadOnlyList<string> leftOut) => base.Describe(_wideRows, leftOut);

    public override string? NoteOn(string column) =>
        Array.Find(_shape.Amounts, amount => amount.Name == column) is { } amount
            ? "from " + Listed(HeadersOf(amount), 50)
            : null;

    public override void Scan(TableBuilder builder, Work work)
    {
        _periodOfRow.Clear();
        RowScanner.Scan(Rows(work), builder, () => _periodOfRow.Add(_period));
    }

    public override IEnumerable<SourceRow> Rows(Work work)
    {
        _wideRows = 0;
        var cells = new object?[Header.Names.Length];
        foreach (var row in Original.Rows(work))
        {
            // A note, a repeat of the header or a broken row is passed on once, as it is.
            var mayBeOdd = row.Problem is not null || IsText(row[_shape.Amounts[0].Columns[0] ?? 0]);
            var oddity = mayBeOdd ? _screen.Oddness(row.Texts(), 0, row.Line)?.Oddity : null;
            if (oddity is Oddity.Prose or Oddity.RepeatedHeader || (oddity is null && row.Problem is not null))
            {
                yield return row;
                continue;
            }

            _wideRows++;
            for (_period = 0; _period < _shape.Periods.Length; _period++)
            {
                if (Melt(_shape, row, _period, cells))
                {
                    yield return new(row.Line, cells, row.Problem);
                }
            }
        }
    }

    public override RowProblem Restate(RowProblem problem)
    {
        var amount = Array.Find(_shape.Amounts, each => each.Name == problem.Column);
        var column = problem.Row is { } row ? amount?.Columns[_periodOfRow[row]] : null;
        return column is null ? problem : problem with { Column = Original.Header.Names[column.Value] };
    }

    private static bool IsText(object? cell) =>
        cell is null || (cell is string text && !NumberParser.IsDigits(text)) || cell is "";

    private static Header MeltedHeader(Header wide, WideShape shape)
    {
        var names = shape.Names(wide);
        var sample = new List<object?[]>();
        foreach (var row in wide.Sample.TakeWhile(_ => sample.Count < 10 * Header.SampleRows))
        {
            for (var period = 0; period < shape.Periods.Length; period++)
            {
                var cells = new object?[names.Length];
                if (Melt(shape, new(0, row), period, cells))
                {
                    sample.Add(cells);
                }
            }
        }

        return new(wide.Source, names, sample) { Titles = wide.Titles };
    }

    /// <summary>Writes the cells of one period, and returns whether it has any amount.</summary>
    private static bool Melt(WideShape shape, SourceRow row, int period, object?[] cells)
    {
        var at = 0;
        foreach (var column in shape.Fixed)
        {
            cells[at++] = row[column];
        }

        cells[at++] = shape.Periods[period];
        var hasAmount = false;
        foreach (var amount in shape.Amounts)
        {
            var cell = amount.Columns[period] is { } column ? row[column] : null;
            hasAmount |= cell is double || !CellText.IsPlaceholder(CellText.Of(cell));
            cells[at++] = cell;
        }

        return hasAmount;
    }

    private IEnumerable<string> HeadersOf(WideAmount amount) =>
        amount.Columns.OfType<int>().Select(column => Original.Header.Names[column]);
}
