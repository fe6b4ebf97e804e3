namespace Credibility.Data;

/// <summary>
/// Mods as a table, so that last year's, saved with Export-Csv or Export-Clixml, serve as fresh ones do.
/// </summary>
internal static class ModReader
{
    public static readonly Role Mod = Roles.Own("Mod", CellType.Number);
    public static readonly Role Weighting = Roles.Own("Weighting", CellType.Number);
    public static readonly Role Ballast = Roles.Own("Ballast", CellType.Number);

    private static readonly Role PrimaryCredibility = Roles.Own("PrimaryCredibility", CellType.Number);
    private static readonly Role ExcessCredibility = Roles.Own("ExcessCredibility", CellType.Number);
    private static readonly Role ManualPremium = Roles.Own("ManualPremium", CellType.Number);
    private static readonly Role State = Roles.Own("State", CellType.Label);
    private static readonly Role Plan = Roles.Own("Plan", CellType.Label);
    private static readonly Role Group = new("Group of a summary", CellType.Label);

    /// <summary>
    /// The premiums of a table of saved mods. They are never guessed to play a role, so such a table's weight is its
    /// expected losses, as it was before mods had premiums.
    /// </summary>
    public static IEnumerable<int> PremiumColumns(Header header)
    {
        var isOfMods = header.Names.Contains("RawMod") && header.Names.Contains("ModifiedPremium");
        string[] names = isOfMods ? ["ManualPremium", "ModifiedPremium", "PremiumAtMinimumMod"] : [];
        return names.SelectMany(header.IndexesOf);
    }

    /// <param name="within">The column that gives each mod's Group, where the table has it.</param>
    /// <returns>HasGroups says whether the table had that column.</returns>
    public static (List<ModFigures> Mods, IReadOnlyList<InputSource> Sources, bool HasGroups) Read(
        TableReader reader,
        IReadOnlyList<Input> inputs,
        string? within = null
    )
    {
        if (inputs.Count == 0)
        {
            return ([], [], false);
        }

        var table = reader.Read(inputs, binding => Bind(binding, within));
        List<ModFigures> mods = [.. Enumerable.Range(0, table.Count).Select(row => FiguresOf(table, row))];
        return (mods, table.Sources, table.Labels(Group) is not null);
    }

    private static void Bind(Binding binding, string? within)
    {
        binding.Add(Roles.Risk, Need.IfUsed);
        foreach (
            var role in (Role[])[Mod, Roles.Expected, Roles.ExpectedPrimary, Roles.ActualPrimary, Roles.ActualExcess]
        )
        {
            binding.Require(role);
        }

        foreach (var role in (Role[])[Weighting, Ballast, PrimaryCredibility, ExcessCredibility])
        {
            binding.Add(role);
        }

        // These only describe a mod, so they are read by their exact names or not at all.
        (Role, string?)[] described =
        [
            (ManualPremium, "ManualPremium"),
            (State, "State"),
            (Plan, "Plan"),
            (Group, within),
        ];
        foreach (var (role, header) in described)
        {
            if (binding.IsNamed(role))
            {
                binding.Add(role);
            }
            else if (header is not null && binding.Header.IndexesOf(header) is [var column])
            {
                binding.Assign(role, [column], Need.Optional);
            }
        }
    }

    private static ModFigures FiguresOf(Table table, int row)
    {
        var cells = new RoleCells(table);
        var figures = new ModFigures(
            cells.Label(Roles.Risk, row) ?? "",
            Money.Of(cells.RequiredNumber(Mod, row)),
            cells.RequiredNumber(Roles.Expected, row),
            cells.RequiredNumber(Roles.ExpectedPrimary, row),
            cells.RequiredNumber(Roles.ActualPrimary, row),
            cells.RequiredNumber(Roles.ActualExcess, row)
        )
        {
            State = cells.Label(State, row),
            Plan = cells.Label(Plan, row),
            Group = cells.Label(Group, row),
            ManualPremium = Money.Of(cells.Number(ManualPremium, row)),
        };
        if (cells.Number(Weighting, row) is { } weighting && cells.Number(Ballast, row) is { } ballast)
        {
            return figures with { Weights = (weighting, ballast) };
        }

        if (cells.Number(PrimaryCredibility, row) is { } primary && cells.Number(ExcessCredibility, row) is { } excess)
        {
            return figures with { Z = new(primary, excess) };
        }

        const string Fault = "the mod has neither Weighting and Ballast, nor PrimaryCredibility and ExcessCredibility";
        throw ErrorCode.MissingValue.Error($"{table.Where(row)}: {Fault}.");
    }
}
