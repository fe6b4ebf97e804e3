using System.Runtime.ExceptionServices;

namespace Credibility;

/// <summary>What a calculation needs from whoever runs it: somewhere to report, and a way to be stopped.</summary>
internal class Work
{
    public CancellationToken Cancellation { get; init; }

    /// <summary>No result depends on this.</summary>
    public int Threads { get; init; } = Math.Min(Environment.ProcessorCount, 8);

    /// <summary>
    /// Every warning, note and non-terminating error goes through here. By default an error is thrown.
    /// </summary>
    public virtual void Report(Diagnostic diagnostic)
    {
        if (diagnostic.Level == DiagnosticLevel.Error)
        {
            throw diagnostic.ToException();
        }
    }

    /// <summary>Warns about the method or its result. A problem with the data has a code, and is reported.</summary>
    public void Warn(FormattableString message) => Report(new(DiagnosticLevel.Notice, null, Invariant(message)));

    public void Note(FormattableString message) => Report(new(DiagnosticLevel.Note, null, Invariant(message)));

    /// <summary>Reports an error that costs one risk or group its result, while the others go on.</summary>
    public void Fail(CredibilityException error) => Report(Diagnostic.Of(error));

    /// <summary>May be called from any thread. Throws when the work has been cancelled.</summary>
    public virtual void Progress(string activity, double fraction) => Cancellation.ThrowIfCancellationRequested();

    /// <summary>The same work with a subject before each warning and note. An error names its own subject.</summary>
    public Work About(string subject) =>
        ReportingTo(diagnostic =>
        {
            var isError = diagnostic.Level == DiagnosticLevel.Error;
            Report(isError ? diagnostic : diagnostic with { Message = $"{subject}: {diagnostic.Message}" });
        });

    /// <summary>For a pass over data whose diagnostics have been, or will be, reported by another pass.</summary>
    public Work Quiet() => ReportingTo(_ => { });

    /// <summary>The same work, with its diagnostics sent elsewhere.</summary>
    public Work ReportingTo(Action<Diagnostic> report) =>
        new Redirected(this, report) { Cancellation = Cancellation, Threads = Threads };

    /// <summary>Runs the body for each index on up to <see cref="Threads"/> threads, the caller's among them.</summary>
    public void For(int count, Action<int> body)
    {
        var lastTaken = -1;
        ExceptionDispatchInfo? failure = null;
        var otherThreads = new Task[Math.Max(Math.Min(Threads, count) - 1, 0)];
        for (var i = 0; i < otherThreads.Length; i++)
        {
            otherThreads[i] = Task.Run(RunUntilDone, CancellationToken.None);
        }

        RunUntilDone();
        Task.WaitAll(otherThreads, CancellationToken.None);
        failure?.Throw();

        void RunUntilDone()
        {
            try
            {
                while (failure is null)
                {
                    var index = Interlocked.Increment(ref lastTaken);
                    if (index >= count)
                    {
                        return;
                    }

                    Cancellation.ThrowIfCancellationRequested();
                    body(index);
                }
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
            }
        }
    }

    private sealed class Redirected(Work parent, Action<Diagnostic> report) : Work
    {
        public override void Report(Diagnostic diagnostic) => report(diagnostic);

        public override void Progress(string activity, double fraction) => parent.Progress(activity, fraction);
    }
}
