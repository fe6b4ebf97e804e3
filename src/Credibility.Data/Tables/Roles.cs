namespace Credibility.Data;

/// <summary>Every role, with its usual headers. docs/input-files.md lists them for users.</summary>
internal static class Roles
{
    private static readonly string[] Risks = ["ID", "RISK", "EMPLOYER", "INSURED", "POLICY", "TREATY"];
    private static readonly string[] Accounts =
    [
        "ACCOUNT",
        "POLICYHOLDER",
        "CUSTOMER",
        "CONTRACT",
        "ENTITY",
        "GROUP",
        "COMPANY",
        "INSURER",
        "CLIENT",
        "MEMBER",
        "ORGANIZATION",
        "BUSINESS",
    ];
    private static readonly string[] Years =
    [
        "PERIOD",
        "YEAR",
        "POLICYYEAR",
        "ACCIDENTYEAR",
        "QUARTER",
        "POLICYPERIOD",
        "EXPERIENCEYEAR",
        "EXPERIENCEPERIOD",
        "CALENDARYEAR",
        "FISCALYEAR",
        "UNDERWRITINGYEAR",
        "UWYEAR",
        "TREATYYEAR",
        "LOSSYEAR",
        "POLICYYR",
        "POLYEAR",
        "POLYR",
        "POLICYTERM",
        "FY",
        "YR",
        "PY",
        "AY",
        "YEARQUARTER",
        "QTR",
        "MONTH",
        "FUNDYEAR",
        "FUNDYR",
        "PROGRAMYEAR",
        "COVERAGEYEAR",
    ];

    private static readonly string[] PolicyDates =
    [
        "POLICYDATE",
        "POLICYEFFECTIVEDATE",
        "POLICYEFFECTIVE",
        "POLICYEFFDATE",
        "POLICYSTARTDATE",
        "POLICYSTART",
        "POLICYINCEPTIONDATE",
        "POLICYINCEPTION",
        "EFFECTIVEDATE",
        "EFFDATE",
        "INCEPTIONDATE",
        "INCEPTION",
        "POLEFFDATE",
        "POLEFFDT",
        "POLICYEFFDT",
        "POLICYEFF",
        "POLEFF",
        "TERMSTART",
        "TERMSTARTDATE",
        "TERMEFFECTIVEDATE",
        "EFFDT",
        "EFFECTIVE",
    ];

    private static readonly string[] Losses =
    [
        "LOSS",
        "LOSSES",
        "INCURRED",
        "INCURREDLOSS",
        "INCURREDLOSSES",
        "LOSSINCURRED",
        "LOSSESINCURRED",
        "INCURREDCLAIMS",
        "CLAIMAMOUNT",
        "CLAIMCOST",
    ];
    private static readonly string[] Payrolls = ["PAYROLL", "EXPOSURE", "EXPOSURES", "WAGES", "REMUNERATION"];

    // A bureau prints "a" for a class whose rate is set for each risk.
    private static readonly string[] NoRate = ["a", "A", "(a)", "(A)", "*", "**", "--", "---"];
    private static readonly string[] Premiums = ["PREMIUM", "PREMIUMS", "PREM"];
    private static readonly string[] Expectations = ["EXPECTED", "EXPECTEDLOSS", "EXPECTEDLOSSES", "SUBJECTLOSSCOST"];

    public static readonly Role Id = new(
        "Id",
        CellType.Label,
        [.. Risks, "CLASS", "CLASSIFICATION", .. Accounts, "TERRITORY", "STATE", "NAME", "ROWLABELS"]
    )
    {
        Ranked = true,
    };
    public static readonly Role Period = new("Period", CellType.Period, [.. Years, .. PolicyDates, "DATE"])
    {
        Ranked = true,
    };
    public static readonly Role Weight = new(
        "Weight",
        CellType.Number,
        ["WEIGHT", "WEIGHTS", .. Premiums, .. Payrolls]
    );
    public static readonly Role Loss = new("Loss", CellType.Number, Losses);
    public static readonly Role Ratio = new(
        "Ratio",
        CellType.Number,
        "RATIO",
        "RATIOS",
        "LOSSRATIO",
        "INCURREDLOSSRATIO",
        "LR",
        "PUREPREMIUM"
    );

