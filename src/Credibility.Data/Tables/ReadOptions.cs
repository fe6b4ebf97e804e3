using System.Globalization;
using System.Text;

namespace Credibility.Data;

/// <summary>What a user may say about a table where the table does not say it.</summary>
internal sealed record ReadOptions
{
    public char? Delimiter { get; init; }

    public Encoding? Encoding { get; init; }

    /// <summary>Settles the decimal mark, and the order of day and month.</summary>
    public CultureInfo? Culture { get; init; }

    public string? WorksheetName { get; init; }

    public bool BlankAsZero { get; init; }

    public bool SkipInvalid { get; init; }

    public ColumnNames Names { get; init; } = new();

    /// <summary>
    /// Whether each bad or left-out row is reported by itself while the read goes on, as Test-ExperienceData needs.
    /// Otherwise the first bad row is thrown, and the rows that are left out are summed up in one warning.
    /// </summary>
    public bool ListsEveryRow { get; init; }
}

/// <summary>The limits on a file. They lie well above what users bring, and keep a damaged file from exhausting memory.</summary>
internal static class Limits
{
    public const int RowBytes = 4 << 20;
    public const int Columns = 16_384;
    public const int Expansion = 200;
    public const long ExpansionFloor = 64 << 20;

    /// <summary>A read that will fail anyway stops at this many bad cells.</summary>
    public const int BadCells = 10_000;

    public static void CheckExpansion(string name, long compressed, long expanded)
    {
        if (expanded > Math.Max(ExpansionFloor, Expansion * compressed))
        {
            throw ErrorCode.LimitExceeded.Error(
                $"{name} expands to more than {Expansion} times its size, which no table of experience does. If it is sound, give it as a plain CSV file.",
                name
            );
        }
    }
}
