namespace Credibility.Data;

/// <summary>The codes of lines of coverage.</summary>
internal static class Coverages
{
    public static bool IsWorkersCompensation(Phrase code) =>
        code.Key is ['W', 'C', ..]
        || (code.Key is ['W', 'O', 'R', 'K', ..] && code.Mentions("COMP"))
        || code.Is(Word.Compensation)
        || code.Words.Contains("WC");

    public static bool IsOtherLine(Phrase code) =>
        !IsWorkersCompensation(code)
        && !code.Mentions("EMPLOYER")
        && (code.Is(Word.OtherLine) || code.Is(Word.OtherLineCode) || code.Has(Word.OtherLineWord));

    /// <summary>Medical Only and Indemnity are kinds of workers' compensation claim, whatever their column is.</summary>
    public static bool IsCompensationClaim(Phrase code) =>
        IsWorkersCompensation(code) || (!IsOtherLine(code) && ClaimTypeCodes.InWords(code) is not null);
}