    /// <summary>The Id of a payroll or claim row, which is never its class or state.</summary>
    public static readonly Role Risk = new("Id", CellType.Label, [.. Risks, .. Accounts, "NAME", "ROWLABELS"])
    {
        Ranked = true,
    };
    public static readonly Role Year = new("Period", CellType.Year, Years) { Ranked = true };
    public static readonly Role PolicyDate = new("PolicyDate", CellType.Date, PolicyDates) { Ranked = true };
    public static readonly Role ExpirationDate = new(
        "ExpirationDate",
        CellType.Date,
        "EXPIRATIONDATE",
        "POLICYEXPIRATIONDATE",
        "POLICYEXPIRATION",
        "POLICYEXPDATE",
        "POLICYENDDATE",
        "POLICYEND",
        "POLEXP",
        "TERMEND",
        "TERMENDDATE",
        "EXPIRYDATE",
        "EXPDATE",
        "EXPIRATION",
        "EXPIRY"
    )
    {
        Ranked = true,
    };

    public static readonly Role Class = new(
        "Class",
        CellType.Label,
        "CLASS",
        "CLASSIFICATION",
        "PAYROLLCODE",
        "COMPCODE",
        "WORKCOMPCODE",
        "WORKERSCOMPCODE",
        "MANUALCLASS",
        "COMPCLASS",
        "WORKCOMPCLASS",
        "WORKERSCOMPCLASS",
        "WORKERSCOMPENSATIONCLASS",
        "CODE"
    )
    {
        Ranked = true,
    };
    public static readonly Role State = new(
        "State",
        CellType.Label,
        "STATE",
        "JURISDICTION",
        "JURISDICTIONSTATE",
        "STATEABBREVIATION",
        "BENEFITSTATE",
        "ST"
    )
    {
        Ranked = true,
    };
    public static readonly Role Payroll = new("Payroll", CellType.Number, Payrolls);
    public static readonly Role Expected = new("Expected", CellType.Number, Expectations);
    public static readonly Role ExpectedPrimary = new(
        "ExpectedPrimary",
        CellType.Number,
        "EXPECTEDPRIMARY",
        "EXPECTEDPRIMARYLOSS",
        "EXPECTEDPRIMARYLOSSES",
        "EXPPRIMLOSSES"
    );
    public static readonly Role Premium = new("Premium", CellType.Number, Premiums);
    public static readonly Role PriorMod = new(
        "PriorMod",
        CellType.Number,
        "PRIORMOD",
        "PREVIOUSMOD",
        "LASTMOD",
        "EXPIRINGMOD"
    );
    public static readonly Role DevelopmentShare = new(
        "DevelopmentShare",
        CellType.Number,
        "DEVELOPMENTSHARE",
        "UNREPORTEDSHARE",
        "LDF"
    );

    public static readonly Role AccidentDate = new(
        "AccidentDate",
        CellType.Date,
        "ACCIDENTDATE",
        "DATEOFACCIDENT",
        "DATEOFLOSS",
        "LOSSDATE",
        "DATEOFINJURY",
        "INJURYDATE",
        "OCCURRENCEDATE",
        "DOL",
        "DOI",
        "DOA",
        "INCIDENTDATE",
        "DATEOFINCIDENT",
        "DATEOFOCCURRENCE",
        "EVENTDATE",
        "ACCDATE",
        "ACCIDENTDT",
        "ACCDT",
        "LOSSDT",
        "INJURYDT",
        "INJDATE",
        "INJDT",
        "DATE"
    )
    {
        Ranked = true,
    };

