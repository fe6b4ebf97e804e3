using System.Globalization;

namespace Benchmarks;

/// <summary>
/// A synthetic motor book: five years of Poisson claim counts for each policy, with three rating factors.
/// </summary>
internal static class MotorBook
{
    private const int Years = 5;
    private const double Frequency = 0.15;
    private static readonly int[] LevelCounts = [18, 15, 8];

    /// <returns>The number of rows.</returns>
    public static int Write(string path, int rowCount)
    {
        var random = new Random(1);
        var relativities = Array.ConvertAll(LevelCounts, count =>
            Enumerable.Range(0, count).Select(_ => LogNormal(random, 0.4)).ToArray()
        );
        using var file = new StreamWriter(path);
        file.WriteLine("Policy,Year,Exposure,Claims,Use,Type,Power");
        for (var policy = 0; policy < rowCount / Years; policy++)
        {
            // The first levels are the most common.
            var levels = Array.ConvertAll(LevelCounts, count => (int)(count * Math.Pow(random.NextDouble(), 2)));
            var mean = Frequency * LogNormal(random, 0.6);
            for (var factor = 0; factor < levels.Length; factor++)
            {
                mean *= relativities[factor][levels[factor]];
            }

            for (var year = 2021; year < 2021 + Years; year++)
            {
                var exposure = Math.Round(Math.Min(0.1 + (2 * random.NextDouble()), 1), 3);
                var claims = Poisson(random, exposure * mean);
                var amounts = string.Create(CultureInfo.InvariantCulture, $"P{policy},{year},{exposure},{claims}");
                file.WriteLine($"{amounts},U{levels[0]},T{levels[1]},W{levels[2]}");
            }
        }

        return rowCount / Years * Years;
    }

    private static double LogNormal(Random random, double sigma)
    {
        var normal = Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());
        return Math.Exp((sigma * normal) - (sigma * sigma / 2));
    }

    private static int Poisson(Random random, double mean)
    {
        var count = 0;
        var product = random.NextDouble();
        while (product > Math.Exp(-mean))
        {
            product *= random.NextDouble();
            count++;
        }

        return count;
    }
}
