namespace Credibility.Data;

/// <summary>
/// What an analyst would take a terse or unusual header of claim dollars to mean, as a header of known words:
/// incur_unltd_indm_amt is Incurred Indemnity Amount. The loss run's sums then have to bear it out.
/// </summary>
internal sealed class LikelyAmount
{
    public LikelyAmount(HeaderMeaning header)
    {
        Name = header;
        var words = AmountWords.Of(header.Amount.IsUnderstood ? header : SpelledOut(header));
        var isRenamed = RenameBenefits(words) | RenameBasis(words) | RenameCase(words);
        if (header.Amount.IsUnderstood && !isRenamed)
        {
            return;
        }

        words.RemoveAll(word => Word.Unqualified.Has(word));
        var isOther = words.RemoveAll(word => Word.Other.Has(word)) > 0;
        var unknown = words.FindAll(word => !AmountWords.IsKnown(word) && !NumberParser.IsDigits(word));
        var known = new HeaderMeaning(string.Join(" ", words.Except(unknown)));
        var amount = known.Amount;
        bool Says(Word entry) => unknown.Exists(word => entry.Has(word));

        IsPeriodic = (Says(Word.Periodic) || Says(Word.Earlier)) && !header.Amount.IsHistory;
        var isSomethingElse = Array.Exists([Word.NotMoney, Word.NotClaimMoney, Word.Derived, Word.Earlier], Says);
        if (!amount.IsUnderstood || IsPeriodic || isSomethingElse || header.Text.IndexOfAny(['#', '%']) >= 0)
        {
            return;
        }

        // An unknown word may name a part of the claim, as in Penalty Paid, or a flag, as in Fatal Ind.
        var isWhole = amount.Purpose == Purpose.Whole;
        var isPlainlyDollars = amount.Stage != Stage.Unstated || known.Has(Word.Money) || amount.SaysTotal;
        var saysEnough =
            unknown.Count == 0
            || (
                isWhole
                    ? amount is { SaysTotal: true, Stage: not Stage.Unstated }
                    : isPlainlyDollars || amount.Purpose == Purpose.Recovery
            );
        if (isOther && isWhole)
        {
            AsExpense = amount.Stage == Stage.Unstated ? null : new($"{known} Expense");
        }
        else if (saysEnough)
        {
            Name = known;
            HasUnknownWords = unknown.Count > 0;
        }
    }

    /// <summary>The header itself, where it is understood as it stands or cannot be.</summary>
    public HeaderMeaning Name { get; }

    public bool HasUnknownWords { get; }

    /// <summary>Whether every word of it is understood.</summary>
    public bool IsPlain => Name.Amount.IsUnderstood && !HasUnknownWords;

    /// <summary>Whether it is such as Paid This Month, which is no value of the claim.</summary>
    public bool IsPeriodic { get; }

    /// <summary>For a bucket such as Other Paid: the header that it has where it is the expense.</summary>
    public HeaderMeaning? AsExpense { get; }

    /// <summary>Its pairs, such as To Date, are joined first, so that neither half is taken for another word.</summary>
    private static Phrase SpelledOut(Phrase header) =>
        new(string.Join(" ", Abbreviations.SpelledOut(AmountWords.Of(header))));

    /// <summary>Case Medical is a reserve, where no other word gives it a stage.</summary>
    private static bool RenameCase(List<string> words)
    {
        var at = words.IndexOf("CASE");
        if (at < 0 || words.Contains("COST") || new AmountMeaning(new(string.Join(" ", words))).Stage != Stage.Unstated)
        {
            return false;
        }

        words[at] = "RESERVE";
        return true;
    }

    /// <summary>Incurred Before Subrogation is a gross total, and no recovery.</summary>
    private static bool RenameBasis(List<string> words)
    {
        var at = words.FindIndex(word => Word.ForRecovery.Has(word) || Word.ForSubrogation.Has(word));
        var basis = words.Take(at).ToList() switch
        {
            [_, .., "BEFORE" or "PRE"] or [_, .., "GROSS", "OF"] => "GROSS",
            [_, .., "AFTER" or "POST"] or ["NETOF"] => "NET",
            _ => null,
        };
        if (basis is not null)
        {
            words.RemoveRange(at - 1, words.Count - at + 1);
            words.AddRange(words.Count == 0 ? [basis, "TOTAL"] : [basis]);
        }

        return basis is not null;
    }

    /// <summary>
    /// A system for several lines keeps medical with bodily injury, and may call indemnity Non-Medical.
    /// </summary>
    private static bool RenameBenefits(List<string> words)
    {
        var medical = words.FindIndex(word => Word.ForMedical.Has(word));
        if (medical > 0 && words[medical - 1] == "NON")
        {
            words.RemoveAt(medical);
            words[medical - 1] = "INDEMNITY";
            return true;
        }

        return medical >= 0 && words.Contains("BI") && words.RemoveAll(word => Word.ForIndemnity.Has(word)) > 0;
    }
}
