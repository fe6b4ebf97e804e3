using System.Text.RegularExpressions;

namespace Credibility.Reports;

/// <summary>Text as a cell can hold it, and the room that it needs.</summary>
internal static class SheetText
{
    private const int CellLength = 32_767;
    private const string CutMark = " (cut)";

    /// <summary>What XML cannot hold: most control characters, U+FFFE, U+FFFF and half of a surrogate pair.</summary>
    private static readonly Regex Illegal = new(
        @"[\x00-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]"
            + @"|[\uD800-\uDBFF](?![\uDC00-\uDFFF])"
            + @"|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]"
    );

    /// <summary>A spreadsheet reads _x0041_ as the letter A, unless the first underscore is escaped.</summary>
    private static readonly Regex EscapeLookalike = new("_(?=x[0-9A-Fa-f]{4}_)");

    public static string Clean(string text)
    {
        if (text.Length > CellLength)
        {
            text = text.Substring(0, CellLength - CutMark.Length) + CutMark;
        }

        var isPlain = text.All(letter => letter is >= ' ' and <= '~' and not '_');
        return isPlain ? text : EscapeLookalike.Replace(Illegal.Replace(text, "\uFFFD"), "_x005F_");
    }

    /// <summary>In the widths of a digit, which is how columns are measured. A capital is wider.</summary>
    public static int Width(string text) => text.Length + (text.Count(char.IsUpper) / 5);

    /// <summary>The lines that text takes when it is wrapped between words, at so many letters to a line.</summary>
    public static int LineCount(string text, int width) => text.Split('\n').Sum(each => WrappedLines(each, width));

    private static int WrappedLines(string paragraph, int width)
    {
        var lines = 1;
        var used = 0;
        foreach (var word in paragraph.Split(' '))
        {
            var length = Width(word);
            if (used > 0 && used + length > width)
            {
                lines++;
                used = 0;
            }

            // A word that is longer than a line is broken.
            var brokenLines = Math.Max(length - 1, 0) / width;
            lines += brokenLines;
            used += length - (brokenLines * width) + 1;
        }

        return lines;
    }
}
