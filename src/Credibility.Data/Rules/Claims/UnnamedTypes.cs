namespace Credibility.Data;

/// <summary>A column with nothing but Medical Only and Lost Time holds claim types, whatever its header.</summary>
internal static class UnnamedTypes
{
    public static Rule Rule { get; } = new(Step.Use, Apply);

    /// <summary>The spare columns in which some value may say medical-only.</summary>
    public static IEnumerable<CodeColumn> Candidates(Table claims)
    {
        foreach (var column in claims.IsOff(Roles.InjuryType) ? [] : CodeColumn.AllOpen(claims))
        {
            var hasRoleElsewhere = claims.Fields.Any(other => other.PlaysRole && other.Header == column.Field.Header);
            if (
                column.Field.Standing != Standing.Spare
                || hasRoleElsewhere
                || column.Name.Has(Word.Place)
                || PartsInRows.NamesParts(column)
            )
            {
                continue;
            }

            // MO is also Missouri, and IN is Indiana.
            var inWords = Array.ConvertAll(column.Codes, ClaimTypeCodes.InWords);
            var areStates = column.Values.All(value => value.Length == 2) && inWords.Contains(null);

            // M beside I or L may be a type. It has no meaning here, so the column is only named in a doubt.
            var asTypes = new TypeColumn(column.Field, column.Labels, claims.Count);
            var areLetters = asTypes is { HasMedicalOnly: true, HasLostTime: true } && !asTypes.Meanings.Contains(null);
            if ((inWords.Contains(ClaimMeaning.MedicalOnly) && !areStates) || areLetters)
            {
                yield return column;
            }
        }
    }

    private static void Apply(Table claims)
    {
        static bool IsPlain(CodeColumn column) =>
            Array.ConvertAll(column.Codes, ClaimTypeCodes.InWords) is var meanings
            && !meanings.Contains(null)
            && meanings.Any(ClaimTypeCodes.RulesOutMedicalOnly);

        var isKnown =
            claims.Has(Roles.MedicalOnly)
            || TypeColumn.Both.Any(role => TypeColumn.Of(claims, role)?.HasMedicalOnly == true);
        var free = Array.Find(TypeColumn.Both, role => !claims.HasLabels(role));
        if (
            !isKnown
            && free is not null
            && !claims.IsOff(free)
            && Candidates(claims).Where(IsPlain).ToList() is [var only]
        )
        {
            claims.Set(new(free, only.Field.Column, only.Name, Need.Optional), only.Labels);
            claims.MedicalOnlyFindings.Add(
                claims.Placed(new(Fault.TypesByValues, free.Name) { Column = only.Field.Header })
            );
        }
    }
}
