using System.Globalization;
using System.Text;

namespace Credibility.Reports;

/// <summary>Paragraphs and tables for the terminal, with numbers in the user's culture.</summary>
internal sealed class TextPage
{
    public const int Width = 79;

    /// <summary>For a figure of which five decimals would show too little, as claims per dollar of payroll.</summary>
    public const string Tiny = "0.000E+0";

    private readonly StringBuilder _text = new();
    private readonly List<string> _footnotes = [];

    public static string Show(IFormattable? value, string format = "N0") =>
        value?.ToString(format, CultureInfo.CurrentCulture) ?? "";

    /// <summary>
    /// At least one line. Lines break at spaces, and within a word only where it is longer than a line.
    /// </summary>
    public static List<string> Wrap(string text, int width)
    {
        var lines = new List<string>();
        var rest = text.Replace('\r', ' ').Replace('\n', ' ');
        while (rest.Length > width)
        {
            var space = rest.LastIndexOf(' ', width);
            var cut = space > 0 ? space : width;
            lines.Add(rest.Substring(0, cut));
            rest = rest.Substring(cut).TrimStart();
        }

        lines.Add(rest);
        return lines;
    }

    public void Line(string text = "") => _text.AppendLine(text);

    public void Paragraph(string text) => Wrap(text, Width).ForEach(Line);

    /// <summary>Items with semicolons between them. A line breaks only between items.</summary>
    public void List(IEnumerable<string> items)
    {
        var line = "";
        foreach (var item in items)
        {
            if (line.Length == 0)
            {
                line = item;
            }
            else if (line.Length + item.Length + "; ;".Length <= Width)
            {
                line += "; " + item;
            }
            else
            {
                Line(line + ";");
                line = item;
            }
        }

        Line(line);
    }

    /// <summary>After a blank line. Each column is as wide as its widest cell, and an empty one is left out.</summary>
    public void Table(ExhibitTable table)
    {
        const int HeadLines = 2;
        var shown = table.ColumnsIn(Media.Terminal);
        var columns = shown
            .Select(column => (Column: column, Cells: CellsOf(column, shown)))
            .Where(each => each.Cells.Exists(cell => cell.Length > 0))
            .Select(each => Aligned(each.Column, each.Cells))
            .ToList();

        Line();
        var lineCount = HeadLines + table.Rows.Count + (table.HasTotal ? 1 : 0);
        for (var line = 0; line < lineCount; line++)
        {
            Line(string.Join(" ", columns.Select(column => column[line])).TrimEnd());
        }
    }

    /// <summary>The notes to which the tables so far have referred.</summary>
    public void Footnotes()
    {
        if (_footnotes.Count > 0)
        {
            Line();
        }

        for (var i = 0; i < _footnotes.Count; i++)
        {
            Paragraph(Invariant($"({i + 1}) {_footnotes[i]}"));
        }
    }

    public override string ToString() => _text.ToString();

    /// <summary>The header, its underline and the cells, all of one width.</summary>
    private static List<string> Aligned(Column column, List<string> cells)
    {
        var header = column.ShortHeader ?? column.Header;
        List<string> lines = [header, new string('-', header.Length), .. cells];
        var width = lines.Max(line => line.Length);

        // A year is a label, and stands on the left as the word Total under it does.
        var isRight = column.IsNumeric && column.Name != "Period";
        return lines.ConvertAll(line => isRight ? line.PadLeft(width) : line.PadRight(width));
    }

    private List<string> CellsOf(Column column, List<Column> shown)
    {
        var culture = CultureInfo.CurrentCulture;
        var table = column.Table;
        var texts = table.Rows.Select(row => CellValue.TextIn(culture, column.Value(row), column.FormatOf(row)));
        List<string> cells = [.. column.IsFootnoted ? texts.Select(Marks) : texts];
        if (table.HasTotal)
        {
            cells.Add(CellValue.TextIn(culture, table.TotalOf(column, shown).Value, column.Format));
        }

        return cells;
    }

    /// <summary>The numbers of a cell's notes, which it has with semicolons between them.</summary>
    private string Marks(string notes)
    {
        var parts = notes.Split(';').Select(part => part.Trim()).Where(part => part.Length > 0).ToList();
        _footnotes.AddRange([.. parts.Except(_footnotes)]);
        return string.Join(",", parts.Select(part => Show(_footnotes.IndexOf(part) + 1)));
    }
}
