namespace Credibility.Data;

/// <summary>The codes of lines of coverage.</summary>
internal static class Coverages
{
    public static bool IsWorkersCompensation(Phrase code) =>
        code.Key is ['W', 'C', ..]
        || (code.Key is ['W', 'O', 'R', 'K', ..] && code.Mentions("COMP"))
        || code.Is(Word.Compensation)
        || code.Words.Contains("WC");

    /// <summary>Whether it names another line and nothing else. Auto Liability does, and Liability Accepted does not.</summary>
    public static bool IsOtherLine(Phrase code) =>
        code.Is(Word.OtherLine)
        || code.Is(Word.OtherLineCode)
        || (
            code.Has(Word.OtherLineWord)
            && code.Words.TrueForAll(word =>
                Word.OtherLineWord.Has(word) || Word.LinePadding.Has(word) || NumberParser.IsDigits(word)
            )
        );

    /// <summary>
    /// Medical Only and Indemnity are kinds of workers' compensation claim, whatever their column is.
    /// </summary>
    public static bool IsCompensationClaim(Phrase code) =>
        IsWorkersCompensation(code) || (!IsOtherLine(code) && ClaimTypeCodes.InWords(code) is not null);
}
