namespace Credibility.Data;

/// <summary>The present and national pure premiums of each class.</summary>
internal static class ComplementReader
{
    public static readonly Role Present = new(
        "Present",
        CellType.Number,
        "PRESENT",
        "PRESENTPUREPREMIUM",
        "PRESENTPP",
        "PRESENTONRATELEVEL",
        "UNDERLYINGPUREPREMIUM",
        "COMPLEMENT"
    );

    private static readonly Role National = new(
        "National",
        CellType.Number,
        "NATIONAL",
        "NATIONALPUREPREMIUM",
        "NATIONALPP"
    );

    private static readonly Role NationalZ = new(
        "NationalZ",
        CellType.Number,
        "NATIONALZ",
        "NATIONALCREDIBILITY",
        "NATIONALCRED"
    );

    public static List<ClassComplement> Read(
        TableReader reader,
        IEnumerable<Input> inputs,
        Role classRole,
        IReadOnlyList<string> components,
        List<InputSource> sources
    )
    {
        var table = reader.Read(inputs, binding => Bind(binding, classRole)).NotEmpty();
        var cells = new RoleCells(table);
        var complements = new List<ClassComplement>();
        for (var row = 0; row < table.Count; row++)
        {
            var complement = new ClassComplement(
                cells.RequiredLabel(classRole, row),
                cells.Label(IndicationReader.Component, row),
                cells.RequiredNumber(Present, row),
                table.Where(row)
            )
            {
                National = cells.Number(National, row),
                NationalZ = cells.Number(NationalZ, row),
            };
            Validate(complement);
            complements.Add(complement);
        }

        if (components.Count > 1 && complements.Exists(complement => complement.Component is null))
        {
            var effect = $"each class's pure premium serves for {Listed(components)} alike";
            var remedy = "Give a row for each component, and name it in a column Component.";
            reader.Doubt(table, Check.DoubtfulColumn, null, null, $"There is no Component, so {effect}. {remedy}");
        }

        sources.AddRange(table.Sources);
        return complements;
    }

    private static void Bind(Binding binding, Role classRole)
    {
        binding.Require(classRole);
        binding.Require(Present);
        binding.Add(IndicationReader.Component, Need.IfUsed);

        // Either is of no use without the other.
        if (binding.Offers(National) || binding.Offers(NationalZ))
        {
            binding.RequireColumn(National);
            binding.RequireColumn(NationalZ);
        }
    }

    private static void Validate(ClassComplement row)
    {
        var subject = $"{row.Where}: class '{row.Class}'";
        if (row.Present < 0 || row.National < 0)
        {
            throw ErrorCode.ValueOutOfRange.Error($"{subject} has a negative pure premium. Correct it.", row.Class);
        }

        if (row.NationalZ is < 0 or > 1)
        {
            throw ErrorCode.ValueOutOfRange.Error(
                $"{subject} has a NationalZ of {row.NationalZ}. A credibility is from 0 to 1: write 0.25 for 25%.",
                row.Class
            );
        }

        if (row is { National: null, NationalZ: > 0 } or { National: not null, NationalZ: null })
        {
            throw ErrorCode.MissingValue.Error(
                $"{subject} has only one of National and NationalZ. Give both, or leave both blank.",
                row.Class
            );
        }
    }
}
