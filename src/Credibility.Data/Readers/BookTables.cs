namespace Credibility.Data;

/// <summary>Turns a book's tables into the engine's inputs. What a vendor's codes mean is settled here.</summary>
internal static class BookTables
{
    private static readonly string[] NoCatastrophe = ["0", "N", "NO", "NONE", "FALSE", "-"];

    public static Exposures Exposures(Table table, RatingRun? run) =>
        new(table.Count, table.Labels(Roles.Risk)!)
        {
            PolicyYear = new(table.Integers(Roles.Year)),
            PolicyDate = new(table.Dates(Roles.PolicyDate)?.Days),
            ExpirationDate = new(table.Dates(Roles.ExpirationDate)?.Days),
            RatingDate = new(table.Dates(BookRoles.RatingDate)?.Days),
            Class = table.Labels(Roles.Class),
            State = table.Labels(Roles.State),
            Payroll = UnlessBlank(table, Roles.Payroll),
            Hours = UnlessBlank(table, BookRoles.Hours),
            Expected = UnlessBlank(table, Roles.Expected),
            ExpectedPrimary = new(table.Numbers(Roles.ExpectedPrimary)),
            Premium = new(table.Numbers(Roles.Premium)),
            PriorMod = UnlessBlank(table, Roles.PriorMod),
            DevelopmentShare = new(table.Numbers(Roles.DevelopmentShare)),
            Carried = ShownColumns.Carried(table, run),
            Totals = table.Numbers(Roles.ActualPrimary) is { } primary
                ? new(new(primary), new(table.Numbers(Roles.ActualExcess)), new(table.Numbers(Roles.ClaimCount)))
                {
                    Weighting = new(table.Numbers(ModReader.Weighting)),
                    Ballast = new(table.Numbers(ModReader.Ballast)),
                }
                : null,
            Locate = LocatorOf(table),
        };

    public static Claims Claims(TableReader reader, Table table)
    {
        var types = InjuryTypes.Of(reader, table);
        return new(table.Count, table.Labels(Roles.Risk)!, ClaimAmounts.Of(table))
        {
            PolicyYear = YearsRepeatAccidentDates(table) ? default : new(table.Integers(Roles.Year)),
            PolicyDate = new(table.Dates(Roles.PolicyDate)?.Days),
            AccidentYear = new(table.Integers(Roles.AccidentYear)),
            AccidentDate = new(table.Dates(Roles.AccidentDate)?.Days),
            Claim = table.Labels(Roles.Claim),
            Accident = BlankWhere(table, Roles.Accident, label => label.All(digit => digit == '0')),
            InjuryType = types.Labels,
            Traits = ClaimTraitColumn.Of(table, types),
            MedicalOnlyDoubts = types.Doubts,
            Catastrophe = BlankWhere(table, Roles.Catastrophe, label =>
                NoCatastrophe.Contains(ClassCode.Canonical(label))
            ),
            State = table.Labels(Roles.State),
            Status = ShownColumns.Of(table, ShownColumns.Status),
            Cause = ShownColumns.Of(table, ShownColumns.Cause),
            Claimant = ShownColumns.Of(table, ShownColumns.Claimant),
            ClaimCount = new(table.Numbers(Roles.ClaimCount)),
            Expense = new(table.Numbers(Roles.Expense)),
            Deductible = new(table.Numbers(BookRoles.Deductible)),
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
    }

    public static ClassRateRow[] Rates(Table table, DateOrder order)
    {
        var classes = table.Labels(Roles.Class);
        var elrs = new NumberColumn(table.Numbers(Roles.Elr));
        var dRatios = new NumberColumn(table.Numbers(Roles.DRatio));
        var splitPoints = new NumberColumn(table.Numbers(Roles.SplitPoint));
        var perCapita = new IntegerColumn(table.Integers(Roles.PerCapita));
        var periods = new IntegerColumn(table.Integers(Roles.Year));
        var effectiveDates = BookDates.EffectiveDates(table) ?? BookDates.Read(table, BookRoles.EffectiveDate, order);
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
        var column = new NumberColumn(table.Numbers(role));
        return column.Exists && Enumerable.Range(0, table.Count).Any(row => column[row] is not null) ? column : default;
    }

    /// <summary>
    /// A bare Year or Period that is the year of the date of loss in every row was taken from that date, as it is in an
    /// exported record. It is then no policy year.
    /// </summary>
    private static bool YearsRepeatAccidentDates(Table table)
    {
        var years = new IntegerColumn(table.Integers(Roles.Year));
        var dates = new IntegerColumn(table.Dates(Roles.AccidentDate)?.Days);
        var accidentYears = table.IntegerColumn(Roles.AccidentYear);
        var policyDates = table.IntegerColumn(Roles.PolicyDate);
        if (
            !(dates.Exists || accidentYears.Exists)
            || table.HeaderOf(Roles.Year) is not { } header
            || BookRoles.NamesPolicyYear(header)
        )
        {
            return false;
        }

        return Enumerable
            .Range(0, table.Count)
            .All(row =>
                years[row] is null
                || years[row]
                    == (Days.ToDate(policyDates[row])?.Year ?? accidentYears[row] ?? Days.ToDate(dates[row])?.Year)
            );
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
