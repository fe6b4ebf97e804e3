namespace Credibility.Data;

/// <summary>A file. Its first bytes say what kind it is, whatever its extension.</summary>
internal sealed class FileInput(string path) : Input
{
    public string Path { get; } = path;

    public override string Name => System.IO.Path.GetFileName(Path);

    public override TableSource Open(TableReader reader, Func<Header, bool> fits)
    {
        var file = new FileBytes(this);
        if (Workbook.Is(file))
        {
            using (file)
            {
                return new SheetChoice(Workbook.Open(file, reader.Work), reader).Choose(fits);
            }
        }

        try
        {
            return new CsvSource(file, reader);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>The header of each table in the file: its one table, or every sheet that the options allow.</summary>
    public List<Header> Headers(TableReader reader)
    {
        using var file = new FileBytes(this);
        if (Workbook.Is(file))
        {
            return new SheetChoice(Workbook.Open(file, reader.Work), reader).Candidates.ConvertAll(sheet =>
                sheet.Header
            );
        }

        using var source = new CsvSource(file, reader.Quiet());
        return [source.Header];
    }
}
