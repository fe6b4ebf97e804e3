using System.Diagnostics;

namespace Credibility.PowerShell;

/// <summary>Passes the engine's messages to a cmdlet's streams, which only the pipeline's own thread may write to.</summary>
internal sealed class CommandWork(Cmdlet cmdlet) : Work
{
    private const int FirstProgress = 1000,
        ProgressInterval = 250;
    private readonly int _thread = Environment.CurrentManagedThreadId;
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly int _activity = 1 + (cmdlet.GetHashCode() & 0xFFFFFF);
    private long _nextProgress = FirstProgress;
    private string? _shown;

    public bool HasFailed { get; private set; }

    /// <summary>Whether a doubt stops the command, as -Strict asks.</summary>
    public bool StopsOnDoubt { get; init; }

    public override void Report(Diagnostic diagnostic)
    {
        switch (diagnostic.Level)
        {
            case DiagnosticLevel.Error:
                HasFailed = true;
                cmdlet.WriteError(ErrorRecords.Of(diagnostic.ToException()));
                break;
            case DiagnosticLevel.Doubt when StopsOnDoubt:
                throw (diagnostic with { Code = ErrorCode.DoubtfulData }).ToException();
            case DiagnosticLevel.Note:
                cmdlet.WriteVerbose(diagnostic.ToString());
                break;
            default:
                cmdlet.WriteWarning(diagnostic.ToString());
                break;
        }
    }

    public override void Progress(string activity, double fraction)
    {
        base.Progress(activity, fraction);
        if (Environment.CurrentManagedThreadId == _thread && _clock.ElapsedMilliseconds >= _nextProgress)
        {
            (_nextProgress, _shown) = (_clock.ElapsedMilliseconds + ProgressInterval, activity);
            var percent = (int)(100 * Math.Clamp(fraction, 0, 1));
            Write(new(_activity, activity, Invariant($"{percent}%")) { PercentComplete = percent });
        }
    }

    public void Complete()
    {
        if (_shown is not null)
        {
            Write(new(_activity, _shown, "Done") { RecordType = ProgressRecordType.Completed });
        }
    }

    private void Write(ProgressRecord record)
    {
        try
        {
            cmdlet.WriteProgress(record);
        }
        catch (PipelineStoppedException)
        {
            throw new OperationCanceledException();
        }
    }
}
