namespace Credibility.Data;

/// <summary>
/// Parses a file's chunks side by side. Each thread takes the next chunk, parses it, and waits for its turn to commit
/// it, so no result or error depends on the threads.
/// </summary>
internal sealed class CsvRelay(CsvChunks chunks, TableBuilder builder, CsvFormat format, Work work)
{
    private const int SpinsBeforeSleep = 2000;
    private readonly object _turnstile = new();
    private long _lines = format.HeaderLine;
    private int _taken;
    private volatile int _committed;
    private volatile bool _stopped;

    /// <summary>Called by each thread.</summary>
    public void Run()
    {
        try
        {
            var block = builder.NewBlock();
            var parser = new CsvChunkParser(format);
            byte[] buffer = [];
            while (Take(ref buffer) is { } chunk)
            {
                work.Progress("Reading " + format.Header.Source, chunk.ShareRead);
                var lines = chunk.Length > 0 ? parser.Parse(buffer, chunk.Length.Value, block) : 0;
                if (!WaitFor(chunk.Turn))
                {
                    return;
                }

                if (chunk.Length is null)
                {
                    throw chunk.Failure ?? chunks.RowTooLong(format.Header.Source, _lines + 1);
                }

                builder.Commit(block, _lines, chunk.ShareRead);
                _lines += lines;
                EndTurn(builder.MustStop);
            }
        }
        catch
        {
            EndTurn(stop: true);
            throw;
        }
    }

    private Chunk? Take(ref byte[] buffer)
    {
        lock (chunks)
        {
            if (_stopped || chunks.HasEnded)
            {
                return null;
            }

            var turn = _taken++;
            try
            {
                var length = chunks.Next(ref buffer);
                return new(turn, length, chunks.ShareRead, null);
            }
            catch (CredibilityException failure)
            {
                // It is thrown in its turn, so that an earlier chunk's error comes first.
                return new(turn, null, 1, failure);
            }
        }
    }

    private bool WaitFor(int turn)
    {
        // The wait is a fraction of a millisecond, which is less than it takes to put a thread to sleep and wake it.
        for (var spin = 0; spin < SpinsBeforeSleep && _committed != turn && !_stopped; spin++)
        {
            Thread.SpinWait(4);
        }

        lock (_turnstile)
        {
            while (_committed != turn && !_stopped)
            {
                Monitor.Wait(_turnstile);
            }

            return !_stopped;
        }
    }

    private void EndTurn(bool stop)
    {
        lock (_turnstile)
        {
            _stopped |= stop;
            _committed++;
            Monitor.PulseAll(_turnstile);
        }
    }

    /// <param name="Length">Null for a chunk that could not be read.</param>
    private sealed record Chunk(int Turn, int? Length, double ShareRead, CredibilityException? Failure);
}
