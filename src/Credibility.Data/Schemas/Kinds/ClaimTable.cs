namespace Credibility.Data;

/// <summary>A loss run.</summary>
internal static class ClaimTable
{
    public static TableSchema Schema { get; } =
        new(
            [
                Slot.IfUsed(Roles.Risk),
                TimeColumns.Slot(Roles.AccidentYear, Roles.PolicyDate, Roles.AccidentDate, Roles.Year),
                Slot.Optional(Roles.Claim, Roles.Accident),
                TypeColumns.Slot,
                Slot.Optional(Roles.ClaimCount, Roles.Disease, Roles.Catastrophe, Roles.State),
                Slot.StateByLikeness,
                ClaimAmountColumns.Expense,
                ClaimAmountColumns.Slot,
                Slot.Optional(Roles.Longshore, Roles.Valuation),
                Slot.IfClear(Roles.Deductible),
            ],
            OtherLines.Rule,
            SharedForm.OfClaims,
            RecordOnlyRows.Rule,
            CauseAsAccident.Rule,
            LayoutCodes.Rule,
            ClaimLosses.Rule,
            FiscalLabels.Rule,
            TitleAsPolicy.Rule,
            UnnamedTypes.Rule,
            IndemnityShown.Rule,
            NoClaimRows.Rule,
            AccidentYears.Rule,
            FiscalYears.Rule,
            GroupedClaims.Rule,
            ReusedNumbers.Rule,
            RunsGivenTogether.Rule,
            LatestValuation.Rule,
            ClaimPartRows.Rule,
            OtherCoverage.Rule,
            Currencies.Rule,
            VoidClaims.Rule,
            PartsInRows.Rule,
            UnnamedValuations.Rule,
            ClaimTypes.Rule,
            NoMedicalOnly.Rule
        )
        {
            Kind = RecordKind.Claim,
            UnknownColumns = CodeColumn.WatchAll,
        };
}
