using System.Runtime.CompilerServices;
using CsvHelper;

namespace Benchmarks;

/// <summary>The limit: one thread that parses a file's numbers, and keeps nothing.</summary>
internal static class BareLoop
{
    private static readonly string[] Numbers = ["Premium", "Loss", "Payroll", "Incurred", "ELR", "DRatio"];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Sum(string file)
    {
        using var csv = CsvReader.FromFile(file);
        var columns = Enumerable
            .Range(0, csv.Headers.Count)
            .Where(column => Numbers.Contains(csv.Headers[column]))
            .ToArray();
        double sum = 0;
        while (csv.Read())
        {
            foreach (var column in columns)
            {
                sum += csv.Parse<double>(column);
            }
        }

        return sum;
    }
}
