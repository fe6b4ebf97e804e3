namespace Credibility;

/// <summary>Arithmetic that never answers with NaN. Inside columns NaN marks a blank cell; results hold null.</summary>
internal static class Numbers
{
    public static double Square(double x) => x * x;

    public static double? Root(double? x) => x is { } known ? Math.Sqrt(known) : null;

    public static double? Ratio(double numerator, double denominator) =>
        denominator == 0 ? null : Defined(numerator / denominator);

    public static double? Defined(double x) => double.IsNaN(x) ? null : x;

    public static double OrZero(double x) => double.IsNaN(x) ? 0 : x;

    public static double Finite(double x) =>
        double.IsFinite(x)
            ? x
            : throw ErrorCode.NumericOverflow.Error(
                $"The numbers are too large or too small to compute with. Check the weights and losses for a wrong cell or unit."
            );

    /// <summary>An array that the caller fills. Pages that are never written cost no memory.</summary>
    public static T[] Uninitialized<T>(int length) =>
#if NET
        GC.AllocateUninitializedArray<T>(length);
#else
        new T[length];
#endif

    public static T[] Filled<T>(int length, T value)
    {
        var array = Uninitialized<T>(length);
        array.AsSpan().Fill(value);
        return array;
    }
}
