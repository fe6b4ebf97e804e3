using System.Data;
using System.Data.Common;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Credibility.Data;

/// <summary>Takes the rows of ADO.NET's readers and tables. The module never opens a connection itself.</summary>
internal static class Databases
{
    public static bool IsDatabase(object value) =>
        value is IDataReader or DataTable or DataView or DataSet or DataRowCollection;

    /// <summary>A source for each table or result in the value. One that has none is an empty source.</summary>
    /// <param name="name">What messages call it.</param>
    public static List<DatabaseSource> SourcesOf(object value, string name, Work work)
    {
        DatabaseSource Whole(DataTable table)
        {
            var rows = new DataRow[table.Rows.Count];
            table.Rows.CopyTo(rows, 0);
            return Copy(table, Array.FindAll(rows, row => row.RowState != DataRowState.Deleted), name, work);
        }

        List<DatabaseSource> sources = value switch
        {
            IDataReader reader => Drain(reader, name, work),
            DataTable table => [Whole(table)],
            DataRowCollection { Count: > 0 } rows => [Whole(rows[0].Table)],
            DataView { Table: { } table } view => [Copy(table, RowsOf(view), name, work)],
            DataSet set => [.. set.Tables.Cast<DataTable>().Select(Whole)],
            _ => [],
        };
        return sources.Count > 0 ? sources : [new(name, [], [])];
    }

    private static DataRow[] RowsOf(DataView view) =>
        [.. view.Cast<DataRowView>().Select(row => row.Row).Where(row => row.RowState != DataRowState.Deleted)];

    private static DatabaseSource Copy(DataTable table, DataRow[] rows, string name, Work work)
    {
        var columns = table.Columns.Cast<DataColumn>().ToArray();
        var copies = new DatabaseColumn[columns.Length];
        work.For(columns.Length, index => copies[index] = Copy(columns[index], rows));
        var title = table.TableName.Length == 0 ? name : $"{name} [{table.TableName}]";
        return new(title, Array.ConvertAll(columns, column => column.ColumnName), copies);
    }

    [MethodImpl(Hot.Loop)]
    private static DatabaseColumn Copy(DataColumn column, DataRow[] rows)
    {
        var copy = new DatabaseColumn(rows.Length);
        foreach (var row in rows)
        {
            copy.Add(row[column]);
        }

        return copy;
    }

    /// <summary>Reads every result and closes the reader, which frees its connection for the next query.</summary>
    private static List<DatabaseSource> Drain(IDataReader reader, string name, Work work)
    {
        var results = new List<DatabaseSource>();
        try
        {
            for (var hasResult = !reader.IsClosed; hasResult; hasResult = reader.NextResult())
            {
                if (reader.FieldCount > 0)
                {
                    results.Add(
                        ReadResult(reader, results.Count == 0 ? name : Invariant($"{name} [{results.Count + 1}]"), work)
                    );
                }
            }
        }
        catch (Exception error)
            when (error is DbException or InvalidCastException or OverflowException or NotSupportedException)
        {
            throw ErrorCode.FileUnreadable.Error($"{name} cannot be read from its database: {error.Message}", name);
        }
        finally
        {
            reader.Close();
        }

        return results;
    }

    [MethodImpl(Hot.Loop)]
    private static DatabaseSource ReadResult(IDataReader reader, string name, Work work)
    {
        string[] names = [.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetName)];
        var wasPartlyRead = IsOnARow(reader);
        var columns = Array.ConvertAll(names, _ => new DatabaseColumn());
        var cells = new object[names.Length];
        while (reader.Read())
        {
            work.Cancellation.ThrowIfCancellationRequested();
            reader.GetValues(cells);
            for (var column = 0; column < cells.Length; column++)
            {
                columns[column].Add(cells[column]);
            }
        }

        return new(name, names, columns) { WasPartlyRead = wasPartlyRead };
    }

    /// <summary>A reader has no property for this, but it refuses to give a cell until it is on a row.</summary>
    private static bool IsOnARow(IDataReader reader)
    {
        // This one reader is of no more use once it has refused, so its own count of rows is looked at.
        if (reader is DataTableReader)
        {
            const BindingFlags Private = BindingFlags.Instance | BindingFlags.NonPublic;
            var type = typeof(DataTableReader);
            var counter = type.GetField("_rowCounter", Private) ?? type.GetField("rowCounter", Private);
            return counter?.GetValue(reader) is >= 0;
        }

        try
        {
            reader.GetValue(0);
            return true;
        }
        catch (Exception error) when (error is SystemException or DbException)
        {
            return false;
        }
    }
}
