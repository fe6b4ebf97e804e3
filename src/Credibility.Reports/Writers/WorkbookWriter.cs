using System.IO.Compression;
using SpreadCheetah;
using SpreadCheetah.Worksheets;

namespace Credibility.Reports;

/// <summary>An exhibit as a workbook: a sheet for each table, with live formulas that carry their values, and one for the basis.</summary>
internal sealed class WorkbookWriter
{
    // The title, the notes, the columns' numbers, their headers and their formulas.
    private const int HeadRows = 5;
    private const int SheetRows = 1_048_576 - HeadRows,
        CellLength = 32_767;
    private readonly Dictionary<ExhibitTable, string[]> _sheets = [];
    private readonly Spreadsheet _book;
    private readonly WorkbookStyles _styles;
    private readonly Work _work;
    private readonly int _sheetRows;

    private WorkbookWriter(Spreadsheet book, Work work, int sheetRows) =>
        (_book, _styles, _work, _sheetRows) = (book, new(book), work, sheetRows);

    public static void Write(Exhibit exhibit, Stream stream, Work work, int sheetRows = SheetRows)
    {
        // In memory every write completes at once, so the library's tasks all run on this thread.
        using var memory = new MemoryStream();
        Build(exhibit, memory, work, sheetRows).GetAwaiter().GetResult();

        // The archive stamps each part with the time, which would make the same input give other bytes.
        using (var archive = new ZipArchive(memory, ZipArchiveMode.Update, leaveOpen: true))
        {
            foreach (var entry in archive.Entries)
            {
                entry.LastWriteTime = new DateTime(2000, 1, 1);
            }
        }

        memory.WriteTo(stream);
    }

    private static async Task Build(Exhibit exhibit, Stream stream, Work work, int sheetRows)
    {
        using var book = await Spreadsheet
            .CreateNewAsync(stream, new() { DocumentProperties = null, WriteCellReferenceAttributes = true })
            .ConfigureAwait(false);
        await new WorkbookWriter(book, work, sheetRows).Write(exhibit).ConfigureAwait(false);
        await book.FinishAsync().ConfigureAwait(false);
    }

    private static string Letters(int column) => SpreadsheetUtility.GetColumnName(column + 1);

    private static string Fitted(string text) =>
        text.Length <= CellLength ? text : text.Substring(0, CellLength - 6) + " (cut)";

    /// <summary>The lines that text takes when it is wrapped between words, up to the most that a header is given.</summary>
    private static int Lines(string text, int width)
    {
        var (lines, used) = (1, -1);
        foreach (var word in text.Split(' '))
        {
            (lines, used) =
                used >= 0 && used + 1 + word.Length > width
                    ? (lines + 1, word.Length)
                    : (lines, used + 1 + word.Length);
        }

        return Math.Min(lines, 8);
    }

    private async Task Write(Exhibit exhibit)
    {
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase) { "Basis" };
        string Unique(string name) =>
            Enumerable
                .Range(1, int.MaxValue - 1)
                .Select(n => n == 1 ? name : Invariant($"{name} ({n})"))
                .First(taken.Add);
        foreach (var table in exhibit.Sections.SelectMany(section => section.Tables))
        {
            _sheets[table] =
            [
                .. Enumerable
                    .Range(0, Math.Max((table.Rows.Count + _sheetRows - 1) / _sheetRows, 1))
                    .Select(_ => Unique(table.Name)),
            ];
        }

        foreach (var section in exhibit.Sections)
        {
            foreach (var table in section.Tables)
            {
                for (var part = 0; part < _sheets[table].Length; part++)
                {
                    var title = string.Join(
                        ": ",
                        (
                            (string[])
                                [exhibit.Title, section.Title, table == section.Tables[0] ? section.Title : table.Name]
                        ).Distinct()
                    );
                    await Write(table, part, title, string.Join(" ", section.Notes)).ConfigureAwait(false);
                }
            }
        }

