namespace Credibility.Reports;

internal static class ExhibitFormats
{
    /// <summary>The writer that a path's extension asks for.</summary>
    public static Action<Exhibit, Stream, Work> For(string path) =>
        path.Substring(path.LastIndexOf('.') + 1).ToUpperInvariant() switch
        {
            "HTML" or "HTM" => HtmlWriter.Write,
            "PDF" => new PdfWriter(Browsers.Find(), PdfWriter.UsualTimeLimit).Write,
            "XLSX" => (exhibit, stream, work) => WorkbookWriter.Write(exhibit, stream, work),
            "CSV" => CsvExhibitWriter.Write,
            _ => throw ErrorCode.InvalidParameter.Error($"'{path}' must end in .html, .pdf, .xlsx or .csv.", path),
        };
}
