namespace Credibility.Data;

/// <summary>
/// Spells out the words of a terse, run-together or mistyped header, by the Short entries of words.txt.
/// </summary>
internal static class Abbreviations
{
    private const string Entry = "Short.";
    private const int ShortestMistyped = 7;
    private const int LongestRunTogether = 32;
    private static readonly List<string> FullWords = [];
    private static readonly Dictionary<string, string> Listed = [];
    private static readonly Word[] OtherWords =
    [
        Word.NotMoney,
        Word.NotClaimMoney,
        Word.Other,
        Word.Periodic,
        Word.OtherDate,
    ];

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

    public static List<string> SpelledOut(List<string> words)
    {
        var spelled = new List<string>();
        for (var i = 0; i < words.Count; i++)
        {
            if (i + 1 < words.Count && Listed.TryGetValue(words[i] + words[i + 1], out var ofPair))
            {
                spelled.Add(ofPair);
                i++;
            }
            else if (words[i] != "OR" || i == words.Count - 1)
            {
                // Only at the end of a header is OR an outstanding reserve.
                spelled.AddRange(Known(words[i]) is { } known ? [known] : Unusual(words[i]));
            }
        }

        return spelled;
    }

    private static string? Known(string word) =>
        Listed.GetValueOrDefault(word)
        ?? (AmountWords.IsKnown(word) || Array.Exists(OtherWords, entry => entry.Has(word)) ? word : null);

    private static List<string> Unusual(string word)
    {
        if (word.Length < 3 || word.Length > LongestRunTogether)
        {
            return [word];
        }

        var meant = FullWords.FindAll(full => Shortens(word, full) || Mistypes(word, full));
        return meant is [_] ? meant : Parted(word) ?? [word];
    }

    /// <summary>Two letters are too easily found in any word, so they count only at its end.</summary>
    private static List<string>? Parted(string word)
    {
        for (var length = word.Length - 2; length >= 3; length--)
        {
            var rest = word.Substring(length);
            if (Known(word.Substring(0, length)) is not { } first)
            {
                continue;
            }

            var isEnding = rest.Length > 2 || Word.ShortEnding.Has(rest);
            if ((isEnding && Known(rest) is { } last ? [last] : Parted(rest)) is { } others)
            {
                return [first, .. others];
            }
        }

        return null;
    }

    private static bool Shortens(string word, string full)
    {
        if (word.Length >= 4 && full.StartsWith(word, StringComparison.Ordinal))
        {
            return true;
        }

        // MEDCL keeps the word's start, and MDCL does not. Neither has a vowel after that.
        var kept = word.Length >= 5 && string.CompareOrdinal(word, 0, full, 0, 3) == 0 ? 3 : 1;
        if (word[0] != full[0] || word.IndexOfAny(['A', 'E', 'I', 'O', 'U'], kept) >= 0)
        {
            return false;
        }

        // Its other letters must stand in the full word in the same order.
        var at = 0;
        return word.Skip(1).All(letter => (at = full.IndexOf(letter, at + 1)) > 0);
    }

    /// <summary>Whether one letter is wrong, missing or added, or two have changed places.</summary>
    private static bool Mistypes(string word, string full)
    {
        if (Math.Min(word.Length, full.Length) < ShortestMistyped || Math.Abs(word.Length - full.Length) > 1)
        {
            return false;
        }

        var start = word.Zip(full, (one, other) => one == other).TakeWhile(same => same).Count();
        var end = word.Substring(start)
            .Reverse()
            .Zip(full.Substring(start).Reverse(), (one, other) => one == other)
            .TakeWhile(same => same)
            .Count();
        var typed = word.Substring(start, word.Length - start - end);
        var meant = full.Substring(start, full.Length - start - end);
        return Math.Max(typed.Length, meant.Length) == 1 || (typed is [var a, var b] && meant == $"{b}{a}");
    }
}
