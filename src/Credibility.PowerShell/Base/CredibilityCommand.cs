namespace Credibility.PowerShell;

/// <summary>Beneath every cmdlet: progress, Ctrl+C, and the mapping of errors.</summary>
public abstract class CredibilityCommand : PSCmdlet, IDisposable
{
    private readonly CancellationTokenSource _stop = new();
    private CommandWork? _work;

    private protected CredibilityCommand() { }

    /// <summary>The parameters that say how to read a table, which have no use where none is read.</summary>
    private protected static string[] TableParameters =>
        [
            "Period",
            "Weight",
            "Loss",
            "Ratio",
            "Column",
            "Delimiter",
            "Encoding",
            "WorksheetName",
            "BlankAsZero",
            "SkipInvalid",
            "Layout",
        ];

    private protected CommandWork Work => _work ?? throw new InvalidOperationException("The command has not begun.");

    /// <summary>Whether a doubt about the data stops the command, as -Strict asks.</summary>
    private protected virtual bool StopsOnDoubt => false;

    public void Dispose()
    {
        _stop.Dispose();
        GC.SuppressFinalize(this);
    }

    protected sealed override void BeginProcessing() =>
        _work = new CommandWork(this) { Cancellation = _stop.Token, StopsOnDoubt = StopsOnDoubt };

    protected sealed override void ProcessRecord()
    {
        try
        {
            Take();
        }
        catch (CredibilityException error)
        {
            Stop(error);
        }
    }

    protected sealed override void EndProcessing()
    {
        try
        {
            Run();
            Work.ReleaseDoubts();
            Work.Complete();
        }
        catch (CredibilityException error)
        {
            Stop(error);
        }
        catch (OverflowException)
        {
            var error = ErrorCode.NumericOverflow.Error(
                $"The numbers are too large to compute with. Check the amounts for a wrong cell or unit."
            );
            Stop(error);
        }
        catch (OperationCanceledException)
        {
            // PowerShell takes this one for Ctrl+C, and shows no error.
            throw new PipelineStoppedException();
        }
    }

    protected sealed override void StopProcessing() => _stop.Cancel();

    /// <summary>Called for each object in the pipeline, or once where there is no pipeline.</summary>
    private protected virtual void Take() { }

    /// <summary>Called when the input is complete.</summary>
    private protected virtual void Run() { }

    private protected bool Given(string parameter) => MyInvocation.BoundParameters.ContainsKey(parameter);

    /// <summary>A parameter that would have no effect is refused, not ignored.</summary>
    private protected void Refuse(string reason, params string[] parameters)
    {
        if (Array.Find(parameters, Given) is { } parameter)
        {
            throw ErrorCode.InvalidParameter.Error($"-{parameter} has no use {reason}.");
        }
    }

    /// <summary>For a parameter that released scripts may pass to no effect. They go on, with a warning.</summary>
    private protected void WarnUnused(string reason, params string[] parameters)
    {
        foreach (var parameter in parameters.Where(Given))
        {
            Work.Warn($"-{parameter} has no use {reason}, and is ignored.");
        }
    }

    /// <summary>Hides PowerShell's own, so that no cmdlet has to remember <see cref="SerializedViews"/>.</summary>
    private protected new void WriteObject(object? result)
    {
        Work.ReleaseDoubts();
        base.WriteObject(SerializedViews.Prepare(result));
    }

    private protected void WriteAll(IEnumerable<object> results)
    {
        foreach (var result in results)
        {
            WriteObject(result);
        }
    }

    /// <summary>A doubt that came before an error is often its cause, and under -Strict it is the error.</summary>
    private void Stop(CredibilityException error)
    {
        try
        {
            Work.ReleaseDoubts();
        }
        catch (CredibilityException doubts)
        {
            error = doubts;
        }

        Work.Complete();
        ThrowTerminatingError(ErrorRecords.Of(error));
    }
}
