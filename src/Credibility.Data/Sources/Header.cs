namespace Credibility.Data;

/// <summary>A table's column names, and its first rows.</summary>
internal sealed class Header
{
    /// <summary>The rows that are looked at before a table is read.</summary>
    public const int SampleRows = 200;

    private readonly Dictionary<string, List<int>> _byName = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, List<int>> _byKey = [];

    /// <param name="sample">Each cell is text, a number, a date or null.</param>
    public Header(string source, string[] names, IReadOnlyList<object?[]> sample)
    {
        if (names.Length > Limits.Columns)
        {
            throw Limits.TooManyColumns(source, names.Length);
        }

        Source = source;
        Names = names;
        Sample = sample;
        Meanings = Array.ConvertAll(names, name => new HeaderMeaning(name));
        for (var column = 0; column < names.Length; column++)
        {
            Index(_byName, names[column], column);
            Index(_byKey, Meanings[column].Key, column);
        }

        foreach (var (name, columns) in _byName.Where(each => each.Key.Length > 0))
        {
            Limits.CheckColumnsUnder(name, columns.Count);
        }

        // A column that has no header, or shares one, can still be named: as #5, or Paid#5.
        foreach (var column in Columns(column => UniqueName(column) != names[column]))
        {
            Index(_byName, UniqueName(column), column);
        }
    }

    public string Source { get; }

    /// <summary>Empty for a column that has no header.</summary>
    public string[] Names { get; }

    public HeaderMeaning[] Meanings { get; }

    public IReadOnlyList<object?[]> Sample { get; }

    /// <summary>The sample as rows with no line numbers, for trying a reshaping on.</summary>
    public IEnumerable<SourceRow> SampleAsRows => Sample.Select(cells => new SourceRow(0, cells));

    /// <summary>The text of the cells above the data: titles, and the header's own rows.</summary>
    public IReadOnlyList<string> Titles { get; init; } = [];

    /// <summary>For records: how each column that holds a role was read from its file.</summary>
    public Field?[] Origins { get; init; } = [];

    /// <summary>For records: the columns that are used only where they are named.</summary>
    public IReadOnlyList<int> Reserved { get; init; } = [];

    /// <summary>Whether its Policy Date is from a title that does not say whose dates those are.</summary>
    public bool GuessesPolicy { get; init; }

    /// <summary>Whether the sample was made from one that did not hold every row.</summary>
    public bool IsCutShort { get; init; }

    /// <summary>Whether the first rows are surely all that there are, however many titles stood above them.</summary>
    public bool HoldsEveryRow => !IsCutShort && Sample.Count is > 0 and < SampleRows / 2;

    public string Listing => Listed(Names.Where(name => name.Length > 0), 20);

    /// <summary>The columns of that header. Case, spaces and punctuation matter only to tell two apart.</summary>
    public IReadOnlyList<int> IndexesOf(string header)
    {
        if (_byName.TryGetValue(header.Trim(), out var alike))
        {
            var exact = alike.FindAll(column => Names[column] == header);
            return exact.Count > 0 ? exact : alike;
        }

        var key = Phrase.KeyOf(header);
        var found = key.Length == 0 || header.Contains('(') ? null : _byKey.GetValueOrDefault(key);
        return found ?? [];
    }

    /// <summary>The column of that header, or -1.</summary>
    public int IndexOf(string header) =>
        IndexesOf(header) switch
        {
            [] => -1,
            [var only] => only,
            _ => throw ErrorCode.AmbiguousColumn.Error(
                $"{Source} has two columns called '{header}'. Rename one.",
                Source
            ),
        };

    public int Require(string header)
    {
        var column = IndexOf(header);
        if (column < 0)
        {
            throw ErrorCode.ColumnNotFound.Error(
                $"{Source} has no column '{header}'. Its columns are {Listing}.",
                Source
            );
        }

        return column;
    }

    /// <summary>The column's header, with its number where the header is blank or stands twice.</summary>
    public string UniqueName(int column) =>
        Names[column].Length > 0 && _byName[Names[column]].Count == 1
            ? Names[column]
            : Invariant($"{Names[column]}#{column + 1}");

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

    /// <summary>Whether some header is usual for the role.</summary>
    public bool Has(Role role) => Array.Exists(Meanings, meaning => meaning.Fits(role));

    public Field? OriginOf(int column) => column < Origins.Length ? Origins[column] : null;

    public IEnumerable<object?> Cells(int column) => Sample.Select(row => column < row.Length ? row[column] : null);

    public IEnumerable<string> Texts(int column) => Cells(column).Select(CellText.Of);

    /// <summary>The cells of the first rows that are not blank.</summary>
    public IEnumerable<string> Values(int column) => Texts(column).Where(text => !CellText.IsPlaceholder(text));

    /// <summary>Whether the column has a header, or values in its first rows.</summary>
    public bool IsUsed(int column) => Names[column].Length > 0 || Values(column).Any();

    /// <summary>Whether the first rows have nothing in the column.</summary>
    public bool LooksEmpty(int column) => Sample.Count > 0 && Texts(column).All(text => text.Length == 0);

    /// <summary>Whether most of the values in the first rows are numbers, or there are none.</summary>
    public bool MayBeNumbers(int column)
    {
        // A cell with an error or an unsaved formula is refused when it is read, under its column's role.
        var texts = Cells(column).Where(cell => cell is not BrokenCell).Select(CellText.Of);
        var values = texts.Where(text => !CellText.IsPlaceholder(text)).Take(20).ToList();
        return 2 * values.Count(text => NumberParser.Read(text).IsNumber) >= values.Count;
    }

    /// <summary>Whether the first rows say the same in two columns, wherever the second has a value.</summary>
    public bool Agree(int column, int other) => Texts(column).Zip(Texts(other), SayTheSame).All(same => same);

    private static bool SayTheSame(string first, string second) =>
        first == second || second.Length == 0 || (CellText.Flag(first) is { } flag && flag == CellText.Flag(second));

    private static void Index(Dictionary<string, List<int>> index, string key, int column)
    {
        if (!index.TryGetValue(key, out var columns))
        {
            index[key] = columns = [];
        }

        columns.Add(column);
    }
}
