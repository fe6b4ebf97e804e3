using System.Runtime.CompilerServices;

namespace Credibility.Data;

/// <summary>What each claim is, from the columns that say so in a carrier's own words.</summary>
internal static class ClaimTraitColumn
{
    private static readonly string[] DeathTypes =
    [
        "1",
        "DEATH",
        "FATAL",
        "FATALITY",
        "DEATHCLAIM",
        "FATALCLAIM",
        "1DEATH",
        "1FATAL",
    ];

    /// <summary>Null where no column says anything.</summary>
    [MethodImpl(Hot.Loop)]
    public static ClaimTraits[]? Of(Table table, LabelColumn? types)
    {
        var disease = new IntegerColumn(table.Integers(Roles.Disease));
        var longshore = new IntegerColumn(table.Integers(BookRoles.Longshore));
        if (types is null && !disease.Exists && !longshore.Exists)
        {
            return null;
        }

        var ofType = types is null ? [] : TraitsOfTypes(types);
        var traits = new ClaimTraits[table.Count];
        for (var row = 0; row < traits.Length; row++)
        {
            traits[row] = types?.Code(row) is { } type ? ofType[type] : ClaimTraits.None;
            traits[row] |= disease[row] == 1 ? ClaimTraits.Disease : ClaimTraits.None;
            traits[row] |= longshore[row] == 1 ? ClaimTraits.Longshore : ClaimTraits.None;
        }

        return traits;
    }

    /// <param name="hint">Why some claims look medical-only, by a column that plays no role.</param>
    public static IEnumerable<Diagnostic> MedicalOnlyDoubts(LabelColumn? types, string? hint)
    {
        var marks = types is null ? [] : MedicalOnly.Marks(types);
        var labels = types?.PerLabel(type => type) ?? [];
        var unknown = labels.Where((type, code) => !marks[code] && MedicalOnly.MayBe(type)).ToList();
        if (unknown.Count > 0)
        {
            const string Advice = "If they are medical-only, write MO for them, or add a MedicalOnly column.";
            yield return Diagnostic.Doubt(
                Check.MedicalOnly,
                $"Claims of the types {Listed(unknown)} count in full. {Advice}"
            );
        }
        else if (!marks.Contains(true))
        {
            var message =
                $"No claim is marked medical-only (InjuryType 6, MO or Medical Only), so none is reduced. {hint}";
            yield return new(
                hint is null ? DiagnosticLevel.Note : DiagnosticLevel.Doubt,
                Check.MedicalOnly,
                message.TrimEnd()
            );
        }
    }

    private static ClaimTraits[] TraitsOfTypes(LabelColumn types)
    {
        var medicalOnly = MedicalOnly.Marks(types);
        var traits = types.PerLabel(type =>
            DeathTypes.Contains(Role.Key(ClassCode.Canonical(type))) ? ClaimTraits.Death : ClaimTraits.None
        );
        for (var code = 0; code < traits.Length; code++)
        {
            traits[code] |= medicalOnly[code] ? ClaimTraits.MedicalOnly : ClaimTraits.None;
        }

        return traits;
    }
}
