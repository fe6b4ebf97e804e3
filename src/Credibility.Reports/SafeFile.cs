namespace Credibility.Reports;

/// <summary>A file that is written beside its place and then renamed, so that a failure or Ctrl+C leaves the old one whole.</summary>
internal sealed class SafeFile : IDisposable
{
    private readonly string _path,
        _temporary;

    public SafeFile(string path)
    {
        _path = path;
        _temporary = Path.Combine(Path.GetDirectoryName(path)!, $".{Guid.NewGuid():N}.tmp");
        Stream = new FileStream(_temporary, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 1 << 16);
    }

    public FileStream Stream { get; }

    /// <summary>Runs something that writes files, and turns the system's refusals into a catalogued error.</summary>
    public static void Guard(string path, Action write)
    {
        try
        {
            write();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var reason =
                error is DirectoryNotFoundException
                    ? "its folder does not exist."
                    : error.Message + " If it is open in another program, close it.";
            throw ErrorCode.FileUnwritable.Error($"{path} cannot be written: {reason}", path);
        }
    }

    public static void Write(string path, Action<Stream> write) => Guard(path, () =>
        {
            using var file = new SafeFile(path);
            write(file.Stream);
            file.Commit();
        });

    public void Commit()
    {
        Stream.Flush(flushToDisk: true);
        Stream.Dispose();
        if (File.Exists(_path))
        {
            File.SetAttributes(_path, File.GetAttributes(_path) & ~FileAttributes.ReadOnly);
            File.Replace(_temporary, _path, null, ignoreMetadataErrors: true);
        }
        else
        {
            File.Move(_temporary, _path);
        }
    }

    public void Dispose()
    {
        try
        {
            Stream.Dispose();
        }
        finally
        {
            File.Delete(_temporary);
        }
    }
}
