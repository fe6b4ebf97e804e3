using System.Runtime.ExceptionServices;

namespace Credibility;

/// <summary>What a calculation needs from whoever runs it: somewhere to speak, and a way to be stopped.</summary>
internal class Work
{
    public CancellationToken Cancellation { get; init; }

    /// <summary>No result depends on this.</summary>
    public int Threads { get; init; } = Math.Min(Environment.ProcessorCount, 8);

    public void Warn(FormattableString message) => OnWarning(Invariant(message));

    public void Note(FormattableString message) => OnNote(Invariant(message));

    /// <summary>Reports a fault that costs one risk or group its result, while the others go on.</summary>
    public virtual void Fail(CredibilityException error) => throw error;

    /// <summary>May be called from any thread. Throws when the work has been cancelled.</summary>
    public virtual void Progress(string activity, double fraction) => Cancellation.ThrowIfCancellationRequested();

    /// <summary>The same work with a subject before each message, or with no messages when the subject is null.</summary>
    public Work About(string? subject) => new Scoped(this, subject) { Cancellation = Cancellation, Threads = Threads };

    /// <summary>For a pass over data whose warnings and faults have been, or will be, reported by another.</summary>
    public Work Quiet() => About(null);

    /// <summary>Runs the body for each index on up to <see cref="Threads"/> threads, the caller's among them.</summary>
    public void For(int count, Action<int> body)
    {
        var next = -1;
        ExceptionDispatchInfo? failure = null;
        var helpers = new Task[Math.Max(Math.Min(Threads, count) - 1, 0)];
        for (var i = 0; i < helpers.Length; i++)
        {
            helpers[i] = Task.Run(Drain, CancellationToken.None);
        }

        Drain();
        Task.WaitAll(helpers, CancellationToken.None);
        failure?.Throw();

        void Drain()
        {
            try
            {
                for (int index; failure is null && (index = Interlocked.Increment(ref next)) < count; )
                {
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

    public virtual void OnWarning(string message) { }

    public virtual void OnNote(string message) { }

    private sealed class Scoped(Work parent, string? subject) : Work
    {
        public override void Fail(CredibilityException error) => Pass(_ => parent.Fail(error), "");

        public override void Progress(string activity, double fraction) => parent.Progress(activity, fraction);

        public override void OnWarning(string message) => Pass(parent.OnWarning, message);

        public override void OnNote(string message) => Pass(parent.OnNote, message);

        private void Pass(Action<string> to, string message)
        {
            if (subject is not null)
            {
                to(subject + ": " + message);
            }
        }
    }
}
