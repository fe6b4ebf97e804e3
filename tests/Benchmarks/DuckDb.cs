using System.Diagnostics;
using System.Globalization;
using DuckDB.NET.Data;

namespace Benchmarks;

/// <summary>The same work in SQL. The clock starts again once the database is open.</summary>
internal static class DuckDb
{
    /// <summary>
    /// Bühlmann-Straub's K. The sample book has one row for each cell, which spares this a grouping that the module
    /// does. The amounts are read as doubles, since DuckDB would sum integers in 128 bits.
    /// </summary>
    public static double K(string file, Stopwatch clock) =>
        Scalar(
            clock,
            $$"""
            WITH risks AS (
                SELECT sum(Premium) AS w, sum(Loss) / sum(Premium) AS x,
                    sum(Loss * Loss / Premium) AS squares, count(*) AS n
                FROM read_csv({{Quoted(file)}}, types = {'Premium': 'DOUBLE', 'Loss': 'DOUBLE'})
                GROUP BY Risk),
            sums AS (
                SELECT sum(squares - w * x * x) / sum(n - 1) AS s2,
                    sum(w * x * x) - sum(w * x) ^ 2 / sum(w) AS spread,
                    sum(w) - sum(w * w) / sum(w) AS c, count(*) AS risks
                FROM risks)
            SELECT s2 / ((spread - (risks - 1) * s2) / c) FROM sums
            """
        );

    /// <summary>
    /// Ncci2024 with G = 10, in exact decimals: the sum over the risks of their four totals, their stabilizing value
    /// and their mod in hundredths. One dollar or one point that differs would show. Sums are cast back to 64 bits,
    /// where DuckDB's decimals are quickest, and the claims with no accident number are summed as one group.
    /// </summary>
    public static double ModChecksum(string folder, Stopwatch clock)
    {
        var exposure = Quoted(Path.Combine(folder, "exposure.csv"));
        var rates = Quoted(Path.Combine(folder, "rates.csv"));
        var claims = Quoted(Path.Combine(folder, "claims.csv"));
        return Scalar(
            clock,
            $$"""
            WITH lines AS (
                SELECT Risk, round(Payroll::DECIMAL(12, 0) * 0.01 * ELR) AS e, DRatio
                FROM read_csv({{exposure}}, types = {'Class': 'VARCHAR'})
                JOIN read_csv({{rates}}, types = {'Class': 'VARCHAR', 'ELR': 'DECIMAL(9,3)', 'DRatio': 'DECIMAL(3,2)'})
                USING (Class)),
            expected AS (
                SELECT Risk, sum(e)::DECIMAL(12, 0) AS e, sum(round(e * DRatio))::DECIMAL(12, 0) AS ep
                FROM lines GROUP BY Risk),
            accidents AS (
                SELECT Risk, Accident,
                    sum(least(Incurred, 200000) * if(InjuryType = 6, 3, 10))::BIGINT AS total_dimes,
                    sum(least(Incurred, 18500) * if(InjuryType = 6, 3, 10))::BIGINT AS primary_dimes
                FROM read_csv({{claims}}, types = {'Accident': 'VARCHAR'})
                GROUP BY Risk, Accident),
            limited AS (
                SELECT Risk,
                    sum(if(Accident IS NULL, total_dimes, least(total_dimes, 4000000)))::BIGINT AS total_dimes,
                    sum(if(Accident IS NULL, primary_dimes, least(primary_dimes, 370000)))::BIGINT AS primary_dimes
                FROM accidents GROUP BY Risk),
            actual AS (
                SELECT Risk, ((primary_dimes + 5) // 10)::DECIMAL(12, 0) AS ap,
                    ((total_dimes - primary_dimes + 5) // 10)::DECIMAL(12, 0) AS ax
                FROM limited),
            curves AS (
                SELECT e, ep, coalesce(ap, 0) AS ap, coalesce(ax, 0) AS ax,
                    greatest(e * (0.056 * e / 10 + 2910) / (e / 10 + 600), 46000) AS b,
                    greatest(e * (0.205 * e / 10 + 130000) / (e / 10 + 4500), 330000) AS c
                FROM expected LEFT JOIN actual USING (Risk)),
            weights AS (
                SELECT e, ep, ap, ax,
                    round(((e + b) / (e + c))::DECIMAL(18, 13), 2) AS w, round(b::DECIMAL(18, 7)) AS b
                FROM curves),
            parts AS (
                SELECT e, ep, ap, ax, round((e - ep) * (1 - w) + b) AS s,
                    round(w * ax) AS wax, round(w * (e - ep)) AS wex
                FROM weights),
            mods AS (
                SELECT e + ep + ap + ax + s AS totals, round(110 + 0.004 * e) AS maximum,
                    (200 * (ap + s + wax) + (ep + s + wex))::BIGINT // (2 * (ep + s + wex))::BIGINT AS hundredths
                FROM parts)
            SELECT sum(totals + least(hundredths, maximum))::DOUBLE FROM mods
            """
        );
    }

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
