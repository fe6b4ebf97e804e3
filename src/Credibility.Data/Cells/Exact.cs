namespace Credibility.Data;

/// <summary>Arithmetic on amounts that gives what a person would get: 0.1 and 0.2 make 0.3.</summary>
internal static class Exact
{
    private const double Most = 1e14;

    public static double Add(double a, double b)
    {
        var needsNoCare = a == Math.Floor(a) && b == Math.Floor(b);
        return needsNoCare || Math.Abs(a) + Math.Abs(b) >= Most ? a + b : (double)((decimal)a + (decimal)b);
    }

    public static double Multiply(double amount, double scale) =>
        Math.Abs(amount) < Most && Math.Abs(scale) < Most ? (double)((decimal)amount * (decimal)scale) : amount * scale;

    /// <summary>Each row's sum over the columns, which is blank only where all of them are.</summary>
    public static double[] Sum(IReadOnlyList<double[]> columns, int count)
    {
        var sums = Filled(count, double.NaN);
        foreach (var column in columns)
        {
            for (var row = 0; row < count; row++)
            {
                if (Defined(column[row]) is { } value)
                {
                    sums[row] = Add(OrZero(sums[row]), value);
                }
            }
        }

        return sums;
    }

    /// <summary>The sum of a column's first rows, with blanks as zero.</summary>
    public static double Total(double[] column, int count)
    {
        double total = 0;
        for (var row = 0; row < count; row++)
        {
            total += OrZero(column[row]);
        }

        // Sums of cents leave dust in the last places of a double.
        return Math.Round(total, 4);
    }
}