    public static readonly Role Incurred = new("Incurred", CellType.Number, [.. Losses, "AMOUNT"]);
    public static readonly Role Paid = new("Paid", CellType.Number, "PAID", "PAIDLOSS", "PAIDLOSSES", "LOSSPAID");
    public static readonly Role Reserve = new(
        "Reserve",
        CellType.Number,
        "RESERVE",
        "RESERVES",
        "CASERESERVE",
        "CASERESERVES",
        "OUTSTANDING",
        "OUTSTANDINGRESERVE",
        "OUTSTANDINGRESERVES"
    );
    public static readonly Role Indemnity = Part("Indemnity", "INDEMNITY", "", "INCURRED", "LOSS", "LOSSES");
    public static readonly Role Medical = Part("Medical", "MEDICAL", "", "INCURRED", "LOSS", "LOSSES");
    public static readonly Role IndemnityPaid = Part("IndemnityPaid", "INDEMNITY", "PAID");
    public static readonly Role MedicalPaid = Part("MedicalPaid", "MEDICAL", "PAID");
    public static readonly Role IndemnityReserve = Part("IndemnityReserve", "INDEMNITY", [.. Reserve.Headers, "OS"]);
    public static readonly Role MedicalReserve = Part("MedicalReserve", "MEDICAL", [.. Reserve.Headers, "OS"]);
    public static readonly Role Claim = new("Claim", CellType.Label, "CLAIM", "CLAIMREFERENCE", "CLAIMREF", "CLM")
    {
        Ranked = true,
    };
    public static readonly Role Accident = new(
        "Accident",
        CellType.Label,
        "ACCIDENT",
        "OCCURRENCE",
        "EVENT",
        "INCIDENT"
    )
    {
        Ranked = true,
    };
    public static readonly Role InjuryType = new(
        "InjuryType",
        CellType.Label,
        "INJURYTYPE",
        "TYPEOFINJURY",
        "IJ",
        "CLAIMTYPE",
        "INJURY",
        "TYPE"
    )
    {
        Ranked = true,
    };

    /// <summary>
    /// A second column of types, as where the first holds the nature of the injury. Either can mark a claim as
    /// medical-only.
    /// </summary>
    public static readonly Role ClaimType = new(
        "ClaimType",
        CellType.Label,
        "CLAIMTYPE",
        "TYPEOFCLAIM",
        "CLAIMTYPEDESCRIPTION",
        "CLAIMTYPEDESC",
        "CLAIMCATEGORY",
        "LOSSTYPE",
        "TYPEOFLOSS",
        "INJTYPE",
        "INJURYTYPEDESCRIPTION",
        "CLMTYPE",
        "CLMTYP",
        "CLAIMTYP"
    )
    {
        Ranked = true,
    };

    public static readonly Role MedicalOnly = new(
        "MedicalOnly",
        CellType.Flag,
        "MEDICALONLY",
        "MEDONLY",
        "ISMEDICALONLY",
        "MEDICALONLYFLAG",
        "MEDONLYFLAG",
        "MEDICALONLYIND",
        "MEDONLYIND"
    )
    {
        Ranked = true,
    };
    public static readonly Role ClaimCount = new(
        "ClaimCount",
        CellType.Number,
        "CLAIMCOUNT",
        "NUMBEROFCLAIMS",
        "NOOFCLAIMS",
        "NUMCLAIMS",
        "COUNT"
    );
    public static readonly Role Disease = new(
        "Disease",
        CellType.Flag,
        "DISEASE",
        "ISDISEASE",
        "DISEASEFLAG",
        "OCCUPATIONALDISEASE"
    )
    {
        Ranked = true,
    };
    public static readonly Role Catastrophe = new("Catastrophe", CellType.Label, "CATASTROPHE", "CAT")
    {
        Ranked = true,
    };
    public static readonly Role Expense = new(
        "Expense",
        CellType.Number,
        "EXPENSE",
        "EXPENSES",
        "ALAE",
        "ALLOCATEDEXPENSE"
    );

