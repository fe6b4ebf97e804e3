namespace Credibility.Data;

/// <summary>A label with a stray byte is garbled, and no longer matches the other rows of its entity.</summary>
internal static class EncodingDoubts
{
    public static void Report(Table table, TableBuilder scan)
    {
        if (scan.StrayLabels.Count == 0)
        {
            return;
        }

        // In a file that is Windows-1252 throughout, such labels are as they should be.
        var isUtf8 = scan.HasUtf8 || scan.Source.DeclaresUtf8;
        var stray = scan.StrayLabels.Find(label => isUtf8 || IsMixed(label.Text) || HasCleanTwin(table, label));
        if (stray is not null)
        {
            table.Report(
                new(Fault.StrayByte, stray.Text) { Location = scan.Source.At(stray.Line, stray.Field.Header) }
            );
        }
    }

    /// <summary>Whether a label has an accented letter in UTF-8 beside the byte that is not.</summary>
    private static bool IsMixed(string text)
    {
        var bytes = Encodings.Windows1252.GetBytes(text);
        return bytes
            .Zip(bytes.Skip(1), (lead, next) => lead is 0xC2 or 0xC3 && next is >= 0x80 and < 0xC0)
            .Contains(true);
    }

    private static bool HasCleanTwin(Table table, StrayLabel label)
    {
        var ascii = new string([.. label.Text.Where(c => c < 0x80)]).Trim();
        return ascii != label.Text && table.LabelsOf(label.Field).Labels.Find(ascii) != LabelSet.Blank;
    }
}
