using System.Runtime.CompilerServices;

namespace Credibility.Data;

/// <summary>What each claim is, from its type and its flags.</summary>
internal static class ClaimTraitColumn
{
    /// <summary>Null where no column says anything.</summary>
    [MethodImpl(Hot.Loop)]
    public static ClaimTraits[]? Of(Table claims)
    {
        var disease = claims.IntegerColumn(Roles.Disease);
        var longshore = claims.IntegerColumn(Roles.Longshore);
        var types = claims.Labels(Roles.TypeRated);
        if (types is null && !disease.Exists && !longshore.Exists)
        {
            return null;
        }

        var ofType = Array.ConvertAll(ClaimTypes.MeaningsIn(claims), TraitsOf);
        var traits = new ClaimTraits[claims.Count];
        for (var row = 0; row < traits.Length; row++)
        {
            traits[row] = types?.Code(row) is { } type ? ofType[type] : ClaimTraits.None;
            traits[row] |= disease[row] == 1 ? ClaimTraits.Disease : ClaimTraits.None;
            traits[row] |= longshore[row] == 1 ? ClaimTraits.Longshore : ClaimTraits.None;
        }

        return traits;
    }

    private static ClaimTraits TraitsOf(ClaimMeaning meaning) =>
        meaning switch
        {
            ClaimMeaning.MedicalOnly => ClaimTraits.MedicalOnly,
            ClaimMeaning.Death => ClaimTraits.Death,
            _ => ClaimTraits.None,
        };
}
