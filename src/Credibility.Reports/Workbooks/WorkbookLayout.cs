using System.Text.RegularExpressions;
using SpreadCheetah;

namespace Credibility.Reports;

/// <summary>One sheet of a table. A table has several where it has more rows than a sheet can hold.</summary>
internal sealed record SheetPart(string Name, int FirstRow, int RowCount, bool HasTotal);

/// <summary>Where each table's rows stand. It is settled first, so a formula may refer to any sheet.</summary>
internal sealed class WorkbookLayout
{
    /// <summary>The title, the notes, the columns' numbers, their headers and their formulas.</summary>
    public const int HeadRows = 5;

    /// <summary>What a sheet holds, less its head and room for a total and closing remarks.</summary>
    public const int MostRows = 1_048_576 - HeadRows - 4;

    public const string BasisSheet = "Basis";
    private const int LongestName = 31;

    private readonly HashSet<string> _names = new(StringComparer.OrdinalIgnoreCase) { BasisSheet };
    private readonly Dictionary<ExhibitTable, List<SheetPart>> _parts = [];
    private readonly Dictionary<Column, string> _letters = [];
    private readonly int _sheetRows;

    public WorkbookLayout(Exhibit exhibit, int sheetRows)
    {
        _sheetRows = sheetRows;
        foreach (var table in exhibit.Tables.Where(table => table.IsIn(Media.Sheet)))
        {
            _parts[table] = Split(table);
            var columns = table.ColumnsIn(Media.Sheet);
            for (var i = 0; i < columns.Count; i++)
            {
                _letters[columns[i]] = Letters(i);
            }
        }
    }

    public static string Letters(int column) => SpreadsheetUtility.GetColumnName(column + 1);

    public static string Quoted(string sheet) => $"'{sheet}'";

    public IReadOnlyList<SheetPart> PartsOf(ExhibitTable table) => _parts[table];

    public string LettersOf(Column column) => _letters[column];

    /// <summary>A name that a tab can have, and that no other sheet has.</summary>
    public string NewName(string wanted)
    {
        var legal = Regex.Replace(wanted, @"[^\w ,.()-]", " ");
        for (var number = 1; ; number++)
        {
            var suffix = number == 1 ? "" : Invariant($" ({number})");
            var name = legal.Substring(0, Math.Min(legal.Length, LongestName - suffix.Length)).Trim() + suffix;
            if (_names.Add(name))
            {
                return name;
            }
        }
    }

    /// <summary>Null where the cells are not all on one sheet, so that no formula can refer to them.</summary>
    public string? AddressOf(CellRange range, SheetPart from)
    {
        if (range.Count == 0 || !_letters.TryGetValue(range.Column, out var letters))
        {
            return null;
        }

        var parts = _parts[range.Column.Table];

        // The total row follows the last row, on the last sheet.
        SheetPart PartOf(int row) => parts[Math.Min(row / _sheetRows, parts.Count - 1)];
        var lastRow = range.FirstRow + range.Count - 1;
        var part = PartOf(range.FirstRow);
        if (part != PartOf(lastRow))
        {
            return null;
        }

        string CellAt(int row) => Invariant($"${letters}${HeadRows + row - part.FirstRow + 1}");
        var sheet = part == from ? "" : Quoted(part.Name) + "!";
        var cells = range.Count == 1 ? CellAt(lastRow) : $"{CellAt(range.FirstRow)}:{CellAt(lastRow)}";
        return sheet + cells;
    }

    private List<SheetPart> Split(ExhibitTable table)
    {
        var parts = new List<SheetPart>();
        var firstRow = 0;
        do
        {
            var count = Math.Min(_sheetRows, table.Rows.Count - firstRow);
            var isLast = firstRow + count == table.Rows.Count;
            parts.Add(new(NewName(table.Name), firstRow, count, isLast && table.HasTotal));
            firstRow += count;
        } while (firstRow < table.Rows.Count);

        return parts;
    }
}
