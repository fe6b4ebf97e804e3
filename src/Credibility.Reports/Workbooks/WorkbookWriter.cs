using SpreadCheetah;

namespace Credibility.Reports;

/// <summary>An exhibit as a workbook: a sheet for each table, with live formulas, and one for the basis.</summary>
internal sealed class WorkbookWriter
{
    private const int MostListed = WorkbookLayout.MostRows / 4;
    private static readonly int[] PairWidths = [34, 100];

    private readonly List<PrintedSheet> _sheets = [];
    private readonly Exhibit _exhibit;
    private readonly Spreadsheet _book;
    private readonly WorkbookStyles _styles;
    private readonly WorkbookLayout _layout;
    private readonly Work _work;

    private WorkbookWriter(Exhibit exhibit, Spreadsheet book, Work work, int sheetRows)
    {
        _exhibit = exhibit;
        _book = book;
        _styles = new(book);
        _layout = new(exhibit, sheetRows);
        _work = work;
    }

    public static void Write(Exhibit exhibit, Stream stream, Work work, int sheetRows = WorkbookLayout.MostRows)
    {
        var options = new SpreadCheetahOptions
        {
            DefaultFont = new() { Name = "Arial", Size = 10 },
            DocumentProperties = null,
            WriteCellReferenceAttributes = true,
            CompressionLevel = SpreadCheetahCompressionLevel.Fastest,
        };
        using var draft = new MemoryStream();
        List<PrintedSheet> sheets;
        using (var book = Spreadsheet.CreateNewAsync(draft, options).AsTask().GetAwaiter().GetResult())
        {
            sheets = new WorkbookWriter(exhibit, book, work, sheetRows).WriteSheets();
            Sheet.Wait(book.FinishAsync());
        }

        PrintSetup.Copy(draft, stream, sheets, work);
    }

    private static Basis ListOf(string heading, IReadOnlyList<string> lines)
    {
        var shown = lines.Take(MostListed).DefaultIfEmpty("None.").ToList();
        if (lines.Count > MostListed)
        {
            shown.Add("This list is cut.");
        }

        return new(heading, shown.ConvertAll(line => ("", line)));
    }

    private static void AddPairs(Sheet sheet, Basis part)
    {
        sheet.AddRow([]);
        sheet.AddTexts([part.Name, ""], CellRole.Header);
        foreach (var (key, value) in part.Values)
        {
            sheet.AddTexts([key, value], CellRole.Wrapped);
        }
    }

    private List<PrintedSheet> WriteSheets()
    {
        foreach (var section in _exhibit.Sections)
        {
            var tables = section.Tables.FindAll(table => table.IsIn(Media.Sheet));
            if (tables.Count == 0)
            {
                WriteProse(section);
            }

            foreach (var table in tables)
            {
                WriteTable(section, table, table == tables[0], table == tables[tables.Count - 1]);
            }
        }

        WriteBasis();
        return _sheets;
    }

    private void WriteTable(Section section, ExhibitTable table, bool opensSection, bool closesSection)
    {
        var heading = table.Title ?? (opensSection ? section.Title : table.Name);
        var parts = _layout.PartsOf(table);
        foreach (var part in parts)
        {
            var notes = OpeningNotes(opensSection ? [.. section.Notes, .. section.Cautions] : []);
            notes.AddRange(table.Notes);
            if (parts.Count > 1)
            {
                var lastRow = part.FirstRow + part.RowCount;
                notes.Insert(0, Invariant($"Rows {part.FirstRow + 1:N0} to {lastRow:N0} of {table.Rows.Count:N0}."));
            }

            var body = new TableSheet(table, part, _layout);
            var sheet = Start(new(part.Name, HasColumnHeads: true), body.Widths, section.Title, heading);
            sheet.AddParagraphs(notes);
            body.Write(sheet, _work);
            if (body.CellsWithoutFormula.Count > 0)
            {
                ReportValues(sheet, part, body.CellsWithoutFormula);
            }

            if (closesSection && section.Remarks.Count > 0)
            {
                sheet.AddRow([]);
                sheet.AddParagraphs(section.Remarks);
            }
        }
    }

    /// <summary>Both the user and whoever edits the workbook must learn that an edit stops at these cells.</summary>
    private void ReportValues(Sheet sheet, SheetPart part, List<string> cells)
    {
        var fault =
            $"On the sheet '{part.Name}', {Listed(cells)} will not follow an edit. The formula is too long for a cell, "
            + "or runs over two sheets, so the value stands in its place.";
        _work.Warn($"{fault}");
        sheet.AddParagraphs([fault]);
    }

    private void WriteProse(Section section)
    {
        var notes = OpeningNotes(section.Notes);
        var sheet = Start(new(_layout.NewName(section.Name), HasColumnHeads: false), PairWidths, section.Title);
        foreach (var paragraph in notes.Concat(section.Remarks))
        {
            sheet.AddParagraphs([paragraph]);
        }

        if (section.Headlines.Count > 0)
        {
            AddPairs(sheet, new("In brief", section.Headlines));
        }
    }

    private void WriteBasis()
    {
        var provenance = _exhibit.Provenance;
        var sheet = Start(new(WorkbookLayout.BasisSheet, HasColumnHeads: false), PairWidths, "Basis");
        if (_exhibit.Cover.Lines.Count > 0)
        {
            AddPairs(sheet, new("Cover", _exhibit.Cover.Lines));
        }

        AddPairs(sheet, new("Made with", [("Credibility", Exhibit.Version)]));
        AddPairs(sheet, new("Input", [.. provenance.Inputs]));
        if (provenance.Doubts.Count > 0)
        {
            AddPairs(sheet, ListOf("Doubts about the input", provenance.Doubts));
        }

        foreach (var basis in _exhibit.Bases)
        {
            AddPairs(sheet, basis);
        }

        AddPairs(sheet, ListOf("Rows left out", provenance.LeftOut));
    }

    /// <summary>The first sheet also points to the doubts.</summary>
    private List<string> OpeningNotes(List<string> notes) =>
        _sheets.Count == 0 && _exhibit.Provenance.DoubtNotice is { } notice ? [notice, .. notes] : [.. notes];

    private Sheet Start(PrintedSheet printed, IReadOnlyList<int> widths, params string[] headings)
    {
        _sheets.Add(printed);
        int? frozenRows = printed.HasColumnHeads ? WorkbookLayout.HeadRows : null;
        var sheet = new Sheet(_book, _styles, printed.Name, widths, frozenRows);
        sheet.AddTitle(string.Join(": ", headings.Prepend(_exhibit.Title).Distinct()));
        return sheet;
    }
}
