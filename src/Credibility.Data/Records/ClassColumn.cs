namespace Credibility.Data;

/// <summary>Tells a class's code from its description, where either header could be the class.</summary>
internal static class ClassColumn
{
    /// <summary>The role, known only by the headers of the codes where the other columns just describe them.</summary>
    public static Role RoleIn(Binding table)
    {
        if (table.IsNamed(Roles.Class) || table.HasOwnName(Roles.Class))
        {
            return Roles.Class;
        }

        var header = table.Header;
        var candidates = table.Candidates(Roles.Class);
        var codes = candidates.FindAll(column => header.Values(column).Any() && header.Values(column).All(IsCode));
        var others = candidates.Except(codes).ToList();
        if (codes is [var code] && others.Count > 0 && others.TrueForAll(other => Describes(header, other, code)))
        {
            return Roles.Class with { Headers = [header.Keys[code]] };
        }

        return Roles.Class;
    }

    /// <summary>A row of totals may have its label among the codes.</summary>
    private static bool IsCode(string text) =>
        char.IsDigit(text[0]) || text.Contains("total", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether each of a column's texts is in words, and goes with one code.</summary>
    private static bool Describes(Header header, int column, int codes)
    {
        var pairs = header.Texts(column).Zip(header.Texts(codes), (text, code) => (Text: text, Code: code));
        var filled = pairs.Where(pair => pair.Text.Length > 0 && pair.Code.Length > 0).Distinct().ToList();
        var texts = filled.Select(pair => pair.Text).Distinct().ToList();
        return texts.Count == filled.Count && !texts.Exists(text => char.IsDigit(text[0]));
    }
}
