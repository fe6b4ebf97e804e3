using System.Text;

namespace Credibility.Data;

/// <summary>A header, a title or a code, split into words. Nothing else splits one.</summary>
internal class Phrase(string text)
{
    public string Text => text;

    /// <summary>In capitals and without marks. TotalPaid is two words, and an ampersand is AND.</summary>
    public List<string> Words => field ??= Split(text);

    public string Key => field ??= KeyOf(text);

    /// <summary>The text in capitals, without spaces, punctuation or anything in brackets.</summary>
    public static string KeyOf(string text)
    {
        var key = new StringBuilder();
        var depth = 0;
        foreach (var c in text)
        {
            if (c is '(' or '[' && key.Length > 0)
            {
                depth++;
            }
            else if (c is ')' or ']' && depth > 0)
            {
                depth--;
            }
            else if (depth == 0 && char.IsLetterOrDigit(c))
            {
                key.Append(Capital(c));
            }
        }

        return key.ToString();
    }

    /// <summary>Whether the whole phrase is one of the entry's.</summary>
    public bool Is(Word entry) => entry.Has(Key);

    /// <summary>Whether one of its words is.</summary>
    public bool Has(Word entry) => Words.Exists(entry.List().Contains);

    public bool StartsWith(Word entry) => Words is [var first, ..] && entry.Has(first);

    public bool Mentions(string key) => Key.Contains(key, StringComparison.Ordinal);

    public override string ToString() => text;

    /// <summary>Turkish has a dotted and a dotless I, and either stands for the plain one.</summary>
    private static char Capital(char c) => c is '\u0130' or '\u0131' ? 'I' : char.ToUpperInvariant(c);

    private static List<string> Split(string phrase)
    {
        var name = phrase.Replace("&", " and ").Replace("+", " plus ");
        var spaced = new StringBuilder();
        for (var i = 0; i < name.Length; i++)
        {
            var followsLowerCase = i > 0 && char.IsLower(name[i - 1]);
            var endsAcronym = i > 1 && i + 2 < name.Length && char.IsUpper(name[i - 1]) && char.IsLower(name[i + 1]);
            if (char.IsUpper(name[i]) && (followsLowerCase || endsAcronym))
            {
                spaced.Append(' ');
            }

            spaced.Append(char.IsLetterOrDigit(name[i]) ? Capital(name[i]) : ' ');
        }

        return Tokens.Of(spaced.ToString());
    }
}
