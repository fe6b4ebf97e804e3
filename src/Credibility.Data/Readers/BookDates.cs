namespace Credibility.Data;

/// <summary>Deals with a book in which some dates could have the day or the month first.</summary>
internal static class BookDates
{
    public static IntegerColumn Read(Table? table, Role role, DateOrder order)
    {
        var dates = table?.Dates(role);
        return new(order == DateOrder.DayFirst ? dates?.Other ?? dates?.Days : dates?.Days);
    }

    /// <summary>The book in the one order that its files allow, or else with both readings.</summary>
    /// <param name="monthFirst">The book with every open date read month first.</param>
    public static Book Settle(Book monthFirst, Table? exposure, Table? claims, Table? rates)
    {
        if (!HasOpenDates(exposure) && !HasOpenDates(claims) && !HasOpenDates(rates))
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
                RatingDate = Read(exposure, BookRoles.RatingDate, DayFirst),
            },
            Claims = monthFirst.Claims with
            {
                PolicyDate = Read(claims, Roles.PolicyDate, DayFirst),
                AccidentDate = Read(claims, Roles.AccidentDate, DayFirst),
            },
            Rates = rates is null ? null : BookTables.Rates(rates, DayFirst),
        };

        // The files may come from different systems. So the order that the claims show is used for the others only if
        // it starts every policy and rate on the first of a month.
        if (claims?.Order is { } order && !HasOpenDates(claims))
        {
            var shown = order == DayFirst ? dayFirst : monthFirst;
            if (StartsOnFirsts(shown, checksPolicies: HasOpenDates(exposure), checksRates: HasOpenDates(rates)))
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

    private static bool StartsOnFirsts(Book book, bool checksPolicies, bool checksRates)
    {
        var exposures = book.Exposures;
        var policyStarts = Enumerable
            .Range(0, checksPolicies ? exposures.Count : 0)
            .Select(row => Days.ToDate(exposures.PolicyDate[row]));
        var rateStarts = (checksRates ? book.Rates : null)?.Select(rate => rate.EffectiveDate) ?? [];
        return policyStarts.Concat(rateStarts).All(start => start is null or { Day: 1 });
    }
}
