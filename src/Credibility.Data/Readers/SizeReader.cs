namespace Credibility.Data;

/// <summary>The claim sizes of one group.</summary>
/// <param name="Amounts">Null for a size table.</param>
internal sealed record SizeSample(
    string? Group,
    TabulatedSizes Sizes,
    double[]? Amounts = null,
    double[]? Counts = null,
    bool[]? MedicalOnly = null
)
{
    /// <summary>The distributions that a D-ratio is made of. Medical-only claims stand apart where a plan reduces them.</summary>
    public IReadOnlyList<(ClaimSizes Sizes, double Claims, double Share)> Parts(
        double medicalOnlyShare,
        Func<TabulatedSizes, ClaimSizes> fit
    )
    {
        if (medicalOnlyShare == 1 || MedicalOnly?.Contains(true) != true)
        {
            return [(fit(Sizes), 1, 1)];
        }

        return
        [
            .. Enumerable
                .Range(0, Amounts!.Length)
                .GroupBy(i => MedicalOnly[i])
                .Where(part => part.Any(i => Amounts[i] > 0))
                .Select(part =>
                    (
                        fit(
                            TabulatedSizes.OfClaims(
                                [.. part.Select(i => Amounts[i])],
                                [.. part.Select(i => Counts![i])]
                            )
                        ),
                        part.Sum(i => Counts![i]),
                        part.Key ? medicalOnlyShare : 1
                    )
                ),
        ];
    }
}

/// <summary>Claims, or a table of Size and Survival, as distributions.</summary>
internal static class SizeReader
{
    public static (List<SizeSample> Samples, IReadOnlyList<InputSource> Sources) Read(
        TableReader reader,
        IEnumerable<Input> inputs,
        string? within = null
    )
    {
        reader.Options.Names.Add(PanelReader.Within.Name, within);
        var table = reader
            .Read(inputs, binding =>
            {
                binding.Add(PanelReader.Within, Need.Required);
                if (binding.Offers(Roles.Survival))
                {
                    binding.Require(Roles.Size);
                    binding.Require(Roles.Survival);
                    return;
                }

                ClaimAmounts.Bind(binding);
                Array.ForEach([Roles.ClaimCount, Roles.InjuryType, Roles.ClaimType, Roles.MedicalOnly], role =>
                    binding.Add(role)
                );
            })
            .NotEmpty();

        var (sizes, survival, groups) = (
            table.Numbers(Roles.Size),
            table.Numbers(Roles.Survival),
            table.Labels(PanelReader.Within)
        );
        var amounts = survival is null ? ClaimAmounts.Of(table) : null;
        if (
            survival is not null
            && (table[Roles.Incurred] is not null || table.Fields.Any(field => ClaimAmounts.IsPart(field.Role)))
        )
        {
            throw ErrorCode.InvalidInput.Error($"A size table and a list of claims cannot be read together.");
        }

        var types = InjuryTypes.Of(reader, table);
        var medicalOnly = types is null ? null : MedicalOnly.Marks(types);
        var samples = Enumerable
            .Range(0, table.Count)
            .GroupBy(row => groups?.Codes[row])
            .Select(group =>
            {
                var rows = group.ToArray();
                if (amounts is null)
                {
                    return new SizeSample(groups?[rows[0]], new(Rows.Take(sizes!, rows), Rows.Take(survival!, rows)));
                }

                var (own, counts) = (
                    Rows.Take(amounts, rows),
                    rows.Select(row => table.Numbers(Roles.ClaimCount)?[row] is > 1 and var count ? count : 1).ToArray()
                );
                return new(
                    groups?[rows[0]],
                    TabulatedSizes.OfClaims(own, counts),
                    own,
                    counts,
                    [.. rows.Select(row => types?.Codes[row] is >= 0 and var type && medicalOnly![type])]
                );
            });
        return ([.. samples], table.Sources);
    }
}
