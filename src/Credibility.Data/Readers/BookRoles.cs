namespace Credibility.Data;

/// <summary>The roles that only a rating reads, and how they join those that records have too.</summary>
internal static class BookRoles
{
    public static readonly Role Hours = new(
        "Hours",
        CellType.Number,
        "HOURS",
        "HOURSWORKED",
        "WORKERHOURS",
        "WORKHOURS",
        "UNITS"
    );

    public static readonly Role RatingDate = new(
        "RatingDate",
        CellType.Date,
        "RATINGDATE",
        "RATINGEFFECTIVEDATE",
        "ANNIVERSARYRATINGDATE",
        "MODEFFECTIVEDATE",
        "ARD",
        "RED"
    )
    {
        Ranked = true,
    };

    public static readonly Role Longshore = new(
        "Longshore",
        CellType.Flag,
        "LONGSHORE",
        "USLHW",
        "USLH",
        "ISLONGSHORE",
        "LONGSHOREFLAG",
        "USLHWFLAG"
    )
    {
        Ranked = true,
    };

    public static readonly Role Deductible = new(
        "Deductible",
        CellType.Number,
        "DEDUCTIBLE",
        "DEDUCTIBLEPAID",
        "DEDUCTIBLEREIMBURSEMENT",
        "DEDUCTIBLEREIMBURSED"
    );

    /// <summary>The first rating date that a rate, or a row of a plan's values, serves.</summary>
    public static readonly Role EffectiveDate = new(
        "EffectiveDate",
        CellType.Date,
        "EFFECTIVEDATE",
        "EFFECTIVE",
        "EFFDATE",
        "RATEEFFECTIVEDATE"
    )
    {
        Ranked = true,
    };

    private static readonly string[] PolicyYearWords =
    [
        "POLICY",
        "PY",
        "UW",
        "UNDERWRITING",
        "FISCAL",
        "EXPERIENCE",
        "FUND",
        "PROGRAM",
        "COVERAGE",
    ];

    /// <summary>The roles that a rating may read in a kind of table, beyond those of its records.</summary>
    public static Role[] Of(RecordKind kind) =>
        kind switch
        {
            RecordKind.Exposure => [Hours, RatingDate],
            RecordKind.Claim => [Longshore, Deductible],
            RecordKind.Rate => [EffectiveDate, Roles.Year],
            _ => [],
        };

    /// <summary>Whether a header says that its year is the policy's, where a bare Year or Period would not.</summary>
    public static bool NamesPolicyYear(string header) =>
        Array.Exists(PolicyYearWords, word => Role.Key(header).StartsWith(word, StringComparison.Ordinal));

    public static void Bind(Binding table, RecordKind kind, RatingRun? run, bool exposureIsByAccidentYear)
    {
        switch (kind)
        {
            case RecordKind.Exposure:
                BindExposure(table, run);
                ShownColumns.BindCarried(table, run);
                break;
            case RecordKind.Claim:
                BindClaims(table, exposureIsByAccidentYear);
                FiscalYears.BindSpans(table);
                ShownColumns.BindClaims(table, run);
                break;
            default:
                RecordSchema.Bind(table, kind);
                table.Add(EffectiveDate);
                table.Add(Roles.Year);
                FiscalYears.BindSpans(table);
                break;
        }
    }

    /// <summary>
    /// A column is read only where the plan needs it, so a table of mods can be rated again as it stands.
    /// </summary>
    public static void BindTotals(Binding table, RatingRun? run)
    {
        table.Add(Roles.Risk, Need.IfUsed);
        table.Require(Roles.Expected);
        table.Require(Roles.ActualPrimary);
        table.Require(Roles.ActualExcess);
        table.Add(Roles.ExpectedPrimary);
        Role[] optional =
        [
            Roles.State,
            Roles.PriorMod,
            Roles.Premium,
            Roles.ClaimCount,
            ModReader.Weighting,
            ModReader.Ballast,
        ];
        foreach (var role in optional.Where(table.OffersOne))
        {
            table.Add(role);
        }

        ShownColumns.BindCarried(table, run);
        var hasDate = run?.EffectiveDate is not null || run?.RatingYear is not null;
        var needsYears =
            run?.Plan.Experience.YearWeights.Length > 0
            || run?.Plan.AllRules.Any(rules => rules.Eligibility is not null) == true;
        if (hasDate || needsYears || table.IsNamed(Roles.Year))
        {
            table.Add(Roles.Year, Need.IfUsed);
            table.Add(Roles.PolicyDate, Need.IfUsed);
        }

        if (run?.RatingYear is not null)
        {
            table.Add(RatingDate);
        }
    }

    private static void BindExposure(Binding table, RatingRun? run)
    {
        if (run?.RatingYear is not null)
        {
            table.Add(RatingDate);
        }

        var usesHours =
            run?.Plan.RatesHours == true || !(RecordSchema.OffersPayroll(table) || table.Offers(Roles.Expected));
        if (usesHours && table.Offers(Hours))
        {
            table.Add(Hours, Need.Required, unless: [Roles.Expected]);
        }

        RecordSchema.Bind(table, RecordKind.Exposure);
    }

    /// <summary>
    /// An accident year is kept apart from the policy year, unless the exposure goes by accident year too.
    /// </summary>
    private static void BindClaims(Binding table, bool exposureIsByAccidentYear)
    {
        if (!exposureIsByAccidentYear || table.IsNamedByCommand(Roles.AccidentYear))
        {
            table.Add(Roles.AccidentYear, Need.IfUsed, unless: [Roles.Year, Roles.PolicyDate, Roles.AccidentDate]);
        }
        else if (
            !table.IsNamed(Roles.Year)
            && table.Layout?.Columns.GetValueOrDefault(Roles.AccidentYear.Name) is [var header]
        )
        {
            table.Assign(Roles.Year, [table.Header.Require(header)], Need.IfUsed);
        }

        RecordSchema.Bind(table, RecordKind.Claim);
        table.Add(Longshore);
        if (table.OffersOne(Deductible))
        {
            table.Add(Deductible);
        }
    }
}
