namespace Credibility.Data;

/// <summary>The claim types in a small table that a user typed: a scenario's, or an issued worksheet's.</summary>
internal static class TypedClaimTypes
{
    /// <summary>What each row's type means. One that is not known is an error, since it would count in full.</summary>
    public static Func<int, ClaimTraits> Of(Table table)
    {
        if (table.FieldOf(Roles.InjuryType) is not { } field)
        {
            return _ => ClaimTraits.None;
        }

        var labels = table.LabelsOf(field);
        var meanings = ClaimTypes.Meanings(labels, field);
        return row =>
        {
            if (labels.Code(row) is not { } code)
            {
                return ClaimTraits.None;
            }

            if (meanings[code] is null)
            {
                const string Advice = "Write Medical Only, Lost Time or Death, or a bureau's injury code.";
                throw ErrorCode.InvalidRow.Error(
                    $"{table.Where(row)}: the type '{labels[row]}' is not known. {Advice}"
                );
            }

            return ClaimTraitColumn.TraitsOf(meanings[code]);
        };
    }
}
