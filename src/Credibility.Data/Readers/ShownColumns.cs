namespace Credibility.Data;

/// <summary>
/// The columns that results only show: a claim's status, cause and claimant, and the exposure's carried columns. They
/// are watched and not given roles, so reading them changes nothing about how the rest of a table is read.
/// </summary>
internal static class ShownColumns
{
    public static readonly Role Status = new("Status", CellType.Label, "STATUS", "CLAIMSTATUS", "OPENCLOSED");

    public static readonly Role Cause = new(
        "Cause",
        CellType.Label,
        "CAUSE",
        "CAUSEOFINJURY",
        "CAUSEOFLOSS",
        "INJURYCAUSE",
        "LOSSCAUSE",
        "ACCIDENTCAUSE",
        "CAUSEDESCRIPTION"
    );

    public static readonly Role Claimant = new(
        "Claimant",
        CellType.Label,
        "CLAIMANT",
        "INJUREDWORKER",
        "INJUREDEMPLOYEE",
        "EMPLOYEE",
        "WORKER"
    );

    public static void BindClaims(Binding table, RatingRun? run)
    {
        foreach (var role in (Role[])[Status, Cause, Claimant])
        {
            if (table.IsNamed(role))
            {
                table.Add(role);
            }
            else if (!table.IsOff(role) && run?.Worksheets == true && BestColumn(table.Header, role) is { } column)
            {
                table.Watch(column, CellType.Label);
            }
        }
    }

    public static LabelColumn? Of(Table table, Role role)
    {
        var watched = Watched(table).Where(field => role.Matches(Role.Key(field.Header)));
        var best = watched.OrderBy(field => role.Rank(Role.Key(field.Header))).FirstOrDefault();
        return table.Labels(role) ?? (best is null ? null : table.LabelsOf(best));
    }

    public static void BindCarried(Binding table, RatingRun? run)
    {
        foreach (var name in run?.Carry ?? [])
        {
            table.Watch(table.Header.Require(name), CellType.Label);
        }
    }

    public static List<LabelColumn> Carried(Table table, RatingRun? run)
    {
        var header = table.Parts[0].Source.Header;
        LabelColumn ColumnOf(string name) =>
            table.LabelsOf(Watched(table).First(field => field.Header == header.Names[header.Require(name)]));
        return [.. (run?.Carry ?? []).Select(ColumnOf)];
    }

    private static IEnumerable<Field> Watched(Table table) =>
        table.Fields.Where(field => field is { IsWatched: true, Role.Type: CellType.Label });

    private static int? BestColumn(Header header, Role role) =>
        header
            .Columns(column => role.Matches(header.Keys[column]))
            .OrderBy(column => role.Rank(header.Keys[column]))
            .Select(column => (int?)column)
            .FirstOrDefault();
}
