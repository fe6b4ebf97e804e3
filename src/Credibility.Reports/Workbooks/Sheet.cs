using SpreadCheetah;
using SpreadCheetah.Worksheets;

namespace Credibility.Reports;

/// <summary>A sheet that is written row by row. Rows are sized here: a merged cell never grows to fit.</summary>
internal sealed class Sheet
{
    private const double TallestRow = 409;
    private const double LineHeight = 13.5;

    private readonly Spreadsheet _book;
    private readonly IReadOnlyList<int> _widths;

    /// <param name="widths">Of the columns, in letters.</param>
    public Sheet(Spreadsheet book, WorkbookStyles styles, string name, IReadOnlyList<int> widths, int? frozenRows)
    {
        _book = book;
        _widths = widths;
        Styles = styles;

        var options = new WorksheetOptions { FrozenRows = frozenRows };
        for (var i = 0; i < widths.Count; i++)
        {
            options.Column(i + 1).Width = widths[i];
        }

        Wait(book.StartWorksheetAsync(name, options));
    }

    public WorkbookStyles Styles { get; }

    public int NextRowNumber => _book.NextRowNumber;

    /// <summary>A workbook is made in memory, where every write of the library's is complete at once.</summary>
    public static void Wait(ValueTask write)
    {
        if (!write.IsCompletedSuccessfully)
        {
            write.AsTask().GetAwaiter().GetResult();
        }
    }

    public void AddRow(Cell[] cells, double? height = null)
    {
        var options = height is { } points ? new RowOptions { Height = Math.Min(points, TallestRow) } : null;
        Wait(_book.AddRowAsync(cells, options));
    }

    public void AddTitle(string title) => AddAcross(title, CellRole.Title, fontScale: 1.5);

    public void AddParagraphs(IEnumerable<string> paragraphs) =>
        AddAcross(string.Join("\n", paragraphs), CellRole.Paragraph, fontScale: 1);

    /// <summary>A row of text, each cell wrapped within its column.</summary>
    public void AddTexts(IReadOnlyList<string> texts, CellRole role, Func<int, bool>? alignRight = null)
    {
        var cells = texts.Select((text, i) => TextCell(text, role, alignRight?.Invoke(i) == true));
        AddRow([.. cells], HeightOf(texts, fontScale: role == CellRole.FormulaNote ? 0.8 : 1));
    }

    public double HeightOf(IEnumerable<string> texts, double fontScale = 1)
    {
        var lines = texts.Select((text, i) => LinesOf(text, _widths[i], fontScale)).DefaultIfEmpty(1).Max();
        return 2 + (lines * LineHeight * fontScale);
    }

    private static int LinesOf(string text, int width, double fontScale) =>
        SheetText.LineCount(text, (int)((width - 2) / fontScale));

    private Cell TextCell(string text, CellRole role, bool alignRight = false) =>
        new(SheetText.Clean(text), Styles.Of(role, alignRight));

    /// <summary>Text that runs across all the columns, and so adds nothing to the printed width.</summary>
    private void AddAcross(string text, CellRole role, double fontScale)
    {
        if (_widths.Count > 1)
        {
            _book.MergeCells(Invariant($"A{NextRowNumber}:{WorkbookLayout.Letters(_widths.Count - 1)}{NextRowNumber}"));
        }

        AddRow([TextCell(text, role)], 2 + (LinesOf(text, _widths.Sum(), fontScale) * LineHeight * fontScale));
    }
}
