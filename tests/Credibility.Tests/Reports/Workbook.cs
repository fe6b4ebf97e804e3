using Credibility.Reports;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;
using DocumentFormat.OpenXml.Validation;
using SheetCell = DocumentFormat.OpenXml.Spreadsheet.Cell;

namespace Credibility.Tests;

/// <summary>An exhibit's workbook, which must pass Microsoft's validator to be opened at all.</summary>
internal sealed class Workbook : IDisposable
{
    private readonly SpreadsheetDocument _document;

    public Workbook(Exhibit exhibit, int sheetRows = WorkbookLayout.MostRows, Work? work = null)
    {
        var stream = new MemoryStream();
        WorkbookWriter.Write(exhibit, stream, work ?? new(), sheetRows);
        _document = SpreadsheetDocument.Open(stream, false);
        Assert.Empty(new OpenXmlValidator().Validate(_document).Select(error => error.Path?.XPath + error.Description));
    }

    public IEnumerable<string> SheetNames => Sheets.Select(sheet => sheet.Name.Value);

    public IEnumerable<string> RepeatedRows => Book.Workbook.Descendants<DefinedName>().Select(name => name.Text);

    private WorkbookPart Book => _document.WorkbookPart;

    private IEnumerable<DocumentFormat.OpenXml.Spreadsheet.Sheet> Sheets =>
        Book.Workbook.Descendants<DocumentFormat.OpenXml.Spreadsheet.Sheet>();

    public Worksheet this[string name] =>
        ((WorksheetPart)Book.GetPartById(Sheets.Single(sheet => sheet.Name == name).Id)).Worksheet;

    public SheetCell Cell(string sheet, string address) =>
        this[sheet].Descendants<SheetCell>().Single(cell => cell.CellReference == address);

    public void Dispose() => _document.Dispose();
}
