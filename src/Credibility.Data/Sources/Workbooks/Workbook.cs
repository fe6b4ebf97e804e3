namespace Credibility.Data;

/// <summary>A cell that is merged with the one above it, whose value it shows.</summary>
internal sealed record MergedCell(object? Value)
{
    public override string ToString() => CellText.Of(Value);
}

/// <summary>A cell that has no value to read: an error such as #N/A, or a formula that was never calculated.</summary>
/// <param name="Error">Null for a formula with no saved value.</param>
internal sealed record BrokenCell(long Row, int Column, string? Error)
{
    public bool IsUnsavedFormula => Error is null;

    public string Fault =>
        Error is null
            ? $"cell {Reference} is a formula with no saved value. Open the workbook in Excel and save it."
            : $"cell {Reference} holds the error '{Error}'.";

    private string Reference
    {
        get
        {
            var letters = "";
            for (var rest = Column + 1; rest > 0; rest = (rest - 1) / 26)
            {
                letters = (char)('A' + ((rest - 1) % 26)) + letters;
            }

            return Invariant($"{letters}{Row}");
        }
    }

    public override string ToString() => Error ?? "#FORMULA";
}

/// <summary>Cells of one column that are merged over several rows. Rows count from 1, and columns from 0.</summary>
internal sealed record MergedRange(int Column, long FirstRow, long LastRow);

/// <summary>Cells of one row that are merged over several columns.</summary>
internal sealed record MergedHeading(long Row, int FirstColumn, int LastColumn);

/// <summary>One sheet of a workbook.</summary>
internal abstract class Sheet(string name, bool isVisible)
{
    public string Name => name;

    public bool IsVisible => isVisible;

    /// <summary>Null until the rows have been read to their end, since a sheet lists them after its rows.</summary>
    public List<MergedRange>? Merges { get; protected set; }

    /// <summary>The rows with values that are hidden or filtered out, once the rows have been read.</summary>
    public List<long> HiddenRows { get; protected set; } = [];

    protected List<MergedHeading>? Headings { get; set; }

    /// <summary>The rows that are not empty, with their numbers.</summary>
    public abstract IEnumerable<SourceRow> Rows(Work work);

    public List<MergedHeading> HeadingsIn(long row, Work work)
    {
        if (Headings is null)
        {
            // They are listed after the last row.
            _ = Rows(work).Count();
        }

        return Headings?.FindAll(heading => heading.Row == row) ?? [];
    }
}

/// <summary>An .xlsx or .xls workbook.</summary>
/// <param name="CountsFrom1904">Whether its dates count from 1904, as old workbooks from a Mac do.</param>
internal sealed record Workbook(string Name, List<Sheet> Sheets, bool CountsFrom1904 = false)
{
    /// <summary>The days from the start of Excel's 1900 calendar to that of its 1904 calendar.</summary>
    public const int DaysTo1904 = 1462;

    public Lazy<string>? Sha256 { get; private init; }

    public static bool Is(FileBytes file) =>
        file.Start is [0x50, 0x4B, 3, 4] or [0xD0, 0xCF, 0x11, 0xE0] || XlsFile.IsBare(file.Start);

    public static Workbook Open(FileBytes file, Work work)
    {
        var bytes = file.ReadAll();
        var workbook = Guard(file.Name, () =>
            bytes[0] == 'P' ? XlsxFile.Open(file.Name, bytes) : XlsFile.Open(file.Name, bytes, work)
        );
        return workbook with { Sha256 = file.Sha256() };
    }

    /// <summary>A damaged workbook fails anywhere in the libraries, with any kind of exception.</summary>
    public static T Guard<T>(string name, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (CredibilityException or OperationCanceledException))
        {
            throw ErrorCode.FileUnreadable.Error(
                $"{name} is not a workbook that can be read. It may be damaged, or have a password. ({error.Message})",
                name
            );
        }
    }

    /// <summary>A cell of spaces looks empty, and is.</summary>
    public static string UnlessSpace(string text) => string.IsNullOrWhiteSpace(text) ? "" : text;

    /// <summary>To the second, which takes off the dust of dividing by 24.</summary>
    public static double HoursIn(double days) => Math.Round(days * 86_400) / 3_600;

    /// <summary>A class code is often the number 42, shown as 0042 by a format of zeros.</summary>
    public static object WithLeadingZeros(double number, int digits) =>
        digits > 1 && number >= 0 && number == Math.Floor(number) ? CellText.Of(number).PadLeft(digits, '0') : number;

    /// <summary>The digits of a format such as 0000; zero for any other.</summary>
    public static int ZerosIn(string? format) => format?.Trim('0').Length == 0 ? format.Length : 0;
}
