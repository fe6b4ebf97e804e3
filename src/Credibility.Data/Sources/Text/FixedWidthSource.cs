namespace Credibility.Data;

/// <summary>A text file with no header, whose columns stand at the positions that a layout gives.</summary>
internal sealed class FixedWidthSource(FileBytes file, SourceOptions options) : TableSource
{
    private readonly KeyValuePair<string, int[]>[] _columns = [.. options.Positions.OrderBy(column => column.Value[0])];
    private Lazy<string>? _sha256;

    public override Header Header =>
        field ??= new(
            file.Name,
            [.. _columns.Select(column => column.Key)],
            [.. Rows(options.Work).Take(Header.SampleRows).Select(row => row.Cells)]
        );

    public override string Unit => "line";

    public override NumberCustom Custom => NumberCustom.Either;

    public override InputSource Describe(int rows, IReadOnlyList<string> leftOut) => new(Name, _sha256, rows, leftOut);

    public override IEnumerable<SourceRow> Rows(Work work)
    {
        using var text = new TextBytes(file, options.Encoding);
        var line = 0L;
        var lengthBefore = 0;
        foreach (var (content, hasEnd) in Lines(text, work))
        {
            line++;

            // Every row has an amount, so the lines above the first digit are headings.
            if (lengthBefore == 0 ? content.Any(char.IsDigit) : CellText.Clean(content).Length > 0)
            {
                var isCutOff =
                    !hasEnd && content.Length < Math.Min(lengthBefore, _columns.Max(column => column.Value[1]));
                var problem = isCutOff
                    ? new RowProblem(ErrorCode.FileCutOff, line, null, "the file ends in the middle of the row.")
                    : null;
                lengthBefore = content.Length;
                yield return new(line, [.. _columns.Select(column => CellOf(content, column.Value))], problem);
            }
        }

        _sha256 = file.Sha256();
    }

    public override void Dispose()
    {
        file.Dispose();
        base.Dispose();
    }

    private static string CellOf(string line, int[] span) =>
        span[0] > line.Length
            ? ""
            : CellText.Clean(line.Substring(span[0] - 1, Math.Min(span[1], line.Length) - span[0] + 1));

    /// <summary>Spaces are kept, since positions count them.</summary>
    private static string Decode(List<byte> line) => Encodings.Decode([.. line]);

    private IEnumerable<(string Content, bool HasEnd)> Lines(TextBytes text, Work work)
    {
        var buffer = new byte[1 << 16];
        var line = new List<byte>();
        byte before = 0;
        while (text.Read(buffer, 0, buffer.Length) is > 0 and var read)
        {
            work.Progress("Reading " + file.Name, text.ShareRead);
            foreach (var each in buffer.Take(read))
            {
                if (each is not ((byte)'\r' or (byte)'\n'))
                {
                    line.Add(each);
                }
                else if (each == '\r' || before != '\r')
                {
                    yield return (Decode(line), true);
                    line.Clear();
                }

                before = each;
            }

            if (line.Count > Limits.RowBytes)
            {
                throw ErrorCode.LimitExceeded.Error(
                    $"{file.Name} has a line longer than the limit of {Limits.RowBytes >> 20} MiB. Check the file's line ends.",
                    file.Name
                );
            }
        }

        yield return (Decode(line), false);
    }
}
