namespace Credibility.Data;

/// <summary>What the dollars of a loss run's column are for.</summary>
internal enum AmountKind
{
    /// <summary>The header does not say, as for Total Incurred or Paid.</summary>
    Whole,
    Indemnity,
    Medical,
    Expense,
    Recovery,

    /// <summary>A deductible, a retention or reinsurance: a share of the loss that someone else bears.</summary>
    Retention,
}

internal enum AmountStage
{
    Unstated,
    Paid,
    Reserve,
    Incurred,
}

/// <summary>What the words of a header say about a column of claim dollars, in any order and abbreviation.</summary>
internal sealed class AmountHeader
{
    private static readonly HashSet<string> Paid = Words.Set("PAID PD PAYMENT PAYMENTS PMT PMTS PYMT PYMTS PAYOUT");

    private static readonly HashSet<string> Reserve = Words.Set(
        "RESERVE RESERVES RESERVED RES RSV RSRV RESV OUTSTANDING OS OUTST OUTSTD OSR FUTURE UNPAID REMAINING BALANCE"
    );

    private static readonly HashSet<string> Incurred = Words.Set("INCURRED INC INCUR INCD INCRD INCURR EXPERIENCE");
    private static readonly HashSet<string> Indemnity = Words.Set("INDEMNITY IND INDEM INDM COMP COMPENSATION BI");

    // Kinds of indemnity. A column for indemnity as a whole already holds them.
    private static readonly HashSet<string> Disability = Words.Set(
        "TTD TPD PPD TD TT PP LT DISABILITY TEMPORARY PERMANENT LOSTTIME TIMELOSS WAGELOSS LOSTWAGES WAGEREPLACEMENT"
    );

    // The statistical plan reports these with indemnity, and loss runs show them apart from it.
    private static readonly HashSet<string> Rehabilitation = Words.Set(
        "REHAB REHABILITATION VOC VOCATIONAL VR FUNERAL BURIAL"
    );
    private static readonly HashSet<string> Medical = Words.Set("MEDICAL MED MEDS MEDL MEDICALS");

    private static readonly HashSet<string> Expense = Words.Set(
        "EXPENSE EXPENSES EXP EXPS ALAE LAE ULAE DCC DCCE LEGAL DEFENSE DEFENCE ALLOCATED ALLOC ADJUSTING FEE FEES "
            + "LITIGATION CONTAINMENT HANDLING ADMIN INVESTIGATION"
    );

    private static readonly HashSet<string> Subrogation = Words.Set("SUBRO SUBROGATION SUBROGATED SUBR THIRDPARTY");

    private static readonly HashSet<string> Recovery = Words.Set(
        "RECOVERY RECOVERIES RECOVERED RECOV RECOVS REC SALVAGE REIMBURSEMENT REIMBURSEMENTS REIMBURSED REIMB REFUND "
            + "REFUNDS SIF COLLECTED COLLECTIONS"
    );

    private static readonly HashSet<string> Retention = Words.Set(
        "DEDUCTIBLE DEDUCTIBLES DEDUCT DED SIR RETENTION REINSURANCE REINS EXCESS CEDED"
    );

    private static readonly HashSet<string> Money = Words.Set(
        "LOSS LOSSES AMOUNT AMOUNTS AMT COST COSTS DOLLARS BENEFITS"
    );
    private static readonly HashSet<string> Totals = Words.Set("TOTAL TOTALS TOT TTL GRAND");
    private static readonly HashSet<string> Without = Words.Set("EXCL EXCLUDING EX WITHOUT LESS NETOF WO");
    private static readonly HashSet<string> With = Words.Set("INCL INCLUDING WITH AND PLUS");

    private static readonly HashSet<string> Neutral = Words.Set(
        "CLAIM CLAIMS NET GROSS TODATE ITD LTD PTD USD US SUM OF AS AT ON IN VALUED VALUE CURRENT CASE OPEN "
            + "WC ADJUSTMENT "
            + "RECEIVED THOUSANDS MILLIONS HUNDREDS CENTS S K CARE TREATMENT BILLS"
    );

