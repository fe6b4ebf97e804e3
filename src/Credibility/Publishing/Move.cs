namespace Credibility;

/// <summary>A claim or a payroll on two nights.</summary>
internal readonly record struct Move(double Before, double After)
{
    /// <summary>Whether it stands on both nights, at different amounts.</summary>
    public bool HasFactor => Before > 0 && After > 0 && Before != After;

    public double Factor => After / Before;

    /// <summary>People set reserves and estimates in round numbers, so those may be multiples by chance.</summary>
    public bool IsRound => Before % 50 == 0 && After % 50 == 0;

    /// <summary>
    /// 2 for an amount that exactly doubled or halved, and so on; null where it is no whole multiple.
    /// </summary>
    public double? Multiple
    {
        get
        {
            var larger = Math.Max(Before, After);
            var smaller = Math.Min(Before, After);
            var multiple = Math.Round(larger / smaller);

            // Either amount may have been rounded to a dollar, which says too little of a tiny one.
            var slack = smaller < 100 ? 0.005 : 0.5;
            return HasFactor && multiple >= 2 && Math.Abs((larger / multiple) - smaller) <= slack ? multiple : null;
        }
    }

    /// <summary>Whether it changed as from dollars to cents or to thousands.</summary>
    public bool ChangesUnit => IsBy(100) || IsBy(1000) || IsBy(0.01) || IsBy(0.001);

    /// <summary>The middle factor of some moves, and how many of them are by that factor.</summary>
    public static (double Factor, int Count) Shared(IReadOnlyList<Move> moves)
    {
        if (moves.Count == 0)
        {
            return (1, 0);
        }

        var middle = moves.OrderBy(move => move.Factor).ElementAt(moves.Count / 2);
        var near = moves.Where(move => Math.Abs((move.Factor / middle.Factor) - 1) < 0.05).ToList();

        // Rounding blurs the factor of a small amount, so the largest gives it.
        var largest = near.OrderByDescending(move => Math.Min(move.Before, move.After)).First();
        return new[] { largest.Factor, middle.Factor }
            .Select(factor => (factor, Count: moves.Count(move => move.IsBy(factor))))
            .OrderByDescending(shared => shared.Count)
            .First();
    }

    public bool IsBy(double factor) =>
        HasFactor && Math.Abs(After - (factor * Before)) <= (0.5 * Math.Max(factor, 1)) + (0.0005 * After);
}
