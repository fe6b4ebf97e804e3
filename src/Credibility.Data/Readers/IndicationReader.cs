namespace Credibility.Data;

/// <summary>The tables of a class review: the experience, its factors and its complements.</summary>
internal static class IndicationReader
{
    /// <summary>The one component of losses that are not split.</summary>
    public const string WholeLoss = "Loss";

    public static readonly Role Component = new(
        "Component",
        CellType.Label,
        "COMPONENT",
        "LOSSCOMPONENT",
        "BENEFITTYPE",
        "LOSSTYPE"
    )
    {
        Ranked = true,
    };

    /// <param name="factors">Empty where the losses are to be taken as they are.</param>
    public static (IndicationData Data, IReadOnlyList<InputSource> Sources) Read(
        TableReader reader,
        IReadOnlyList<string> components,
        IEnumerable<Input> experience,
        IEnumerable<Input> factors,
        IEnumerable<Input> complements
    )
    {
        var names = reader.Options.Names;
        names.Shared = true;

        // A fit's -Id names the class column here too.
        var classRole = names.Has("Id") ? ClassBookReader.Class with { Name = "Id" } : ClassBookReader.Class;
        var sources = new List<InputSource>();
        var (rows, unreadColumns) = ReadExperience(reader, experience, classRole, components, sources);
        var headers = new FactorHeaders(components, unreadColumns);
        var data = new IndicationData(
            components,
            rows,
            [.. factors.SelectMany(input => new FactorReader(reader, headers).Read(input, sources))],
            ComplementReader.Read(reader, complements, classRole, components, sources)
        );
        names.CheckAllUsed();
        return (data, sources);
    }

    private static (List<ClassLossRow> Rows, List<string> UnreadColumns) ReadExperience(
        TableReader reader,
        IEnumerable<Input> inputs,
        Role classRole,
        IReadOnlyList<string> components,
        List<InputSource> sources
    )
    {
        var lossRoles = components.Select(RoleOf).ToArray();
        var unreadColumns = new List<string>();
        var table = reader.Read(inputs, binding =>
        {
            binding.Require(classRole);
            binding.Require(Roles.Period);
            binding.Require(Roles.Payroll);
            foreach (var role in lossRoles)
            {
                RequireLosses(binding, role);
            }

            unreadColumns.AddRange(binding.Spare.Select(column => binding.Header.Names[column]));
        });

        var cells = new RoleCells(table.NotEmpty());
        var rows = new List<ClassLossRow>(table.Count);
        for (var row = 0; row < table.Count; row++)
        {
            // The reader lets a loss be blank only beside no payroll.
            var losses = Array.ConvertAll(lossRoles, role => cells.Number(role, row) ?? 0);
            var payroll = cells.RequiredNumber(Roles.Payroll, row);
            rows.Add(
                new(cells.RequiredLabel(classRole, row), cells.RequiredPeriod(Roles.Period, row), payroll, losses)
            );
        }

        DoubtRepeatedPayroll(reader, table, rows);
        sources.AddRange(table.Sources);
        return (rows, unreadColumns);
    }

    /// <summary>The usual components are known by their usual headers, such as Incurred Indemnity.</summary>
    private static Role RoleOf(string component)
    {
        Role[] usual = [Roles.Loss, Roles.Indemnity, Roles.Medical];
        return Array.Find(usual, role => role.Name.Equals(component, StringComparison.OrdinalIgnoreCase))
            ?? Roles.Own(component, CellType.Number);
    }

    private static void RequireLosses(Binding binding, Role role)
    {
        if (binding.Add(role, Need.Required, beside: Roles.Payroll) is not null)
        {
            return;
        }

        var header = binding.Header;
        var remedy = "Name the columns of losses with -Component, as in -Component Indemnity, Medical.";
        throw ErrorCode.ColumnNotFound.Error(
            $"{header.Source} has no column '{role.Name}'. Its columns are {header.Listing}. {remedy}",
            header.Source
        );
    }

    /// <summary>Rows are added up, so a payroll that is repeated for each injury type counts twice.</summary>
    private static void DoubtRepeatedPayroll(TableReader reader, Table table, List<ClassLossRow> rows)
    {
        var seen = new HashSet<(string, int, double)>();
        var repeats = Enumerable
            .Range(0, rows.Count)
            .Where(i => rows[i].Payroll > 0 && !seen.Add((rows[i].Class, rows[i].Period, rows[i].Payroll)))
            .ToList();
        if (repeats is not [var first, ..])
        {
            return;
        }

        var example = Invariant($"Class '{rows[first].Class}' has the same payroll twice in {rows[first].Period}");
        var extent = Invariant(
            $"{Counted(repeats.Count, "row")} with {repeats.Sum(i => rows[i].Payroll):N0} of payroll"
        );
        var remedy = "If they are repeats, remove them, or give their payroll once and 0 on the other rows.";
        reader.Doubt(
            table,
            Check.DuplicateRow,
            first,
            Roles.Payroll,
            $"{example}. Such rows were added: {extent}. {remedy}"
        );
    }
}
