namespace Credibility.Reports;

/// <summary>A worksheet's payroll and expected losses, for every medium.</summary>
internal static class ClassTable
{
    /// <param name="mod">One of the mods that the lines are of, for its plan's terms.</param>
    /// <param name="peers">All the lines of the worksheet, where these are one policy's.</param>
    public static ExhibitTable<ClassLine> Of(
        IReadOnlyList<ClassLine> lines,
        ExperienceMod mod,
        IReadOnlyList<ClassLine>? peers = null
    )
    {
        var terms = mod.Run.Plan.Terms;
        var amount = ModFormats.Amount(mod);
        var hasSeveralStates = lines.Select(line => line.State).Distinct().Skip(1).Any();
        var table = new ExhibitTable<ClassLine>("Classes", lines) { Peers = peers ?? lines };

        // A page has the year and the policy in the table's caption.
        table.Optional("Id", line => line.Id).Shown = Media.Files;
        table.Optional("Period", line => line.Period, terms.Period).Shown = Media.Files | Media.Terminal;
        table.Optional("PolicyDate", line => line.PolicyDate).Shown = Media.Files;
        table.Optional("State", line => line.State).Shown = hasSeveralStates
            ? Media.Everywhere
            : Media.Page | Media.Files;
        table.Optional("Class", line => line.Class);
        var description = table.Optional("Description", line => line.Description);
        description.Shown = Media.Page | Media.Sheet;
        description.IsProse = true;

        table.Optional("Payroll", line => line.Payroll, format: NumberFormats.Whole).IsInput = true;
        table.Optional("Hours", line => line.Hours, format: NumberFormats.Whole).IsInput = true;
        table.Optional("ELR", line => line.ELR, terms.Elr, ModFormats.Rate);
        table.Column("Expected", line => line.Expected, format: amount);
        table.Optional("DRatio", line => line.DRatio, terms.DRatio, ModFormats.Rate);
        var primary = table.Column("ExpectedPrimary", line => line.ExpectedPrimary, format: amount);
        primary.PageHeader = ExpectedPart.Of(mod).PrimaryHeader;
        primary.ShortHeader = "Primary";

        var note = table.Optional("Note", line => line.Note);
        note.ShortHeader = "Notes";
        note.IsFootnoted = true;
        return table;
    }
}
