using System.Runtime.CompilerServices;

namespace Credibility.Data;

/// <summary>What the reader does to whole columns of labels.</summary>
internal static class LabelColumns
{
    public static bool HasBlank(this LabelColumn column, int count) =>
        column.Codes.AsSpan(0, count).IndexOf(LabelSet.Blank) >= 0;

    [MethodImpl(Hot.Loop)]
    public static int CountOf(this LabelColumn column, int code, int count)
    {
        var found = 0;
        foreach (var each in column.Codes.AsSpan(0, count))
        {
            found += each == code ? 1 : 0;
        }

        return found;
    }

    /// <summary>The label of a row that is gone, such as "Total", must not live on as an Id or a code.</summary>
    [MethodImpl(Hot.Loop)]
    public static LabelColumn WithoutUnusedLabels(LabelColumn column, int count)
    {
        var isUsed = new bool[column.Labels.Count];
        foreach (var code in column.Codes.AsSpan(0, count))
        {
            if (code != LabelSet.Blank)
            {
                isUsed[code] = true;
            }
        }

        if (Array.IndexOf(isUsed, false) < 0)
        {
            return column;
        }

        var labels = new LabelSet(column.Labels.IgnoreCase);
        var codes = new int[isUsed.Length];
        for (var code = 0; code < codes.Length; code++)
        {
            codes[code] = isUsed[code] ? labels.Add(column.Labels[code]) : LabelSet.Blank;
        }

        return new(labels, Recoded(column.Codes, count, codes));
    }

    /// <summary>The column with each label replaced. An empty one is a blank.</summary>
    public static LabelColumn Renamed(this LabelColumn column, int count, Func<string, string> rename)
    {
        var labels = new LabelSet(column.Labels.IgnoreCase);
        return new(labels, Recoded(column.Codes, count, column.PerLabel(label => labels.Add(rename(label)))));
    }

    /// <summary>The same label on every row.</summary>
    public static LabelColumn Constant(string label, int count)
    {
        var labels = new LabelSet();
        return new(labels, Filled(count, labels.Add(label)));
    }

    [MethodImpl(Hot.Loop)]
    public static int[] Recoded(int[] codes, int count, int[] newCodes)
    {
        var recoded = Uninitialized<int>(count);
        for (var row = 0; row < count; row++)
        {
            recoded[row] = codes[row] == LabelSet.Blank ? LabelSet.Blank : newCodes[codes[row]];
        }

        return recoded;
    }
}
