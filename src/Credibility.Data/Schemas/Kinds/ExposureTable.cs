namespace Credibility.Data;

/// <summary>Payroll, hours or expected losses, by risk and policy.</summary>
internal static class ExposureTable
{
    public static TableSchema Schema { get; } =
        new(
            [
                Slot.Optional(Roles.RatingDate).When(table => table.Options.Rating.Run?.RatingYear is not null),
                Slot.IfUsed(Roles.Risk),
                TimeColumns.Slot(Roles.PolicyDate, Roles.Year),
                Slot.Optional(Roles.ExpirationDate).When(HasExpirationDates),
                ClassColumn.Slot(Need.Optional),
                Slot.Optional(Roles.State, Roles.ExpectedPrimary, Roles.PriorMod, Roles.DevelopmentShare),
                Slot.StateByLikeness,
                PayrollColumns.Slot,
                Slot.IfClear(Roles.Premium),
                new([Roles.PayDate, Roles.Employee], BindDetail),
                Slot.Optional(Roles.Valuation).When(table => table.IsNamed(Roles.Valuation)),
            ],
            OtherLines.Rule,
            SharedForm.OfPayroll,
            PolicyAsId.Rule,
            UnreadExpiration.Rule,
            FiscalLabels.Rule,
            PayPeriods.Rule,
            FiscalYears.Rule,
            PayPeriods.Gaps,
            RevisedPayroll.Rule,
            OtherCoverage.Rule,
            Currencies.Rule,
            EstimatedPayroll.Rule,
            RepeatedPremium.Rule,
            PayrollDetail.Rule
        )
        {
            Kind = RecordKind.Exposure,
            UnknownColumns = table =>
            {
                CodeColumn.WatchAll(table);
                PossibleEmployers.Watch(table);
            },
        };

    /// <summary>Records keep these under their own headers, for the rating to find.</summary>
    private static void BindDetail(Binding table)
    {
        bool IsWanted(Role role) => table.IsNamed(role) || (!table.Options.KeepsEveryRow && table.OffersValues(role));

        var dates = table.Candidates(Roles.PayDate).SelectMany(table.Header.Values);
        var hasOwnTime = table.Fields.Exists(field =>
            field.Role.IsAny(Roles.PolicyDate, Roles.Year) && !table.Header.LooksEmpty(field.Column)
        );
        var mayPlace = table.Options.Rating.NeedsDates || table.IsNamed(Roles.PayDate);
        if (IsWanted(Roles.PayDate) && mayPlace && dates.All(TimeColumns.IsDate))
        {
            table.Add(Roles.PayDate, hasOwnTime ? Need.Optional : Need.Required);
        }

        if (IsWanted(Roles.Employee))
        {
            table.Add(Roles.Employee);
        }
    }

    private static bool HasExpirationDates(Binding table)
    {
        var cells = table.Candidates(Roles.ExpirationDate).SelectMany(table.Header.Values);
        var areDates = table.IsNamed(Roles.ExpirationDate) || cells.All(text => DateParser.Read(text).IsDate);
        return areDates && table[Roles.PolicyDate] is not null;
    }
}
