namespace Credibility.Data;

/// <summary>A bureau's worksheet, typed in: rows of Class and Payroll, and rows of Claim and Incurred.</summary>
internal static class IssuedWorksheetReader
{
    private static readonly Role[] Optional =
    [
        Roles.Claim,
        Roles.Risk,
        Roles.Year,
        Roles.PolicyDate,
        Roles.State,
        Roles.Class,
        Roles.Payroll,
        BookRoles.Hours,
        Roles.Elr,
        Roles.DRatio,
        Roles.Expected,
        Roles.ExpectedPrimary,
        Roles.Accident,
        Roles.InjuryType,
        Roles.ClaimCount,
        Roles.Incurred,
        ModReader.Mod,
        ModReader.Weighting,
        ModReader.Ballast,
    ];

    /// <summary>The classes and the claims may be in one table or in two.</summary>
    public static (List<IssuedLine> Lines, UntypedColumns Untyped, IReadOnlyList<InputSource> Sources) Read(
        TableReader reader,
        IEnumerable<Input> inputs
    )
    {
        var table = reader.Read(inputs, Bind).NotEmpty();
        var traitsOf = TypedClaimTypes.Of(table);
        var lines = Enumerable.Range(0, table.Count).Select(row => LineOf(table, row, traitsOf)).ToList();
        var untyped = new UntypedColumns(
            InjuryType: table.FieldOf(Roles.InjuryType) is null,
            Accident: table.FieldOf(Roles.Accident) is null,
            ClaimCount: table.FieldOf(Roles.ClaimCount) is null,
            State: table.FieldOf(Roles.State) is null
        );
        return (lines, untyped, table.Sources);
    }

    private static void Bind(Binding binding)
    {
        foreach (var role in Optional)
        {
            binding.Add(role);
        }

        if (binding[Roles.Payroll] is null && binding[BookRoles.Hours] is null && binding[Roles.Incurred] is null)
        {
            const string Advice =
                "Give those of Get-ExperienceMod -Worksheet, or a table of Period, Class, Payroll, Claim and Incurred.";
            var source = binding.Header.Source;
            throw ErrorCode.ColumnNotFound.Error(
                $"-Detail needs a worksheet's lines, and {source} has none. {Advice}",
                source
            );
        }
    }

    private static IssuedLine LineOf(Table table, int row, Func<int, ClaimTraits> traitsOf)
    {
        var cells = new RoleCells(table);
        var line = new IssuedLine(table.Where(row))
        {
            Id = cells.Label(Roles.Risk, row),
            Period = table.IntegerColumn(Roles.Year)[row]
                ?? Days.ToDate(table.IntegerColumn(Roles.PolicyDate)[row])?.Year,
            State = cells.Label(Roles.State, row),
            Class = cells.Label(Roles.Class, row),
            Payroll = cells.Number(BookRoles.Hours, row) ?? cells.Number(Roles.Payroll, row),
            Elr = Money.Of(cells.Number(Roles.Elr, row)),
            DRatio = Money.Of(cells.Number(Roles.DRatio, row)),
            Expected = Money.Of(cells.Number(Roles.Expected, row)),
            ExpectedPrimary = Money.Of(cells.Number(Roles.ExpectedPrimary, row)),
            Claim = cells.Label(Roles.Claim, row),
            Accident = cells.Label(Roles.Accident, row),
            Incurred = cells.Number(Roles.Incurred, row),
            ClaimCount = cells.Number(Roles.ClaimCount, row),
            Traits = traitsOf(row),
            Mod = Money.Of(cells.Number(ModReader.Mod, row)),
            Weighting = Money.Of(cells.Number(ModReader.Weighting, row)),
            Ballast = Money.Of(cells.Number(ModReader.Ballast, row)),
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
