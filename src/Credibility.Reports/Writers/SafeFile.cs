using System.Text.RegularExpressions;

namespace Credibility.Reports;

/// <summary>A file that is written beside its place and then renamed, so a failure leaves the old one whole.</summary>
internal sealed class SafeFile : IDisposable
{
    // A virus scanner holds a new file for a moment. Six waits, each twice the last, come to about 1.5 seconds.
    private const int MostWaits = 6;
    private const int FirstWaitMilliseconds = 25;

    private readonly string _path;
    private readonly string _temporary;
    private readonly string _backup;

    public SafeFile(string path)
    {
        var stem = Path.Combine(Path.GetDirectoryName(path) ?? "", $".{Guid.NewGuid():N}");
        _path = path;
        _temporary = stem + ".tmp";
        _backup = stem + ".bak";
        Stream = new FileStream(_temporary, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 1 << 16);
        KeepPermissions();
    }

    /// <summary>The system's swap of two files. Tests put a failing one in its place.</summary>
    public delegate void Replacer(string newFile, string oldFile, string backup);

    public FileStream Stream { get; }

    /// <summary>Runs something that writes files, and turns the system's refusals into a catalog error.</summary>
    public static T Guard<T>(string path, Func<T> write)
    {
        try
        {
            return write();
        }
        catch (DirectoryNotFoundException)
        {
            throw ErrorCode.FileUnwritable.Error($"{path} cannot be written: its folder does not exist.", path);
        }
        catch (Exception error) when (IsRefusal(error))
        {
            throw ErrorCode.FileUnwritable.Error(
                $"{path} cannot be written: {error.Message} If it is open in another program, close it.",
                path
            );
        }
    }

    public static bool IsRefusal(Exception error) => error is IOException or UnauthorizedAccessException;

    /// <summary>
    /// Whether another handle has the file: Windows' errors 32 and 33, or EWOULDBLOCK on Linux and macOS.
    /// </summary>
    public static bool IsInUse(IOException error) => (uint)error.HResult is 0x80070020 or 0x80070021 or 11 or 35;

    /// <summary>Whether a file's name is one that a write leaves behind if it is killed.</summary>
    public static bool IsLeftover(string name) => Regex.IsMatch(name, @"^\.[0-9a-f]{32}\.(tmp|bak)$");

    public static void Write(string path, Action<Stream> write) => Guard(path, () =>
        {
            using var file = new SafeFile(path);
            write(file.Stream);
            file.Commit();
            return path;
        });

    public void Commit() =>
        Commit((newFile, oldFile, backup) => File.Replace(newFile, oldFile, backup, ignoreMetadataErrors: true));

    public void Commit(Replacer replace)
    {
        Stream.Flush(flushToDisk: true);
        Stream.Dispose();
        if (!File.Exists(_path))
        {
            Retry(() => File.Move(_temporary, _path), () => !Directory.Exists(_path));
            return;
        }

        var attributes = File.GetAttributes(_path);
        File.SetAttributes(_path, attributes & ~FileAttributes.ReadOnly);
        try
        {
            // Windows moves the old file away before it moves the new one in, and may fail in between (errors 1176
            // and 1177). Only with a backup name is the old file then still to be found.
            Retry(() => replace(_temporary, _path, _backup), () => File.Exists(_path));
        }
        catch (Exception error) when (IsRefusal(error))
        {
            RestoreOldFile();
            File.SetAttributes(_path, attributes);
            throw;
        }

        DeleteBackup();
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

    private static void Retry(Action attempt, Func<bool> mayRetry)
    {
        for (var waits = 0; ; waits++)
        {
            try
            {
                attempt();
                return;
            }
            catch (Exception error) when (IsRefusal(error) && waits < MostWaits && mayRetry())
            {
                Thread.Sleep(FirstWaitMilliseconds << waits);
            }
        }
    }

    /// <summary>Windows does this itself when it replaces a file.</summary>
    private void KeepPermissions()
    {
#if NET
        if (!OperatingSystem.IsWindows() && File.Exists(_path))
        {
            File.SetUnixFileMode(Stream.SafeFileHandle, File.GetUnixFileMode(_path) | UnixFileMode.UserWrite);
        }
#else
        _ = _path;
#endif
    }

    private void RestoreOldFile()
    {
        if (File.Exists(_path))
        {
            DeleteBackup();
            return;
        }

        try
        {
            File.Move(_backup, _path);
        }
        catch (Exception error) when (IsRefusal(error) && File.Exists(_backup))
        {
            throw ErrorCode.FileUnwritable.Error(
                $"{_path} cannot be written: {error.Message} The old file is whole, as {_backup}. Rename it.",
                _path
            );
        }
    }

    private void DeleteBackup()
    {
        try
        {
            File.Delete(_backup);
        }
        catch (Exception error) when (IsRefusal(error))
        {
            // A virus scanner may hold the backup open. The file itself is as it should be, so this is no failure.
        }
    }
}
