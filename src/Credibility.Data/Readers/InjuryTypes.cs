namespace Credibility.Data;

/// <summary>A claim's injury type, from the several columns that can say that it is medical-only.</summary>
internal static class InjuryTypes
{
    /// <summary>A claim that its MedicalOnly or InjuryType marks is medical-only, and one that its ClaimType marks unless they say otherwise.</summary>
    public static LabelColumn? Of(TableReader reader, Table claims)
    {
        var (types, second, flags) = (
            claims.Labels(Roles.InjuryType),
            claims.Labels(Roles.ClaimType),
            claims.Integers(Roles.MedicalOnly)
        );
        if (second is null && flags is null)
        {
            return types;
        }

        // The codes are the bureau's in a column of injuries, and in any other may be a system's own.
        var coded =
            claims.HeaderOf(Roles.ClaimType) is { } header
            && Role.Key(header).StartsWith("INJ", StringComparison.Ordinal);
        var (firstSays, secondSays) = (Verdicts(types, coded: true), Verdicts(second, coded));
        var (merged, conflicts) = (new string?[claims.Count], new List<int>());
        for (var row = 0; row < merged.Length; row++)
        {
            var (flag, first, other) = (
                Days.OrNull(Days.At(flags, row)) is { } set ? set == 1 : (bool?)null,
                firstSays(row),
                secondSays(row)
            );
            var denied = flag == false || first.Marks == false;
            merged[row] =
                flag == true ? "MO"
                : first.Marks == true || denied ? first.Type
                : other.Marks == true || (other.Type is not null && MedicalOnly.MayBe(other.Type)) ? other.Type
                : first.Type ?? other.Type;
            if ((flag == true || first.Marks == true || other.Marks == true) && (denied || other.Marks == false))
            {
                conflicts.Add(row);
            }
        }

        if (conflicts.Count > 0)
        {
            var columns = Listed(
                ((Role[])[Roles.MedicalOnly, Roles.InjuryType, Roles.ClaimType])
                    .Select(claims.HeaderOf)
                    .OfType<string>()
            );
            reader.Doubt(
                claims,
                Check.TypesDisagree,
                conflicts[0],
                null,
                $"The columns {columns} differ on whether a claim is medical-only, in {Counted(conflicts.Count, "row")}; first at {claims.Where(conflicts[0])}. -Worksheet shows how each counts. Turn a column off with, say, -Column @{{ ClaimType = $null }}."
            );
        }

        return LabelColumn.Of(merged);
    }

    /// <summary>What the columns that play no role say of medical-only claims, in their first rows.</summary>
    public static string? Hint(Binding table)
    {
        var header = table.Header;
        if (
            table.Spare.FindAll(column =>
                header.Cells(column).Any(cell => cell is string text && MedicalOnly.IsSpeltOut(text))
            )
            is [var spelt, ..]
        )
        {
            return $"The column '{header.Names[spelt]}' seems to mark some: give -Column @{{ InjuryType = '{header.Names[spelt]}' }}.";
        }

        var indemnity = header.Columns(column =>
            Array.Exists([Roles.Indemnity, Roles.IndemnityPaid, Roles.IndemnityReserve], role =>
                role.Rank(header.Keys[column]) >= 0
            )
        );
        return
            indemnity.Count > 0
            && header.Sample.Any(row =>
                indemnity.TrueForAll(column => column < row.Length && Header.Amount(row, column) == 0)
            )
            ? "Some have no indemnity: if they are medical-only, add an InjuryType or MedicalOnly column."
            : null;
    }

    /// <summary>Each row's type, and whether it marks the claim, rules that out, or says neither.</summary>
    private static Func<int, (string? Type, bool? Marks)> Verdicts(LabelColumn? column, bool coded)
    {
        var marks = column is null ? [] : MedicalOnly.Marks(column);
        var verdicts = column
            ?.PerLabel(type => type)
            .Select(
                (string?, bool?) (type, code) =>
                    !coded && !type.Any(char.IsLetter) ? (null, null)
                    : marks[code] ? (type is "M" or "m" ? "MO" : type, true)
                    : (type, MedicalOnly.RulesOut(type) ? false : null)
            )
            .ToArray();
        return row => column?.Codes[row] is >= 0 and var code ? verdicts![code] : default;
    }
}
