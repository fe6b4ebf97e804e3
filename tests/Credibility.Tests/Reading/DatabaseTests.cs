using System.Data;
using System.Data.Common;
using Microsoft.Data.Sqlite;
using Npgsql;

namespace Credibility.Tests;

/// <summary>Queries on real databases. PostgreSQL's are skipped unless CREDIBILITY_TEST_POSTGRES has its connection string.</summary>
public class DatabaseTests
{
    private const string Claims = """
        create temporary table claims (employer text, claim_no bigint, loss_date date, claim_type text, incurred numeric(12, 2), disease boolean);
        insert into claims values
            ('Alder Works', 90071992547409931, '2022-03-15', 'LT', 40000.00, false),
            ('Alder Works', 90071992547409932, '2023-05-20', 'MO', 9000.10, null),
            ('Alder Works', 90071992547409933, '2023-08-14', 'MO', 5999.90, false);
        """;

    private static readonly ReadingCase Employer = ReadingCase.All["a flag for lost time"];

    public static string? Postgres =>
        Environment.GetEnvironmentVariable("CREDIBILITY_TEST_POSTGRES") is { Length: > 0 } text ? text : null;

    [Theory]
    [MemberData(nameof(EveryRouteTests.WithPlainHeaders), MemberType = typeof(EveryRouteTests))]
    public void Each_case_comes_out_of_SQLite_as_it_went_in(string name) =>
        AssertCase(new SqliteConnection("Data Source=:memory:"), name);

    [PostgresTheory]
    [MemberData(nameof(EveryRouteTests.WithPlainHeaders), MemberType = typeof(EveryRouteTests))]
    public void Each_case_comes_out_of_PostgreSQL_as_it_went_in(string name) =>
        AssertCase(new NpgsqlConnection(Postgres), name);

    [Theory]
    [MemberData(nameof(Checks))]
    public void On_SQLite(string check) => Run(new SqliteConnection("Data Source=:memory:"), check);

    [PostgresTheory]
    [MemberData(nameof(Checks))]
    public void On_PostgreSQL(string check) => Run(new NpgsqlConnection(Postgres), check);

    [Fact]
    public void An_empty_DataTable_is_doubted_as_an_empty_file_is()
    {
        var table = Carriers.DataTable(Employer.Text);
        var view = new DataView(table) { RowFilter = "Claim = 'none'" };
        AssertEmpty(view);
        table.Rows.Clear();
        AssertEmpty(table);
        AssertEmpty(table.Rows);
    }

    [Fact]
    public void A_deleted_row_of_a_DataTable_does_not_count()
    {
        var table = Carriers.DataTable(Employer.Text);
        table.AcceptChanges();
        table.Rows[2].Delete();

        Assert.Equal([99_000, 21_200, 21_500], new RouteReading(Employer).Dollars(Carriers.Database(table)));
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void A_number_that_is_none_is_a_bad_cell(double number)
    {
        var table = Carriers.DataTable(Employer.Text);
        table.Rows[1]["Incurred"] = number;

        var error = Fails(ErrorCode.InvalidNumber, () => new RouteReading(Employer).Dollars(Carriers.Database(table)));
        Assert.StartsWith("-Claim, row 2, column 'Incurred'", error.Message);
    }

    public static TheoryData<string> Checks =>
        [nameof(TypesAreKept), nameof(NoRows), nameof(SpentReader), nameof(PartlyRead), nameof(TwoResults)];

    private static void Run(DbConnection database, string check)
    {
        using var open = Open(database, Claims);
        Action<DbConnection>[] checks = [TypesAreKept, NoRows, SpentReader, PartlyRead, TwoResults];
        checks.Single(each => each.Method.Name == check)(database);
    }

    // The three numbers are one as doubles, which would make the claims one claim listed three times.
    private static void TypesAreKept(DbConnection database)
    {
        var reading = new RouteReading(Employer);

        Assert.Equal(Employer.Gives, reading.Dollars(Carriers.Database(Query(database, "select * from claims"))));
        Assert.Empty(reading.Work.Warnings);
    }

    private static void NoRows(DbConnection database) =>
        AssertEmpty(Query(database, "select * from claims where incurred < 0"));

    private static void SpentReader(DbConnection database)
    {
        var readToItsEnd = Query(database, "select * from claims");
        while (readToItsEnd.Read()) { }

        AssertEmpty(readToItsEnd);
        Assert.True(readToItsEnd.IsClosed);
        AssertEmpty(readToItsEnd);
    }

    private static void PartlyRead(DbConnection database)
    {
        var rows = Query(database, "select * from claims order by claim_no");
        rows.Read();
        var reading = new RouteReading(Employer);

        Assert.Equal([99_000, 4_500, 0], reading.Dollars(Carriers.Database(rows)));
        Assert.Contains("already on a row", Assert.Single(reading.Work.Warnings));
    }

    private static void TwoResults(DbConnection database)
    {
        var results = Query(
            database,
            "select * from claims where claim_type = 'LT'; select * from claims where claim_type = 'MO'"
        );
        var claims = new TableReader(new(), new()).Read(
            Databases.SourcesOf(results, "-Claim", new()),
            ClaimTable.Schema
        );

        Assert.Equal([40_000, 9_000.10, 5_999.90], claims.Numbers(Roles.Incurred)![..claims.Count]);
    }

    private static void AssertEmpty(object source)
    {
        var reading = new RouteReading(Employer);

        Assert.Equal([99_000, 0, 0], reading.Dollars(Carriers.Database(source)));
        reading.AssertFinds(DiagnosticLevel.Doubt, ["NoData"]);
    }

    private static void AssertCase(DbConnection database, string name)
    {
        static string TypeOf(DataColumn column) =>
            Type.GetTypeCode(column.DataType) switch
            {
                TypeCode.Double => "numeric",
                TypeCode.DateTime => "date",
                _ => "text",
            };

        static string Literal(object? cell) => cell is DBNull ? "null" : $"'{CellText.Of(cell).Replace("'", "''")}'";

        var sample = ReadingCase.All[name];
        var table = Carriers.DataTable(sample.Text);
        var columns = table.Columns.Cast<DataColumn>().Select(column => $"\"{column.ColumnName}\" {TypeOf(column)}");
        var rows = table.Rows.Cast<DataRow>().Select(row => $"({string.Join(", ", row.ItemArray.Select(Literal))})");
        using var open = Open(
            database,
            $"create temporary table sample ({string.Join(", ", columns)}); insert into sample values {string.Join(", ", rows)}"
        );
        var reading = new RouteReading(sample);

        Assert.Equal(sample.Gives, reading.Dollars(Carriers.Database(Query(database, "select * from sample"))));
        reading.AssertFinds(DiagnosticLevel.Doubt, sample.Doubts);
        reading.AssertFinds(DiagnosticLevel.Notice, sample.Notes);
    }

    private static DbConnection Open(DbConnection database, string setUp)
    {
        database.Open();
        using var command = database.CreateCommand();
        command.CommandText = setUp;
        command.ExecuteNonQuery();
        return database;
    }

    private static DbDataReader Query(DbConnection database, string sql)
    {
        var command = database.CreateCommand();
        command.CommandText = sql;
        return command.ExecuteReader();
    }
}

[AttributeUsage(AttributeTargets.Method)]
public sealed class PostgresTheoryAttribute : TheoryAttribute
{
    public PostgresTheoryAttribute() =>
        Skip = DatabaseTests.Postgres is null ? "CREDIBILITY_TEST_POSTGRES is not set." : null;
}
