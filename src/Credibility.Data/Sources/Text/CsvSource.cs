namespace Credibility.Data;

/// <summary>A delimited text file.</summary>
internal sealed class CsvSource : TableSource
{
    private readonly FileBytes _file;
    private readonly SourceOptions _options;
    private readonly CsvFormat _format;
    private readonly bool _looksForeign;
    private OpenText? _unread;
    private Lazy<string>? _sha256;

    public CsvSource(FileBytes file, SourceOptions options)
    {
        _file = file;
        _options = options;
        _unread = OpenFile();
        _format = CsvFormat.Of(file.Name, _unread.Head, _unread.IsWholeFile, _options);
        _looksForeign = Encodings.LooksForeign(_unread.Head.AsSpan());
        if (_format.HeaderLine > 1)
        {
            options.Work.Note(
                $"{Name}: the header is on line {_format.HeaderLine}, and the lines above it are not data."
            );
        }
    }

    public override Header Header => _format.Header;

    public override string Unit => "line";

    public override NumberCustom Custom => _format.Delimiter == ',' ? NumberCustom.Point : NumberCustom.Either;

    public override char? Delimiter => _format.Delimiter;

    public override bool DeclaresUtf8 =>
        _file.Start is [0xEF, 0xBB, 0xBF, ..] || _options.Encoding is System.Text.UTF8Encoding;

    public override InputSource Describe(int rows, IReadOnlyList<string> leftOut) => new(Name, _sha256, rows, leftOut);

    public override IEnumerable<Finding> Findings => _looksForeign ? [new(Fault.ForeignText)] : [];

    public override void Scan(TableBuilder builder, Work work)
    {
        using var open = TakeText();
        var relay = new CsvRelay(Chunks(open), builder, _format, work);
        work.For(open.IsWholeFile ? 1 : work.Threads, _ => relay.Run());
        _sha256 = _file.Sha256();
    }

    public override IEnumerable<SourceRow> Rows(Work work)
    {
        using var open = TakeText();
        var chunks = Chunks(open);
        var parser = new CsvChunkParser(_format);
        var rows = new List<SourceRow>();
        long line = _format.HeaderLine;
        byte[] buffer = [];
        while (!chunks.HasEnded)
        {
            var length = chunks.Next(ref buffer) ?? throw chunks.RowTooLong(Name, line + 1);
            work.Progress("Reading " + Name, chunks.ShareRead);
            rows.Clear();
            line = parser.Parse(buffer, length, line, rows);
            foreach (var row in rows)
            {
                yield return row;
            }
        }

        _sha256 = _file.Sha256();
    }

    public override void Dispose()
    {
        _unread?.Dispose();
        _unread = null;
        _file.Dispose();
        base.Dispose();
    }

    private CsvChunks Chunks(OpenText open)
    {
        var data = new ArraySegment<byte>(open.Buffer, _format.DataOffset, open.Length - _format.DataOffset);
        return new(open.Text, data, _format.Delimiter);
    }

    /// <summary>The first pass goes on from where the header was found. A later one starts over.</summary>
    private OpenText TakeText()
    {
        var open = _unread ?? OpenFile();
        _unread = null;
        return open;
    }

    private OpenText OpenFile()
    {
        var text = new TextBytes(_file, _options.Encoding);
        var buffer = Uninitialized<byte>(CsvChunks.Size);
        return new(text, buffer, text.Read(buffer, 0, buffer.Length));
    }

    /// <summary>The file's text, of which the first chunk is in the buffer.</summary>
    private sealed record OpenText(TextBytes Text, byte[] Buffer, int Length) : IDisposable
    {
        public ArraySegment<byte> Head => new(Buffer, 0, Length);

        public bool IsWholeFile => Length < Buffer.Length;

        public void Dispose() => Text.Dispose();
    }
}
