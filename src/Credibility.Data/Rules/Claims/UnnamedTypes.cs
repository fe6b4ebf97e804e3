namespace Credibility.Data;

/// <summary>The claims' type is in the column whose values are types, whatever its header.</summary>
internal static class UnnamedTypes
{
    public static Rule Rule { get; } = new(Step.Use, Apply) { Watch = Watch };

    /// <summary>The spare columns in which some value may say medical-only.</summary>
    public static IEnumerable<(CodeColumn Column, TypeColumn Types)> Candidates(Table claims)
    {
        foreach (var column in claims.IsOff(Roles.InjuryType) ? [] : CodeColumn.AllOpen(claims))
        {
            var hasRoleElsewhere = claims.Fields.Any(other => other.PlaysRole && other.Header == column.Field.Header);
            var isPlace = column.Name.SpelledOut.Has(Word.Place) && !column.Name.SpelledOut.Has(Word.TypeWord);
            if (
                column.Field.Standing != Standing.Spare
                || hasRoleElsewhere
                || isPlace
                || column.Name.Has(Word.NotCurrentType)
                || PartsInRows.NamesParts(column)
            )
            {
                continue;
            }

            // MO is also Missouri, and IN is Indiana.
            var types = new TypeColumn(column.Field, column.Labels, claims.Count);
            var areStates =
                column.Values.All(value => StateCodes.Of(value) is not null) && types.Meanings.Contains(null);
            var areKnown = types.HasLostTime && !types.Meanings.Contains(null);
            var saysSo = column.Codes.Any(code => ClaimTypeCodes.InWords(code) == ClaimMeaning.MedicalOnly);
            var mayBeNumbers = !column.Values.All(NumberParser.IsDigits) || NamesInjuryType(column.Name);

            // Beside Lost Time under a header of types, an unknown label may well be the medical-only one.
            var hasOtherHalf =
                column.Name.SpelledOut.Has(Word.TypeWord)
                && types.Meanings.Contains(null)
                && column.Codes.Any(code => code.Is(Word.PlainLostTime));
            if (hasOtherHalf || (types.HasMedicalOnly && !areStates && mayBeNumbers && (saysSo || areKnown)))
            {
                yield return (column, types);
            }
        }
    }

    public static bool HasFlags(Table claims) =>
        claims.Integers(Roles.MedicalOnly)?.Take(claims.Count).Any(flag => flag != IntegerColumn.StoredBlank) == true;

    private static bool NamesInjuryType(HeaderMeaning header) => header.Resembles(Roles.InjuryType.Headers);

    /// <summary>The bureau's codes are numbers, which are not otherwise looked at as codes.</summary>
    private static void Watch(Binding binding) =>
        binding
            .Spare.FindAll(column => NamesInjuryType(binding.Header.Meanings[column]))
            .ForEach(column => binding.Watch(column, CellType.Label));

    private static void Apply(Table claims)
    {
        bool IsFree(Role role) =>
            TypeColumn.Of(claims, role) is not { } own
            || (!own.Field.IsNamed && Array.TrueForAll(own.Meanings, meaning => meaning is null));

        var isKnown =
            HasFlags(claims) || TypeColumn.Both.Any(role => TypeColumn.Of(claims, role)?.HasMedicalOnly == true);
        var free = TypeColumn.Both.Where(IsFree).OrderBy(claims.HasLabels).FirstOrDefault();
        if (isKnown || free is null || claims.IsOff(free))
        {
            return;
        }

        var plain = Candidates(claims)
            .Where(each => IsPlain(each.Column, each.Types))
            .Select(each => each.Types)
            .ToList();
        bool Disagree(int row) =>
            plain.Exists(types => types.MeaningAt(row) == ClaimMeaning.MedicalOnly)
            && plain.Exists(types => ClaimTypeCodes.RulesOutMedicalOnly(types.MeaningAt(row)));

        if (plain is [var first, ..] && claims.RowsWhere(Disagree).Count == 0)
        {
            claims.Set(new(free, first.Field.Column, first.Field.Meaning, Need.Optional), first.Labels);

            // A header that speaks of types needs no remark.
            var saysSo = first.Field.Meaning.SpelledOut.Has(Word.TypeWord) || first.Field.Meaning.Mentions("LOSTTIME");
            var finding = new Finding(saysSo ? Fault.TypesByWords : Fault.TypesByValues, free.Name)
            {
                Column = first.Field.Header,
            };
            claims.MedicalOnlyFindings.Add(claims.Placed(finding));
        }
    }

    /// <summary>M beside I may be anything, and so may one Medical among many other values.</summary>
    private static bool IsPlain(CodeColumn column, TypeColumn types)
    {
        var saysType = column.Name.SpelledOut.Has(Word.TypeWord) || NamesInjuryType(column.Name);
        var known = types.Meanings.Count(meaning => meaning is not null);
        var inWords = column.Codes.Count(code => ClaimTypeCodes.InWords(code) is not null);
        var saysMedicalOnly = column.Codes.Any(code => code.Mentions("ONLY"));
        return (types.HasLostTime || saysMedicalOnly) && 2 * (saysType ? known : inWords) > column.Codes.Length;
    }
}
