namespace Credibility.Data;

/// <summary>Decides which lines of words are notes and headings, and which are broken rows.</summary>
internal static class NoteRows
{
    public static Rule Rule { get; } = new(Step.Printing, Apply);

    private static void Apply(Table table)
    {
        var ledger = table.Ledger;
        var oddRows = ledger.OddRows;
        if (oddRows.Count == 0)
        {
            return;
        }

        var endOfData = EndOfData(table, oddRows);
        var rowsAreDated = table.Fields.Any(field => field is { IsTime: true, PlaysRole: true });
        foreach (var odd in oddRows.Where(odd => odd.Oddity != Oddity.TotalLabel))
        {
            var text = Shortened(odd.Text);
            if (odd.Oddity == Oddity.RepeatedHeader)
            {
                ledger.LeaveOut(odd.Line, "a repeat of the header");
            }
            else if (odd.Row >= endOfData)
            {
                ledger.LeaveOut(odd.Line, $"a note below the table ('{text}')");
            }
            else if (IsHarmlessHeading(odd.Text, rowsAreDated))
            {
                ledger.LeaveOut(odd.Line, $"a heading ('{text}')");
            }
            else
            {
                ledger.Problems.Add(new(ErrorCode.InvalidRow, odd.Line, null, $"the row has only the text '{text}'."));
            }
        }
    }

    /// <summary>The row after the last that does not look like a total.</summary>
    private static int EndOfData(Table table, List<OddRow> oddRows)
    {
        var totals = new HashSet<int>(oddRows.Where(odd => odd.Oddity == Oddity.TotalLabel).Select(odd => odd.Row));
        var end = table.Count;
        while (totals.Contains(end - 1))
        {
            end--;
        }

        return end;
    }

    /// <summary>
    /// A heading such as an employer's name or a line of coverage says something that the rows below it do not, so it
    /// cannot be passed over. A page number can, and so can a policy period above rows that have their own dates.
    /// </summary>
    private static bool IsHarmlessHeading(string text, bool rowsAreDated) =>
        new Phrase(text).Words switch
        {
            [] => true,
            [var first, ..] when Word.PageHeading.Has(first) => true,
            [var first, ..] => rowsAreDated && Word.PeriodHeading.Has(first) && text.Any(char.IsDigit),
        };
}
