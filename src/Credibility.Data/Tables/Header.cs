namespace Credibility.Data;

/// <summary>A table's column names, and its first rows.</summary>
internal sealed class Header
{
    /// <summary>The rows that are looked at before a table is read.</summary>
    public const int SampleRows = 200;

    /// <param name="sample">Each cell is text, a number, a date or null.</param>
    public Header(string source, string[] names, IReadOnlyList<object?[]> sample)
    {
        if (names.Length > Limits.Columns)
        {
            throw ErrorCode.LimitExceeded.Error(
                $"{source} has {names.Length:N0} columns, and the limit is {Limits.Columns:N0}. Check -Delimiter, and the file's line ends.",
                source
            );
        }

        (Source, Names, Sample) = (source, names, sample);
        Keys = Array.ConvertAll(names, Role.Key);
    }

    public string Source { get; }

    /// <summary>Empty for a column that has no header.</summary>
    public string[] Names { get; }

    public string[] Keys { get; }

    public IReadOnlyList<object?[]> Sample { get; }

    /// <summary>For records: the header that each role's column had in its file.</summary>
    public string?[]? Origins { get; init; }

    /// <summary>For records: the columns that were worked out from others, and are used only where they are named.</summary>
    public bool[]? Derived { get; init; }

    public string Listing => Listed(Names.Where(name => name.Length > 0), 20);

    /// <summary>Finds the header among a table's first rows: the one with the most known names, up to the first row of data.</summary>
    /// <returns>Its index, or -1 where every row is empty, and how many of its names are known.</returns>
    public static (int Row, int Known) Locate(IReadOnlyList<object?[]> rows, IEnumerable<string> named)
    {
        var keys = new HashSet<string>(named.Select(Role.Key));
        var filled = new int[rows.Count];
        var votes = new Dictionary<int, int>();
        var usual = 0;
        for (var row = 0; row < rows.Count; row++)
        {
            var count = filled[row] = Array.FindAll(rows[row], cell => CellText.Of(cell).Length > 0).Length;
            votes[count] = votes.GetValueOrDefault(count) + (count * count);
            usual = votes[count] > votes.GetValueOrDefault(usual) ? count : usual;
        }

        var (best, bestScore, bestKnown) = (-1, 0L, 0);
        for (var row = 0; row < rows.Count; row++)
        {
            if (NumbersColumns(rows[row]))
            {
                continue;
            }

            var (known, hasNumber) = (0, false);
            foreach (var cell in rows[row])
            {
                var text = CellText.Of(cell);
                var key = Role.Key(text);
                known +=
                    key.Length > 0 && (keys.Contains(key) || Roles.IsUsual(key) || WideSource.IsWideHeader(text))
                        ? 1
                        : 0;
                hasNumber |= key.Length > 0 && NumberParser.IsDigits(key);
            }

            var score = (((2L * known) + (!hasNumber && 2 * filled[row] > usual ? 1 : 0)) << 20) + filled[row];
            (best, bestScore, bestKnown) = score > bestScore ? (row, score, known) : (best, bestScore, bestKnown);
            if (hasNumber && filled[row] >= usual && (bestKnown > 1 || usual > 2 || best < row))
            {
                break;
            }
        }

        return (best, bestKnown);
    }

    /// <summary>The column of that header, or -1. Case, spaces and punctuation matter only to tell two apart.</summary>
    public int IndexOf(string header)
    {
        var key = Role.Key(header);
        Func<int, bool>[] tests =
        [
            column => Names[column] == header,
            column => Names[column].Equals(header.Trim(), StringComparison.OrdinalIgnoreCase),
            column => key.Length > 0 && Keys[column] == key && !header.Contains('('),
        ];
        foreach (var test in tests)
        {
            if (Columns(test) is { Count: > 0 } found)
            {
                return found.Count == 1
                    ? found[0]
                    : throw ErrorCode.AmbiguousColumn.Error(
                        $"{Source} has two columns called '{header}'. Rename one.",
                        Source
                    );
            }
        }

        return -1;
    }

    public List<int> Columns(Func<int, bool> test)
    {
        var columns = new List<int>();
        for (var column = 0; column < Names.Length; column++)
        {
            if (test(column))
            {
                columns.Add(column);
            }
        }

        return columns;
    }

    public IEnumerable<object?> Cells(int column) => Sample.Select(row => column < row.Length ? row[column] : null);

    /// <summary>Whether the first rows have nothing in the column.</summary>
    public bool LooksEmpty(int column) => Sample.Count > 0 && Cells(column).All(cell => CellText.Of(cell).Length == 0);

    /// <summary>A cell of one of the first rows as a number, near enough for a check; 0 for any other.</summary>
    public static double Amount(object?[] row, int column) =>
        column >= row.Length
            ? 0
            : CellText.Number(row[column])
                ?? (
                    NumberParser.Read(CellText.Of(row[column])) is var reading ? reading.Point ?? reading.Comma ?? 0 : 0
                );

    /// <summary>Whether the first rows say the same in two columns, wherever the second has a value.</summary>
    public bool Agree(int column, int other) =>
        Cells(column)
            .Select(CellText.Of)
            .Zip(Cells(other).Select(CellText.Of), (a, b) =>
                a == b || b.Length == 0 || (CellText.Flag(a) is { } flag && flag == CellText.Flag(b))
            )
            .All(same => same);

    /// <summary>The (1), (2), (3) that a filing has above its headers.</summary>
    private static bool NumbersColumns(object?[] cells) =>
        cells.Length > 1 && CellText.Of(cells[0]) == "(1)" && CellText.Of(cells[1]) == "(2)";
}
