namespace Credibility.Data;

/// <summary>Class estimates that were made elsewhere, or that have been saved and read back.</summary>
internal static class ClassEstimateReader
{
    private static readonly Role Id = Roles.Class with { Name = "Id", Headers = ["ID", .. Roles.Class.Headers] };
    private static readonly Role Estimate = Roles.Own("Estimate", CellType.Number);
    private static readonly Role PurePremium = Roles.Own("PurePremium", CellType.Number);
    private static readonly Role Z = Roles.Own("Z", CellType.Number);

    /// <summary>Rows of Id and Estimate; or of Id, Component and PurePremium, as indications have.</summary>
    public static ClassEstimates Read(TableReader reader, IEnumerable<Input> inputs)
    {
        var table = reader.Read(inputs, Bind).NotEmpty();
        var cells = new RoleCells(table);
        var rows = Enumerable.Range(0, table.Count);
        if (table[Estimate] is not null)
        {
            ClassEstimate EstimateOf(int row) =>
                new(cells.RequiredLabel(Id, row), cells.RequiredNumber(Estimate, row), cells.Number(Z, row) ?? 0);
            return new(rows.Select(EstimateOf), table.Sources);
        }

        var parts = rows.Select(row => new PurePremiumPart(
            cells.RequiredLabel(Id, row),
            cells.Label(IndicationReader.Component, row) ?? IndicationReader.WholeLoss,
            cells.RequiredNumber(PurePremium, row),
            cells.Number(Z, row) ?? 0
        )
        {
            Present = cells.Number(ComplementReader.Present, row) ?? 1,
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

    private static void Bind(Binding binding)
    {
        binding.Require(Id);
        binding.Add(Z);
        if (binding.Offers(Estimate) || !binding.Offers(PurePremium))
        {
            binding.Require(Estimate);
            return;
        }

        binding.Require(PurePremium);
        binding.Add(IndicationReader.Component, Need.IfUsed);
        binding.Add(ComplementReader.Present);
    }
}
