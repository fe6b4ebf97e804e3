namespace Credibility.Data;

/// <summary>Mods as a table, so that last year's, however they were saved, serve as fresh ones do.</summary>
internal static class ModTable
{
    public static readonly Role PrimaryCredibility = Role.Own("PrimaryCredibility", CellType.Number);
    public static readonly Role ExcessCredibility = Role.Own("ExcessCredibility", CellType.Number);
    public static readonly Role ManualPremium = Role.Own("ManualPremium", CellType.Number);
    public static readonly Role Plan = Role.Own("Plan", CellType.Label);
    public static readonly Role Group = new("Group of a summary", CellType.Label);

    /// <param name="within">The column that gives each mod's Group, where the table has it.</param>
    public static TableSchema Schema(string? within) =>
        new([
            Slot.IfUsed(Roles.Risk),
            new([Roles.Mod], BindMod),
            Slot.Required(Roles.Expected, Roles.ExpectedPrimary, Roles.ActualPrimary, Roles.ActualExcess),
            Slot.Optional(Roles.Weighting, Roles.Ballast, PrimaryCredibility, ExcessCredibility),
            Exactly(ManualPremium, ManualPremium.Name),
            Exactly(Roles.State, Roles.State.Name),
            Exactly(Plan, Plan.Name),
            Exactly(Group, within),
        ]);

    /// <summary>An exhibit heads the mod with its plan's own term, and puts it before the minimum.</summary>
    private static void BindMod(Binding table)
    {
        var isExhibit = table.Header.IndexesOf("RawMod").Count > 0;
        if (!table.Offers(Roles.Mod) && isExhibit && table.Header.IndexesOf("Minimum Mod") is [> 0 and var minimum])
        {
            var name = table.Header.Meanings[minimum - 1];
            if (name.Key is not ("RAWMOD" or "MAXIMUMMOD" or "SWINGFLOOR"))
            {
                table.Assign(Roles.Mod, [minimum - 1], Need.Required);
            }
        }

        table.Require(Roles.Mod);
    }

    /// <summary>A column that only describes a mod is read by its exact name, or not at all.</summary>
    private static Slot Exactly(Role role, string? header) => new([role], table =>
        {
            if (table.IsNamed(role))
            {
                table.Add(role);
            }
            else if (header is not null && table.Header.IndexesOf(header) is [var column])
            {
                table.Assign(role, [column], Need.Optional);
            }
        });
}
