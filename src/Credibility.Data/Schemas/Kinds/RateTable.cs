namespace Credibility.Data;

/// <summary>The expected loss rate and D-ratio of each class.</summary>
internal static class RateTable
{
    public static TableSchema Schema { get; } =
        new(
            [
                ClassColumn.Slot(Need.Required),
                new([Roles.Elr], table => table.Require(table.Offers(Roles.Elr) ? Roles.Elr : Roles.HourlyElr)),
                Slot.IfUsed(Roles.DRatio),
                Slot.Optional(Roles.State, Roles.PerCapita, Roles.SplitPoint, Roles.EffectiveDate, Roles.Year),
            ],
            UnusedRates.Rule,
            FiscalLabels.Rule,
            FiscalYears.Rule,
            KnownStates.OrOwnCodes
        )
        {
            Kind = RecordKind.Rate,
        };
}
