using System.Globalization;

namespace Credibility.Data;

/// <summary>Splits dates, periods, headers and codes into words.</summary>
internal static class Words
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

    /// <summary>The words of a header or a code, in capitals and without marks. TotalPaid is two words.</summary>
    public static List<string> OfName(string name)
    {
        var spaced = new System.Text.StringBuilder();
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

        return Of(spaced.ToString());
    }

    /// <summary>A set of words, from a list with spaces between them.</summary>
    public static HashSet<string> Set(string words) => [.. words.Split(' ')];

    /// <summary>Turkish has a dotted and a dotless I, and either stands for the plain one.</summary>
    public static char Capital(char c) => c is '\u0130' or '\u0131' ? 'I' : char.ToUpperInvariant(c);

    /// <summary>Null for a word that is not a whole number of up to nine digits.</summary>
    public static int? Number(string word) =>
        word.Length is > 0 and <= 9 && NumberParser.IsDigits(word)
            ? int.Parse(word, CultureInfo.InvariantCulture)
            : null;

    private static bool AreOneRun(char first, char next) =>
        char.IsLetterOrDigit(first) && char.IsLetterOrDigit(next) && IsDigit(first) == IsDigit(next);

    private static bool IsDigit(char c) => c is >= '0' and <= '9';
}
