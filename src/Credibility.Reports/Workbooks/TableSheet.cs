using SpreadCheetah;

namespace Credibility.Reports;

/// <summary>A table's rows on one sheet: numbered columns, their formulas in words, the cells, and the total.</summary>
internal sealed class TableSheet
{
    private const int NarrowestColumn = 9;
    private const int WidestColumn = 42;
    private const int WidestLastColumn = 90;
    private const int NarrowestSheet = 120;
    private const int Padding = 3;

    private readonly ExhibitTable _table;
    private readonly List<Column> _columns;
    private readonly SheetPart _part;
    private readonly SheetFormulas _formulas;
    private readonly bool[] _isNumeric;

    public TableSheet(ExhibitTable table, SheetPart part, WorkbookLayout layout)
    {
        _table = table;
        _columns = table.ColumnsIn(Media.Sheet);
        _part = part;
        _formulas = new(table, part, layout);
        _isNumeric = [.. _columns.Select(column => column.IsNumeric)];

        Widths = _columns.ConvertAll(WidthOf);

        // A blank column gives the title and the notes of a narrow table their room.
        if (NarrowestSheet - Widths.Sum() is > Padding and var rest)
        {
            Widths.Add(rest);
        }
    }

    public List<int> Widths { get; }

    /// <summary>The cells that have been written as values, since a sheet cannot hold their formulas.</summary>
    public List<string> CellsWithoutFormula { get; } = [];

    public void Write(Sheet sheet, Work work)
    {
        bool AlignRight(int column) => _isNumeric[column];
        sheet.AddTexts([.. _columns.Select((_, i) => Invariant($"({i + 1})"))], CellRole.ColumnNumber, AlignRight);
        sheet.AddTexts(_columns.ConvertAll(column => column.Header), CellRole.Header, AlignRight);
        sheet.AddTexts(
            _columns.ConvertAll(column => column.NoteAmong(_columns) ?? ""),
            CellRole.FormulaNote,
            AlignRight
        );

        var activity = "Writing " + _table.Name;
        for (var i = _part.FirstRow; i < _part.FirstRow + _part.RowCount; i++)
        {
            work.Progress(activity, (double)i / _table.Rows.Count);
            var row = _table.Rows[i];
            AddRow(sheet, column => BodyContent(column, row));
        }

        if (_part.HasTotal)
        {
            AddRow(sheet, TotalContent);
        }
    }

    private static Content BodyContent(Column column, object row)
    {
        var formula = column.Formula?.Invoke(row);
        var role = column.IsInput && formula is null ? CellRole.Input : CellRole.Body;
        return new(column.Value(row), column.FormatOf(row), formula, role);
    }

    private Content TotalContent(Column column)
    {
        var total = _table.TotalOf(column, _columns);
        return new(total.Value, column.Format, total.Formula, CellRole.Total);
    }

    private int WidthOf(Column column)
    {
        const int MostNoteLines = 4;
        var texts = column.RowFormat is null
            ? column.Sample.Append(TotalContent(column).Value).Select(cell => CellValue.Text(cell, column.Format))
            : _table.Rows.Select(column.TextOf);
        var longestCell = texts.Select(SheetText.Width).DefaultIfEmpty().Max();
        var longestHeaderWord = column.Header.Split(' ').Max(word => word.Length);
        var noteWidth = (column.NoteAmong(_columns) ?? "").Length / (MostNoteLines + 1);
        var width = Math.Max(longestCell, Math.Max(longestHeaderWord + 1, noteWidth));

        // The last column is often one of remarks, and pushes no other off the screen.
        var widest = column == _columns[_columns.Count - 1] ? WidestLastColumn : WidestColumn;
        return Math.Clamp(width + Padding, NarrowestColumn, widest);
    }

    private void AddRow(Sheet sheet, Func<Column, Content> contentOf)
    {
        var rowNumber = Invariant($"{sheet.NextRowNumber}");
        var cells = new Cell[_columns.Count];
        string[]? wrapped = null;
        for (var i = 0; i < cells.Length; i++)
        {
            var content = contentOf(_columns[i]);
            if (content is { Value: string text, Role: CellRole.Body } && SheetText.Width(text) > Widths[i] - Padding)
            {
                wrapped ??= Filled(cells.Length, "");
                wrapped[i] = text;
                content = content with { Role = CellRole.Wrapped };
            }

            cells[i] = CellOf(content, FormulaOf(content, i, rowNumber), _isNumeric[i], sheet.Styles);
        }

        sheet.AddRow(cells, wrapped is null ? null : sheet.HeightOf(wrapped));
    }

    private string? FormulaOf(Content content, int column, string rowNumber)
    {
        if (content is not { Value: not null, Formula: { } formula })
        {
            return null;
        }

        var written = _formulas.Write(formula, rowNumber);
        if (written is null)
        {
            CellsWithoutFormula.Add(WorkbookLayout.Letters(column) + rowNumber);
        }

        return written;
    }

    private static Cell CellOf(Content content, string? formula, bool amongNumbers, WorkbookStyles styles)
    {
        var (value, format, _, role) = content;
        if (value is null)
        {
            return role == CellRole.Body ? default : new((double?)null, styles.Of(role, amongNumbers, format));
        }

        if (CellValue.Number(value) is { } number)
        {
            var style = styles.Of(role, alignRight: true, format);
            return formula is null ? new(number, style) : new(new Formula(formula), number, style);
        }

        // A spreadsheet has no dates before 1900, so those are written as text.
        if (value is DateTime { Year: >= 1900 } date)
        {
            return new(date, styles.Of(role, alignRight: true, "yyyy-mm-dd"));
        }

        var text = SheetText.Clean(CellValue.Text(value, format));
        if (formula is not null && value is (string or bool))
        {
            return new(new Formula(formula), text, styles.Of(role, amongNumbers));
        }

        // A word among numbers, such as Infinite, may be typed over with a number.
        return new(text, styles.Of(role, amongNumbers, amongNumbers ? format : WorkbookStyles.TextFormat));
    }

    private readonly record struct Content(object? Value, string Format, FormattableString? Formula, CellRole Role);
}
