namespace Credibility.Data;

/// <summary>The tables of a class review: the experience, its factors and its complements.</summary>
internal static class IndicationReader
{
    /// <summary>The one component of losses that are not split.</summary>
    public const string WholeLoss = "Loss";

    /// <param name="factors">Empty where the losses are to be taken as they are.</param>
    public static (IndicationData Data, IReadOnlyList<InputSource> Sources) Read(
        TableReader given,
        IReadOnlyList<string> components,
        IEnumerable<Input> experience,
        IEnumerable<Input> factors,
        IEnumerable<Input> complements
    )
    {
        var reader = given.AmongOthers();

        // A fit's -Id names the class column here too.
        var classRole = reader.Options.Names.Has("Id") ? ClassTables.Class with { Name = "Id" } : ClassTables.Class;
        var losses = components.Select(RoleOf).ToArray();
        var table = reader.Read(experience, ExperienceSchema(classRole, losses)).NotEmpty();
        var unread = table.Parts.SelectMany(part =>
            part.Binding.Spare.Select(column => part.Binding.Header.Meanings[column])
        );
        var headers = new FactorHeaders(components, [.. unread]);
        var factorTables = factors
            .Select(input => reader.Read([input], FactorTable.Schema(headers)).NotEmpty())
            .ToList();
        var complement = reader.Read(complements, ComplementTable.Schema(classRole, components)).NotEmpty();
        reader.Options.Names.CheckAllUsed();

        // The reader lets a loss be blank only beside no payroll.
        ClassLossRow RowOf(int row) =>
            new(
                table.RequiredLabel(classRole, row),
                table.RequiredPeriod(row),
                table.RequiredNumber(Roles.Payroll, row),
                Array.ConvertAll(losses, role => table.Number(role, row) ?? 0)
            );

        var data = new IndicationData(
            components,
            table.Each(RowOf),
            [.. factorTables.SelectMany(each => FactorsOf(each, headers))],
            complement.Each(row => ComplementOf(complement, classRole, row))
        );
        return (data, [.. factorTables.Prepend(table).Append(complement).SelectMany(each => each.Sources)]);
    }

    private static TableSchema ExperienceSchema(Role classRole, Role[] losses) =>
        ExperienceTable
            .Schema.Replacing(Roles.Id, Slot.Required(classRole))
            .Replacing(Roles.Weight, Slot.Required(Roles.Payroll))
            .Replacing(Roles.Loss, new Slot(losses, table => Array.ForEach(losses, role => RequireLosses(table, role))))
            .Then(RepeatedPayroll.Of(classRole));

    /// <summary>The usual components are known by their usual headers, such as Incurred Indemnity.</summary>
    private static Role RoleOf(string component) =>
        Array.Find([Roles.Loss, Roles.Indemnity, Roles.Medical], role =>
            role.Name.Equals(component, StringComparison.OrdinalIgnoreCase)
        ) ?? Role.Own(component, CellType.Number);

    private static void RequireLosses(Binding table, Role role)
    {
        if (table.Add(role, Need.Required, beside: Roles.Payroll) is null)
        {
            throw table.Lacks(
                $"no column '{role.Name}'",
                "Name the columns of losses with -Component, as in -Component Indemnity, Medical."
            );
        }
    }

    private static IEnumerable<LossFactor> FactorsOf(Table table, FactorHeaders headers) =>
        headers
            .FactorsIn(table)
            .SelectMany(factor =>
                table.Each(row => new LossFactor(
                    table.RequiredPeriod(row),
                    factor.Value ?? table.Label(Roles.Component, row),
                    factor.Key.Header,
                    table.RequiredNumber(factor.Key.Role, row),
                    table.Where(row)
                )
                {
                    IsForOneComponent = factor.Value is not null,
                })
            );

    private static ClassComplement ComplementOf(Table table, Role classRole, int row) =>
        new(
            table.RequiredLabel(classRole, row),
            table.Label(Roles.Component, row),
            table.RequiredNumber(ComplementValues.Present, row),
            table.Where(row)
        )
        {
            National = table.Number(ComplementValues.National, row),
            NationalZ = table.Number(ComplementValues.NationalZ, row),
        };
}
