namespace Credibility.Reports;

/// <summary>One table of a page, with its heading, its total row and the notes on its formulas.</summary>
internal sealed class HtmlTable
{
    private const int MostRows = 1000;
    private const int MostRowsOnOnePage = 25;
    private const int MostRowsKeptTogether = 12;
    private const int MostColumnsOfOneRow = 8;
    private const int MostColumnsAtFullSize = 11;
    private const int LongestUnwrapped = 14;

    private readonly HtmlPage _page;
    private readonly ExhibitTable _table;
    private readonly List<Column> _columns;
    private readonly Dictionary<Column, string?> _alignment;

    public HtmlTable(HtmlPage page, ExhibitTable table)
    {
        _page = page;
        _table = table;
        _columns = table.ColumnsIn(Media.Page);
        _alignment = _columns.ToDictionary(column => column, ClassOf);
    }

    /// <summary>The notes name columns by their numbers, so the page must have every column that they name.</summary>
    private bool IsNumbered
    {
        get
        {
            var notes = _columns.Select(column => column.Note).OfType<string>().ToList();
            return notes.Count > 0 && notes.SelectMany(Formulas.ColumnsIn).Select(_table.Get).All(_columns.Contains);
        }
    }

    private bool IsListed =>
        _table is { Rows.Count: 1, ListsOneRow: true, HasTotal: false } && _columns.Count > MostColumnsOfOneRow;

    private bool IsLong => _table.Rows.Count > MostRowsOnOnePage;

    public void Write(string sectionTitle, bool needsHeading)
    {
        var length = _table.Rows.Count <= MostRowsKeptTogether ? "short" : null;
        _page.Open("div", _table.StartsPage ? "new-page" : length);
        if (_table.Title != "" && (needsHeading || _table.Title is not null))
        {
            _page.Block("h3", _table.Title ?? _table.Name);
        }

        _page.Paragraphs(_table.Notes);
        if (IsListed)
        {
            _page.Pairs(_columns.Select(column => (column.Header, column.TextOf(_table.Rows[0]))));
        }
        else
        {
            WriteGrid(needsHeading ? $"{sectionTitle}: {_table.Title ?? _table.Name}" : sectionTitle);
        }

        _page.Close("div");
    }

    /// <param name="runningTitle">What each printed page of a long table says that it is.</param>
    private void WriteGrid(string runningTitle)
    {
        var shown = _table.IsNeverCut ? _table.Rows.Count : Math.Min(_table.Rows.Count, MostRows);
        if (shown < _table.Rows.Count)
        {
            var part = Invariant($"the first {shown:N0} of {_table.Rows.Count:N0} rows");
            _page.Block("p", $"This table is cut: it shows {part}. A workbook or CSV file has them all.", "cut");
        }

        // The reader of a long table needs its formulas before the last page.
        if (IsNumbered && IsLong)
        {
            WriteFormulas("note formulas key");
        }

        _page.Open("div", "table");
        _page.Open("table", _columns.Count > MostColumnsAtFullSize ? "wide" : null);
        _page.Open("thead");
        if (_table.Caption is { } caption)
        {
            WriteAcross(caption, "caption");
        }
        else if (IsLong)
        {
            WriteAcross(runningTitle, "running");
        }

        if (IsNumbered)
        {
            WriteRow("td", NumberOf);
        }

        WriteRow("th", column => column.PageHeader ?? column.Header);
        _page.Close("thead");
        _page.Open("tbody");
        foreach (var row in _table.Rows.Take(shown))
        {
            WriteRow("td", column => column.TextOf(row));
        }

        // A browser would print a tfoot on every page, where it would pass for that page's total.
        if (_table.HasTotal)
        {
            WriteRow("td", column => CellValue.Text(_table.TotalOf(column, _columns).Value, column.Format), "total");
        }

        _page.Markup("</tbody></table></div>");
        if (IsNumbered && !IsLong)
        {
            WriteFormulas("note formulas");
        }
    }

    private static string? ClassOf(Column column) =>
        column switch
        {
            { IsNumeric: true } => "n",
            { IsProse: true } when column.Sample.Any(cell => cell is string { Length: > LongestUnwrapped }) => "prose",
            _ => null,
        };

    private void WriteAcross(string text, string cssClass)
    {
        var cell = Invariant($"<td colspan=\"{_columns.Count}\">{HtmlPage.Encode(text)}</td>");
        _page.Markup($"<tr class=\"{cssClass}\">{cell}</tr>");
    }

    private void WriteRow(string tag, Func<Column, string> text, string? cssClass = null)
    {
        _page.Open("tr", cssClass);
        foreach (var column in _columns)
        {
            _page.Inline(tag, text(column), _alignment[column]);
        }

        _page.Close("tr");
    }

    private void WriteFormulas(string cssClass)
    {
        _page.Open("p", cssClass);
        foreach (var column in _columns.Where(column => column.Note is not null))
        {
            _page.Inline("span", $"{NumberOf(column)} = {column.NoteAmong(_columns)}");
        }

        _page.Close("p");
    }

    private string NumberOf(Column column) => Invariant($"({_columns.IndexOf(column) + 1})");
}
