namespace Credibility.Data;

internal static class Majority
{
    /// <summary>The choice that most votes are for, out of two. The first vote breaks a tie.</summary>
    public static T? Of<T>(IEnumerable<T?> votes)
        where T : struct, Enum
    {
        T? first = null;
        T? other = null;
        var lead = 0;
        foreach (var vote in votes)
        {
            if (vote is null)
            {
                continue;
            }

            first ??= vote;
            if (vote.Equals(first))
            {
                lead++;
            }
            else
            {
                other = vote;
                lead--;
            }
        }

        return lead >= 0 ? first : other;
    }
}
