namespace Credibility.Data;

/// <summary>The roles of each kind of table, and which of their cells may be blank.</summary>
internal static class RecordSchema
{
    private static readonly Role[] OptionalForClaims =
    [
        Roles.Claim,
        Roles.Accident,
        Roles.InjuryType,
        Roles.ClaimType,
        Roles.MedicalOnly,
        Roles.ClaimCount,
        Roles.Disease,
        Roles.Catastrophe,
        Roles.State,
        Roles.Expense,
    ];

    private static readonly Role[] OptionalForExposure =
    [
        Roles.Class,
        Roles.State,
        Roles.ExpectedPrimary,
        Roles.PriorMod,
        Roles.DevelopmentShare,
    ];
    private static readonly Role[] OptionalForRates = [Roles.State, Roles.PerCapita, Roles.SplitPoint];

    /// <summary>Every role that a layout of the kind may name.</summary>
    public static Role[] RolesOf(RecordKind kind) =>
        kind switch
        {
            RecordKind.Exposure =>
            [
                Roles.Risk,
                Roles.Year,
                Roles.PolicyDate,
                Roles.ExpirationDate,
                Roles.Payroll,
                Roles.Expected,
                Roles.Premium,
                .. OptionalForExposure,
                .. BookRoles.Of(kind),
            ],
            RecordKind.Claim =>
            [
                Roles.Risk,
                Roles.Year,
                Roles.PolicyDate,
                Roles.AccidentDate,
                Roles.AccidentYear,
                Roles.Incurred,
                .. ClaimAmounts.Parts,
                Roles.IncludedExpense,
                Roles.Recovery,
                Roles.Valuation,
                .. OptionalForClaims,
                .. BookRoles.Of(kind),
            ],
            RecordKind.Rate => [Roles.Class, Roles.Elr, Roles.DRatio, .. OptionalForRates, .. BookRoles.Of(kind)],
            _ => [Roles.Id, Roles.Period, Roles.Weight, Roles.Loss, Roles.Ratio, Roles.Valuation],
        };

    /// <summary>The first kind that fits the headers.</summary>
    public static RecordKind Detect(Binding table)
    {
        var hasWeight = table.Offers(Roles.Weight) || table.IsNamed(Roles.Payroll);
        if (hasWeight && (table.Offers(Roles.Loss) || table.Offers(Roles.Ratio)))
        {
            return RecordKind.Experience;
        }

        // -Weight names the payroll of a table that is known to be exposure, and does not make it one.
        var hasPayroll = table.IsNamed(Roles.Weight) ? table.Header.Has(Roles.Payroll) : OffersPayroll(table);
        var hasHours = table.Offers(BookRoles.Hours) && table.Offers(Roles.Class);
        var hasLoss = ClaimAmounts.InUsualColumns(table);
        var listsClaims = table.Offers(Roles.Claim) && ClaimAmounts.InAnyColumns(table);
        if (!hasLoss && !listsClaims && (hasPayroll || hasHours || table.Offers(Roles.Expected)))
        {
            return RecordKind.Exposure;
        }

        if (table.Offers(Roles.Elr) || (table.Offers(Roles.HourlyElr) && table.Offers(Roles.DRatio)))
        {
            return RecordKind.Rate;
        }

        return !hasWeight && (hasLoss || ClaimAmounts.InAnyColumns(table)) ? RecordKind.Claim : RecordKind.Experience;
    }

    public static bool OffersPayroll(Binding table) => table.Offers(PayrollRole(table));

    /// <summary>The kind of table that has these roles.</summary>
    public static RecordKind KindOf(Table table)
    {
        bool Has(params Role[] roles) => Array.Exists(roles, role => table[role] is not null);
        if (Has([Roles.Incurred, .. ClaimAmounts.Parts]))
        {
            return RecordKind.Claim;
        }

        if (Has(Roles.Payroll, Roles.Expected, BookRoles.Hours))
        {
            return RecordKind.Exposure;
        }

        return Has(Roles.Elr) ? RecordKind.Rate : RecordKind.Experience;
    }

