namespace Credibility.Data;

/// <summary>Deals with a book in which some dates could have the day or the month first.</summary>
internal static class BookDates
{
    public static IntegerColumn Read(Table? table, Role role, DateOrder order)
    {
        var dates = table?.Dates(role);
        return new(order == DateOrder.DayFirst ? dates?.Other ?? dates?.Days : dates?.Days);
    }

    /// <summary>
    /// The dates on which rates or values take effect. Those are the first of a month, which settles a date such as
    /// 7/1/2026. The result is null where it does not.
    /// </summary>
    public static IntegerColumn? EffectiveDates(Table table)
    {
        var monthFirst = Read(table, Roles.EffectiveDate, DateOrder.MonthFirst);
        var dayFirst = Read(table, Roles.EffectiveDate, DateOrder.DayFirst);
        bool AreFirsts(IntegerColumn dates) =>
            Enumerable.Range(0, table.Count).All(row => Days.ToDate(dates[row]) is null or { Day: 1 });

        if (!HasOpenDates(table) || AreFirsts(monthFirst))
        {
            return monthFirst;
        }

        return AreFirsts(dayFirst) ? dayFirst : null;
    }

    /// <summary>The book in the one order that its files allow, or else with both readings.</summary>
    /// <param name="monthFirst">The book with every open date read month first.</param>
    public static Book InShownOrder(Book monthFirst, Table? exposure, Table? claims, Table? rates)
    {
        var hasOpenRates = rates is not null && EffectiveDates(rates) is null;
        if (!HasOpenDates(exposure) && !HasOpenDates(claims) && !hasOpenRates)
        {
            return monthFirst;
        }

        const DateOrder DayFirst = DateOrder.DayFirst;
        var dayFirst = monthFirst with
        {
            Exposures = monthFirst.Exposures with
            {
                PolicyDate = Read(exposure, Roles.PolicyDate, DayFirst),
                ExpirationDate = Read(exposure, Roles.ExpirationDate, DayFirst),
                RatingDate = Read(exposure, Roles.RatingDate, DayFirst),
            },
            Claims = monthFirst.Claims with
            {
                PolicyDate = Read(claims, Roles.PolicyDate, DayFirst),
                AccidentDate = Read(claims, Roles.AccidentDate, DayFirst),
            },
            Rates = rates is null ? null : BookTables.Rates(rates, DayFirst),
        };

        // The files may come from different systems. So the order that the claims show is used for the payroll only if
        // it starts every policy on the first of a month.
        if (claims?.Order is { } order && !HasOpenDates(claims) && !hasOpenRates)
        {
            var shown = order == DayFirst ? dayFirst : monthFirst;
            if (StartsOnFirsts(shown.Exposures))
            {
                return shown;
            }
        }

        return monthFirst with
        {
            OtherReading = dayFirst,
        };
    }

    private static bool HasOpenDates(Table? table) =>
        table?.Fields.Any(field => table[field.Role] is DateColumn { Other: not null }) == true;

    private static bool StartsOnFirsts(Exposures exposures) =>
        Enumerable.Range(0, exposures.Count).All(row => Days.ToDate(exposures.PolicyDate[row]) is null or { Day: 1 });
}
