using System.Diagnostics;
using System.Globalization;
using DuckDB.NET.Data;

namespace Benchmarks;

/// <summary>The same work in SQL. The clock starts again once the database is open.</summary>
internal static class DuckDb
{
    /// <summary>Bühlmann-Straub's K. The sample book has one row for each cell, which spares this a grouping that the module does.</summary>
    public static double K(string file, Stopwatch clock) =>
        Scalar(
            clock,
            $"""
            WITH risks AS (
                SELECT sum(Premium)::DOUBLE AS w, sum(Loss) / sum(Premium) AS x, sum(Loss::DOUBLE * Loss / Premium) AS squares, count(*) AS n
                FROM read_csv({Quoted(file)}) GROUP BY Risk),
            sums AS (
                SELECT sum(squares - w * x * x) / sum(n - 1) AS s2, sum(w * x * x) - sum(w * x) ^ 2 / sum(w) AS spread, sum(w) - sum(w * w) / sum(w) AS c, count(*) AS risks
                FROM risks)
            SELECT s2 / ((spread - (risks - 1) * s2) / c) FROM sums
            """
        );

    /// <summary>
    /// Ncci2024 with G = 10, in exact decimals: the sum over the risks of their four totals, their stabilizing value and their mod in hundredths.
    /// One dollar or one point that differs would show.
    /// </summary>
    public static double ModChecksum(string folder, Stopwatch clock) =>
        Scalar(
            clock,
            $$"""
            WITH lines AS (
                SELECT Risk, round(Payroll::DECIMAL(18, 0) * 0.01 * ELR) AS e, DRatio
                FROM read_csv({{Quoted(Path.Combine(folder, "exposure.csv"))}}, types = {'Class': 'VARCHAR'})
                JOIN read_csv({{Quoted(
                Path.Combine(folder, "rates.csv")
            )}}, types = {'Class': 'VARCHAR', 'ELR': 'DECIMAL(9,3)', 'DRatio': 'DECIMAL(3,2)'}) USING (Class)),
            expected AS (SELECT Risk, sum(e) AS e, sum(round(e * DRatio)) AS ep FROM lines GROUP BY Risk),
            accidents AS (
                SELECT Risk,
                    least(sum(least(Incurred, 200000) * if(InjuryType = 6, 0.3, 1)), 400000) AS total,
                    least(sum(least(Incurred, 18500) * if(InjuryType = 6, 0.3, 1)), 37000) AS first
                FROM read_csv({{Quoted(
                Path.Combine(folder, "claims.csv")
            )}}, types = {'Claim': 'VARCHAR'}) GROUP BY Risk, coalesce(Accident, Claim)),
            actual AS (SELECT Risk, round(sum(first)) AS ap, round(sum(total - first)) AS ax FROM accidents GROUP BY Risk),
            curves AS (
                SELECT e, ep, coalesce(ap, 0) AS ap, coalesce(ax, 0) AS ax,
                    greatest(e * (0.056 * e / 10 + 2910) / (e / 10 + 600), 46000) AS b, greatest(e * (0.205 * e / 10 + 130000) / (e / 10 + 4500), 330000) AS c
                FROM expected LEFT JOIN actual USING (Risk)),
            weights AS (SELECT e, ep, ap, ax, round(((e + b) / (e + c))::DECIMAL(18, 13), 2) AS w, round(b::DECIMAL(24, 7)) AS b FROM curves),
            parts AS (SELECT e, ep, ap, ax, round((e - ep) * (1 - w) + b) AS s, round(w * ax) AS wax, round(w * (e - ep)) AS wex FROM weights)
            SELECT sum(e + ep + ap + ax + s + least((200 * (ap + s + wax) + (ep + s + wex))::BIGINT // (2 * (ep + s + wex))::BIGINT, round(110 + 0.004 * e)))::DOUBLE FROM parts
            """
        );

    private static string Quoted(string path) => "'" + path.Replace("'", "''", StringComparison.Ordinal) + "'";

    private static double Scalar(Stopwatch clock, string sql)
    {
        using var connection = new DuckDBConnection("Data Source=:memory:");
        connection.Open();
        clock.Restart();
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        return Convert.ToDouble(command.ExecuteScalar(), CultureInfo.InvariantCulture);
    }
}
