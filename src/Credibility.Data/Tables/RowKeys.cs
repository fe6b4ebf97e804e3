namespace Credibility.Data;

/// <summary>Numbers the groups of rows that agree in some roles.</summary>
/// <param name="Groups">Each row's group, counted in order of first appearance.</param>
/// <param name="FirstRows">Each group's first row.</param>
internal sealed record RowKeys(int[] Groups, int[] FirstRows)
{
    public int Count => FirstRows.Length;

    public int FirstRowLike(int row) => FirstRows[Groups[row]];

    /// <summary>A role that the table lacks is passed over. A blank is a value like any other.</summary>
    public static RowKeys Of(Table table, params Role[] roles)
    {
        var groups = new int[table.Count];
        int[] firstRows = table.Count == 0 ? [] : [0];
        foreach (var role in roles.Where(role => table[role] is not null))
        {
            var labels = table[role] as LabelColumn;
            var (codes, distinct) = labels is null ? Coded(table, role) : (labels.Codes, labels.Labels.Count);
            firstRows = Rows.Number(groups, codes, distinct, table.Count, groups);
        }

        return new(groups, firstRows);
    }

    private static (int[] Codes, int Distinct) Coded(Table table, Role role)
    {
        var values = table.IntegerColumn(role);
        var known = new Dictionary<int, int>();
        var codes = new int[table.Count];
        for (var row = 0; row < codes.Length; row++)
        {
            if (values[row] is not { } value)
            {
                codes[row] = LabelSet.Blank;
            }
            else if (!known.TryGetValue(value, out codes[row]))
            {
                codes[row] = known.Count;
                known.Add(value, codes[row]);
            }
        }

        return (codes, known.Count);
    }
}
