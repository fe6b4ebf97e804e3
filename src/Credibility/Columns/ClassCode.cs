namespace Credibility;

/// <summary>
/// Class codes match across files without the leading zeros that Excel drops, or the ".0" that data frames add.
/// </summary>
internal static class ClassCode
{
    public static string Canonical(string code)
    {
        var digits = code.EndsWith(".0", StringComparison.Ordinal) ? code.Substring(0, code.Length - 2) : code;
        return digits.Length > 0 && digits.All(c => c is >= '0' and <= '9')
            ? digits.TrimStart('0').PadLeft(1, '0')
            : code.ToUpperInvariant();
    }

    /// <summary>Adds a table's classes to those of the tables before it, and returns their codes there.</summary>
    /// <param name="known">The code of each canonical class of the earlier tables. It gains those of this one.</param>
    public static int[] Merge(LabelColumn own, LabelSet all, Dictionary<string, int> known)
    {
        var codes = own.PerLabel(label => CodeOf(label, all, known));
        for (var code = 0; code < codes.Length; code++)
        {
            known.TryAdd(Canonical(own.Labels[code]), codes[code]);
        }

        return codes;
    }

    public static bool IsClassColumn(string? header) =>
        header?.Contains("class", StringComparison.OrdinalIgnoreCase) == true;

    private static int CodeOf(string label, LabelSet all, Dictionary<string, int> known)
    {
        var sameSpelling = all.Find(label);
        if (sameSpelling >= 0)
        {
            return sameSpelling;
        }

        return known.TryGetValue(Canonical(label), out var sameClass) ? sameClass : all.Add(label);
    }
}
