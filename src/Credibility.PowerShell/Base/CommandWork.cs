using System.Diagnostics;

namespace Credibility.PowerShell;

/// <summary>
/// Passes the engine's messages to a cmdlet's streams, which only the pipeline's own thread may write to.
/// </summary>
internal sealed class CommandWork(Cmdlet cmdlet) : Work
{
    // A quick command shows no progress bar at all.
    private static readonly TimeSpan FirstProgress = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(250);

    private readonly int _pipelineThread = Environment.CurrentManagedThreadId;
    private readonly Stopwatch _clock = Stopwatch.StartNew();

    // Each command of a pipeline needs a bar of its own, and PowerShell refuses a negative id.
    private readonly int _activityId = 1 + (cmdlet.GetHashCode() & 0xFFFFFF);
    private readonly List<Diagnostic> _doubts = [];
    private TimeSpan _nextProgress = FirstProgress;
    private string? _shownActivity;

    /// <summary>Whether a non-terminating error has been written.</summary>
    public bool HasFailed { get; private set; }

    /// <summary>Whether a doubt stops the command, as -Strict asks.</summary>
    public bool StopsOnDoubt { get; init; }

    public override void Report(Diagnostic diagnostic)
    {
        switch (diagnostic.Level)
        {
            case DiagnosticLevel.Error:
                ReleaseDoubts();
                HasFailed = true;
                cmdlet.WriteError(ErrorRecords.Of(diagnostic.ToException()));
                break;
            case DiagnosticLevel.Doubt:
                _doubts.Add(diagnostic);
                break;
            case DiagnosticLevel.Note:
                cmdlet.WriteVerbose(diagnostic.InFull);
                break;
            default:
                WriteWarning(diagnostic);
                break;
        }
    }

    /// <summary>
    /// Writes the doubts so far, with the largest first, or stops on them all. They are held back until something else
    /// is to be written, so that one run shows every one.
    /// </summary>
    public void ReleaseDoubts()
    {
        if (_doubts.Count == 0)
        {
            return;
        }

        var doubts = _doubts.OrderByDescending(doubt => doubt.Dollars).ToList();
        _doubts.Clear();
        if (!StopsOnDoubt)
        {
            doubts.ForEach(WriteWarning);
            return;
        }

        doubts.ForEach(WriteDetail);
        var lines = doubts.ConvertAll(doubt => doubt.ToString());
        if (doubts.Exists(doubt => doubt.Detail is not null))
        {
            lines.Add("-Verbose and Get-DataLayout show the other readings, and how to keep this one.");
        }

        throw new CredibilityException(
            ErrorCode.DoubtfulData,
            string.Join(Environment.NewLine, lines),
            doubts[0].ToException().Target
        );
    }

    public override void Progress(string activity, double fraction)
    {
        base.Progress(activity, fraction);
        if (Environment.CurrentManagedThreadId != _pipelineThread || _clock.Elapsed < _nextProgress)
        {
            return;
        }

        _nextProgress = _clock.Elapsed + ProgressInterval;
        _shownActivity = activity;
        var percent = (int)(100 * Math.Clamp(fraction, 0, 1));
        WriteProgress(new(_activityId, activity, Invariant($"{percent}%")) { PercentComplete = percent });
    }

    /// <summary>Removes the progress bar, if one was shown.</summary>
    public void Complete()
    {
        if (_shownActivity is not null)
        {
            WriteProgress(new(_activityId, _shownActivity, "Done") { RecordType = ProgressRecordType.Completed });
        }
    }

    private void WriteWarning(Diagnostic diagnostic)
    {
        cmdlet.WriteWarning(diagnostic.ToString());
        WriteDetail(diagnostic);
    }

    private void WriteDetail(Diagnostic diagnostic)
    {
        if (diagnostic.Detail is not null)
        {
            cmdlet.WriteVerbose(diagnostic.InFull);
        }
    }

    private void WriteProgress(ProgressRecord record)
    {
        try
        {
            cmdlet.WriteProgress(record);
        }
        catch (PipelineStoppedException)
        {
            // The engine knows only this way of being stopped.
            throw new OperationCanceledException();
        }
    }
}
