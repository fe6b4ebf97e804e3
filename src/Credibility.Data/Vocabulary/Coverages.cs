namespace Credibility.Data;

/// <summary>The codes of lines of coverage.</summary>
internal static class Coverages
{
    public static bool IsWorkersCompensation(Phrase code) =>
        code.Key is ['W', 'C', ..]
        || (code.Key is ['W', 'O', 'R', 'K', ..] && code.Mentions("COMP"))
        || code.Is(Word.Compensation)
        || code.Words.Contains("WC");
}
