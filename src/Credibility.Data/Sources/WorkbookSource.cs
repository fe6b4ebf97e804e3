using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace Credibility.Data;

/// <summary>One sheet of an .xlsx or .xls workbook.</summary>
internal sealed class WorkbookSource : CellSource
{
    private readonly List<object?[]> _rows;
    private readonly List<int> _lines;
    private readonly Lazy<string> _sha256;
    private readonly int _headerRow;

    private WorkbookSource(string name, Sheet sheet, Lazy<string> sha256, ReadOptions options)
    {
        (_rows, _lines, _sha256) = (sheet.Rows, sheet.Lines, sha256);
        _headerRow = Header
            .Locate(_rows.GetRange(0, Math.Min(_rows.Count, Header.SampleRows)), options.Names.Headers)
            .Row;
        var names = Enumerable
            .Range(0, _rows.Max(row => row.Length))
            .Select(column => CellText.Of(Cell(-1, column)))
            .ToArray();
        Header = new($"{name} [{sheet.Name}]", names, Sample(names.Length));
    }

    public override Header Header { get; }

    public override string Unit => "row";

    protected override int RowCount => _rows.Count - _headerRow - 1;

    /// <summary>The sheet that is named; or the only one with anything in it; or the only one that has the wanted columns.</summary>
    public static WorkbookSource Open(FileBytes file, TableReader reader, Func<Header, bool> fits)
    {
        var (name, wanted) = (file.Name, reader.Options.WorksheetName);
        List<Sheet> sheets;
        Lazy<string> sha256;
        using (file)
        {
            sheets = Load(name, file.ReadAll(), wanted, reader.Work);
            sha256 = file.Sha256();
        }

        var listing = Listed(sheets.Select(sheet => sheet.Name), 30);
        if (wanted is not null && !sheets.Exists(sheet => sheet.Chosen))
        {
            throw ErrorCode.WorksheetNotFound.Error($"{name} has no sheet '{wanted}'. Its sheets are {listing}.", name);
        }

        var sources = sheets
            .Where(sheet => sheet.Rows.Count > 0)
            .Select(sheet => new WorkbookSource(name, sheet, sha256, reader.Options))
            .ToList();
        return (sources.Count > 1 ? sources.FindAll(source => fits(source.Header)) : sources) is [var only] ? only
            : sources.Count == 0
                ? throw ErrorCode.NoData.Error(
                    $"{name} is empty{(wanted is null ? "" : $" in the sheet '{wanted}'")}.",
                    name
                )
            : throw ErrorCode.WorksheetNotFound.Error(
                $"{name} has the sheets {listing}, and it is not plain which one is meant. Give -WorksheetName.",
                name
            );
    }

    public override InputSource Describe(int rows, IReadOnlyList<string> leftOut) => new(Name, _sha256, rows, leftOut);

    public override object? Cell(int row, int column) =>
        _rows[_headerRow + 1 + row] is var cells && column < cells.Length ? cells[column] : null;

    protected override long Line(int row) => _lines[_headerRow + 1 + row];

    private static List<Sheet> Load(string name, byte[] bytes, string? wanted, Work work)
    {
        try
        {
            Encodings.Register();
            using var excel = ExcelReaderFactory.CreateReader(
                new MemoryStream(bytes[0] == 'P' ? Prepare(name, bytes) : bytes)
            );
            var sheets = new List<Sheet>();
            do
            {
                var sheet = new Sheet(
                    excel.Name,
                    wanted is null
                        ? excel.VisibleState is null or "visible"
                        : excel.Name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase),
                    [],
                    []
                );
                sheets.Add(sheet);
                for (var line = 1; sheet.Chosen && excel.Read(); line++)
                {
                    work.Progress("Reading " + name, Math.Min((double)line / Math.Max(excel.RowCount, 1), 1));
                    if (Cells(excel) is { Length: > 0 } cells)
                    {
                        sheet.Rows.Add(cells);
                        sheet.Lines.Add(line);
                    }
                }
            } while (excel.NextResult());
            return sheets;
        }
        catch (Exception error) when (error is not (CredibilityException or OperationCanceledException))
        {
            // A damaged workbook fails anywhere in the library, with any kind of exception.
            throw ErrorCode.FileUnreadable.Error(
                $"{name} is not a workbook that can be read. It may be damaged, or have a password. ({error.Message})",
                name
            );
        }
    }

    private static object?[] Cells(IExcelDataReader excel)
    {
        var count = excel.FieldCount;
        while (count > 0 && CellText.Of(excel.GetValue(count - 1)).Length == 0)
        {
            count--;
        }

        var cells = new object?[count];
        for (var column = 0; column < count; column++)
        {
            // A class code is often the number 42, shown as 0042.
            cells[column] =
                excel.GetValue(column) is double code and >= 0
                && code == Math.Floor(code)
                && excel.GetNumberFormatString(column) is { Length: > 1 } format
                && format.Trim('0').Length == 0
                    ? CellText.Of(code).PadLeft(format.Length, '0')
                    : excel.GetValue(column);
        }

        return cells;
    }

    /// <summary>Checks how far an .xlsx expands, and marks its error cells as text: the library would read #N/A as a blank.</summary>
    private static byte[] Prepare(string name, byte[] bytes)
    {
        using var copy = new MemoryStream();
        copy.Write(bytes, 0, bytes.Length);
        using (var archive = new ZipArchive(new MemoryStream(bytes)))
        {
            Limits.CheckExpansion(name, bytes.Length, archive.Entries.Sum(entry => entry.Length));
            foreach (
                var entry in archive.Entries.Where(entry =>
                    entry.FullName.Contains("worksheets/", StringComparison.OrdinalIgnoreCase)
                    && entry.Length < int.MaxValue / 2
                )
            )
            {
                using var content = new MemoryStream((int)entry.Length);
                using (var stream = entry.Open())
                {
                    stream.CopyTo(content);
                }

                if (content.GetBuffer().AsSpan().IndexOf(" t=\"e\""u8) >= 0)
                {
                    using var changed = new ZipArchive(copy, ZipArchiveMode.Update, leaveOpen: true);
                    changed.GetEntry(entry.FullName)!.Delete();
                    using var writer = new StreamWriter(
                        changed.CreateEntry(entry.FullName, CompressionLevel.Fastest).Open()
                    );
                    writer.Write(
                        Encoding
                            .UTF8.GetString(content.GetBuffer(), 0, (int)content.Length)
                            .Replace(" t=\"e\"", " t=\"str\"")
                    );
                }
            }
        }

        return copy.ToArray();
    }

    /// <param name="Rows">Those that are not empty.</param>
    private sealed record Sheet(string Name, bool Chosen, List<object?[]> Rows, List<int> Lines);
}
