using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>A worksheet is exact decimal arithmetic, and halves round away from zero.</summary>
internal static class Money
{
    /// <summary>Columns hold doubles, which give back exactly any amount that was written with up to fifteen digits.</summary>
    public const double Most = 1e14;

    [MethodImpl(Hot.Inline)]
    public static decimal Round(decimal amount, int decimals = 0) =>
#if NET
        amount.Scale <= decimals ? amount :
#endif
            decimal.Round(amount, decimals, MidpointRounding.AwayFromZero);

    [MethodImpl(Hot.Inline)]
    public static decimal Of(double amount) =>
        amount == (int)amount ? (int)amount
        : Math.Abs(amount) <= Most ? (decimal)amount
        : throw TooLarge(amount);

    public static decimal? OrNull(double[]? column, int row) =>
        column is null || double.IsNaN(column[row]) ? null : Of(column[row]);

    private static CredibilityException TooLarge(double amount) =>
        ErrorCode.ValueOutOfRange.Error($"The amount {amount} is too large to rate.");
}
