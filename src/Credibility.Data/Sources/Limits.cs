namespace Credibility.Data;

/// <summary>
/// The limits on a file. They lie well above what users bring, and keep a damaged file from exhausting memory.
/// </summary>
internal static class Limits
{
    public const int RowBytes = 4 << 20;
    public const int Columns = 16_384;
    public const int ColumnsInUse = 2_000;
    public const int ColumnsUnderOneHeader = 256;
    public const int RunsInCell = 2_000;
    public const int XmlDepth = 100;
    public const int Rows = 2_000_000_000;
    public const int Expansion = 200;
    public const long ExpansionFloor = 64 << 20;

    /// <summary>A read that will fail anyway stops at this many bad cells.</summary>
    public const int BadCells = 10_000;

    public static void CheckExpansion(string name, long compressed, long expanded)
    {
        if (expanded > Math.Max(ExpansionFloor, Expansion * compressed))
        {
            const string Remedy = "If it is sound, give it as a plain CSV file.";
            throw ErrorCode.LimitExceeded.Error(
                $"{name} expands to more than {Expansion} times its size, which no table of experience does. {Remedy}",
                name
            );
        }
    }

    public static void CheckCell(int runs, int length)
    {
        if (runs > RunsInCell || (runs > 1 && length > short.MaxValue))
        {
            const string Remedy = "Clear its formats, or save the sheet as CSV.";
            throw ErrorCode.LimitExceeded.Error(
                $"A cell is over the limit of {RunsInCell:N0} runs of text, or {short.MaxValue:N0} characters. {Remedy}"
            );
        }
    }

    public static void CheckDepth(string name, int depth)
    {
        if (depth > XmlDepth)
        {
            throw ErrorCode.LimitExceeded.Error(
                $"{name} has XML that is nested beyond the limit of {XmlDepth} levels. Save it again from Excel.",
                name
            );
        }
    }

    /// <summary>Each column is weighed against the others, which takes time that grows with their square.</summary>
    public static void CheckColumnsInUse(Header header)
    {
        if (header.Names.Length > ColumnsInUse && header.Columns(header.IsUsed).Count > ColumnsInUse)
        {
            const string Remedy = "Leave out those that are not needed.";
            throw ErrorCode.LimitExceeded.Error(
                $"{header.Source} has more than the limit of {ColumnsInUse:N0} columns in use. {Remedy}",
                header.Source
            );
        }
    }

    public static void CheckColumnsUnder(string header, int columns)
    {
        if (columns > ColumnsUnderOneHeader)
        {
            const string Remedy = "Give each column a header of its own.";
            throw ErrorCode.LimitExceeded.Error(
                $"'{Shortened(header)}' heads {columns:N0} columns, and the limit is {ColumnsUnderOneHeader}. {Remedy}"
            );
        }
    }

    /// <summary>Room for a column's text to grow in.</summary>
    public static int TextCapacity(long needed)
    {
        const int Most = 2_000_000_000;
        return needed <= Most
            ? (int)Math.Min(2 * needed, Most)
            : throw ErrorCode.LimitExceeded.Error($"A column of the query has more than 2 GB of text. Leave it out.");
    }

    public static CredibilityException TooManyColumns(string name, int columns) =>
        ErrorCode.LimitExceeded.Error(
            $"{name} has {columns:N0} columns, and the limit is {Columns:N0}. Check -Delimiter and the line ends.",
            name
        );
}
