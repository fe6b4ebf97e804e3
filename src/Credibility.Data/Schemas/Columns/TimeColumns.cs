namespace Credibility.Data;

/// <summary>The columns that say when a row is. A row needs one of them, where the table has any.</summary>
internal static class TimeColumns
{
    /// <param name="roles">A date comes before a year, as it says more.</param>
    public static Slot Slot(params Role[] roles) => new(roles, table => Bind(table, roles));

    private static void Bind(Binding table, Role[] roles)
    {
        foreach (var role in roles)
        {
            if (table.Add(role, Need.IfUsed) is null && role.Is(Roles.PolicyDate) && TermColumn(table) is { } terms)
            {
                table.Assign(role, [terms], Need.IfUsed);
            }
        }

        var found = Array.FindAll(roles, role => table[role] is not null);
        foreach (var role in found)
        {
            var at = table.Fields.FindIndex(field => field.Role.Is(role));
            table.Fields[at] = table.Fields[at] with { Unless = Array.FindAll(found, other => other != role) };
        }
    }

    /// <summary>A term such as 7/1/2022 - 7/1/2023 gives a policy's date, and not only its year.</summary>
    private static int? TermColumn(Binding table)
    {
        var header = table.Header;
        bool HoldsTerms(int column) =>
            header.Meanings[column].Is(Word.PolicyTerm) && header.Values(column).Take(5).Any(DateParser.IsTerm);

        return !table.IsNamed(Roles.Year) && table.Candidates(Roles.PolicyDate, HoldsTerms) is [var only] ? only : null;
    }
}
