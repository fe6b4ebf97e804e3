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
                PayDetailColumns.Slot,
                Slot.Optional(Roles.Valuation).When(table => table.IsNamed(Roles.Valuation)),
            ],
            OtherLines.Rule,
            SharedForm.OfPayroll,
            PolicyAsId.Rule,
            UnreadExpiration.Rule,
            FiscalLabels.Rule,
            TitleAsPolicy.Rule,
            PayPeriodLabels.Rule,
            PayPeriods.Rule,
            FiscalYears.Rule,
            MissingPayPeriods.Rule,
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

    private static bool HasExpirationDates(Binding table)
    {
        var cells = table.Candidates(Roles.ExpirationDate).SelectMany(table.Header.Values);
        var areDates = table.IsNamed(Roles.ExpirationDate) || cells.All(text => DateParser.Read(text).IsDate);
        return areDates && table[Roles.PolicyDate] is not null;
    }
}
