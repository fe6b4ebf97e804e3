// The peers that run on .NET. Each prints one line of JSON: its seconds, its peak memory and its answer.
using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using Benchmarks;

var clock = Stopwatch.StartNew();
var answer = args switch
{
    ["bare", .. var files] => files.Sum(BareLoop.Sum),
    ["duckdb-fit", var file] => DuckDb.K(file, clock),
    ["duckdb-mods", var folder] => DuckDb.ModChecksum(folder, clock),
    ["inflate", var workbook] => Workbook.Inflate(workbook),
    ["workbook", var csv, var workbook] => Workbook.FromCsv(csv, workbook),
    ["motor", var file, var rows] => MotorBook.Write(file, int.Parse(rows, CultureInfo.InvariantCulture)),
    ["shuffle", var from, var to] => Shuffle(from, to),
    _ => throw new ArgumentException("Run ./build.ps1 Bench."),
};
Console.WriteLine(
    JsonSerializer.Serialize(
        new
        {
            Seconds = clock.Elapsed.TotalSeconds,
            MiB = Process.GetCurrentProcess().PeakWorkingSet64 >> 20,
            Answer = answer,
        }
    )
);

static double Shuffle(string from, string to)
{
    var lines = File.ReadAllLines(from);
    new Random(1).Shuffle(lines.AsSpan(1));
    File.WriteAllLines(to, lines);
    return lines.Length;
}
