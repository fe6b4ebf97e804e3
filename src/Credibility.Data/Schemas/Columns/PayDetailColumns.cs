namespace Credibility.Data;

/// <summary>
/// The columns that divide a class's payroll. Records keep them under their own headers, for a rating to find.
/// </summary>
internal static class PayDetailColumns
{
    public static Slot Slot { get; } = new([Roles.PayDate, Roles.Employee], Bind);

    private static void Bind(Binding table)
    {
        if (table.Options.KeepsEveryRow && !table.IsNamed(Roles.PayDate) && !table.IsNamed(Roles.Employee))
        {
            return;
        }

        if (
            table.IsNamed(Roles.PayDate)
            || (table.Options.Rating.NeedsDates && table.Guesses && !table.IsOff(Roles.PayDate))
        )
        {
            BindPayDate(table);
        }

        if (table.OffersValues(Roles.Employee))
        {
            table.Add(Roles.Employee);
        }
    }

    private static void BindPayDate(Binding table)
    {
        var header = table.Header;
        bool HasValues(Role role) => table[role] is { } field && !header.LooksEmpty(field.Column);

        var hasOwnTime = HasValues(Roles.PolicyDate) || HasValues(Roles.Year);
        var cells = table.Candidates(Roles.PayDate).SelectMany(header.Values).ToList();
        if (table.IsNamed(Roles.PayDate) || (cells.Count > 0 && cells.TrueForAll(TimeColumns.IsDate)))
        {
            var field = table.Add(Roles.PayDate, hasOwnTime ? Need.Optional : Need.Required);
            if (field is not null && !HasValues(Roles.PolicyDate) && HoldsLabels(header, field.Column))
            {
                table.Fields[table.Fields.IndexOf(field)] = field with { Role = PayPeriodLabels.Role };
            }
        }
        else if (!HasValues(Roles.PolicyDate) && CalendarPart(table) is { } column)
        {
            table.Assign(PayPeriodLabels.Role, [column], Need.Optional);
        }
    }

    private static bool HoldsLabels(Header header, int column) =>
        header.Meanings[column].Is(Word.PartOfYear) || header.Values(column).Any(DateParser.IsTerm);

    /// <summary>A Month or a Quarter is the calendar's, unless the year beside it is said to be a policy's.</summary>
    private static int? CalendarPart(Binding table)
    {
        var header = table.Header;
        var hasOwnYears =
            table.IsNamed(Roles.Year)
            || header.Meanings.Any(name => name.Fits(Roles.Year) && (name.NamesPolicyYear || name.Has(Word.Fiscal)));
        var parts = header.Columns(column =>
            header.Meanings[column].Is(Word.PartOfYear)
            && header.Values(column).Any()
            && (table.StandingOf(column) == Standing.Spare || table[Roles.Year]?.Column == column)
        );

        // A month says more than its quarter.
        return hasOwnYears
            ? null
            : parts.OrderBy(column => header.Meanings[column].Key is ['Q', ..]).Cast<int?>().FirstOrDefault();
    }
}
