namespace Credibility;

/// <summary>The least and the most that a class's new rate may be. Null is no limit.</summary>
internal readonly record struct RateBounds(double? Least, double? Most)
{
    public double Limit(double rate) => Math.Min(Math.Max(rate, Least ?? 0), Most ?? double.MaxValue);

    /// <summary>The bounds, moved inward to the nearest rates that have so many decimals.</summary>
    public RateBounds Inward(int decimals)
    {
        // As a decimal, 1.00 x 1.15 is 1.15 and not a hair less, which would cost it a cent.
        var units = (decimal)Math.Pow(10, decimals);
        double? Moved(double? bound, Func<decimal, decimal> toWhole) =>
            bound is { } value ? (double)(toWhole(Math.Round((decimal)value, 10) * units) / units) : null;
        return new(Moved(Least, Math.Ceiling), Moved(Most, Math.Floor));
    }

    /// <summary>The nearest rate with so many decimals that is within the bounds, and that is not zero.</summary>
    public double Round(double rate, int decimals, string code)
    {
        var inward = Inward(decimals);
        if (inward.Least > inward.Most)
        {
            var problem = Invariant(
                $"No rate with {decimals} decimals lies between {Least:0.######} and {Most:0.######}"
            );
            throw ErrorCode.CannotBalance.Error(
                $"{problem}, the limits of class '{code}'. Give more -Decimals, or widen the limits.",
                code
            );
        }

        var rounded = inward.Limit((double)Math.Round((decimal)rate, decimals, MidpointRounding.AwayFromZero));
        if (rounded == 0 && rate > 0)
        {
            throw ErrorCode.ValueOutOfRange.Error(
                $"The rate of class '{code}', {rate:0.########}, rounds to zero. Give more -Decimals.",
                code
            );
        }

        return rounded;
    }
}