    private static readonly HashSet<string> Earlier = Words.Set("PRIOR PREVIOUS PREV CHANGE CHG MOVEMENT MTD QTD YTD");

    private static readonly HashSet<string> Phrases = Words.Set(
        "OS WO TODATE NETOF LOSTTIME TIMELOSS WAGELOSS LOSTWAGES WAGEREPLACEMENT THIRDPARTY"
    );

    private static readonly HashSet<string> Vocabulary =
    [
        .. Paid,
        .. Reserve,
        .. Incurred,
        .. Indemnity,
        .. Disability,
        .. Rehabilitation,
        .. Medical,
        .. Expense,
        .. Subrogation,
        .. Recovery,
        .. Retention,
        .. Money,
        .. Totals,
        .. Without,
        .. With,
        .. Neutral,
    ];

    private readonly List<string> _words;

    private AmountHeader(string header)
    {
        _words = WordsOf(header.Replace("&", " and ").Replace("+", " plus "));
        ValuedAt = TakeDate(header);
        TakeQualifier();
        Stage = StageOf();
        Kind = KindOf();

        // "Other Expense" is expense, though "Other" alone could be anything.
        if (Kind != AmountKind.Whole)
        {
            _words.RemoveAll(word => word is "OTHER" or "OTH" or "MISC");
        }
    }

    public AmountKind Kind { get; }

    public AmountStage Stage { get; }

    /// <summary>The day of the valuation that the header names, as in "Incurred 2025".</summary>
    public int? ValuedAt { get; }

    /// <summary>
    /// True for "Incurred incl. ALAE", false for "Incurred excl. expense", and null where it is not said.
    /// </summary>
    public bool? HoldsExpense { get; private set; }

    /// <summary>Whether it is an earlier value of an amount, or the change since then.</summary>
    public bool IsHistory =>
        Has(Earlier) && _words.TrueForAll(word => Earlier.Contains(word) || Vocabulary.Contains(word));

    public bool IsNet { get; private set; }

    public bool IsGross => _words.Contains("GROSS");

    public bool SaysTotal => Has(Totals);

    public bool IsSubrogation => Kind == AmountKind.Recovery && Has(Subrogation) && Stage != AmountStage.Reserve;

    /// <summary>Whether it is one kind of disability benefit, which a column for all indemnity would hold.</summary>
    public bool IsKindOfIndemnity => Kind == AmountKind.Indemnity && !Has(Indemnity) && !Has(Rehabilitation);

    public bool IsRehabilitation => Has(Rehabilitation);

    /// <summary>Whether it is a benefit, or the whole of a claim at some stage.</summary>
    public bool IsLoss => IsUnderstood && Kind is AmountKind.Whole or AmountKind.Indemnity or AmountKind.Medical;

    /// <summary>Whether some word speaks of money.</summary>
    public bool NamesMoney => Stage != AmountStage.Unstated || Kind != AmountKind.Whole || Has(Money);

    /// <summary>Whether every word is known, and together they name an amount.</summary>
    public bool IsUnderstood =>
        _words.TrueForAll(Vocabulary.Contains) && (NamesMoney || (SaysTotal && !_words.Contains("CLAIMS")));

    public static AmountHeader Of(string header) => new(header);

    private static List<string> WordsOf(string header)
    {
        var words = new List<string>();
        foreach (var word in Words.OfName(header))
        {
            if (words.Count > 0 && Phrases.Contains(words[words.Count - 1] + word))
            {
                words[words.Count - 1] += word;
            }
            else
            {
                words.AddRange(Segments(word) ?? [word]);
            }
        }

        return words;
    }

    /// <summary>The known words that were run together, as in INDPAID; null where there are none such.</summary>
    private static List<string>? Segments(string word)
    {
        const int LongestRunTogether = 32;
        if (Vocabulary.Contains(word))
        {
            return [word];
        }

        for (var length = word.Length - 2; length >= 2 && word.Length <= LongestRunTogether; length--)
        {
            var first = word.Substring(0, length);
            if (Vocabulary.Contains(first) && Segments(word.Substring(length)) is { } rest)
            {
                return [first, .. rest];
            }
        }

        return null;
    }

