namespace Credibility.Data;

/// <summary>
/// The columns that results only show: a claim's status, cause and claimant, a policy's number, a class's description,
/// and the exposure's carried columns. They are watched and not given roles, so reading them changes nothing about how
/// the rest of a table is read.
/// </summary>
internal static class ShownColumns
{
    public static readonly Role Cause = Role.Usual("Cause", CellType.Label);
    public static readonly Role Claimant = Role.Usual("Claimant", CellType.Label);
    public static readonly Role PolicyNumber = Role.Usual("PolicyNumber", CellType.Label);
    public static readonly Role Description = Role.Usual("Description", CellType.Label);

    public static Role[] OfClaims => [Roles.Status, Cause, Claimant, PolicyNumber];

    /// <summary>A column that the user names is always read, and one with a usual header only for worksheets.</summary>
    public static TableSchema WithDetails(this TableSchema schema, RatingRun? run, params Role[] roles) =>
        schema
            .Then([.. roles.Select(role => Slot.Optional(role).When(table => table.IsNamed(role)))])
            .Showing(table => Array.ForEach(run?.Worksheets == true ? roles : [], role => Watch(table, role)));

    public static TableSchema WithCarried(this TableSchema exposure, RatingRun? run) =>
        exposure.Showing(table =>
        {
            foreach (var name in run?.Carry ?? [])
            {
                table.Show(table.Header.Require(name), CellType.Label);
            }
        });

    public static LabelColumn? Of(Table table, Role role)
    {
        var best = Watched(table)
            .Where(field => field.Meaning.Fits(role))
            .OrderBy(field => field.Meaning.Rank(role))
            .FirstOrDefault();
        return table.Labels(role) ?? (best is null ? null : table.LabelsOf(best));
    }

    public static List<LabelColumn> Carried(Table exposure, RatingRun? run)
    {
        var header = exposure.Binding.Header;
        LabelColumn ColumnOf(string name) =>
            exposure.LabelsOf(Watched(exposure).First(field => field.Header == header.Names[header.Require(name)]));

        return [.. (run?.Carry ?? []).Select(ColumnOf)];
    }

    private static IEnumerable<Field> Watched(Table table) =>
        table.Fields.Where(field => field is { IsWatched: true, Role.Type: CellType.Label });

    private static void Watch(Binding table, Role role)
    {
        var names = table.Header.Meanings;
        var fitting = table.Header.Columns(column => names[column].Fits(role));
        if (fitting.Count > 0 && table[role] is null && !table.IsOff(role))
        {
            table.Show(fitting.OrderBy(column => names[column].Rank(role)).First(), CellType.Label);
        }
    }
}
