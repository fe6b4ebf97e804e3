using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>A worksheet is exact decimal arithmetic, and halves round away from zero.</summary>
internal static class Money
{
    /// <summary>Columns hold doubles, which give back exactly any amount written with up to fifteen digits.</summary>
    public const double Most = 1e14;

    [MethodImpl(Hot.Inline)]
    public static decimal Round(decimal amount, int decimals = 0)
    {
#if NET
        if (amount.Scale <= decimals)
        {
            return amount;
        }
#endif
        return decimal.Round(amount, decimals, MidpointRounding.AwayFromZero);
    }

    /// <summary>Rounds the result of a formula to whole numbers or to hundredths.</summary>
    [MethodImpl(Hot.Inline)]
    public static decimal RoundComputed(double value, byte decimals)
    {
        var scaled = decimals == 0 ? value : 100 * value;
        var nearest = Math.Round(scaled);
        if (nearest is > 0 and < 1e9 && Math.Abs(scaled - nearest) is > 0.001 and < 0.499)
        {
            return new decimal((int)nearest, 0, 0, isNegative: false, decimals);
        }

        // A double becomes a decimal of fifteen digits, which puts a half that the formula gives back on the half.
        return Round((decimal)value, decimals);
    }

    /// <summary>A number of cents as dollars, with no arithmetic.</summary>
    [MethodImpl(Hot.Inline)]
    public static decimal OfCents(long cents) => new((int)cents, (int)(cents >> 32), 0, isNegative: false, scale: 2);

    [MethodImpl(Hot.Inline)]
    public static decimal Of(double amount)
    {
        // Whole dollars convert far more quickly as an integer.
        if (amount == (int)amount)
        {
            return (int)amount;
        }

        if (!(Math.Abs(amount) <= Most))
        {
            throw TooLarge(amount);
        }

        return (decimal)amount;
    }

    [MethodImpl(Hot.Inline)]
    public static decimal? Of(double? amount) => amount is { } known ? Of(known) : null;

    /// <summary>The amount in cents, where it is a whole number of them and under ten million dollars.</summary>
    [MethodImpl(Hot.Inline)]
    public static bool TryCents(double amount, out long cents)
    {
        cents = (long)((100 * amount) + 0.5);
        return amount is >= 0 and < 1e7 && cents / 100.0 == amount;
    }

    private static CredibilityException TooLarge(double amount) =>
        ErrorCode.ValueOutOfRange.Error($"The amount {amount} is too large to rate.");
}