    private bool Has(HashSet<string> words) => _words.Exists(words.Contains);

    private int? TakeDate(string header)
    {
        if (!_words.Exists(NumberParser.IsDigits))
        {
            return null;
        }

        var date = DateParser.FindIn(header);
        var year = _words.Select(Words.Number).FirstOrDefault(number => number is >= 1950 and < 2100);
        var month = _words
            .Where(word => !Vocabulary.Contains(word))
            .Select(DateParser.Month)
            .FirstOrDefault(each => each is not null);
        _words.RemoveAll(word =>
            NumberParser.IsDigits(word) || (!Vocabulary.Contains(word) && DateParser.Month(word) is not null)
        );
        if (date.IsDate || year is null)
        {
            return date.MonthFirst ?? date.DayFirst;
        }

        return Days.Of(new DateTime(year.Value, month ?? 12, 1));
    }

    /// <summary>In "Incurred net of recoveries" and "Loss and ALAE", the last words only qualify the first.</summary>
    private void TakeQualifier()
    {
        IsNet = _words.Contains("NET");
        var at = _words.FindIndex(word => Without.Contains(word) || With.Contains(word));
        if (at <= 0)
        {
            return;
        }

        var subject = _words.GetRange(0, at);
        var qualifier = _words.GetRange(at + 1, _words.Count - at - 1);
        if (subject.Exists(word => Expense.Contains(word) || Recovery.Contains(word) || Subrogation.Contains(word)))
        {
            return;
        }

        var isAdded = With.Contains(_words[at]);
        if (qualifier.Exists(Expense.Contains))
        {
            HoldsExpense = isAdded;
            _words.RemoveAll(Expense.Contains);
        }

        if (!isAdded && _words.RemoveAll(word => Recovery.Contains(word) || Subrogation.Contains(word)) > 0)
        {
            IsNet = true;
        }

        // A total that is net of a deductible is still the total, though not one that is understood.
        if (!isAdded && _words.RemoveAll(Retention.Contains) > 0)
        {
            _words.Add("RETAINED");
        }
    }

    private AmountStage StageOf()
    {
        var isPaid = _words.Exists(word => Paid.Contains(word) && word != "PD");
        if (Has(Incurred) || (isPaid && Has(Reserve)))
        {
            return AmountStage.Incurred;
        }

        if (Has(Reserve))
        {
            return AmountStage.Reserve;
        }

        // PD and PTD are paid and paid to date beside a benefit. Beside a stage they are kinds of disability.
        var isAbbreviated = _words.Count > 1 && _words.Exists(word => word is "PD" or "PTD");
        return isPaid || isAbbreviated ? AmountStage.Paid : AmountStage.Unstated;
    }

    private AmountKind KindOf()
    {
        if (Has(Retention))
        {
            return AmountKind.Retention;
        }

        if (Has(Recovery) || Has(Subrogation))
        {
            return AmountKind.Recovery;
        }

        // A medical expense is a benefit, and medical cost containment is not.
        var isMedical = Has(Medical);
        var isIndemnity = Has(Indemnity) || Has(Disability) || Has(Rehabilitation) || IsPermanentDisability();
        var namesAnExpense = _words.Exists(word => Expense.Contains(word) && word is not ['E', 'X', 'P', ..]);
        return (isIndemnity, isMedical) switch
        {
            (true, true) => AmountKind.Whole,
            _ when namesAnExpense => AmountKind.Expense,
            (true, _) => AmountKind.Indemnity,
            (_, true) => AmountKind.Medical,
            _ => Has(Expense) ? AmountKind.Expense : AmountKind.Whole,
        };
    }

    /// <summary>PD is not short for paid where another word gives the stage, as in "PD Reserve".</summary>
    private bool IsPermanentDisability() =>
        _words.Contains("PD")
        && (Has(Reserve) || Has(Incurred) || _words.Exists(word => word != "PD" && Paid.Contains(word)));
}
