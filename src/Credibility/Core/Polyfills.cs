#if !NET
using System.Diagnostics.CodeAnalysis;
using System.Text;

namespace Credibility;

/// <summary>What .NET Standard 2.0, and so Windows PowerShell, lacks.</summary>
internal static class Polyfills
{
    extension(double)
    {
        public static bool IsFinite(double x) => !double.IsNaN(x) && !double.IsInfinity(x);
    }

    extension(Math)
    {
        public static double Clamp(double x, double least, double most) => Math.Min(Math.Max(x, least), most);

        public static int Clamp(int x, int least, int most) => Math.Min(Math.Max(x, least), most);

        public static decimal Clamp(decimal x, decimal least, decimal most) => Math.Min(Math.Max(x, least), most);
    }

    public static string GetString(this Encoding encoding, ReadOnlySpan<byte> bytes) =>
        encoding.GetString(bytes.ToArray());

    public static bool Contains(this string text, char value) => text.IndexOf(value) >= 0;

    public static bool Contains(this string text, string value, StringComparison comparison) =>
        text.IndexOf(value, comparison) >= 0;

    public static bool TryAdd<TKey, TValue>(this Dictionary<TKey, TValue> dictionary, TKey key, TValue value)
    {
        if (dictionary.ContainsKey(key))
        {
            return false;
        }

        dictionary.Add(key, value);
        return true;
    }

    [return: MaybeNull]
    public static TValue GetValueOrDefault<TKey, TValue>(this IReadOnlyDictionary<TKey, TValue> dictionary, TKey key) =>
        dictionary.TryGetValue(key, out var value) ? value : default;

    public static void Deconstruct<TKey, TValue>(
        this KeyValuePair<TKey, TValue> pair,
        out TKey key,
        out TValue value
    ) => (key, value) = (pair.Key, pair.Value);
}
#endif
