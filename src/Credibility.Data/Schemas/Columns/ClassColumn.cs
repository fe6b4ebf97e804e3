namespace Credibility.Data;

/// <summary>Tells a class's code from its description, where either header could be the class.</summary>
internal static class ClassColumn
{
    public static Slot Slot(Need need) => new([Roles.Class], table => Bind(table, need));

    private static void Bind(Binding table, Need need)
    {
        var header = table.Header;
        var candidates =
            table.IsNamed(Roles.Class) || table.HasOwnName(Roles.Class) ? [] : table.Candidates(Roles.Class);
        var codes = candidates.FindAll(column => header.Values(column).Any() && header.Values(column).All(IsCode));
        if (codes is [var code] && candidates.Except(codes).All(other => Describes(header, other, code)))
        {
            table.Assign(Roles.Class, codes, need);
        }

        if (!table.Offers(Roles.Class))
        {
            table.AddByLikeness(Roles.Class, IsCode, need);
        }

        if (need == Need.Required)
        {
            table.Require(Roles.Class);
        }

        table.Add(Roles.Class);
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
