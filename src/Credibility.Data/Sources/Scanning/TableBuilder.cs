namespace Credibility.Data;

/// <summary>Gathers blocks, in the order of their rows, into whole columns.</summary>
/// <param name="format">
/// Null where it is not known. The first number that shows a decimal comma then stops the read, which starts over.
/// </param>
/// <param name="stopsOnBadCell">Whether a bad cell will be an error, so that very many of them end the read.</param>
internal sealed class TableBuilder(TableSource source, List<Field> fields, NumberFormat? format, bool stopsOnBadCell)
{
    private readonly object[] _columns = fields.ConvertAll(EmptyColumn).ToArray();
    private readonly NumberFormat? _format = format;
    private int _capacity;

    public TableSource Source => source;

    public int Count { get; private set; }

    /// <summary>For each field, numbers or labels. Periods, dates and flags are still labels.</summary>
    public IReadOnlyList<object> Columns => _columns;

    public LineMap Lines { get; } = new();

    /// <summary>The watched columns of numbers that have text in them too.</summary>
    public HashSet<Role> PartlyText { get; } = [];

    /// <summary>For each field of numbers, whether it has a blank cell.</summary>
    public bool[] HasBlanks { get; } = new bool[fields.Count];

    public List<RowProblem> Problems { get; } = [];

    public List<OddRow> OddRows { get; } = [];

    public List<StrayLabel> StrayLabels { get; } = [];

    public List<Finding> Findings { get; } = [];

    public bool HasUtf8 { get; private set; }

    public NumberFormat? Shown { get; set; } = format;

    public RowProblem? Ambiguous { get; private set; }

    public bool MustStop =>
        (_format is null && Shown == NumberFormat.Comma)
        || (stopsOnBadCell && Problems.Count > Limits.BadCells + (_columns.Length * OddRows.Count));

    public Block NewBlock() => new(source.Header, fields, _format);

    /// <param name="linesBefore">What the block's lines count from.</param>
    /// <param name="shareRead">How much of the source is now read, from which the final size is guessed.</param>
    public void Commit(Block block, long linesBefore, double shareRead)
    {
        var needed = (long)Count + block.Rows;
        if (needed > _capacity)
        {
            Grow(needed, shareRead);
        }

        CommitCells(block);
        CommitNotes(block, linesBefore);
        Count += block.Rows;
        block.Clear();
    }

    private static object EmptyColumn(Field field) =>
        field.IsNumber ? Array.Empty<double>() : new LabelColumn(new(field.Role.Type != CellType.Text), []);

    private void CommitCells(Block block)
    {
        foreach (var buffer in block.Labels)
        {
            var column = (LabelColumn)_columns[buffer.Index];
            buffer.Commit(block.Rows, column.Labels, column.Codes.AsSpan(Count));
        }

        foreach (var buffer in block.Numbers)
        {
            buffer.Commit(block.Rows, ((double[])_columns[buffer.Index]).AsSpan(Count));
            HasBlanks[buffer.Index] |= buffer.HasBlanks;
            if (buffer.HasText)
            {
                PartlyText.Add(buffer.Field.Role);
            }
        }
    }

    private void CommitNotes(Block block, long linesBefore)
    {
        foreach (var jump in block.Jumps)
        {
            Lines.Add(Count + jump.Row, linesBefore + jump.Line);
        }

        foreach (var problem in block.Problems)
        {
            Problems.Add(problem with { Line = linesBefore + problem.Line, Row = Count + problem.Row });
        }

        foreach (var odd in block.OddRows)
        {
            OddRows.Add(odd with { Line = linesBefore + odd.Line, Row = Count + odd.Row });
        }

        foreach (var stray in block.StrayLabels)
        {
            StrayLabels.Add(stray with { Line = linesBefore + stray.Line });
        }

        HasUtf8 |= block.HasUtf8;
        Shown ??= block.Shown;
        if (Ambiguous is null && block.Ambiguous is { } ambiguous)
        {
            Ambiguous = ambiguous with { Line = linesBefore + ambiguous.Line };
        }
    }

    // Room that is never written costs no memory, so the guess is generous and a column is seldom copied.
    private void Grow(long needed, double shareRead)
    {
        if (needed > Limits.Rows)
        {
            throw ErrorCode.LimitExceeded.Error($"{source.Name} has more than {Limits.Rows:N0} rows.");
        }

        var mostToGuess = 50_000_000 / Math.Max(_columns.Length / 4, 1);
        var guess = Math.Max(2 * needed, Math.Min(1.1 * needed / shareRead, mostToGuess));
        _capacity = (int)(shareRead >= 1 ? needed : Math.Min(guess, Limits.Rows));
        for (var i = 0; i < _columns.Length; i++)
        {
            _columns[i] = _columns[i] is LabelColumn labels
                ? new LabelColumn(labels.Labels, Larger(labels.Codes))
                : Larger((double[])_columns[i]);
        }
    }

    private T[] Larger<T>(T[] values)
    {
        var larger = Uninitialized<T>(_capacity);
        Array.Copy(values, larger, Count);
        return larger;
    }
}
