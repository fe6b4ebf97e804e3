using System.Data;
using System.Globalization;
using System.Security;
using System.Text.RegularExpressions;

namespace Credibility.Tests;

/// <summary>The same table, as it comes by each route into the reader.</summary>
internal static partial class Carriers
{
    public static List<string[]> Cells(string csv) =>
        [
            .. csv.TrimEnd('\n')
                .Split('\n')
                .Select(line => CellPattern().Matches(line).Select(cell => cell.Value.Trim('"')).ToArray()),
        ];

    /// <summary>Objects and database rows have one name for each column, and no titles.</summary>
    public static bool HasPlainHeader(string csv) =>
        Cells(csv)[0] is var names && !names.Contains("") && names.Distinct().Count() == names.Length;

    public static ObjectSource Objects(string csv)
    {
        var rows = Cells(csv);
        var objects = new ObjectSource("The pipeline");
        foreach (var row in rows.Skip(1))
        {
            objects.Add(rows[0].Zip(row, (name, cell) => new KeyValuePair<string, object?>(name, cell)));
        }

        return objects;
    }

    /// <summary>A column is of numbers or dates where all its cells are, as it would be in a database.</summary>
    public static DataTable DataTable(string csv)
    {
        var rows = Cells(csv);
        var table = new DataTable { Locale = CultureInfo.InvariantCulture };
        foreach (var (index, name) in rows[0].Index())
        {
            var types = rows.Skip(1).Select(row => Typed(row[index])?.GetType()).OfType<Type>().Distinct().ToList();
            table.Columns.Add(name, types is [var only] ? only : typeof(string));
        }

        foreach (var row in rows.Skip(1))
        {
            table.Rows.Add([
                .. row.Select(
                    (cell, i) => table.Columns[i].DataType == typeof(string) && cell != "" ? cell : Typed(cell)
                ),
            ]);
        }

        return table;
    }

    public static Input Database(object readerOrTable) => Databases.SourcesOf(readerOrTable, "-Claim", new()).Single();

    public static FileInput Workbook(string csv)
    {
        static string Cell(string text) =>
            (text, Typed(text)) switch
            {
                ("", _) => "<c/>",
                (_, double) => $"<c><v>{text}</v></c>",
                _ => $"<c t=\"inlineStr\"><is><t>{SecurityElement.Escape(text)}</t></is></c>",
            };

        var rows = Cells(csv).Select(row => $"<row>{string.Concat(row.Select(Cell))}</row>");
        return SheetBuilder.Book(("Sheet1", $"<worksheet><sheetData>{string.Concat(rows)}</sheetData></worksheet>"));
    }

    public static RecordSource Records(RecordTable table)
    {
        var records = new RecordSource(table);
        records.Chosen.AddRange(Enumerable.Range(0, table.Table.Count));
        return records;
    }

    /// <summary>What Export-Csv writes of records: every property, quoted.</summary>
    public static FileInput Exported(RecordTable table)
    {
        static string Line(IEnumerable<object?> cells) =>
            string.Join(',', cells.Select(cell => cell is null ? "" : $"\"{CellText.Of(cell)}\"")) + "\n";

        var rows = Enumerable
            .Range(0, table.Table.Count)
            .Select(row => Line(table.Columns.Select(each => each.Shown(row))));
        return FileOf(Line(table.Columns.Select(column => column.Name)) + string.Concat(rows));
    }

    /// <summary>A layout as it comes back from its file.</summary>
    public static Layout Saved(Layout layout) =>
        LayoutFormat.Read(LayoutFormat.Write(layout).ToDictionary(), "layout.psd1", isFile: true);

    /// <summary>A cell as a spreadsheet or a database holds it. A code keeps its leading zero.</summary>
    public static object? Typed(string text)
    {
        const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
        var invariant = CultureInfo.InvariantCulture;
        if (text is not ['0', not '.', ..] && double.TryParse(text, Plain, invariant, out var number))
        {
            return number;
        }

        if (DateTime.TryParseExact(text, "yyyy-MM-dd", invariant, DateTimeStyles.None, out var date))
        {
            return date;
        }

        return text.Length == 0 ? null : text;
    }

    [GeneratedRegex("""(?<=^|,)("[^"]*"|[^,"]*)(?=,|$)""")]
    private static partial Regex CellPattern();
}
