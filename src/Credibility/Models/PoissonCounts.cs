namespace Credibility;

/// <summary>Checks that a panel's losses can be Poisson claim counts.</summary>
internal static class PoissonCounts
{
    // Real counts vary a few times as much as Poisson ones. Dollars, or claims per 100, vary far more than this.
    private const double MostDispersion = 25;

    public static void Require(Panel panel, Work work)
    {
        for (var entity = 0; entity < panel.EntityCount; entity++)
        {
            RefuseNegative(panel, entity);
        }

        if (Dispersion(panel) is > MostDispersion and var dispersion)
        {
            var fault = Invariant($"The losses vary {dispersion:N0} times as much as Poisson claim counts would");
            const string Advice = "Name the column of counts with -Loss, or leave out -Poisson.";
            work.Report(Diagnostic.Doubt(Check.DoubtfulUnit, $"{fault}, so every Z is too high. {Advice}"));
        }
    }

    private static void RefuseNegative(Panel panel, int entity)
    {
        foreach (var count in panel.Of(entity, panel.Loss))
        {
            if (count < 0)
            {
                var id = panel.Id(entity);
                throw ErrorCode.ValueOutOfRange.Error(
                    $"Id '{id}': the claim count is negative ({count}). -Poisson needs counts.",
                    id
                );
            }
        }
    }

    /// <summary>
    /// Pearson's chi-square about each entity's own frequency, per degree of freedom. It is 1 for Poisson counts.
    /// </summary>
    private static double? Dispersion(Panel panel)
    {
        double chiSquare = 0;
        long degrees = 0;
        for (var entity = 0; entity < panel.EntityCount; entity++)
        {
            var counts = panel.Of(entity, panel.Loss);
            var weights = panel.Of(entity, panel.Weight);
            var frequency = Ratio(Total(counts), Total(weights)) ?? 0;
            var cells = 0;
            for (var cell = 0; cell < counts.Length; cell++)
            {
                var expected = frequency * weights[cell];
                if (expected > 0)
                {
                    chiSquare += Square(counts[cell] - expected) / expected;
                    cells++;
                }
            }

            degrees += Math.Max(cells - 1, 0);
        }

        return Ratio(chiSquare, degrees);
    }

    private static double Total(ReadOnlySpan<double> values)
    {
        double total = 0;
        foreach (var value in values)
        {
            total += value;
        }

        return total;
    }
}
