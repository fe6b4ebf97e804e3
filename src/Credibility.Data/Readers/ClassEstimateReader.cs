using static Credibility.Data.ClassTables;

namespace Credibility.Data;

/// <summary>Class estimates that were made elsewhere, or that have been saved and read back.</summary>
internal static class ClassEstimateReader
{
    /// <summary>Rows of Id and Estimate; or of Id, Component and PurePremium, as indications have.</summary>
    public static ClassEstimates Read(TableReader reader, IEnumerable<Input> inputs)
    {
        var table = reader.Read(inputs, Estimates).NotEmpty();
        var rows = Enumerable.Range(0, table.Count);
        if (table[Estimate] is not null)
        {
            ClassEstimate EstimateOf(int row) =>
                new(table.RequiredLabel(Id, row), table.RequiredNumber(Estimate, row), table.Number(Z, row) ?? 0);
            return new(rows.Select(EstimateOf), table.Sources);
        }

        var parts = rows.Select(row => new PurePremiumPart(
            table.RequiredLabel(Id, row),
            table.Label(Roles.Component, row) ?? IndicationReader.WholeLoss,
            table.RequiredNumber(PurePremium, row),
            table.Number(Z, row) ?? 0
        )
        {
            Present = table.Number(ComplementValues.Present, row) ?? 1,
        });
        return ClassEstimates.Of([.. parts], table.Sources);
    }

    /// <summary>What the header of a fit's weight says that the weight is; null where it does not say.</summary>
    public static RateBasis? BasisOf(string? weight)
    {
        bool Mentions(params string[] words) =>
            words.Any(word => weight?.Contains(word, StringComparison.OrdinalIgnoreCase) == true);

        var isPayroll = Mentions("payroll", "wage", "remuneration");
        var isPremium = Mentions("prem", "expected");
        if (isPayroll != isPremium)
        {
            return isPayroll ? RateBasis.Payroll : RateBasis.Premium;
        }

        if (Mentions("exposure"))
        {
            throw ErrorCode.AmbiguousBasis.Error(
                $"The fit's weight, '{weight}', may be payroll or premium. Give -Basis Payroll or -Basis Premium."
            );
        }

        return null;
    }
}
