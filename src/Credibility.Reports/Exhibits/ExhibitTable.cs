using System.Collections;
using System.Reflection;

namespace Credibility.Reports;

internal enum TableUse
{
    Everywhere,

    /// <summary>A CSV file has the results alone.</summary>
    NotInCsv,

    /// <summary>A page shows these rows in sections of their own.</summary>
    NotOnPage,
}

internal sealed class ExhibitTable(string name, IReadOnlyList<object> rows)
{
    /// <summary>Short enough for a sheet's tab.</summary>
    public string Name { get; } = name;

    public IReadOnlyList<object> Rows { get; } = rows;

    public List<Column> Columns { get; } = [];

    public TableUse Use { get; init; }

    public Column? this[string name] => Columns.Find(column => column.Name == name);

    /// <summary>A table of the rows' properties: those named, or else all that a cell can hold. A column that is blank throughout is left out.</summary>
    public static ExhibitTable Of(
        string name,
        IReadOnlyList<object> rows,
        string? properties = null,
        TableUse use = TableUse.Everywhere
    )
    {
        var table = new ExhibitTable(name, rows) { Use = use };
        var all = rows.Count == 0 ? [] : Properties(rows[0].GetType()).ToArray();
        foreach (
            var property in properties?.Split(' ').SelectMany(wanted => all.Where(each => each.Name == wanted))
                ?? all.Where(each => !IsNested(each.PropertyType))
        )
        {
            table.Add(property.Name, property.GetValue);
        }

        return table;
    }

    /// <param name="before">The column that the new one goes in front of; by default it goes last.</param>
    public Column Add(string name, Func<object, object?> value, string? before = null, bool keepBlank = false)
    {
        var column = new Column(name, row => Column.Simplify(value(row)), Rows);
        if (keepBlank || Rows.Any(row => column.Value(row) is not (null or "")))
        {
            Columns.Insert(
                before is not null && this[before] is { } next ? Columns.IndexOf(next) : Columns.Count,
                column
            );
        }

        return column;
    }

    /// <summary>Makes a column a live formula in a workbook. [Name] stands for that column's cell in the same row.</summary>
    /// <param name="note">The formula as a reader would write it; by default the formula itself.</param>
    /// <param name="applies">For a formula that holds in some rows only.</param>
    public void Formula(string name, string formula, string? note = null, Func<object, bool>? applies = null)
    {
        if (this[name] is { } column && Column.References(formula).All(other => this[other] is not null))
        {
            (column.Formula, column.Note, column.Applies) = (formula, note ?? formula, applies);
        }
    }

    /// <summary>A column's note, with the numbers of the columns that it names.</summary>
    public string? NoteOf(Column column) =>
        column.Note is null
            ? null
            : Column.Substitute(column.Note, name => Invariant($"({Columns.IndexOf(this[name]!) + 1})"));

    private static IEnumerable<PropertyInfo> Properties(Type? type) =>
        type is null
            ? []
            : Properties(type.BaseType)
                .Concat(
                    type.GetProperties(BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly)
                        .OrderBy(property => property.MetadataToken)
                );

    private static bool IsNested(Type type) =>
        typeof(CredibilityModel).IsAssignableFrom(type)
        || (
            typeof(IEnumerable).IsAssignableFrom(type)
            && type.IsGenericType
            && type.GetGenericArguments()[0] is { IsClass: true, IsGenericType: false } item
            && item != typeof(string)
        );
}
