using System.Globalization;
using System.Text;

namespace Credibility.Reports;

/// <summary>Aligned columns for the terminal. Each is as wide as its widest cell; an empty one is left out.</summary>
internal static class TextTable
{
    /// <summary>For a figure of which five decimals would show too little, as claims per dollar of payroll.</summary>
    public const string Tiny = "0.000E+0";

    /// <param name="headers">One that begins with &lt; is aligned left.</param>
    public static void Append(StringBuilder text, string[] headers, IEnumerable<string?[]> rows)
    {
        var body = rows.ToList();
        var columns = headers
            .Select((header, i) => (Header: header, Cells: body.ConvertAll(row => row[i] ?? "")))
            .Where(column => column.Cells.Exists(cell => cell.Length > 0))
            .Select(column => Aligned(column.Header, column.Cells))
            .ToList();

        const int HeadLines = 2;
        for (var line = 0; line < HeadLines + body.Count; line++)
        {
            text.AppendLine(string.Join(" ", columns.Select(column => column[line])).TrimEnd());
        }
    }

    /// <summary>In the user's culture, as the other views are.</summary>
    public static string Show(IFormattable? value, string format = "N0") =>
        value?.ToString(format, CultureInfo.CurrentCulture) ?? "";

    /// <summary>The header, its underline and the cells, all of one width.</summary>
    private static List<string> Aligned(string header, List<string> cells)
    {
        var isLeft = header.StartsWith("<", StringComparison.Ordinal);
        var title = header.TrimStart('<');
        List<string> lines = [title, new string('-', title.Length), .. cells];
        var width = lines.Max(line => line.Length);
        return lines.ConvertAll(line => isLeft ? line.PadRight(width) : line.PadLeft(width));
    }
}
