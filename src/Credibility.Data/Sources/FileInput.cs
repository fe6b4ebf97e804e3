namespace Credibility.Data;

/// <summary>A file. Its first bytes say what kind it is, whatever its extension.</summary>
internal sealed class FileInput(string path) : Input
{
    public string Path { get; } = path;

    public override string Name => System.IO.Path.GetFileName(Path);

    public override TableSource Open(SourceOptions options, Func<Header, bool> fits)
    {
        var file = new FileBytes(this);
        if (Workbook.Is(file))
        {
            using (file)
            {
                return new SheetChoice(Workbook.Open(file, options.Work), options).Choose(fits);
            }
        }

        try
        {
            return ExhibitTableSource.Over(TextOf(file, options), fits, options.Work);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public override List<Header> Headers(SourceOptions options)
    {
        using var file = new FileBytes(this);
        if (Workbook.Is(file))
        {
            return new SheetChoice(Workbook.Open(file, options.Work), options).Candidates.ConvertAll(sheet =>
                sheet.Header
            );
        }

        using var source = TextOf(file, options);
        return [source.Header];
    }

    private static TableSource TextOf(FileBytes file, SourceOptions options) =>
        options.Positions.Count > 0 ? new FixedWidthSource(file, options) : new CsvSource(file, options);
}
