namespace Credibility;

/// <summary>Mods from a worksheet's four totals, with no rows behind them.</summary>
internal static class ModTotals
{
    public static ExperienceMod Rate(
        RatingRun run,
        string? id,
        decimal expected,
        decimal? expectedPrimary,
        SplitLoss actual
    )
    {
        var rules = run.Plan.RulesFor(null);
        var size = Money.Round(expected);
        if (rules.UsesDRatios == expectedPrimary is null)
        {
            throw rules.UsesDRatios
                ? ErrorCode.InvalidParameter.Error($"A mod from totals needs ExpectedPrimary.")
                : ErrorCode.InvalidParameter.Error(
                    $"A {rules.Form} plan takes the expected primary losses from its table. Leave out -ExpectedPrimary."
                );
        }

        if (expectedPrimary > expected || expectedPrimary < 0 || actual.Primary < 0 || actual.Excess < 0)
        {
            throw ErrorCode.ValueOutOfRange.Error(
                $"No total may be negative, and ExpectedPrimary may not be above Expected."
            );
        }

        var split =
            size <= 0 ? throw ErrorCode.NoExpectedLosses.Error($"The expected losses must be at least a dollar.")
            : expectedPrimary is { } primary ? new SplitLoss(Money.Round(primary), size - Money.Round(primary))
            : ExpectedLosses.FromTable(rules, size);
        var formula = new ModFormula(rules, size, split, run.Weights(rules, size), null);
        return run.Worksheets
            ? new ExperienceWorksheet(run, formula, actual.Rounded(), default, 0, true) { Id = id }
            : new ExperienceMod(run, formula, actual.Rounded(), default, 0, true) { Id = id };
    }
}
