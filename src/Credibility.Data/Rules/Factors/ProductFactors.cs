namespace Credibility.Data;

/// <summary>A column that is the product of the other factors would apply them all twice.</summary>
internal sealed class ProductFactors(Table table, FactorHeaders headers)
{
    /// <summary>Factors are printed to three or four decimals, so their printed product is off by this share.</summary>
    private const double Tolerance = 0.003;

    private readonly Dictionary<Field, string?> _factors = headers.FactorsIn(table);

    public static Rule Of(FactorHeaders headers) =>
        new(Step.Table, table => new ProductFactors(table, headers).Apply());

    private void Apply()
    {
        var header = table.Binding.Header;
        var unused = table
            .Binding.Spare.FindAll(column => FactorHeaders.HasNumbers(header, column))
            .ConvertAll(column => header.Names[column]);
        foreach (var factor in _factors.Keys.ToList())
        {
            if (table.Count > 0 && IsProduct(factor))
            {
                _factors.Remove(factor);
                table.Retire(factor.Role);
                unused.Add(factor.Header);
            }
        }

        var used = _factors.ToLookup(
            factor => factor.Value is null || headers.IsReviewed(factor.Value),
            factor => factor.Key.Header
        );
        unused.AddRange(used[false]);
        if (used[true].Any() && unused.Count > 0)
        {
            table.Report(new(Fault.FactorsUsed, used[true].ToList(), unused));
        }
    }

    private bool IsProduct(Field candidate)
    {
        var rows = Enumerable.Range(0, table.Count).ToList();
        var component = _factors[candidate];
        var others = _factors
            .Keys.Where(other => other != candidate && (_factors[other] ?? component) == component)
            .ToList();
        double At(Field factor, int row) => table.RequiredNumber(factor.Role, row);
        bool Agrees(int row) =>
            Math.Abs((At(candidate, row) / others.Aggregate(1.0, (all, other) => all * At(other, row))) - 1)
            <= Tolerance;

        var agrees = others.Count > 0 && rows.TrueForAll(Agrees);
        var isCalledProduct = candidate.Meaning.Has(Word.FactorProduct);

        // Agreement with a single other factor, or in a row or two, may be chance.
        var hasSeveralParts = others.Count(other => rows.Exists(row => At(other, row) != 1)) > 1;
        var isProven = agrees && (isCalledProduct || (hasSeveralParts && rows.Count > 2));
        if (!isProven && ((agrees && hasSeveralParts) || (isCalledProduct && others.Count > 1)))
        {
            table.Report(new(Fault.MayBeProduct) { Column = candidate.Header });
        }

        return isProven;
    }
}
