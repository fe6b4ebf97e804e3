namespace Credibility.Data;

/// <summary>Tells the rows that may not be data by their text: totals, notes and repeats of the header.</summary>
internal sealed class RowScreen(Header header)
{
    private HashSet<string> Headings => field ??= [.. header.Names, .. header.Titles];

    /// <summary>Null for a row that looks like data.</summary>
    public OddRow? Oddness(string[] cells, int row, long line)
    {
        var filled = Array.FindAll(cells, cell => cell.Length > 0);
        var isProse = filled.Length == 1 && header.Names.Length > 1 && IsWords(filled[0]);
        if ((filled.Length > 1 || isProse) && Array.TrueForAll(filled, Headings.Contains))
        {
            return new(Oddity.RepeatedHeader, row, line, filled[0]);
        }

        // On Total Plumbing's subtotal row, the label that counts is Subtotal.
        var column = Array.FindIndex(cells, cell =>
            TotalLabel.Subject(cell) is { } subject && TotalLabel.IsScope(subject)
        );
        if (column < 0)
        {
            column = Array.FindIndex(cells, cell => TotalLabel.Subject(cell) is not null);
        }

        if (column < 0)
        {
            column = Array.FindIndex(cells, TotalLabel.IsWeak);
        }

        if (column >= 0)
        {
            return new(Oddity.TotalLabel, row, line, cells[column], column);
        }

        return isProse ? new(Oddity.Prose, row, line, filled[0]) : null;
    }

    private static bool IsWords(string text) =>
        (text.Contains(' ') || !char.IsLetterOrDigit(text[0])) && !NumberParser.Read(text).IsNumber;
}
