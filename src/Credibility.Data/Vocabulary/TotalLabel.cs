using System.Runtime.CompilerServices;

namespace Credibility.Data;

/// <summary>The labels of total and subtotal rows.</summary>
internal static class TotalLabel
{
    /// <summary>These may be an employer's name, so they mark a total only where something else says so too.</summary>
    public static string[] WeakMarks => Word.WeakTotal.List().Phrases;

    /// <summary>A quick test that passes every label that <see cref="Subject"/> can find.</summary>
    [MethodImpl(Hot.Inline)]
    public static bool MayBeIn(ReadOnlySpan<byte> text) => Has(text, "otal"u8) || Has(text, "OTAL"u8);

    // Most cells are short, and a plain loop is through them before a search has started.
    [MethodImpl(Hot.Inline)]
    public static bool MayBeIn(string text)
    {
        for (var at = 3; at < text.Length; at++)
        {
            if (text[at] is 'l' or 'L' && text.AsSpan(at - 3, 4) is "otal" or "OTAL")
            {
                return true;
            }
        }

        return false;
    }

    public static bool BeginsAsSum(string text) =>
        text is ['S' or 's' or 'T' or 't', ..] && new Phrase(text).StartsWith(Word.SumStart);

    public static bool IsWeak(string text) =>
        text.Length < 20 && WeakMarks.Contains(Bare(text), StringComparer.OrdinalIgnoreCase);

    /// <summary>
    /// What stands beside the word: "" for "Total", and "8810" for "8810 Total". Null for other text.
    /// </summary>
    public static string? Subject(string cell)
    {
        if (!MayBeIn(cell))
        {
            return null;
        }

        var text = Bare(cell);
        foreach (var mark in Word.TotalMark.List().Phrases)
        {
            var rest = text.Length - mark.Length;
            var leads = text.StartsWith(mark, StringComparison.OrdinalIgnoreCase);
            if (leads && (rest == 0 || !char.IsLetterOrDigit(text[mark.Length])))
            {
                return Bare(text.Substring(mark.Length));
            }

            if (rest > 0 && text.EndsWith(mark, StringComparison.OrdinalIgnoreCase) && text[rest - 1] == ' ')
            {
                var subject = Bare(text.Substring(0, rest));
                return new Phrase(subject).Is(Word.TotalDisability) ? null : subject;
            }
        }

        return null;
    }

    /// <summary>Whether the subject says what is being totaled, as "for 2022" does and "Plumbing" does not.</summary>
    public static bool IsScope(string subject)
    {
        var words = new Phrase(subject).Words;
        return words is ["FOR" or "OF", ..]
            || words.TrueForAll(word => Word.TotalScope.Has(word) || NumberParser.IsDigits(word));
    }

    // Temporary Total and Permanent Total are injury types, and stand on too many rows to be examined each time.
    [MethodImpl(Hot.Loop)]
    private static bool Has(ReadOnlySpan<byte> text, ReadOnlySpan<byte> word)
    {
        for (var at = text.IndexOf(word); at >= 0; at = text.IndexOf(word))
        {
            var before = text.Slice(0, Math.Max(at - 2, 0));
            var isInjuryType =
                before.EndsWith("orary"u8)
                || before.EndsWith("ORARY"u8)
                || before.EndsWith("anent"u8)
                || before.EndsWith("ANENT"u8);
            if (!isInjuryType)
            {
                return true;
            }

            text = text.Slice(at + word.Length);
        }

        return false;
    }

    private static string Bare(string text) => text.Trim(' ', ':', '*', '-', '=', '(', ')', '.', '>');
}
