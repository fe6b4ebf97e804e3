namespace Credibility.Reports;

/// <summary>Writes one exhibit or many in one format.</summary>
internal abstract class ExhibitWriter : IDisposable
{
    /// <summary>Where its tables and columns count as shown.</summary>
    public virtual Media Medium => Media.Page;

    /// <summary>The writer that a path's extension asks for.</summary>
    public static ExhibitWriter For(string path) =>
        path.Substring(path.LastIndexOf('.') + 1).ToUpperInvariant() switch
        {
            "HTML" or "HTM" => new Direct(Media.Page, HtmlWriter.Write),
            "PDF" => new PdfWriter(Browsers.Find(), PrintLimits.Usual),
            "XLSX" => new Direct(Media.Sheet, (exhibit, stream, work) => WorkbookWriter.Write(exhibit, stream, work)),
            "CSV" => new Direct(Media.Csv, CsvExhibitWriter.Write),
            _ => throw ErrorCode.InvalidParameter.Error($"'{path}' must end in .html, .pdf, .xlsx or .csv.", path),
        };

    public abstract void Write(Exhibit exhibit, Stream stream, Work work);

    public virtual void Dispose() => GC.SuppressFinalize(this);

    private sealed class Direct(Media medium, Action<Exhibit, Stream, Work> write) : ExhibitWriter
    {
        public override Media Medium => medium;

        public override void Write(Exhibit exhibit, Stream stream, Work work) => write(exhibit, stream, work);
    }
}
