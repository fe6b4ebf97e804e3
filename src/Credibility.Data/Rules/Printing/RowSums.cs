namespace Credibility.Data;

/// <summary>The sums of some rows, for each column that adds up.</summary>
internal sealed class Subtotal(int columns)
{
    public double[] Amounts { get; } = new double[columns];

    public int RowCount { get; set; }

    /// <summary>Whether one of the rows is blank in a column that tells rows apart.</summary>
    public bool HasGaps { get; set; }

    public void Add(Subtotal other)
    {
        for (var i = 0; i < Amounts.Length; i++)
        {
            Amounts[i] += other.Amounts[i];
        }

        RowCount += other.RowCount;
        HasGaps |= other.HasGaps;
    }
}

/// <summary>Adds up groups of a table's rows, and compares a row with the sums.</summary>
/// <param name="isExcluded">The rows that are totals themselves.</param>
internal sealed class RowSums(Table table, Func<int, bool> isExcluded)
{
    private readonly Field[] _fields = Checked(table);
    private readonly NumberColumn[] _columns = Array.ConvertAll(Checked(table), field =>
        table.NumberColumn(field.Role)
    );
    private readonly List<(LabelColumn[] Columns, Dictionary<long, Subtotal> Groups)> _groupings = [];

    public Subtotal Empty() => new(_columns.Length);

    public bool HasAmounts(int row) => Array.Exists(_columns, column => column[row] is not null);

    public void Add(Subtotal sum, int row)
    {
        for (var i = 0; i < _columns.Length; i++)
        {
            sum.Amounts[i] += _columns[i][row] ?? 0;
        }

        sum.RowCount++;
    }

    /// <summary>
    /// Whether each amount that the row has is the sum, give or take the rounding of each row to a dollar.
    /// </summary>
    public bool Matches(int row, Subtotal sum)
    {
        for (var i = 0; i < _columns.Length; i++)
        {
            if (_columns[i][row] is not { } stated)
            {
                continue;
            }

            var rounding = Math.Min(0.5 * (sum.RowCount + 1), 0.001 * Math.Abs(stated));
            if (Math.Abs(stated - sum.Amounts[i]) > rounding + 0.011)
            {
                return false;
            }
        }

        return sum.RowCount > 0;
    }

    /// <summary>Whether the row is the sum of those below it, up to the next total.</summary>
    public bool MatchesRowsBelow(int row)
    {
        var sum = Empty();
        for (var next = row + 1; next < table.Count && !isExcluded(next); next++)
        {
            Add(sum, next);
        }

        return Matches(row, sum);
    }

    /// <summary>The sums of the rows that have all these labels.</summary>
    public Subtotal Of(List<CodedLabel> labels)
    {
        var columns = labels.ConvertAll(label => label.Column).ToArray();
        var groups = _groupings.Find(grouping => grouping.Columns.SequenceEqual(columns)).Groups;
        if (groups is null)
        {
            groups = Group(columns);
            _groupings.Add((columns, groups));
        }

        return groups.GetValueOrDefault(labels.Aggregate(0L, (key, label) => Mix(key, label.Code))) ?? Empty();
    }

    public (Field Field, double Stated, double Sum) LargestDifference(int row, Subtotal sum) =>
        _fields
            .Select((field, i) => (Field: field, Stated: _columns[i][row] ?? sum.Amounts[i], Sum: sum.Amounts[i]))
            .OrderByDescending(each => Math.Abs(each.Stated - each.Sum))
            .First();

    // A total row's premium may count each policy once, where the rows repeat it.
    private static Field[] Checked(Table table) =>
        [.. table.Fields.Where(field => field is { AddsUp: true, PlaysRole: true } && !field.Role.Is(Roles.Premium))];

    private static long Mix(long key, int code) => unchecked((key * 2_147_483_659) + code);

    private Dictionary<long, Subtotal> Group(LabelColumn[] columns)
    {
        var groups = new Dictionary<long, Subtotal>();
        for (var row = 0; row < table.Count; row++)
        {
            if (isExcluded(row))
            {
                continue;
            }

            var key = 0L;
            foreach (var column in columns)
            {
                key = Mix(key, column.Codes[row]);
            }

            if (!groups.TryGetValue(key, out var sum))
            {
                groups[key] = sum = Empty();
            }

            Add(sum, row);
        }

        return groups;
    }
}
