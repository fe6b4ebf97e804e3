namespace Credibility.Data;

/// <summary>A bureau's worksheet that was typed in, as the engine takes it.</summary>
internal static class IssuedWorksheetReader
{
    /// <summary>The classes and the claims may be in one table or in two.</summary>
    public static (List<IssuedLine> Lines, UntypedColumns Untyped, IReadOnlyList<InputSource> Sources) Read(
        TableReader reader,
        IEnumerable<Input> inputs
    )
    {
        var table = reader.Read(inputs, WorksheetTable.Schema).NotEmpty();
        var traits = ClaimTraitColumn.Of(table);
        bool IsUntyped(Role role) => table.Parts.All(part => part.Binding[role] is null);

        var untyped = new UntypedColumns(
            InjuryType: IsUntyped(Roles.InjuryType)
                && IsUntyped(Roles.MedicalOnly)
                && !table.HasLabels(Roles.TypeRated),
            Accident: IsUntyped(Roles.Accident),
            ClaimCount: IsUntyped(Roles.ClaimCount),
            State: IsUntyped(Roles.State)
        );
        return (table.Each(row => LineOf(table, row, traits?[row] ?? default)), untyped, table.Sources);
    }

    private static IssuedLine LineOf(Table table, int row, ClaimTraits traits)
    {
        var line = new IssuedLine(table.Where(row))
        {
            Id = table.Label(Roles.Risk, row),
            Period = table.PolicyYear(row),
            State = table.Label(Roles.State, row),
            Class = table.Label(Roles.Class, row),
            Payroll = table.Number(Roles.Hours, row) ?? table.Number(Roles.Payroll, row),
            Elr = Money.Of(table.Number(Roles.Elr, row)),
            DRatio = Money.Of(table.Number(Roles.DRatio, row)),
            Expected = Money.Of(table.Number(Roles.Expected, row)),
            ExpectedPrimary = Money.Of(table.Number(Roles.ExpectedPrimary, row)),
            Claim = table.Label(Roles.Claim, row),
            Accident = table.Label(Roles.Accident, row),
            Incurred = table.Number(Roles.Incurred, row),
            Deductible = table.Number(Roles.Deductible, row),
            ClaimCount = table.Number(Roles.ClaimCount, row),
            Traits = traits,
            Mod = Money.Of(table.Number(Roles.Mod, row)),
            Weighting = Money.Of(table.Number(Roles.Weighting, row)),
            Ballast = Money.Of(table.Number(Roles.Ballast, row)),
        };
        var lacksPayroll = line is { Class: not null, Payroll: null, Incurred: null };
        if (lacksPayroll || line is { Claim: not null, Incurred: null })
        {
            throw ErrorCode.MissingValue.Error(
                $"{line.Where} has no {(lacksPayroll ? "Payroll" : "Incurred")}. Fill it in."
            );
        }

        return line;
    }
}
