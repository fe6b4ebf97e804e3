namespace Credibility.Data;

/// <summary>Gathers blocks, in the order of their rows, into whole columns.</summary>
/// <param name="settled">Whether the number format is known. If it is not, the first number to show one may stop the read, which then starts over.</param>
/// <param name="strict">Whether a bad cell will be an error, so that very many of them end the read.</param>
internal sealed class TableBuilder(Binding binding, NumberFormat format, bool settled, bool strict)
{
    private int _capacity,
        _badCells;

    public List<Field> Fields => binding.Fields;

    public int Count { get; private set; }

    /// <summary>For each field, an array of numbers or a column of labels.</summary>
    public object[] Columns { get; } =
    [
        .. binding.Fields.Select(
            object (field) =>
                field.IsNumber ? Array.Empty<double>() : new LabelColumn(new(field.Role.Type != CellType.Text), [])
        ),
    ];

    public bool[] HasBlanks { get; } = new bool[binding.Fields.Count];

    public LineMap Lines { get; } = new();

    public List<RowProblem> Problems { get; } = [];

    public List<Block.Doubt> Doubts { get; } = [];

    public NumberFormat? Shown { get; private set; } = settled ? format : null;

    public RowProblem? Ambiguous { get; private set; }

    public bool MustStop => (Shown ?? format) != format || (strict && _badCells > Limits.BadCells);

    public Block NewBlock() => new(binding, format, settled);

    /// <param name="linesBefore">What the block's lines count from.</param>
    /// <param name="shareRead">How much of the source is now read, from which the columns' final size is guessed.</param>
    public void Commit(Block block, long linesBefore, double shareRead)
    {
        if ((long)Count + block.Rows > _capacity)
        {
            Grow((long)Count + block.Rows, shareRead);
        }

        foreach (var buffer in block.Labels)
        {
            var column = (LabelColumn)Columns[IndexOf(buffer.Field)];
            buffer.Commit(block.Rows, column.Labels, column.Codes.AsSpan(Count));
        }

        foreach (var buffer in block.Numbers)
        {
            buffer.Commit(block.Rows, ((double[])Columns[IndexOf(buffer.Field)]).AsSpan(Count));
            HasBlanks[IndexOf(buffer.Field)] |= buffer.HasBlanks;
        }

        foreach (var jump in block.Jumps)
        {
            Lines.Add(Count + jump.Row, linesBefore + jump.Line);
        }

        foreach (var problem in block.Problems)
        {
            Problems.Add(
                problem with
                {
                    Line = linesBefore + problem.Line,
                    Row = problem.Row < 0 ? -1 : Count + problem.Row,
                }
            );
            _badCells += problem.Code is null ? 0 : 1;
        }

        foreach (var doubt in block.Doubts)
        {
            Doubts.Add(doubt with { Row = Count + doubt.Row, Line = linesBefore + doubt.Line });
        }

        Shown ??= block.Shown;
        Ambiguous ??= block.Ambiguous is { } ambiguous ? ambiguous with { Line = linesBefore + ambiguous.Line } : null;
        Count += block.Rows;
        block.Clear();
    }

    private int IndexOf(Field field) => Fields.FindIndex(other => ReferenceEquals(other, field));

    // Room that is never written costs no memory, so the guess is generous and a column is seldom copied.
    private void Grow(long needed, double shareRead)
    {
        const int Most = 2_000_000_000;
        if (needed > Most)
        {
            throw ErrorCode.LimitExceeded.Error($"{binding.Header.Source} has more than {Most:N0} rows.");
        }

        _capacity = (int)
            Math.Min(
                shareRead >= 1
                    ? needed
                    : Math.Max(
                        2 * needed,
                        Math.Min(1.1 * needed / shareRead, 50_000_000 / Math.Max(Columns.Length / 4, 1))
                    ),
                Most
            );
        for (var i = 0; i < Columns.Length; i++)
        {
            Columns[i] = Columns[i] is LabelColumn labels
                ? new LabelColumn(labels.Labels, Larger(labels.Codes))
                : Larger((double[])Columns[i]);
        }
    }

    private T[] Larger<T>(T[] values)
    {
        var larger = Uninitialized<T>(_capacity);
        Array.Copy(values, larger, Count);
        return larger;
    }
}
