using static Credibility.Data.ModTable;

namespace Credibility.Data;

/// <summary>A table of mods, as the figures that a comparison needs.</summary>
internal static class ModReader
{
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

        var table = reader.Read(inputs, Schema(within));
        return (table.Each(row => FiguresOf(table, row)), table.Sources, table.Has(Group));
    }

    private static ModFigures FiguresOf(Table table, int row)
    {
        var figures = new ModFigures(
            table.Label(Roles.Risk, row) ?? "",
            Money.Of(table.RequiredNumber(Roles.Mod, row)),
            table.RequiredNumber(Roles.Expected, row),
            table.RequiredNumber(Roles.ExpectedPrimary, row),
            table.RequiredNumber(Roles.ActualPrimary, row),
            table.RequiredNumber(Roles.ActualExcess, row)
        )
        {
            State = table.Label(Roles.State, row),
            Plan = table.Label(Plan, row),
            Group = table.Label(Group, row),
            ManualPremium = Money.Of(table.Number(ManualPremium, row)),
        };
        if (table.Number(Roles.Weighting, row) is { } weighting && table.Number(Roles.Ballast, row) is { } ballast)
        {
            return figures with { Weights = (weighting, ballast) };
        }

        if (table.Number(PrimaryCredibility, row) is { } primary && table.Number(ExcessCredibility, row) is { } excess)
        {
            return figures with { Z = new(primary, excess) };
        }

        const string Fault = "the mod has neither Weighting and Ballast, nor PrimaryCredibility and ExcessCredibility";
        throw ErrorCode.MissingValue.Error($"{table.Where(row)}: {Fault}.");
    }
}