    /// <param name="importing">Whether the rows become records, and not the input of one calculation.</param>
    public static void Bind(Binding table, RecordKind kind, bool importing = false)
    {
        table.Kind = kind;
        switch (kind)
        {
            case RecordKind.Exposure:
                BindExposure(table, importing);
                break;
            case RecordKind.Claim:
                BindClaims(table, importing);
                break;
            case RecordKind.Rate:
                BindRates(table, importing);
                break;
            default:
                BindExperience(table);
                break;
        }

        // Records keep every valuation, and what is said about them here must reach the calculation.
        if (
            importing
            && kind is RecordKind.Claim or RecordKind.Experience
            && (table.IsNamed(Roles.Valuation) || table.IsOff(Roles.Valuation))
        )
        {
            Valuations.Bind(table, kind);
        }
    }

    /// <summary>
    /// The loss or the ratio, whichever is named; otherwise the loss wins. It may be blank where the weight is.
    /// </summary>
    public static Field? BindLoss(Binding table, Need need)
    {
        if (table.IsNamedByCommand(Roles.Loss) && table.IsNamedByCommand(Roles.Ratio))
        {
            throw ErrorCode.InvalidParameter.Error($"Give -Loss or -Ratio, not both.");
        }

        var onlyRatioHasValues = !table.OffersValues(Roles.Loss) && table.OffersValues(Roles.Ratio);
        var namesRatio =
            table.IsNamedByCommand(Roles.Ratio) || (table.IsNamed(Roles.Ratio) && !table.IsNamed(Roles.Loss));
        var usesRatio = namesRatio || !table.Offers(Roles.Loss) || onlyRatioHasValues;
        return table.Add(usesRatio ? Roles.Ratio : Roles.Loss, need, beside: Roles.Weight);
    }

    private static void BindExperience(Binding table)
    {
        table.Add(Roles.Id, Need.IfUsed);
        table.Add(Roles.Period, Need.IfUsed);
        table.Add(Roles.Weight);
        BindLoss(table, Need.IfUsed);
        if (table[Roles.Ratio] is null && table.HasOwnName(Roles.Ratio) && !table.IsNamed(Roles.Loss))
        {
            table.Add(Roles.Ratio);
        }
    }

    private static void BindRates(Binding table, bool importing)
    {
        var elr = table.Offers(Roles.Elr) ? Roles.Elr : Roles.HourlyElr;
        if (!importing)
        {
            table.Require(ClassColumn.RoleIn(table));
            table.Require(elr);
        }
        else
        {
            // A bureau's table has no ELR for some classes. That matters only to a rating that needs one of them.
            table.Add(ClassColumn.RoleIn(table), Need.IfUsed);
            if (table.Add(elr) is null)
            {
                throw table.Missing(Roles.Elr);
            }
        }

        table.Add(Roles.DRatio, importing ? Need.Optional : Need.IfUsed);
        Optional(table, OptionalForRates);
    }

    private static void BindClaims(Binding table, bool importing)
    {
        BindRisk(table);
        if (importing)
        {
            table.Add(Roles.AccidentYear, Need.IfUsed, unless: [Roles.Year, Roles.PolicyDate, Roles.AccidentDate]);
        }

        BindWhen(table, Roles.Year, PolicyDateRole(table), Roles.AccidentDate);
        ClaimTypes.BindCodedColumns(table);
        Optional(table, OptionalForClaims);
        ClaimTypes.BindLostTimeFlag(table);
        ClaimAmounts.Bind(table, keepParts: importing);
    }

