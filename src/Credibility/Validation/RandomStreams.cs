using MathNet.Numerics.Random;

namespace Credibility;

internal static class RandomStreams
{
    /// <summary>Each trial has its own stream, so that no result depends on which thread runs the trial.</summary>
    public static Random ForTrial(int seed, int trial) =>
        new Xoshiro256StarStar(unchecked((seed * 1_000_003) + trial), threadSafe: false);

    /// <summary>A stream by name, so that a risk's result does not depend on the other risks of its book.</summary>
    public static Random ForLabel(int seed, string label)
    {
        // FNV-1a. A string's own hash code differs from one process to the next.
        var hash = label
            .ToUpperInvariant()
            .Aggregate(2166136261, (sum, letter) => unchecked((sum ^ letter) * 16777619));
        return ForTrial(seed, unchecked((int)hash));
    }
}
