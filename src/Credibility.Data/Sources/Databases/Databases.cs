using System.Data;
using System.Data.Common;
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
        DatabaseSource Whole(DataTable table) => Copy(table, table.Rows.Cast<DataRow>(), name);

        List<DatabaseSource> sources = value switch
        {
            IDataReader reader => Drain(reader, name, work),
            DataTable table => [Whole(table)],
            DataRowCollection { Count: > 0 } rows => [Whole(rows[0].Table)],
            DataView { Table: { } table } view => [Copy(table, view.Cast<DataRowView>().Select(row => row.Row), name)],
            DataSet set => [.. set.Tables.Cast<DataTable>().Select(Whole)],
            _ => [],
        };
        return sources.Count > 0 ? sources : [new(name, [])];
    }

    [MethodImpl(Hot.Loop)]
    private static DatabaseSource Copy(DataTable table, IEnumerable<DataRow> rows, string name)
    {
        var columns = table.Columns.Cast<DataColumn>().ToArray();
        var title = table.TableName.Length == 0 ? name : $"{name} [{table.TableName}]";
        var source = new DatabaseSource(title, Array.ConvertAll(columns, column => column.ColumnName));
        var cells = new object?[columns.Length];
        foreach (var row in rows.Where(row => row.RowState != DataRowState.Deleted))
        {
            for (var column = 0; column < cells.Length; column++)
            {
                cells[column] = row[columns[column]];
            }

            source.Add(cells);
        }

        return source;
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
        var source = new DatabaseSource(name, names) { WasPartlyRead = IsOnARow(reader) };
        var cells = new object[names.Length];
        while (reader.Read())
        {
            work.Cancellation.ThrowIfCancellationRequested();
            reader.GetValues(cells);
            source.Add(cells);
        }

        return source;
    }

    /// <summary>A reader has no property for this, but it refuses to give a cell until it is on a row.</summary>
    private static bool IsOnARow(IDataReader reader)
    {
        // This one reader is of no more use once it has refused.
        if (reader is DataTableReader)
        {
            return false;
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
