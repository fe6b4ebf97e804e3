namespace Credibility.Data;

/// <summary>The columns that say when a row is. A row needs one of them, where the table has any.</summary>
internal static class TimeColumns
{
    /// <param name="roles">A date comes before a year, as it says more.</param>
    public static Slot Slot(params Role[] roles) => new(roles, table => Bind(table, roles));

    /// <summary>A row of totals may have its label among the dates.</summary>
    public static bool IsDate(string text) => DateParser.Read(text).IsDate || TotalLabel.Subject(text) is not null;

    private static void Bind(Binding table, Role[] roles)
    {
        foreach (var role in roles)
        {
            if (role.Is(Roles.Year) && IsBesideTheDates(table))
            {
                continue;
            }

            if (table.Add(role, Need.IfUsed) is null && role.Is(Roles.PolicyDate) && TermColumn(table) is { } terms)
            {
                table.Assign(role, [terms], Need.IfUsed);
            }
        }

        var date = roles.Contains(Roles.AccidentDate)
            ? Roles.AccidentDate.Under("VagueAccidentDate")
            : Roles.PolicyDate;
        if (table.Options.Rating.NeedsDates && (table[Roles.PolicyDate] ?? table[Roles.Year]) is null)
        {
            table.AddByLikeness(date, IsDate, Need.IfUsed);
        }

        var found = Array.FindAll(roles, role => table[role] is not null);
        foreach (var role in found)
        {
            var at = table.Fields.FindIndex(field => field.Role.Is(role));
            table.Fields[at] = table.Fields[at] with { Unless = Array.FindAll(found, other => other != role) };
        }
    }

    /// <summary>Beside a date of loss, a Month or a Policy Term that holds no years only describes the claim.</summary>
    private static bool IsBesideTheDates(Binding table)
    {
        bool HoldsNoYears(int column)
        {
            string[] labels = [.. table.Header.Values(column).Distinct()];
            var isPartOfYear = table.Header.Meanings[column].Is(Word.PartOfYear) && !labels.Any(PeriodHeader.IsYear);
            return isPartOfYear
                || (
                    labels.Length > 0
                    && !PeriodParser.AreDates(labels)
                    && PeriodParser.Read(labels).All(period => period is null)
                );
        }

        return table[Roles.AccidentDate] is not null
            && !table.IsNamed(Roles.Year)
            && table.Candidates(Roles.Year) is [_, ..] years
            && years.TrueForAll(HoldsNoYears);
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
