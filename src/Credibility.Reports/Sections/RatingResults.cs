namespace Credibility.Reports;

/// <summary>What the several kinds of rating result have in common.</summary>
internal static class RatingResults
{
    /// <summary>The mods that a result of one employer was made from, oldest first.</summary>
    public static IEnumerable<ExperienceMod> ModsOf(object result)
    {
        ExperienceMod?[] mods = result switch
        {
            ExperienceMod mod => [mod],
            ClaimImpact claim => [claim.Rating],
            ModScenario scenario => [scenario.Actual],
            ModComparison comparison => [comparison.Before?.Rating, comparison.After?.Rating],
            ModChange line => [.. ModsOf(line.Comparison)],
            _ => [],
        };
        return mods.OfType<ExperienceMod>();
    }

    public static IEnumerable<RatingRun> RunsOf(object result) =>
        result switch
        {
            BookSummary book => [book.Run with { Summary = book }],
            ModChangeSummary summary => summary.Risks[0].Ratings.Runs,
            _ => ModsOf(result).Select(mod => mod.Run),
        };

    /// <summary>Null for a result that is not one employer's. A rating of one unnamed risk has an empty Id.</summary>
    public static string? IdOf(object result) =>
        result switch
        {
            ExperienceMod mod => mod.Id ?? "",
            ClaimImpact claim => claim.Id,
            ModScenario scenario => scenario.Id,
            ModForecast forecast => forecast.Id,
            ModComparison comparison => comparison.Id,
            ModChange line => line.Id,
            ClassLine line => line.Id,
            LimitLine line => line.Id,
            CredibilityEstimate estimate => estimate.Id,
            PlainRow row => IdOf(row),
            _ => null,
        };

    /// <param name="purpose">What needs them to be so, as the start of a sentence.</param>
    public static List<IGrouping<string, object>> ByEmployer(IEnumerable<object> results, string purpose)
    {
        string RequireId(object result) =>
            IdOf(result)
            ?? throw ErrorCode.InvalidInput.Error(
                $"{purpose} takes results that have an Id, and a {result.GetType().Name} has none. Export it by itself."
            );
        return [.. results.GroupBy(RequireId, StringComparer.OrdinalIgnoreCase)];
    }

    private static string? IdOf(PlainRow row)
    {
        var cell = row.Cells.FirstOrDefault(cell => cell.Key.Equals("Id", StringComparison.OrdinalIgnoreCase));
        return cell.Value is null ? null : Invariant($"{cell.Value}");
    }
}
