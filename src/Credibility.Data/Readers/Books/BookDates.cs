namespace Credibility.Data;

/// <summary>Deals with a book in which some dates could have the day or the month first.</summary>
internal static class BookDates
{
    public static IntegerColumn Read(Table? table, Role role, DateOrder order)
    {
        var dates = table?.Dates(role);
        return new(order == DateOrder.DayFirst ? dates?.Other ?? dates?.Days : dates?.Days);
    }

    /// <summary>The book, with its other reading too where some order is open.</summary>
    /// <param name="monthFirst">The book with every open date read month first.</param>
    public static Book WithOtherOrder(Book monthFirst, Table? exposure, Table? claims, Table? rates)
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
                RatingDate = Read(exposure, Roles.RatingDate, DayFirst),
            },
            Claims = monthFirst.Claims with
            {
                PolicyDate = Read(claims, Roles.PolicyDate, DayFirst),
                AccidentDate = Read(claims, Roles.AccidentDate, DayFirst),
            },
            Rates = rates is null ? null : BookTables.Rates(rates, DayFirst),
        };

        return monthFirst with
        {
            OtherReading = dayFirst,
        };
    }

    public static bool HasOpenDates(Table? table) =>
        table?.Fields.Any(field => table[field.Role] is DateColumn { Other: not null }) == true;
}
