namespace Credibility.Reports;

/// <summary>The one job that may add to a store. A run appears when its finished file takes its name.</summary>
internal sealed class StoreWriter : IDisposable
{
    private readonly StoreFolder _folder;
    private readonly Work _work;
    private readonly IDisposable _lock;

    public StoreWriter(StoreFolder folder, Work work)
    {
        _folder = folder;
        _work = work;

        // Even the lock would be a change to a folder that is not a store.
        SafeFile.Guard(folder.FullName, folder.LastRunOnLabel);
        _lock = folder.Lock();
    }

    /// <summary>Tests stand in for the disk here, to stop it or fill it at any byte.</summary>
    public Func<Stream, Stream> Disk { get; init; } = stream => stream;

    /// <param name="keep">The number of newest runs to keep. The run in force stays too.</param>
    public void Add(Publication publication, int? keep)
    {
        var run = publication.Run;
        Tidy(() => _folder.Leftovers().ToList().ForEach(File.Delete));
        if (_folder.Runs().Count == 0)
        {
            WriteLabel(run.Run - 1);
        }

        SafeFile.Write(_folder.PathOf(run.Run), stream => RunFormat.Write(Disk(stream), publication));

        // The run now stands, whatever becomes of the rest.
        Tidy(() => WriteLabel(run.Run));
        var old = Enumerable.Reverse(_folder.Runs()).Skip(keep ?? int.MaxValue).Where(each => each != run.RunInForce);
        foreach (var number in old.Reverse())
        {
            Tidy(() => File.Delete(_folder.PathOf(number)));
        }
    }

    public void Dispose() => _lock.Dispose();

    private void WriteLabel(int lastRun)
    {
        var label = StoreFolder.Label(lastRun);
        SafeFile.Write(_folder.LabelPath, stream => Disk(stream).Write(label, 0, label.Length));
    }

    private void Tidy(Action step)
    {
        try
        {
            step();
        }
        catch (Exception error) when (SafeFile.IsRefusal(error) || error is CredibilityException)
        {
            _work.Warn($"The store could not be tidied, which the next run will try again: {error.Message}");
        }
    }
}
