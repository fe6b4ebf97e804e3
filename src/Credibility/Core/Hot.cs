using System.Runtime.CompilerServices;

#if NET
// The compiler already makes every local be assigned. Clearing the many decimals of a rating's frames first only costs
// time.
[module: SkipLocalsInit]

#endif

namespace Credibility;

/// <summary>
/// Marks the loops that run once per row. A scheduled task calls each once, so they cannot wait for the JIT's second
/// tier.
/// </summary>
internal static class Hot
{
    /// <summary>AggressiveOptimization, which .NET Framework ignores.</summary>
    public const MethodImplOptions Loop = (MethodImplOptions)512;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
}