    /// <summary>
    /// Expense that a claim's total holds, and that is taken out of it. It is never found by its header.
    /// </summary>
    public static readonly Role IncludedExpense = new("IncludedExpense", CellType.Number);

    /// <summary>A recovery to deduct from a claim's total. Only subrogation is deducted without being named.</summary>
    public static readonly Role Recovery = new("Recovery", CellType.Number);

    /// <summary>What the reader took out of each claim's total. No file has these two.</summary>
    public static readonly Role ExpenseRemoved = new("Expense removed", CellType.Number, "EXPENSEREMOVED");
    public static readonly Role RecoveryRemoved = new("Recovery removed", CellType.Number, "RECOVERYREMOVED");

    /// <summary>When a row's amounts were valued: a date, a report number or an age.</summary>
    public static readonly Role Valuation = new(
        "Valuation",
        CellType.Label,
        [
            .. "VALUATION VALUATIONDATE VALUATIONDT VALDATE VALUEDATE VALUEDASOF VALUEDAT VALUED".Split(' '),
            .. "EVALUATION EVALUATIONDATE EVALDATE EVALDT EVAL EVALUATIONYEAR VALUATIONYEAR".Split(' '),
            .. "ASOF ASOFDATE ASOFDT ASAT ASATDATE REPORTLEVEL SNAPSHOT SNAPSHOTDATE EXTRACTDATE RUNDATE".Split(' '),
        ]
    )
    {
        Ranked = true,
    };

    public static readonly Role AccidentYear = new(
        "AccidentYear",
        CellType.Year,
        [
            .. "ACCIDENTYEAR LOSSYEAR AY ACCIDENTYR ACCYEAR INJURYYEAR".Split(' '),
            .. "YEAROFLOSS YEAROFINJURY YEAROFACCIDENT CALENDARYEAR".Split(' '),
        ]
    )
    {
        Ranked = true,
    };

    public static readonly Role Elr = new("ELR", CellType.Number, "ELR", "EXPECTEDLOSSRATE")
    {
        NoPercent = "An ELR is per 100 of payroll: write 4.5 for 4.5% of it.",
        MarksOfNone = NoRate,
    };

    /// <summary>The ELR of a plan that rates hours. Outside a table of rates, an Hourly Rate is a wage.</summary>
    public static readonly Role HourlyElr = Elr with
    {
        Headers = ["EXPECTEDLOSSRATEPERHOUR", "HOURLYEXPECTEDLOSSRATE", "ELRPERHOUR", "HOURLYELR", "HOURLYRATE"],
    };
    public static readonly Role DRatio = new("DRatio", CellType.Number, "DRATIO", "DISCOUNTRATIO", "D")
    {
        MarksOfNone = NoRate,
    };
    public static readonly Role PerCapita = new("PerCapita", CellType.Flag, "PERCAPITA");
    public static readonly Role SplitPoint = new(
        "SplitPoint",
        CellType.Number,
        "SPLITPOINT",
        "SPLIT",
        "PRIMARYTHRESHOLD",
        "THRESHOLD"
    );

    public static readonly Role Rate = new("Rate", CellType.Number, "RATE", "CURRENTRATE", "PRESENTRATE", "LOSSCOST");
    public static readonly Role BaseRate = new("BaseRate", CellType.Number, "BASERATE");
    public static readonly Role Size = new("Size", CellType.Number, "SIZE", "CLAIMSIZE");
    public static readonly Role Survival = new("Survival", CellType.Number, "SURVIVAL");
    public static readonly Role ActualPrimary = new(
        "ActualPrimary",
        CellType.Number,
        "ACTUALPRIMARY",
        "ACTUALPRIMARYLOSSES",
        "PRIMARY",
        "PRIMARYLOSS",
        "PRIMARYLOSSES"
    );
    public static readonly Role ActualExcess = new(
        "ActualExcess",
        CellType.Number,
        "ACTUALEXCESS",
        "ACTUALEXCESSLOSSES",
        "EXCESS",
        "EXCESSLOSS",
        "EXCESSLOSSES"
    );
    public static readonly Role Prediction = new(
        "Prediction",
        CellType.Number,
        "PREDICTION",
        "PREDICTED",
        "MOD",
        "EXPERIENCEMOD",
        "EMOD",
        "RELATIVITY"
    );

