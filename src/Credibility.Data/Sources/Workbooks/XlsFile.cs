using ExcelDataReader;

namespace Credibility.Data;

/// <summary>An .xls workbook. It has at most 65,536 rows to a sheet, so it is read whole.</summary>
internal static class XlsFile
{
    /// <summary>Report writers still save the records of Excel 2 to 5 with no container around them.</summary>
    public static bool IsBare(byte[] start) => start is [0x09, 0 or 2 or 4 or 8, 4 or 6 or 8 or 16, 0];

    public static Workbook Open(string name, byte[] bytes, Work work)
    {
        Encodings.Register();
        using var excel = ExcelReaderFactory.CreateBinaryReader(new MemoryStream(bytes));
        var errors = XlsErrors.BySheet(bytes);
        var sheets = new List<Sheet>();
        do
        {
            work.Progress("Reading " + name, (double)sheets.Count / Math.Max(excel.ResultsCount, 1));
            sheets.Add(new LoadedSheet(excel, sheets.Count < errors.Count ? errors[sheets.Count] : []));
        } while (excel.NextResult());

        return new(name, sheets);
    }

    private sealed class LoadedSheet : Sheet
    {
        private readonly List<SourceRow> _rows = [];

        public LoadedSheet(IExcelDataReader excel, List<BrokenCell> errors)
            : base(excel.Name, excel.VisibleState is null or "visible")
        {
            var errorsByRow = errors.ToLookup(error => error.Row);
            for (var line = 1; excel.Read(); line++)
            {
                var cells = new object?[excel.FieldCount];
                for (var column = 0; column < cells.Length; column++)
                {
                    cells[column] = Cell(excel, column);
                }

                foreach (var error in errorsByRow[line].Where(error => error.Column < cells.Length))
                {
                    cells[error.Column] = error;
                }

                var width = Array.FindLastIndex(cells, cell => CellText.Of(cell).Length > 0) + 1;
                if (width > 0)
                {
                    _rows.Add(new(line, [.. cells.Take(width)]));
                    if (excel.RowHeight == 0)
                    {
                        HiddenRows.Add(line);
                    }
                }
            }

            var across = (excel.MergeCells ?? []).Where(range => range.ToColumn > range.FromColumn);
            Headings =
            [
                .. across.Select(range => new MergedHeading(range.FromRow + 1, range.FromColumn, range.ToColumn)),
            ];
            var vertical = (excel.MergeCells ?? []).Where(range => range.ToRow > range.FromRow);
            Merges =
            [
                .. vertical.Select(range => new MergedRange(range.FromColumn, range.FromRow + 1, range.ToRow + 1)),
            ];
        }

        public override IEnumerable<SourceRow> Rows(Work work) => _rows;

        private static object? Cell(IExcelDataReader excel, int column) =>
            excel.GetValue(column) switch
            {
                double number => Workbook.WithLeadingZeros(
                    number,
                    Workbook.ZerosIn(excel.GetNumberFormatString(column))
                ),
                TimeSpan elapsed => Workbook.HoursIn(elapsed.TotalDays),
                var other => other,
            };
    }
}
