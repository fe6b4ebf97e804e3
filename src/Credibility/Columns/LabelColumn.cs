namespace Credibility;

/// <summary>A label for each row, as a code into a set. The array may be longer than the table.</summary>
internal sealed class LabelColumn(LabelSet labels, int[] codes)
{
    public LabelSet Labels { get; } = labels;

    public int[] Codes { get; } = codes;

    public string? this[int row] => Codes[row] == LabelSet.Blank ? null : Labels[Codes[row]];

    /// <summary>The number of the row's label in <see cref="Labels"/>; null for a blank cell.</summary>
    [System.Runtime.CompilerServices.MethodImpl(Hot.Inline)]
    public int? Code(int row) => Codes[row] == LabelSet.Blank ? null : Codes[row];

    public static LabelColumn Of(IEnumerable<string?> values)
    {
        var labels = new LabelSet();
        return new(labels, [.. values.Select(value => labels.Add(value ?? ""))]);
    }

    public LabelColumn Take(int[] rows) => new(Labels, Rows.Take(Codes, rows));

    /// <summary>Works something out once for each distinct label.</summary>
    public T[] PerLabel<T>(Func<string, T> read)
    {
        var values = new T[Labels.Count];
        for (var code = 0; code < values.Length; code++)
        {
            values[code] = read(Labels[code]);
        }

        return values;
    }
}
