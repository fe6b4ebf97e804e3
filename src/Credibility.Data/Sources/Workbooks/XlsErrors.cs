namespace Credibility.Data;

/// <summary>
/// Finds the error cells of an .xls workbook. ExcelDataReader gives them as blanks, so that a reserve of #REF! would
/// count as none. The record numbers are those of Microsoft's [MS-XLS].
/// </summary>
internal static class XlsErrors
{
    private const int Formula = 0x0006;
    private const int EndOfPart = 0x000A;
    private const int SheetEntry = 0x0085;
    private const int BooleanOrError = 0x0205;
    private const int StartOfPart = 0x0809;
    private const int StartOfExcel2 = 0x0009;
    private const int StartOfExcel3 = 0x0209;
    private const int StartOfExcel4 = 0x0409;

    /// <summary>The errors of each worksheet, in the order of the sheets.</summary>
    public static List<List<BrokenCell>> BySheet(byte[] file)
    {
        var stream = file[0] == 0xD0 ? new CompoundFile(file).Read("Workbook", "Book") : file;
        var worksheets = Records(stream, 0).Where(record => record.Type == SheetEntry && stream[record.Start + 5] == 0);

        // A file with no list of sheets is one sheet.
        var starts = worksheets.Select(entry => BitConverter.ToInt32(stream, entry.Start)).DefaultIfEmpty(0);
        return [.. starts.Select(start => ErrorsOf(stream, start))];
    }

    private static List<BrokenCell> ErrorsOf(byte[] stream, int sheetStart)
    {
        var errors = new List<BrokenCell>();
        foreach (var (type, at) in Records(stream, sheetStart))
        {
            byte? code = type switch
            {
                BooleanOrError when stream[at + 7] == 1 => stream[at + 6],
                Formula when stream[at + 6] == 2 && BitConverter.ToUInt16(stream, at + 12) == 0xFFFF => stream[at + 8],
                _ => null,
            };
            if (code is not null)
            {
                var row = BitConverter.ToUInt16(stream, at) + 1;
                errors.Add(new(row, BitConverter.ToUInt16(stream, at + 2), Spelling(code.Value)));
            }
        }

        return errors;
    }

    /// <summary>The records of one part. A chart on a sheet is a part within it.</summary>
    private static IEnumerable<(int Type, int Start)> Records(byte[] stream, int at)
    {
        var depth = 0;
        do
        {
            int type = BitConverter.ToUInt16(stream, at);
            depth += type switch
            {
                StartOfPart or StartOfExcel2 or StartOfExcel3 or StartOfExcel4 => 1,
                EndOfPart => -1,
                _ => 0,
            };
            if (depth == 1)
            {
                yield return (type, at + 4);
            }

            at += 4 + BitConverter.ToUInt16(stream, at + 2);
        } while (depth > 0 && at + 4 <= stream.Length);
    }

    private static string Spelling(byte code) =>
        code switch
        {
            0x00 => "#NULL!",
            0x07 => "#DIV/0!",
            0x0F => "#VALUE!",
            0x17 => "#REF!",
            0x1D => "#NAME?",
            0x24 => "#NUM!",
            _ => "#N/A",
        };
}
