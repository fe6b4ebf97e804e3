using System.Globalization;
using System.Text;

namespace Credibility.Reports;

/// <summary>Lines of aligned columns for the terminal. A column is as wide as its widest cell, and one that is empty is left out.</summary>
internal static class TextTable
{
    /// <summary>For a figure of which five decimals would show too little, as a count of claims per dollar of payroll.</summary>
    public const string Tiny = "0.000E+0";

    /// <param name="headers">One that begins with &lt; is aligned left.</param>
    public static void Append(StringBuilder text, string[] headers, IEnumerable<string?[]> rows)
    {
        var cells = rows.ToList();
        var columns = Enumerable
            .Range(0, headers.Length)
            .Where(column => cells.Exists(row => !string.IsNullOrEmpty(row[column])))
            .ToArray();
        cells.Insert(0, [.. headers.Select(header => header.TrimStart('<'))]);
        cells.Insert(1, [.. cells[0].Select(header => new string('-', header!.Length))]);
        var widths = columns.Select(column => cells.Max(row => row[column]?.Length ?? 0)).ToArray();
        foreach (var row in cells)
        {
            var line = string.Join(
                " ",
                columns.Select(
                    (column, i) =>
                        headers[column].StartsWith("<", StringComparison.Ordinal)
                            ? (row[column] ?? "").PadRight(widths[i])
                            : (row[column] ?? "").PadLeft(widths[i])
                )
            );
            text.AppendLine(line.TrimEnd());
        }
    }

    /// <summary>In the user's culture, as the other views are.</summary>
    public static string Show(IFormattable? value, string format = "N0") =>
        value?.ToString(format, CultureInfo.CurrentCulture) ?? "";
}
