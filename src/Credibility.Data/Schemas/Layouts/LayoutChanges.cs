using System.Collections;

namespace Credibility.Data;

/// <summary>Applies the keys of -Set to a layout.</summary>
internal static class LayoutChanges
{
    private const string Name = "-Set";

    /// <summary>
    /// Tables merge key by key. A column that is given a role, or put out of use, leaves its old place.
    /// </summary>
    public static Layout Apply(Layout layout, Dictionary<string, object?> changes)
    {
        if (changes.Count == 0)
        {
            return layout;
        }

        var wanted = LayoutFormat.Read(Merge(new Hashtable { ["Kind"] = layout.Kind.ToString() }, changes), Name);
        if (wanted.Kind != layout.Kind)
        {
            throw ErrorCode.InvalidParameter.Error(
                $"-Set has the Kind {wanted.Kind}, and the layout is of the kind {layout.Kind}."
            );
        }

        var same = StringComparer.OrdinalIgnoreCase;
        var moved = wanted.RoleHeaders.Concat(wanted.Unused).ToList();
        var columns = Layout.Map<string[]>();
        foreach (var (role, headers) in layout.Columns)
        {
            var left = headers.Except(moved, same).ToArray();
            if (left.Length > 0 || headers.Length == 0)
            {
                columns[role] = left;
            }
        }

        foreach (var (role, headers) in wanted.Columns)
        {
            columns[role] = headers;
        }

        var withRole = columns.Values.SelectMany(headers => headers);
        var unused = layout.Unused.Concat(layout.RoleHeaders).Concat(wanted.Unused).Except(withRole, same);
        var rearranged = layout with { Columns = columns, Unused = [.. unused] };
        var keys = LayoutFormat.Write(rearranged).ToDictionary(key => key.Key, key => key.Value);
        var others = changes.Where(change => change.Key.ToUpperInvariant() is not ("COLUMNS" or "UNUSED"));
        var merged = LayoutFormat.Read(Merge(keys, others.ToDictionary(key => key.Key, key => key.Value)), Name);
        return merged with { Name = layout.Name, ListsEveryColumn = layout.ListsEveryColumn };
    }

    private static Dictionary<string, object?> Merge(IDictionary values, IDictionary changes)
    {
        var merged = LayoutFormat.Entries(values);
        foreach (var (key, change) in LayoutFormat.Entries(changes))
        {
            merged[key] =
                merged.GetValueOrDefault(key) is IDictionary old && change is IDictionary more
                    ? Merge(old, more)
                    : change;
        }

        return merged;
    }
}
