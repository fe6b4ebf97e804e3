namespace Credibility.Data;

/// <summary>What the dollars of a loss run's column are for.</summary>
internal enum Purpose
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

internal enum Stage
{
    Unstated,
    Paid,
    Reserve,
    Incurred,
}

/// <summary>Whether recoveries have been taken off.</summary>
internal enum Basis
{
    Unstated,
    Gross,
    Net,
}

/// <summary>What the words of a header say about a column of claim dollars, in any order and abbreviation.</summary>
internal sealed class AmountMeaning
{
    // PD is paid beside a benefit, and permanent disability beside a stage.
    private const string PaidOrDisability = "PD";
    private readonly List<string> _words;
    private bool _hasUnknownQualifier;

    public AmountMeaning(Phrase header)
    {
        _words = AmountWords.Of(header);
        ValuedAt = TakeDate(header.Text);
        Basis = Has(Word.Gross) ? Basis.Gross : Basis.Unstated;
        TakeQualifier();
        Stage = StageOf();
        Purpose = PurposeOf();
        if (Purpose != Purpose.Whole)
        {
            Remove(Word.Other);
        }
    }

    public Purpose Purpose { get; }

    public Stage Stage { get; }

    public Basis Basis { get; private set; }

    /// <summary>The day of the valuation that the header names, as in "Incurred 2025".</summary>
    public int? ValuedAt { get; }

    /// <summary>True for "Incurred incl. ALAE", false for "Incurred excl. expense", and otherwise null.</summary>
    public bool? HoldsExpense { get; private set; }

    /// <summary>Whether it is an earlier value of an amount, or the change since then.</summary>
    public bool IsHistory =>
        Has(Word.Earlier) && _words.TrueForAll(word => Word.Earlier.Has(word) || AmountWords.IsKnown(word));

    public bool SaysTotal => Has(Word.Total);

    /// <summary>Whether it is of the whole life of a claim, and not only what is paid or what is reserved.</summary>
    public bool IsUltimate => Stage is Stage.Incurred or Stage.Unstated;

    public bool IsSubrogation => Purpose == Purpose.Recovery && Has(Word.ForSubrogation) && Stage != Stage.Reserve;

    /// <summary>Whether it is one kind of disability benefit, which a column for all indemnity would hold.</summary>
    public bool IsKindOfIndemnity => Purpose == Purpose.Indemnity && !Has(Word.ForIndemnity) && !IsRehabilitation;

    /// <summary>Whether it is such as legal fees, and not all the expense.</summary>
    public bool IsOneKindOfExpense => Purpose == Purpose.Expense && Has(Word.KindOfExpense);

    public bool IsRehabilitation => Has(Word.ForRehabilitation);

    /// <summary>Whether it is a benefit, or the whole of a claim at some stage.</summary>
    public bool IsLoss => IsUnderstood && Purpose is Purpose.Whole or Purpose.Indemnity or Purpose.Medical;

    /// <summary>Whether some word speaks of money.</summary>
    public bool NamesMoney => Stage != Stage.Unstated || Purpose != Purpose.Whole || Has(Word.Money);

    /// <summary>Whether every word is known, and together they name an amount.</summary>
    public bool IsUnderstood =>
        !_hasUnknownQualifier
        && _words.TrueForAll(AmountWords.IsKnown)
        && (NamesMoney || (SaysTotal && !_words.Contains("CLAIMS")));

    private static bool IsRecovery(string word) => Word.ForRecovery.Has(word) || Word.ForSubrogation.Has(word);

    private bool Has(Word entry) => _words.Exists(entry.List().Contains);

    private bool Remove(Word entry) => _words.RemoveAll(entry.List().Contains) > 0;

    private int? TakeDate(string header)
    {
        static int? Month(string word) => AmountWords.IsKnown(word) ? null : DateParser.Month(word);

        if (!_words.Exists(NumberParser.IsDigits))
        {
            return null;
        }

        var date = DateParser.FindIn(header);
        var year = _words.Select(Tokens.Number).FirstOrDefault(number => number is >= 1950 and < 2100);
        var month = _words.Select(Month).FirstOrDefault(each => each is not null);
        _words.RemoveAll(word => NumberParser.IsDigits(word) || Month(word) is not null);
        if (date.IsDate || year is null)
        {
            return date.MonthFirst ?? date.DayFirst;
        }

        return Days.Of(new DateTime(year.Value, month ?? 12, 1));
    }

    /// <summary>In "Incurred net of recoveries" and "Loss and ALAE", the last words only qualify the first.</summary>
    private void TakeQualifier()
    {
        Basis = Has(Word.Net) ? Basis.Net : Basis;
        var at = _words.FindIndex(word => Word.Without.Has(word) || Word.With.Has(word));
        if (at <= 0 || _words.Take(at).Any(word => Word.ForExpense.Has(word) || IsRecovery(word)))
        {
            return;
        }

        var isAdded = Word.With.Has(_words[at]);
        if (Remove(Word.ForExpense))
        {
            HoldsExpense = isAdded;
        }

        if (!isAdded && _words.RemoveAll(IsRecovery) > 0)
        {
            Basis = Basis.Net;
        }

        // A total that is net of a deductible is still the total, though not one that is understood.
        _hasUnknownQualifier = !isAdded && Remove(Word.ForRetention);
    }

    private bool SaysPaid() => _words.Exists(word => Word.StagePaid.Has(word) && word != PaidOrDisability);

    private Stage StageOf()
    {
        if (Has(Word.StageIncurred) || (SaysPaid() && Has(Word.StageReserve)))
        {
            return Stage.Incurred;
        }

        if (Has(Word.StageReserve))
        {
            return Stage.Reserve;
        }

        var isAbbreviated = _words.Count > 1 && _words.Exists(word => word is PaidOrDisability or "PTD");
        return SaysPaid() || isAbbreviated ? Stage.Paid : Stage.Unstated;
    }

    private Purpose PurposeOf()
    {
        if (Has(Word.ForRetention))
        {
            return Purpose.Retention;
        }

        if (_words.Exists(IsRecovery))
        {
            return Purpose.Recovery;
        }

        var hasOtherStage = Has(Word.StageReserve) || Has(Word.StageIncurred) || SaysPaid();
        var isDisability = Has(Word.ForDisability) || (_words.Contains(PaidOrDisability) && hasOtherStage);
        var isIndemnity = Has(Word.ForIndemnity) || isDisability || IsRehabilitation;

        // A medical expense is a benefit, and medical cost containment is not.
        var namesAnExpense = _words.Exists(word => Word.ForExpense.Has(word) && !Word.PlainExpense.Has(word));
        return (isIndemnity, Has(Word.ForMedical)) switch
        {
            (true, true) => Purpose.Whole,
            _ when namesAnExpense => Purpose.Expense,
            (true, _) => Purpose.Indemnity,
            (_, true) => Purpose.Medical,
            _ => Has(Word.ForExpense) ? Purpose.Expense : Purpose.Whole,
        };
    }
}
