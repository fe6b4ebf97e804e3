using System.Runtime.CompilerServices;

namespace Credibility.Data;

/// <summary>What each claim is, from the columns that say so in a carrier's own words.</summary>
internal static class ClaimTraitColumn
{
    /// <summary>Null where no column says anything.</summary>
    [MethodImpl(Hot.Loop)]
    public static ClaimTraits[]? Of(Table table, InjuryTypes types)
    {
        var disease = table.IntegerColumn(Roles.Disease);
        var longshore = table.IntegerColumn(BookRoles.Longshore);
        var labels = types.Labels;
        if (labels is null && !disease.Exists && !longshore.Exists)
        {
            return null;
        }

        var ofType = Array.ConvertAll(types.Meanings, TraitsOf);
        var traits = new ClaimTraits[table.Count];
        for (var row = 0; row < traits.Length; row++)
        {
            traits[row] = labels?.Code(row) is { } type ? ofType[type] : ClaimTraits.None;
            traits[row] |= disease[row] == 1 ? ClaimTraits.Disease : ClaimTraits.None;
            traits[row] |= longshore[row] == 1 ? ClaimTraits.Longshore : ClaimTraits.None;
        }

        return traits;
    }

    public static ClaimTraits TraitsOf(ClaimMeaning? meaning) =>
        meaning switch
        {
            ClaimMeaning.MedicalOnly => ClaimTraits.MedicalOnly,
            ClaimMeaning.Death => ClaimTraits.Death,
            _ => ClaimTraits.None,
        };
}