    private static void BindExposure(Binding table, bool importing)
    {
        BindRisk(table);
        BindWhen(table, Roles.Year, PolicyDateRole(table));
        var hasEndDates = table.IsNamed(Roles.ExpirationDate) || HoldsDates(table, Roles.ExpirationDate);
        if (table[Roles.PolicyDate] is not null && hasEndDates)
        {
            table.Add(Roles.ExpirationDate);
        }

        Optional(table, [ClassColumn.RoleIn(table), .. OptionalForExposure]);
        var payroll = PayrollRole(table);
        if (importing && !table.Offers(payroll) && !table.Offers(Roles.Expected))
        {
            table.Add(BookRoles.Hours, Need.Required);
        }

        var measure = BindPayroll(table, payroll) ?? table[BookRoles.Hours];
        var expected = table.Add(Roles.Expected, measure is null ? Need.Required : Need.Optional);
        if (expected is null && measure is null)
        {
            throw table.Missing(Roles.Payroll, "Expected");
        }

        if (expected is null && !importing && table[Roles.Class] is null)
        {
            throw table.Missing(Roles.Class);
        }

        if (table.OffersOne(Roles.Premium))
        {
            table.Add(Roles.Premium);
        }

        FiscalYears.Bind(table);
    }

    /// <summary>
    /// Of several columns of pay, the audited or subject one is read. The others are then named as doubts.
    /// </summary>
    private static Field? BindPayroll(Binding table, Role payroll)
    {
        Role[] unless = [Roles.Expected, BookRoles.Hours];
        var candidates = table.IsNamed(payroll) || table.HasOwnName(payroll) ? [] : table.Candidates(payroll);
        var preferred = candidates.FindAll(column =>
            Words.OfName(table.Header.Names[column]).Exists(Roles.RatedPayWords.Contains)
        );
        return candidates.Count > 1 && preferred.Count == 1
            ? table.Assign(payroll, preferred, Need.Required, unless: unless)
            : table.Add(payroll, Need.Required, unless: unless);
    }

    /// <summary>
    /// Payroll, under the names that payroll systems give the pay that is rated, as well as the usual ones.
    /// </summary>
    private static Role PayrollRole(Binding table)
    {
        var rated = table.Header.Columns(column => Roles.IsRatedPay(table.Header.Names[column]));
        var payroll = Roles.Payroll.Or([.. rated.Select(column => table.Header.Keys[column])]);
        return table.Header.Has(payroll) ? payroll : payroll.Or("EARNINGS", "PAY", "SALARIES", "PREMIUMBASIS", "EXPOS");
    }

    /// <summary>
    /// A column of terms such as 7/1/2022 - 7/1/2023 gives each policy's date, and not only its year.
    /// </summary>
    private static Role PolicyDateRole(Binding table)
    {
        var header = table.Header;
        var terms = header.Columns(column =>
            header.Keys[column] is "POLICYPERIOD" or "POLICYTERM" or "TERM" or "PERIOD" or "POLICYYEAR" or "POLICYDATES"
            && header.Values(column).Take(5).Any(DateParser.IsTerm)
        );
        return terms is [var only] && !table.IsNamed(Roles.Year)
            ? Roles.PolicyDate.Or(header.Keys[only])
            : Roles.PolicyDate;
    }

    /// <summary>A table with no employer column is one employer's, which <see cref="SingleRisk"/> sees to.</summary>
    private static void BindRisk(Binding table)
    {
        if (table[Roles.Risk] is null)
        {
            table.Add(Roles.Risk, Need.IfUsed);
        }
    }

    private static bool HoldsDates(Binding table, Role role) =>
        table.Candidates(role) is { Count: > 0 } columns
        && columns.SelectMany(table.Header.Values).All(text => DateParser.Read(text).IsDate);

    /// <summary>
    /// A row needs one of these, where the table has any. A date is bound first, as it says the most.
    /// </summary>
    private static void BindWhen(Binding table, params Role[] roles)
    {
        foreach (var role in roles.Where(role => table[role] is null).OrderBy(role => role.Type != CellType.Date))
        {
            table.Add(role, Need.IfUsed);
        }

        var times = table
            .Fields.FindAll(field => field.IsTime && field.Need == Need.IfUsed)
            .ConvertAll(field => field.Role);
        for (var i = 0; i < table.Fields.Count; i++)
        {
            var field = table.Fields[i];
            if (times.Contains(field.Role))
            {
                table.Fields[i] = field with { Unless = [.. times.Where(other => !other.Is(field.Role))] };
            }
        }
    }

    private static void Optional(Binding table, Role[] roles)
    {
        foreach (var role in roles.Where(role => table[role] is null))
        {
            table.Add(role);
        }
    }
}
