namespace Credibility.Data;

/// <summary>A delimited text file. Chunks are parsed side by side and enter the table in order, so no result or error depends on the threads.</summary>
internal sealed class CsvSource : TableSource
{
    private readonly FileBytes _file;
    private readonly ReadOptions _options;
    private readonly CsvLayout _layout;
    private (TextBytes Text, ArraySegment<byte> Head)? _opened;
    private Lazy<string>? _sha256;

    public CsvSource(FileBytes file, TableReader reader)
    {
        (_file, _options) = (file, reader.Options);
        _opened = Open();
        _layout = CsvLayout.Of(
            file.Name,
            _opened.Value.Head,
            whole: _opened.Value.Head.Count < CsvChunks.Size,
            _options
        );
        if (Encodings.LooksForeign(_opened.Value.Head.AsSpan()))
        {
            reader.Work.Warn(
                $"{Name} is not UTF-8, and is read as Windows-1252, which its text does not look like. If labels come out garbled, give -Encoding."
            );
        }

        if (_layout.HeaderLine > 1)
        {
            reader.Work.Note(
                $"{Name}: the header is on line {_layout.HeaderLine}, and the lines above it are not read."
            );
        }
    }

    public override Header Header => _layout.Header;

    public override string Unit => "line";

    public override NumberCustom Custom => _layout.Delimiter == ',' ? NumberCustom.Point : NumberCustom.Either;

    public override InputSource Describe(int rows, IReadOnlyList<string> leftOut) => new(Name, _sha256, rows, leftOut);

    public override void Scan(TableBuilder builder, Work work)
    {
        var (text, head) = _opened ?? Open();
        _opened = null;
        using (text)
        {
            var chunks = new CsvChunks(
                text,
                new(head.Array!, _layout.DataOffset, head.Count - _layout.DataOffset),
                _layout.Delimiter
            );
            var relay = new Relay(chunks, builder, _layout, work);
            work.For(head.Count < CsvChunks.Size ? 1 : work.Threads, _ => relay.Run());
            _sha256 = _file.Sha256();
        }
    }

    public override void Dispose()
    {
        _opened?.Text.Dispose();
        _opened = null;
        _file.Dispose();
        base.Dispose();
    }

    private (TextBytes, ArraySegment<byte>) Open()
    {
        var text = new TextBytes(_file, _options.Encoding);
        var head = Uninitialized<byte>(CsvChunks.Size);
        return (text, new(head, 0, text.Read(head, 0, head.Length)));
    }

    /// <summary>Each thread takes the next chunk, parses it, and waits for its turn to commit it.</summary>
    private sealed class Relay(CsvChunks chunks, TableBuilder builder, CsvLayout layout, Work work)
    {
        private readonly object _turnstile = new();
        private long _lines = layout.HeaderLine;
        private int _taken;
        private volatile int _committed;
        private volatile bool _stopped;

        public void Run()
        {
            try
            {
                var block = builder.NewBlock();
                var parser = new CsvChunkParser(layout, block);
                byte[] buffer = [];
                while (Take(ref buffer) is { } chunk)
                {
                    work.Progress("Reading " + layout.Header.Source, chunk.Share);
                    var lines = chunk.Length > 0 ? parser.Parse(buffer, chunk.Length) : 0;
                    if (!WaitFor(chunk.Turn))
                    {
                        return;
                    }

                    if ((chunk.Failure ?? (chunk.Length < 0 ? TooLong() : null)) is { } failure)
                    {
                        throw failure;
                    }

                    builder.Commit(block, _lines, chunk.Share);
                    _lines += lines;
                    Signal(builder.MustStop);
                }
            }
            catch
            {
                Signal(stop: true);
                throw;
            }
        }

        private Chunk? Take(ref byte[] buffer)
        {
            lock (chunks)
            {
                try
                {
                    return _stopped || chunks.Ended
                        ? null
                        : new(
                            _taken,
                            chunks.Next(ref buffer),
                            chunks.Ended ? 1 : Math.Min(chunks.ShareRead, 0.999),
                            null
                        );
                }
                catch (CredibilityException failure)
                {
                    return new(_taken, 0, 1, failure);
                }
                finally
                {
                    _taken++;
                }
            }
        }

        private bool WaitFor(int turn)
        {
            // The wait is a fraction of a millisecond, which is less than it takes to put a thread to sleep and wake it.
            for (var spin = 0; spin < 2000 && _committed != turn && !_stopped; spin++)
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

        private void Signal(bool stop)
        {
            lock (_turnstile)
            {
                (_stopped, _committed) = (_stopped || stop, _committed + 1);
                Monitor.PulseAll(_turnstile);
            }
        }

        private CredibilityException TooLong() =>
            chunks.InQuote
                ? ErrorCode.InvalidQuote.Error(
                    $"{layout.Header.Source}, line {_lines + 1}: a quote is not closed within {Limits.RowBytes >> 20} MiB, the limit on a row. Correct the row.",
                    layout.Header.Source
                )
                : ErrorCode.LimitExceeded.Error(
                    $"{layout.Header.Source}, line {_lines + 1}: the row is longer than the limit of {Limits.RowBytes >> 20} MiB. Check the file's line ends.",
                    layout.Header.Source
                );

        private sealed record Chunk(int Turn, int Length, double Share, CredibilityException? Failure);
    }
}
