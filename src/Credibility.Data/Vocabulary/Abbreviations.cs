namespace Credibility.Data;

/// <summary>Spells out the words of a terse header, by the Short entries of words.txt.</summary>
internal static class Abbreviations
{
    private const string Entry = "Short.";
    private static readonly List<string> FullWords = [];
    private static readonly Dictionary<string, string> Listed = [];

    static Abbreviations()
    {
        foreach (var name in Lexicon.Names.Where(name => name.StartsWith(Entry, StringComparison.Ordinal)))
        {
            var full = Phrase.KeyOf(name.Substring(Entry.Length));
            FullWords.Add(full);
            Listed[full] = full;
            Array.ForEach(Lexicon.Named(name).Keys, form => Listed[form] = full);
        }
    }

    /// <summary>The word itself, unless it is short for just one of the known words.</summary>
    public static string SpelledOut(string word)
    {
        if (Listed.TryGetValue(word, out var full))
        {
            return full;
        }

        var isWholeWord = word.Length < 3 || AmountWords.IsKnown(word) || Word.NotMoney.Has(word);
        return !isWholeWord && FullWords.FindAll(each => Shortens(word, each)) is [var only] ? only : word;
    }

    private static bool Shortens(string word, string full)
    {
        if (word.Length >= 4 && full.StartsWith(word, StringComparison.Ordinal))
        {
            return true;
        }

        if (word[0] != full[0] || word.IndexOfAny(['A', 'E', 'I', 'O', 'U'], 1) >= 0)
        {
            return false;
        }

        // Its other letters must stand in the full word in the same order.
        var at = 0;
        return word.Skip(1).All(letter => (at = full.IndexOf(letter, at + 1)) > 0);
    }
}
