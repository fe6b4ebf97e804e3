using System.Globalization;

namespace Credibility.Data;

/// <summary>Splits text into runs of digits and runs of letters.</summary>
internal static class Tokens
{
    /// <summary>The runs of digits and of letters. Separators are dropped, and any other mark is a word.</summary>
    public static List<string> Of(string text)
    {
        var words = new List<string>();
        for (var start = 0; start < text.Length; )
        {
            var end = start + 1;
            while (end < text.Length && AreOneRun(text[start], text[end]))
            {
                end++;
            }

            if (text[start] is not (' ' or '-' or '/' or '.' or ',' or '_' or '\''))
            {
                words.Add(text.Substring(start, end - start));
            }

            start = end;
        }

        return words;
    }

    /// <summary>Null for a word that is not a whole number of up to nine digits.</summary>
    public static int? Number(string word) =>
        word.Length is > 0 and <= 9 && NumberParser.IsDigits(word)
            ? int.Parse(word, CultureInfo.InvariantCulture)
            : null;

    private static bool AreOneRun(char first, char next) =>
        char.IsLetterOrDigit(first) && char.IsLetterOrDigit(next) && IsDigit(first) == IsDigit(next);

    private static bool IsDigit(char c) => c is >= '0' and <= '9';
}