    /// <summary>The weight of a test of mods, which may be expected losses.</summary>
    public static readonly Role TestWeight = new("Weight", CellType.Number, [.. Weight.Headers, .. Expectations]);

    private static readonly Role[] All =
    [
        Id,
        Period,
        Weight,
        Loss,
        Ratio,
        Class,
        Expected,
        ExpectedPrimary,
        AccidentDate,
        Paid,
        Reserve,
        Claim,
        InjuryType,
        ClaimCount,
        Elr,
        DRatio,
        Rate,
        Size,
        Survival,
        ActualPrimary,
        ActualExcess,
        Prediction,
    ];

    /// <summary>
    /// The words by which a payroll report marks the pay that is rated, beside gross or estimated pay.
    /// </summary>
    public static HashSet<string> RatedPayWords { get; } =
        Words.Set("AUDITED SUBJECT WC COMP REPORTABLE RATABLE RATEABLE COVERED INCLUDED CHARGEABLE FINAL ACTUAL");

    /// <summary>Whether a header is such as "WC Wages" or "Payroll Subject to Premium".</summary>
    public static bool IsRatedPay(string header)
    {
        static bool IsPay(string word) => word is "PAYROLL" or "WAGES" or "REMUNERATION" or "EARNINGS" or "EXPOSURE";
        static bool IsFiller(string word) =>
            word
                is "TOTAL"
                    or "AMOUNT"
                    or "AMT"
                    or "WORKERS"
                    or "WORK"
                    or "TO"
                    or "PREMIUM"
                    or "ESTIMATED"
                    or "EST"
                    or "GROSS";
        var words = Words.OfName(header.Split('(')[0]);
        return words.Exists(IsPay)
            && words.TrueForAll(word => IsPay(word) || IsFiller(word) || RatedPayWords.Contains(word));
    }

    /// <summary>
    /// Whether a sum over rows means something for the role, as it does for payroll and not for a rate.
    /// </summary>
    public static bool AddsUp(Role role) =>
        ClaimAmounts.IsPart(role)
        || role.Name
            is "Weight"
                or "Loss"
                or "Incurred"
                or "Payroll"
                or "Hours"
                or "Premium"
                or "Expected"
                or "ExpectedPrimary"
        || role.Name
            is "Expense"
                or "IncludedExpense"
                or "Recovery"
                or "Deductible"
                or "ActualPrimary"
                or "ActualExcess";

    /// <summary>Whether a header is usual for a role that does not show, by itself, that a row is the header.</summary>
    public static bool IsSecondary(string key) =>
        Array.Exists([State, Accident, ClaimType, MedicalOnly, ExpirationDate, Valuation, PriorMod], role =>
            role.Matches(key)
        );

    /// <summary>A role that has only its own name for a header.</summary>
    public static Role Own(string name, CellType type) => new(name, type, Role.Key(name));

    public static bool IsUsual(string key) => Array.Exists(All, role => role.Matches(key));

    /// <summary>Such as Indemnity Paid, Paid Indemnity and Ind Paid.</summary>
    private static Role Part(string name, string benefit, params string[] words)
    {
        var headers = new List<string>();
        foreach (var word in words)
        {
            headers.AddRange([benefit + word, word + benefit, benefit.Remove(3) + word, word + benefit.Remove(3)]);
        }

        return new(name, CellType.Number, [.. headers]);
    }
}
