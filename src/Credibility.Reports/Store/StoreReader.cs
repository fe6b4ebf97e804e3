namespace Credibility.Reports;

/// <summary>A store's runs as they stand at one moment. It takes no lock.</summary>
internal sealed class StoreReader
{
    private readonly StoreFolder _folder;
    private readonly Func<string, RatingPlan> _parsePlan;
    private readonly Work _work;
    private readonly Dictionary<string, RatingPlan> _plans = [];
    private readonly int? _lastOnLabel;

    public StoreReader(StoreFolder folder, Func<string, RatingPlan> parsePlan, Work work)
    {
        _folder = folder;
        _parsePlan = parsePlan;
        _work = work;

        // The label is written after its run, so it is read before the runs are listed.
        _lastOnLabel = Guard(folder.LastRunOnLabel);
        Runs = Guard(folder.Runs);
    }

    public List<int> Runs { get; }

    /// <summary>0 for a store with no runs.</summary>
    public int LastRun => Math.Max(_lastOnLabel ?? 0, Runs.LastOrDefault());

    /// <summary>The run whose mods stand; null where none has been published.</summary>
    public Publication? InForce()
    {
        RequireLabel();
        if (LastRun == 0)
        {
            return null;
        }

        var (last, file) = Open(LastRun);
        return last.IsPublished ? Rest(last, file)
            : last.RunInForce is { } earlier ? Published(earlier)
            : null;
    }

    public Publication Of(int run)
    {
        if (!Runs.Contains(run) && !Lost().Contains(run))
        {
            var kept = Runs.Count == 0 ? "no runs" : Invariant($"runs from {Runs[0]} to {LastRun}");
            throw ErrorCode.RunNotFound.Error($"{_folder.FullName} has no run {run}. It keeps {kept}.", run);
        }

        return Published(run);
    }

    /// <summary>The newest published run that is whole, for going on from damage.</summary>
    public Publication? LastGood() => LastGoodRun() is { } run ? Published(run) : null;

    /// <summary>Oldest first. Each damaged file is an error, and the other runs are still given.</summary>
    public IEnumerable<PublishedRun> History()
    {
        if (_lastOnLabel is null)
        {
            _work.Fail(LabelDamaged());
        }

        var seen = new List<PublishedRun>();
        var lost = Lost();
        foreach (var run in Runs.Union(lost).OrderBy(run => run))
        {
            // A job may have removed an old run since the runs were listed.
            var isRemoved = !lost.Contains(run) && !File.Exists(_folder.PathOf(run));
            if (!isRemoved && Try(run, _work.Fail) is { } summary)
            {
                seen.Add(summary);
            }
        }

        if (seen.LastOrDefault()?.RunInForce is { } inForce && inForce < Runs[0])
        {
            Try(inForce, _work.Fail);
        }

        return seen;
    }

    /// <summary>
    /// The runs that should be there and are not. -Keep removes the oldest, and leaves a gap only between a run in
    /// force and the refused ones after it.
    /// </summary>
    private List<int> Lost()
    {
        var lost = new List<int>();
        foreach (var (earlier, later) in Runs.Zip(Runs.Skip(1), (earlier, later) => (earlier, later)))
        {
            if (later > earlier + 1 && Try(later, _ => { })?.RunInForce != earlier)
            {
                lost.AddRange(Enumerable.Range(earlier + 1, later - earlier - 1));
            }
        }

        return LastRun > Runs.LastOrDefault() ? [.. lost, LastRun] : lost;
    }

    private void RequireLabel()
    {
        if (_lastOnLabel is null)
        {
            throw LabelDamaged();
        }
    }

    private CredibilityException LabelDamaged() => Damaged(StoreFolder.LabelName, "is missing or has been changed");

    private PublishedRun? Try(int run, Action<CredibilityException> fail)
    {
        try
        {
            return Open(run).Summary;
        }
        catch (CredibilityException error) when (error.Code == ErrorCode.StoreDamaged)
        {
            fail(error);
            return null;
        }
    }

    private Publication Published(int run)
    {
        var (summary, file) = Open(run);
        if (!summary.IsPublished)
        {
            var stood = summary.RunInForce is { } other ? Invariant($" Those of run {other} stood.") : "";
            throw ErrorCode.RunNotFound.Error($"Run {run} was refused, and has no mods.{stood}", run);
        }

        return Rest(summary, file);
    }

    private Publication Rest(PublishedRun run, RunReader file) =>
        Whole(run.Run, () => RunFormat.ReadRest(file, run, PlanOf, _work));

    /// <summary>Mods of one plan share a table, whichever night they are from.</summary>
    private RatingPlan PlanOf(string text) =>
        _plans.TryGetValue(text, out var plan) ? plan : _plans[text] = _parsePlan(text);

    private (PublishedRun Summary, RunReader File) Open(int run) => Whole(run, () => OpenUnchecked(run));

    private (PublishedRun Summary, RunReader File) OpenUnchecked(int run)
    {
        var path = _folder.PathOf(run);
        var file = File.Exists(path)
            ? new RunReader(Guard(() => StoreFolder.Read(path)))
            : throw new InvalidDataException("is missing");
        return (RunFormat.ReadSummary(file, run), file);
    }

    private T Whole<T>(int run, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidDataException error)
        {
            throw Damaged(StoreFolder.NameOf(run), error.Message);
        }
    }

    private CredibilityException Damaged(string file, string fault)
    {
        var good = LastGoodRun() is { } run
            ? Invariant($"The last good run is {run}, which Get-PublishedMod -Run {run} gives.")
            : "No published run is whole.";
        const string Advice = "Restore the file from a backup, or publish with -AcceptChanges to go on without it.";
        return ErrorCode.StoreDamaged.Error($"{_folder.FullName} is damaged: {file} {fault}. {good} {Advice}", file);
    }

    private int? LastGoodRun()
    {
        bool IsGood(int run)
        {
            try
            {
                return OpenUnchecked(run).Summary.IsPublished;
            }
            catch (InvalidDataException)
            {
                return false;
            }
        }

        return Enumerable.Reverse(Runs).Where(IsGood).Select(run => (int?)run).FirstOrDefault();
    }

    private T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (SafeFile.IsRefusal(error))
        {
            throw ErrorCode.FileUnreadable.Error(
                $"{_folder.FullName} cannot be read: {error.Message}",
                _folder.FullName
            );
        }
    }
}
