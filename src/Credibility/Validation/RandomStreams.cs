using MathNet.Numerics.Random;

namespace Credibility;

internal static class RandomStreams
{
    /// <summary>Each trial has its own stream, so that no result depends on which thread runs the trial.</summary>
    public static Random ForTrial(int seed, int trial) =>
        new Xoshiro256StarStar(unchecked((seed * 1_000_003) + trial), threadSafe: false);
}
