namespace Credibility.Data;

/// <summary>A file. Its first bytes say what kind it is, whatever its extension.</summary>
internal sealed class FileInput(string path) : Input
{
    public string Path { get; } = path;

    public string Name => System.IO.Path.GetFileName(Path);

    public override TableSource Open(TableReader reader, Func<Header, bool> fits)
    {
        var file = new FileBytes(this);
        try
        {
            return file.Start is [0x50, 0x4B, 3, 4] or [0xD0, 0xCF, 0x11, 0xE0]
                ? WorkbookSource.Open(file, reader, fits)
                : new CsvSource(file, reader);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }
}
