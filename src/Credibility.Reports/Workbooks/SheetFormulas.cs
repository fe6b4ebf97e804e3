using System.Globalization;

namespace Credibility.Reports;

/// <summary>Writes the <see cref="Formulas"/> of one sheet with their cells' addresses.</summary>
internal sealed class SheetFormulas(ExhibitTable table, SheetPart part, WorkbookLayout layout)
{
    private const string RowMark = "\0";
    private const int LongestFormula = 8000;

    /// <summary>Most rows share a formula's text, so its columns are looked up once.</summary>
    private readonly Dictionary<string, string> _withLetters = [];

    /// <summary>Row after row refers to the same cell, such as K.</summary>
    private readonly Dictionary<Column, (CellRange Range, string? Address)> _lastAddresses = [];

    /// <param name="rowNumber">The number of the cell's row on its sheet.</param>
    /// <returns>Null where it is too long, or refers to rows that run over two sheets.</returns>
    public string? Write(FormattableString formula, string rowNumber)
    {
        var text = WithLetters(formula.Format).Replace(RowMark, rowNumber);
        if (formula.ArgumentCount == 0 && !text.Contains('{'))
        {
            return text;
        }

        var holes = new object[formula.ArgumentCount];
        for (var i = 0; i < holes.Length; i++)
        {
            if (Hole(formula.GetArgument(i), rowNumber) is not { } hole)
            {
                return null;
            }

            holes[i] = hole;
        }

        var written = string.Format(CultureInfo.InvariantCulture, text, holes);
        return written.Length <= LongestFormula ? written : null;
    }

    private string? Hole(object? value, string rowNumber) =>
        value switch
        {
            CellRange range => AddressOf(range),
            FormattableString inner => Write(inner, rowNumber),
            string text => $"\"{SheetText.Clean(text).Replace("\"", "\"\"")}\"",
            _ => CellValue.Number(CellValue.Of(value))?.ToString("R", CultureInfo.InvariantCulture),
        };

    private string? AddressOf(CellRange range)
    {
        if (!_lastAddresses.TryGetValue(range.Column, out var last) || last.Range != range)
        {
            last = (range, layout.AddressOf(range, part));
            _lastAddresses[range.Column] = last;
        }

        return last.Address;
    }

    private string WithLetters(string format)
    {
        if (!_withLetters.TryGetValue(format, out var text))
        {
            string CellOf(string name) => layout.LettersOf(table.Get(name)) + RowMark;
            text = Formulas.ReplaceColumns(format, CellOf);
            _withLetters[format] = text;
        }

        return text;
    }
}
