namespace Credibility.Data;

/// <summary>
/// One table of an exhibit that was written as CSV. Such a file holds all its tables, with a first column that names
/// each row's table, and so is read as a workbook is: the command takes the table that has its columns.
/// </summary>
internal sealed class ExhibitTableSource : ReshapedSource
{
    private readonly List<SourceRow> _rows;

    private ExhibitTableSource(TableSource file, IGrouping<string, SourceRow> table)
        : base(file)
    {
        var filled = file.Header.Columns(column => column > 0 && table.Any(row => CellText.Of(row[column]).Length > 0));
        _rows = [.. table.Select(row => row with { Cells = [.. filled.Select(column => row[column])] })];
        var sample = _rows.Take(Header.SampleRows).Select(row => row.Cells);
        Header = new(
            $"{file.Name} [{table.Key}]",
            [.. filled.Select(column => file.Header.Names[column])],
            [.. sample]
        );
    }

    public override Header Header { get; }

    /// <summary>The file itself, unless it is such an exhibit and just one of its tables fits.</summary>
    public static TableSource Over(TableSource file, Func<Header, bool> fits, Work work)
    {
        if (file.Header.Names is not ["Table" or "ExhibitTable", _, ..] || !file.DeclaresUtf8)
        {
            return file;
        }

        var rows = file.Rows(work).ToList();
        var tables = rows.GroupBy(row => CellText.Of(row[0]))
            .Select(table => new ExhibitTableSource(file, table))
            .ToList();
        var fitting = tables.FindAll(table => fits(table.Header));

        // In a user's own file, a group that leaves a needed column blank has bad rows, and is no other table.
        bool HasOwnColumn(ExhibitTableSource other) => other.Header.Names.Except(fitting[0].Header.Names).Any();
        return tables.Count > 1 && fitting is [var only] && tables.Except(fitting).All(HasOwnColumn) ? only : file;
    }

    public override IEnumerable<SourceRow> Rows(Work work) => _rows;

    public override void Dispose()
    {
        Original.Dispose();
        base.Dispose();
    }
}
