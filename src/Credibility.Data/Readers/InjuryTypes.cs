namespace Credibility.Data;

/// <summary>A claim's injury type, from the several columns that can say that it is medical-only.</summary>
internal static class InjuryTypes
{
    /// <summary>Where there are several such columns, one that marks the claim wins.</summary>
    public static LabelColumn? Of(Table claims)
    {
        var (types, second, flags) = (claims.Labels(Roles.InjuryType), claims.Labels(Roles.ClaimType), claims.Integers(Roles.MedicalOnly));
        if (second is null && flags is null)
        {
            return types;
        }

        var (firstMarks, marks) = (types is null ? [] : MedicalOnly.Marks(types), second is null ? [] : MedicalOnly.Marks(second));

        // The code 6 is the bureau's, and in any other column may be a system's own.
        var coded = claims.HeaderOf(Roles.ClaimType) is { } header && Role.Key(header).StartsWith("INJ", StringComparison.Ordinal);
        var said = second?.PerLabel(type => coded || type.Any(char.IsLetter) ? type : null) ?? [];
        return LabelColumn.Of(Enumerable.Range(0, claims.Count).Select(row =>
        {
            var code = second?.Codes[row] ?? LabelSet.Blank;
            var other = code == LabelSet.Blank ? null : said[code];
            var marked = types?.Codes[row] is >= 0 and var own && firstMarks[own] ? types[row] : other is not null && marks[code] ? other : null;
            return flags?[row] == 1 || marked is "M" or "m" ? "MO"
                : marked is not null ? marked
                : other is not null && MedicalOnly.MayBe(other) ? other
                : types?[row] ?? other;
        }));
    }

    /// <summary>What the columns that play no role say of medical-only claims, in their first rows.</summary>
    public static string? Hint(Binding table)
    {
        var header = table.Header;
        if (table.Spare.FindAll(column => header.Cells(column).Any(cell => cell is string text && MedicalOnly.IsSpeltOut(text))) is [var spelt, ..])
        {
            return $"The column '{header.Names[spelt]}' seems to mark some: give -Column @{{ InjuryType = '{header.Names[spelt]}' }}.";
        }

        var indemnity = header.Columns(column => Array.Exists([Roles.Indemnity, Roles.IndemnityPaid, Roles.IndemnityReserve], role => role.Rank(header.Keys[column]) >= 0));
        return indemnity.Count > 0 && header.Sample.Any(row => indemnity.TrueForAll(column => column < row.Length && CellText.Of(row[column]) is var text && (text.Length == 0 || NumberParser.Read(text) is { Point: 0 } or { Comma: 0 })))
            ? "Some have no indemnity: if they are medical-only, add an InjuryType or MedicalOnly column."
            : null;
    }
}
