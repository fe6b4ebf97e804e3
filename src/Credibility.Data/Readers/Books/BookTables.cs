namespace Credibility.Data;

/// <summary>Turns a book's tables into the engine's inputs. What a vendor's codes mean is settled here.</summary>
internal static class BookTables
{
    public static Exposures Exposures(Table table, RatingRun? run) =>
        new(table.Count, table.Labels(Roles.Risk)!)
        {
            PolicyYear = table.IntegerColumn(Roles.Year),
            PolicyDate = table.IntegerColumn(Roles.PolicyDate),
            ExpirationDate = table.IntegerColumn(Roles.ExpirationDate),
            RatingDate = table.IntegerColumn(Roles.RatingDate),
            Class = table.Labels(Roles.Class),
            State = table.Labels(Roles.State),
            Payroll = UnlessBlank(table, Roles.Payroll),
            Hours = UnlessBlank(table, Roles.Hours),
            Expected = UnlessBlank(table, Roles.Expected),
            ExpectedPrimary = table.NumberColumn(Roles.ExpectedPrimary),
            Premium = table.NumberColumn(Roles.Premium),
            PriorMod = UnlessBlank(table, Roles.PriorMod),
            DevelopmentShare = table.NumberColumn(Roles.DevelopmentShare),
            PolicyNumber = ShownColumns.Of(table, ShownColumns.PolicyNumber),
            Description = ShownColumns.Of(table, ShownColumns.Description),
            Carried = ShownColumns.Carried(table, run),
            Totals = table.Numbers(Roles.ActualPrimary) is { } primary
                ? new(new(primary), table.NumberColumn(Roles.ActualExcess), table.NumberColumn(Roles.ClaimCount))
                {
                    Weighting = table.NumberColumn(Roles.Weighting),
                    Ballast = table.NumberColumn(Roles.Ballast),
                }
                : null,
            Locate = LocatorOf(table),
        };

    public static Claims Claims(Table table) =>
        new(table.Count, table.Labels(Roles.Risk)!, table.Numbers(Roles.Incurred) ?? [])
        {
            PolicyYear = table.IntegerColumn(Roles.Year),
            PolicyDate = table.IntegerColumn(Roles.PolicyDate),
            AccidentYear = table.IntegerColumn(Roles.AccidentYear),
            AccidentDate = table.IntegerColumn(Roles.AccidentDate),
            Claim = table.Labels(Roles.Claim),
            Identity = table.Labels(Roles.ClaimIdentity),
            Accident = BlankWhere(table, Roles.Accident, label => label.All(digit => digit == '0')),
            InjuryType = table.Labels(Roles.TypeShown),
            Traits = ClaimTraitColumn.Of(table),
            MedicalOnlyDoubts = table.MedicalOnlyFindings.ConvertAll(finding => finding.ToDiagnostic()),
            Catastrophe = BlankWhere(table, Roles.Catastrophe, label =>
                ClassCode.Canonical(label) is "0" || new Phrase(label).Is(Word.NoCatastrophe)
            ),
            State = table.Labels(Roles.State),
            Status = ShownColumns.Of(table, Roles.Status),
            Cause = ShownColumns.Of(table, ShownColumns.Cause),
            Claimant = ShownColumns.Of(table, ShownColumns.Claimant),
            PolicyNumber = ShownColumns.Of(table, ShownColumns.PolicyNumber),
            Details = new ClaimDetails(table),
            Valuation = new ValuationTimes(table).ToDates(),
            ClaimCount = table.NumberColumn(Roles.ClaimCount),
            Expense = table.NumberColumn(Roles.Expense),
            Deductible = table.NumberColumn(Roles.Deductible),
            ExpenseRemoved = table.NumberColumn(Roles.ExpenseRemoved),
            RecoveryRemoved = table.NumberColumn(Roles.RecoveryRemoved),
            SetAside =
            [
                .. table.SetAside.Select(rows => new SetAsideRows(
                    rows.Reason,
                    rows.RowCount,
                    Money.Of(Math.Round(rows.Amount, 4))
                )),
            ],
            Locate = LocatorOf(table),
        };

    public static ClassRateRow[] Rates(Table table, DateOrder order)
    {
        var classes = table.Labels(Roles.Class);
        var elrs = table.NumberColumn(Roles.Elr);
        var dRatios = table.NumberColumn(Roles.DRatio);
        var splitPoints = table.NumberColumn(Roles.SplitPoint);
        var perCapita = table.IntegerColumn(Roles.PerCapita);
        var periods = table.IntegerColumn(Roles.Year);
        var effectiveDates = BookDates.Read(table, Roles.EffectiveDate, order);
        var descriptions = ShownColumns.Of(table, ShownColumns.Description);
        var locate = LocatorOf(table);

        var rates = new List<ClassRateRow>();
        for (var row = 0; row < table.Count; row++)
        {
            if (classes?[row] is { } code && Money.Of(elrs[row]) is { } elr)
            {
                var state = table.Labels(Roles.State)?[row];
                rates.Add(
                    new(code, elr, Money.Of(dRatios[row]), state, perCapita[row] == 1, Money.Of(splitPoints[row]))
                    {
                        EffectiveDate = Days.ToDate(effectiveDates[row]),
                        Period = periods[row],
                        Description = descriptions?[row],
                        Location = locate(row, null),
                    }
                );
            }
        }

        return [.. rates];
    }

    private static RowLocator LocatorOf(Table table) =>
        (row, property) =>
        {
            var (source, line) = table.Locate(row);
            var header = table.Fields.FirstOrDefault(field => field.Role.Name == property)?.Header;
            return source.At(line, header);
        };

    /// <summary>An exported record has a column for every role, which is blank where its file had none.</summary>
    private static NumberColumn UnlessBlank(Table table, Role role)
    {
        var column = table.NumberColumn(role);
        return column.Exists && Enumerable.Range(0, table.Count).Any(row => column[row] is not null) ? column : default;
    }

    /// <summary>Claims systems write 0 or N where a claim has no accident or catastrophe number.</summary>
    private static LabelColumn? BlankWhere(Table table, Role role, Func<string, bool> meansNone)
    {
        var column = table.Labels(role);
        var isNone = column?.PerLabel(meansNone) ?? [];
        if (column is null || !isNone.Contains(true))
        {
            return column;
        }

        var codes = Enumerable
            .Range(0, table.Count)
            .Select(row => column.Code(row) is { } code && !isNone[code] ? code : LabelSet.Blank);
        return new(column.Labels, [.. codes]);
    }
}