        await WriteBasis(exhibit).ConfigureAwait(false);
    }

    private async Task Write(ExhibitTable table, int part, string title, string notes)
    {
        var (first, columns) = (part * _sheetRows, table.Columns);
        var count = Math.Min(_sheetRows, table.Rows.Count - first);
        var options = new WorksheetOptions { FrozenRows = HeadRows };
        var formulas = columns
            .Select(column => table.NoteOf(column) ?? (column.Link is { } link ? "from " + link.Table.Name : ""))
            .ToArray();
        var widths = new int[columns.Count];
        for (var i = 0; i < columns.Count; i++)
        {
            var column = columns[i];
            var longest = column
                .Sample.Select(cell => column.Text(cell).Length)
                .Append(column.Header.Split(' ').Max(word => word.Length) + 1)
                .Append(formulas[i].Length / 3)
                .Max();
            options.Column(i + 1).Width = widths[i] = Math.Clamp(longest + 3, 10, 70);
        }

        // LibreOffice does not grow a row to fit its wrapped text.
        RowOptions Fitting(IEnumerable<string> texts, double points) =>
            new() { Height = 4 + (points * texts.Select((text, i) => Lines(text, widths[i] - 2)).Max()) };

        var numeric = columns.Select(column => column.IsNumeric).ToArray();
        var range =
            _sheets[table].Length > 1
                ? Invariant($"Rows {first + 1:N0} to {first + count:N0} of {table.Rows.Count:N0}. ")
                : "";
        await _book.StartWorksheetAsync(_sheets[table][part], options).ConfigureAwait(false);
        await _book.AddRowAsync((Cell[])[new(Fitted(title), _styles.Title)]).ConfigureAwait(false);
        await _book.AddRowAsync((Cell[])[new(Fitted(range + notes), _styles.Note)]).ConfigureAwait(false);
        await _book
            .AddRowAsync(
                columns.Select((_, i) => new Cell(Invariant($"({i + 1})"), _styles.Number(numeric[i]))).ToArray()
            )
            .ConfigureAwait(false);
        await _book
            .AddRowAsync(
                columns.Select((column, i) => new Cell(Fitted(column.Header), _styles.Header(numeric[i]))).ToArray(),
                Fitting(columns.Select(column => column.Header), 15)
            )
            .ConfigureAwait(false);
        await _book
            .AddRowAsync(
                formulas.Select((formula, i) => new Cell(formula, _styles.Formula(numeric[i]))).ToArray(),
                Fitting(formulas, 11)
            )
            .ConfigureAwait(false);

        var templates = columns
            .Select(column =>
                column.Formula is null
                    ? null
                    : Column.Substitute(column.Formula, name => Letters(columns.IndexOf(table[name]!)) + "#")
            )
            .ToArray();
        var cells = new Cell[columns.Count];
        for (var at = 0; at < count; at++)
        {
            _work.Progress("Writing " + table.Name, (double)(first + at) / table.Rows.Count);
            var (row, number) = (table.Rows[first + at], Invariant($"{HeadRows + at + 1}"));
            for (var i = 0; i < cells.Length; i++)
            {
                cells[i] = CellOf(
                    columns[i],
                    row,
                    columns[i].Applies?.Invoke(row) == false ? null : templates[i]?.Replace("#", number)
                );
            }

            await _book.AddRowAsync(cells).ConfigureAwait(false);
        }
    }

    private Cell CellOf(Column column, object row, string? formula)
    {
        var value = column.Value(row);
        if (
            value is decimal or double
            && Convert.ToDouble(value, System.Globalization.CultureInfo.InvariantCulture) is var number
            && !double.IsInfinity(number)
        )
        {
            if (column.Link is { } link && link.Table[link.Column] is { } source)
            {
                formula = Invariant(
                    $"'{_sheets[link.Table][link.Row(row) / _sheetRows]}'!${Letters(link.Table.Columns.IndexOf(source))}${HeadRows + (link.Row(row) % _sheetRows) + 1}"
                );
            }

            return formula is null
                ? new(number, _styles.Of(column.Format))
                : new(new Formula(formula), number, _styles.Of(column.Format));
        }

        return value switch
        {
            null => default,
            DateTime { Year: >= 1900 } date => new(date, _styles.Of("yyyy-mm-dd")),
            _ => new(Fitted(column.Text(value)), _styles.Text(right: value is double)),
        };
    }

    private async Task WriteBasis(Exhibit exhibit)
    {
        var options = new WorksheetOptions();
        (options.Column(1).Width, options.Column(2).Width) = (34, 120);
        IEnumerable<Basis> parts =
        [
            new("Made with", [("Credibility", Exhibit.Version)]),
            new("Input", [.. Provenance.Of(exhibit)]),
            .. exhibit.Bases,
            new(
                "Rows left out",
                [
                    .. exhibit.LeftOut.Take(SheetRows / 2).Select(line => ("", line)).DefaultIfEmpty(("", "None.")),
                    .. exhibit.LeftOut.Count > SheetRows / 2
                        ? [("", "This list is cut.")]
                        : Array.Empty<(string, string)>(),
                ]
            ),
        ];
        await _book.StartWorksheetAsync("Basis", options).ConfigureAwait(false);
        await _book.AddRowAsync((Cell[])[new(Fitted(exhibit.Title + ": Basis"), _styles.Title)]).ConfigureAwait(false);
        foreach (var part in parts)
        {
            await _book.AddRowAsync(Array.Empty<Cell>()).ConfigureAwait(false);
            await _book
                .AddRowAsync((Cell[])[new(Fitted(part.Name), _styles.Header(false)), new("", _styles.Header(false))])
                .ConfigureAwait(false);
            foreach (var (key, value) in part.Values)
            {
                await _book
                    .AddRowAsync((Cell[])[new(Fitted(key), _styles.Wrapped), new(Fitted(value), _styles.Wrapped)])
                    .ConfigureAwait(false);
            }
        }
    }
}
