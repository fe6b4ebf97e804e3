using System.Globalization;
using CsvHelper;

namespace Credibility.Reports;

/// <summary>
/// An exhibit's tables as one rectangle, with numbers in full and no total rows. Several tables share their columns,
/// after one that names each row's table.
/// </summary>
internal static class CsvExhibitWriter
{
    private static readonly StringComparer IgnoringCase = StringComparer.OrdinalIgnoreCase;

    public static void Write(Exhibit exhibit, Stream stream, Work work)
    {
        var tables = exhibit.Tables.Where(table => table.IsIn(Media.Csv)).ToList();
        var names = tables
            .SelectMany(table => table.ColumnsIn(Media.Csv))
            .Select(column => column.Name)
            .Distinct(IgnoringCase)
            .ToList();
        string[] Record(string table, IEnumerable<string> cells) => tables.Count > 1 ? [table, .. cells] : [.. cells];

        // The byte order mark tells Excel that the file is UTF-8.
        using var csv = CsvWriter.Create(stream, new CsvWriterOptions { WriteByteOrderMark = true }, leaveOpen: true);
        var tableHeader = names.Contains("Table", IgnoringCase) ? "ExhibitTable" : "Table";
        csv.WriteRecord(Record(tableHeader, names.Select(Cell)));
        foreach (var table in tables)
        {
            var columns = names.ConvertAll(name =>
                table.ColumnsIn(Media.Csv).Find(column => IgnoringCase.Equals(column.Name, name))
            );
            for (var i = 0; i < table.Rows.Count; i++)
            {
                work.Progress("Writing " + table.Name, (double)i / table.Rows.Count);
                var row = table.Rows[i];
                csv.WriteRecord(Record(table.Name, columns.Select(column => Cell(column?.Value(row)))));
            }
        }
    }

    private static string Cell(object? value) =>
        value switch
        {
            // The apostrophe keeps a spreadsheet from running the text.
            string text when LooksLikeFormula(text) => "'" + text,
            DateTime date when date == date.Date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            DateTime time => time.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
            double number => number.ToString("R", CultureInfo.InvariantCulture),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    private static bool LooksLikeFormula(string text) =>
        text is ['\t' or '\r', ..] || text.TrimStart() is ['=' or '+' or '-' or '@', ..];
}
