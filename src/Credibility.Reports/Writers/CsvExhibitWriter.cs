using System.Globalization;
using CsvHelper;

namespace Credibility.Reports;

/// <summary>
/// An exhibit's tables as one rectangle, with numbers in full. Several tables share their columns, after one that names each row's table.
/// The byte order mark tells Excel that it is UTF-8, and an apostrophe keeps text that begins as a formula does from being run.
/// </summary>
internal static class CsvExhibitWriter
{
    public static void Write(Exhibit exhibit, Stream stream, Work work)
    {
        var tables = exhibit
            .Sections.SelectMany(section => section.Tables)
            .Where(table => table.Use != TableUse.NotInCsv)
            .ToList();
        var names = tables
            .SelectMany(table => table.Columns)
            .Select(column => column.Name)
            .Distinct(StringComparer.OrdinalIgnoreCase)
            .ToArray();
        var several = tables.Count > 1;
        using var csv = CsvWriter.Create(stream, new CsvWriterOptions { WriteByteOrderMark = true }, leaveOpen: true);
        csv.WriteRecord(
            (string[])
                [
                    .. several
                        ? [names.Contains("Table", StringComparer.OrdinalIgnoreCase) ? "ExhibitTable" : "Table"]
                        : Array.Empty<string>(),
                    .. names.Select(Cell),
                ]
        );
        foreach (var table in tables)
        {
            var columns = names
                .Select(name =>
                    table.Columns.Find(column => column.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                )
                .ToArray();
            for (var row = 0; row < table.Rows.Count; row++)
            {
                work.Progress("Writing " + table.Name, (double)row / table.Rows.Count);
                csv.WriteRecord(
                    (string[])
                        [
                            .. several ? [table.Name] : Array.Empty<string>(),
                            .. columns.Select(column => Cell(column?.Value(table.Rows[row]))),
                        ]
                );
            }
        }
    }

    private static string Cell(object? value) =>
        value switch
        {
            string { Length: > 0 } text
                when text[0] is '\t' or '\r' || text.TrimStart() is ['=' or '+' or '-' or '@', ..] => "'" + text,
            DateTime date => date.ToString(
                date.TimeOfDay == default ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss",
                CultureInfo.InvariantCulture
            ),
            double number => number.ToString("R", CultureInfo.InvariantCulture),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };
}
