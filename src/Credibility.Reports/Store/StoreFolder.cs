using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Credibility.Reports;

/// <summary>The files of a store: a label, a lock, and one for each run.</summary>
internal sealed class StoreFolder(string path)
{
    public const string LabelName = "store.txt";

    private const string LockName = "store.lock";
    private const string Heading = "A store of published mods, for the Credibility module. Do not edit its files.";

    public string FullName => path;

    public string LabelPath => Path.Combine(path, LabelName);

    public static string NameOf(int run) => Invariant($"run-{run:D6}.mods");

    public static byte[] Label(int lastRun) =>
        Encoding.ASCII.GetBytes(Invariant($"{Heading}\r\nFormat {RunFormat.Version}\r\nLast run {lastRun}\r\n"));

    public string PathOf(int run) => Path.Combine(path, NameOf(run));

    /// <summary>Oldest first.</summary>
    public List<int> Runs() =>
        [.. Names().Select(name => NumberIn(name, @"^run-([0-9]{6,9})\.mods$")).OfType<int>().OrderBy(run => run)];

    /// <summary>
    /// The last run that is known to have been written, by which a missing one is noticed. It is 0 for a new store, and
    /// null where the label is lost or damaged. A folder of anything else is refused.
    /// </summary>
    public int? LastRunOnLabel()
    {
        // A job may be making the store at this moment, and it writes the label first.
        var isEmpty = !File.Exists(path) && Names().All(name => name == LockName || SafeFile.IsLeftover(name));
        var label = File.Exists(LabelPath) ? Encoding.UTF8.GetString(Read(LabelPath)) : "";
        var isOurs = label.StartsWith(Heading, StringComparison.Ordinal);
        if (!isOurs && !isEmpty && Runs().Count == 0)
        {
            throw ErrorCode.NotAStore.Error(
                $"{path} is not a store of mods, and is left as it is. Give a store, or a new or empty folder.",
                path
            );
        }

        if (isOurs && NumberIn(label, @"\nFormat ([0-9]{1,9})\s") > RunFormat.Version)
        {
            throw ErrorCode.StoreTooNew.Error(
                $"{path} was written by a later version of the module. Update the module.",
                path
            );
        }

        return isOurs ? NumberIn(label, @"\nLast run ([0-9]{1,9})\s")
            : isEmpty ? 0
            : null;
    }

    /// <summary>The system holds the lock for as long as the file is open, so a job that dies leaves none.</summary>
    public IDisposable Lock() => SafeFile.Guard(path, () =>
        {
            Directory.CreateDirectory(path);
            var file = Path.Combine(path, LockName);
            try
            {
                return new FileStream(file, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            }
            catch (IOException error) when (SafeFile.IsInUse(error))
            {
                throw ErrorCode.StoreLocked.Error(
                    $"Another job is publishing to {path}. Run this one when it has ended.",
                    path
                );
            }
        });

    public IEnumerable<string> Leftovers() =>
        Names().Where(SafeFile.IsLeftover).Select(name => Path.Combine(path, name));

    /// <summary>A reader never stands in the way of the job that replaces or removes a file.</summary>
    public static byte[] Read(string file)
    {
        using var stream = new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        using var reader = new BinaryReader(stream);
        return reader.ReadBytes(checked((int)stream.Length));
    }

    private static int? NumberIn(string text, string pattern) =>
        Regex.Match(text, pattern) is { Success: true } match
            ? int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)
            : null;

    private IEnumerable<string> Names() =>
        Directory.Exists(path) ? Directory.GetFileSystemEntries(path).Select(entry => Path.GetFileName(entry)) : [];
}
