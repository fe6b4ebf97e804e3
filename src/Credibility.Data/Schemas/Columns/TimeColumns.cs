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

        if (table.Options.Rating.NeedsDates && (table[Roles.PolicyDate] ?? table[Roles.Year]) is null)
        {
            if (roles.Contains(Roles.AccidentDate))
            {
                BindDateOfLoss(table);
            }
            else
            {
                table.AddByLikeness(Roles.PolicyDate, IsDate, Need.IfUsed);
            }
        }

        var found = Array.FindAll(roles, role => table[role] is not null);
        foreach (var role in found)
        {
            var at = table.Fields.FindIndex(field => field.Role.Is(role));
            table.Fields[at] = table.Fields[at] with { Unless = Array.FindAll(found, other => other != role) };
        }
    }

    /// <summary>Of the columns of dates that speak of the loss, the earliest is the day on which it happened.</summary>
    private static void BindDateOfLoss(Binding table)
    {
        var header = table.Header;
        bool SpeaksOfLoss(int column) =>
            header.Meanings[column] is var name
            && (name.Is(Word.LossEvent) || name.SpelledOut.Has(Word.LossEvent))
            && !name.SpelledOut.Has(Word.OtherDate)
            && header.Values(column).Any(text => DateParser.Read(text, bareNumbers: text.Length == 8).IsDate)
            && header.Values(column).All(IsDate);

        double? AverageDay(int column) =>
            header
                .Values(column)
                .Select(text => DateParser.Read(text))
                .Average(date => date.MonthFirst ?? date.DayFirst);

        if (
            table.Guesses
            && table[Roles.AccidentDate] is null
            && table.Candidates(Roles.AccidentDate, SpeaksOfLoss) is [_, ..] dates
        )
        {
            table.Assign(Roles.AccidentDate, [dates.OrderBy(AverageDay).First()], Need.IfUsed);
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
