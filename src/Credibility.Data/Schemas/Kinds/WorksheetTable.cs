namespace Credibility.Data;

/// <summary>A bureau's worksheet, typed in: rows of Class and Payroll, and rows of Claim and Incurred.</summary>
internal static class WorksheetTable
{
    public static TableSchema Schema { get; } =
        new(
            [
                Slot.Optional(
                    Roles.Claim.Under("WorksheetClaim"),
                    Roles.Risk,
                    Roles.Year,
                    Roles.PolicyDate,
                    Roles.State
                ),
                Slot.Optional(
                    Roles.Class,
                    Roles.Payroll,
                    Roles.Hours,
                    Roles.Elr,
                    Roles.DRatio,
                    Roles.Expected,
                    Roles.ExpectedPrimary
                ),
                Slot.Optional(Roles.Accident, Roles.ClaimCount, Roles.Incurred.Under("WorksheetIncurred")),
                TypeColumns.Slot,
                Slot.Optional(Roles.Mod, Roles.Weighting, Roles.Ballast),
                Slot.IfClear(Roles.Deductible),
            ],
            new Rule(Step.Table, RequireLines),
            CauseAsAccident.Rule,
            UncountedLines.Rule,
            LostLines.Rule,
            GroupedClaims.Rule,
            TypedTypes.Rule,
            ClaimTypes.Rule
        )
        {
            SpansSheets = table => HasLines(table) || (table[Roles.Mod] is not null && TotalsTable.Fits(table)),
        };

    private static bool HasLines(Binding table) =>
        (table[Roles.Payroll] ?? table[Roles.Hours] ?? table[Roles.Incurred]) is not null
        && (table[Roles.Year] ?? table[Roles.PolicyDate] ?? table[Roles.Class] ?? table[Roles.Claim]) is not null;

    private static void RequireLines(Table table)
    {
        if (!table.Has(Roles.Payroll) && !table.Has(Roles.Hours) && !table.Has(Roles.Incurred))
        {
            const string Advice =
                "Give those of Get-ExperienceMod -Worksheet, or a table of Period, Class, Payroll, Claim and Incurred.";
            throw ErrorCode.ColumnNotFound.Error(
                $"-Detail needs a worksheet's lines, and {table.Binding.Header.Source} has none. {Advice}",
                table.Binding.Header.Source
            );
        }
    }
}
