namespace Credibility.Data;

/// <summary>The words that a header of claim dollars is made of.</summary>
internal static class AmountWords
{
    private const int LongestRunTogether = 32;

    private static readonly Word[] Entries =
    [
        Word.StagePaid,
        Word.StageReserve,
        Word.StageIncurred,
        Word.ForIndemnity,
        Word.ForDisability,
        Word.ForRehabilitation,
        Word.ForMedical,
        Word.ForExpense,
        Word.ForSubrogation,
        Word.ForRecovery,
        Word.ForRetention,
        Word.Money,
        Word.Total,
        Word.Net,
        Word.Gross,
        Word.Connective,
        Word.Neutral,
    ];

    private static readonly HashSet<string> Known = [];

    /// <summary>The entries of two words, such as Lost Time and O/S, which count as one.</summary>
    private static readonly HashSet<string> Pairs = [];

    static AmountWords()
    {
        foreach (var list in Array.ConvertAll(Entries, Lexicon.List))
        {
            Known.UnionWith(list.Keys);
            Pairs.UnionWith(list.Keys.Where((key, i) => key.Length < list.Phrases[i].Length));
        }
    }

    public static bool IsKnown(string word) => Known.Contains(word);

    /// <summary>The phrase's words, with pairs joined and with those that were run together parted.</summary>
    public static List<string> Of(Phrase phrase)
    {
        var words = new List<string>();
        foreach (var word in phrase.Words)
        {
            if (words.Count > 0 && Pairs.Contains(words[words.Count - 1] + word))
            {
                words[words.Count - 1] += word;
            }
            else
            {
                words.AddRange(Parted(word) ?? [word]);
            }
        }

        return words;
    }

    /// <summary>INDPAID is two words. INDEX is not "indemnity excluding", since nothing would follow that.</summary>
    private static List<string>? Parted(string word)
    {
        var parts = word.Length > LongestRunTogether || Word.NotMoney.Has(word) ? null : Segments(word);
        return parts is [_, .., var last] && Word.Connective.Has(last) ? null : parts;
    }

    private static List<string>? Segments(string word)
    {
        if (IsKnown(word))
        {
            return [word];
        }

        for (var length = word.Length - 2; length >= 2; length--)
        {
            var first = word.Substring(0, length);
            if (IsKnown(first) && Segments(word.Substring(length)) is { } rest)
            {
                return [first, .. rest];
            }
        }

        return null;
    }
}
