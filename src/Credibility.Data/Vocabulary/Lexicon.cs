namespace Credibility.Data;

/// <summary>The phrases of one entry of words.txt, in their order.</summary>
internal sealed class WordList(Func<string[]> phrases)
{
    public static WordList None { get; } = new(() => []);

    /// <summary>As they are written.</summary>
    public string[] Phrases => field ??= phrases();

    /// <summary>In capitals, without spaces or punctuation.</summary>
    public string[] Keys => field ??= Array.ConvertAll(Phrases, Phrase.KeyOf);

    public Phrase[] SpelledOut => field ??= Array.ConvertAll(Phrases, phrase => new HeaderMeaning(phrase).SpelledOut);

    private HashSet<string> Set => field ??= [.. Keys];

    public bool Contains(string key) => Set.Contains(key);
}

/// <summary>Reads words.txt, which holds every word of a header or a code that the reader knows.</summary>
internal static class Lexicon
{
    private static readonly Dictionary<string, string> Entries = DataFile.Read("words.txt");
    private static readonly WordList?[] Lists = new WordList[byte.MaxValue];

    public static IEnumerable<string> Names => Entries.Keys;

    public static WordList List(this Word word) => Lists[(int)word] ??= Named(word.ToString());

    /// <summary>Whether a word, or a phrase's key, is one of the entry's.</summary>
    public static bool Has(this Word word, string key) => word.List().Contains(key);

    public static WordList Named(string name) => new(() => [.. PhrasesOf(name)]);

    /// <summary>A name of its own, and then the phrases of an entry where the file has that entry.</summary>
    public static WordList Own(string name, string entry = "") =>
        new(() => Entries.ContainsKey(entry) ? [name, .. PhrasesOf(entry)] : [name]);

    private static List<string> PhrasesOf(string name)
    {
        var phrases = new List<string>();
        foreach (var item in Entries[name].Split(','))
        {
            if (item.Split('+') is not [var left, var right])
            {
                phrases.AddRange(Choices(item));
                continue;
            }

            foreach (var first in Choices(left))
            {
                Choices(right).ForEach(second => phrases.AddRange([$"{first} {second}", $"{second} {first}"]));
            }
        }

        return phrases;
    }

    private static List<string> Choices(string text)
    {
        var choices = new List<string>();
        foreach (var choice in text.Trim().Split('|'))
        {
            choices.AddRange(choice[0] == '@' ? PhrasesOf(choice.Substring(1)) : [choice]);
        }

        return choices;
    }
}
