namespace Credibility.Reports;

/// <summary>
/// What is known of one employer: its worksheet, the change from its earlier mod, its what-ifs and its forecasts.
/// </summary>
internal sealed class EmployerCase
{
    /// <param name="results">Those of one Id.</param>
    public EmployerCase(string id, IReadOnlyList<object> results)
    {
        var unknown = results.FirstOrDefault(result =>
            result is not (ExperienceMod or ClaimImpact or ModScenario or ModForecast or ModComparison or ModChange)
        );
        if (unknown is not null)
        {
            const string Takes =
                "-Style Employer takes worksheets, scenarios, forecasts and comparisons, with no Select-Object";
            throw ErrorCode.InvalidInput.Error($"{Takes}. Export other results with -Style Technical.");
        }

        Scenarios = [.. results.OfType<ModScenario>().Distinct()];
        var lines = results.OfType<ModChange>().Select(line => line.Comparison);
        var comparisons = lines.Concat(results.OfType<ModComparison>()).Where(each => each.Change is not null).ToList();
        var mods = results.OfType<ExperienceMod>().Distinct().OrderBy(mod => mod.RatingDate).ToList();
        var implied = comparisons.Select(each => each.After?.Rating).Concat(Scenarios.Select(each => each.Actual));
        Sheet = (mods.LastOrDefault() as ExperienceWorksheet ?? implied.OfType<ExperienceWorksheet>().FirstOrDefault())
            ?? throw ErrorCode.InvalidInput.Error(
                $"-Style Employer needs the worksheet of '{id}'. Pipe in that of Get-ExperienceMod -Worksheet.",
                id
            );

        if (mods.Count > 2)
        {
            throw ErrorCode.InvalidInput.Error($"'{id}' has {mods.Count} mods. Give this year's, and last year's.", id);
        }

        if (comparisons.Exists(each => each.After?.IsIssued == true))
        {
            const string Advice = "Give the issued worksheet as -Reference, and your own as -Difference.";
            throw ErrorCode.InvalidInput.Error($"-Style Employer reports on your own worksheet. {Advice}", id);
        }

        var comparison = comparisons.FirstOrDefault() ?? (mods.Count == 2 ? Compare(mods[0], mods[1]) : null);
        RequireSameMod(
            id,
            [.. comparisons.Select(each => each.DifferenceMod), .. Scenarios.Select(each => each.BaseMod)]
        );
        if (comparisons.Exists(each => each.ReferenceMod != comparison?.ReferenceMod))
        {
            throw ErrorCode.InvalidInput.Error($"'{id}' is compared with two earlier mods. Give one comparison.", id);
        }

        Forecasts = [.. results.OfType<ModForecast>().Distinct().OrderBy(forecast => forecast.EffectiveDate)];
        RequireForecastsFollow(id);

        // The lines are worked out afresh, so that the bridge adds up even if some were filtered out on the way.
        Lines = comparison is null ? null : ModBridge.Of(comparison);
        Bridge = comparison is null ? null : BridgeSteps.Of(comparison, Lines);
    }

    public ExperienceWorksheet Sheet { get; }

    public List<ModScenario> Scenarios { get; }

    /// <summary>In order of their dates, none of which is before the worksheet's.</summary>
    public List<ModForecast> Forecasts { get; }

    /// <summary>Null where there is no earlier worksheet.</summary>
    public List<ModChange>? Lines { get; }

    /// <summary>Null where there is no earlier mod.</summary>
    public BridgeSteps? Bridge { get; }

    private static ModComparison Compare(ExperienceMod before, ExperienceMod after) =>
        ModComparison.Of([ModFigures.Of(before)], [ModFigures.Of(after)], ComparedRatings.Of([before, after], []))[0];

    private void RequireForecastsFollow(string id)
    {
        if (Forecasts is not [var next, ..])
        {
            return;
        }

        if (Forecasts.Exists(forecast => forecast.Options != next.Options || forecast.Run != next.Run))
        {
            throw ErrorCode.InvalidInput.Error($"'{id}' has forecasts from two commands. Give those of one.", id);
        }

        if (next.EffectiveDate < Sheet.RatingDate)
        {
            var fault = Invariant(
                $"The forecast of '{id}' for {next.EffectiveDate:yyyy-MM-dd} is before its worksheet."
            );
            throw ErrorCode.InvalidInput.Error($"{fault} Give Get-ModForecast the date of the next mod.", id);
        }

        if ((next.Run.Premium is null) != (Sheet.Run.Premium is null))
        {
            throw ErrorCode.InvalidInput.Error(
                $"Only one of the worksheet and the forecast of '{id}' was given -Premium. Give it to both, or to neither.",
                id
            );
        }

        var isNextYear = next.EffectiveDate.Year - Sheet.RatingDate?.Year == 1;
        if (isNextYear && next is { IsFirst: true, PriorMod: { } prior } && prior != Sheet.Mod)
        {
            var fault = Invariant(
                $"The forecast of '{id}' limits its change from {prior}, and the worksheet has {Sheet.Mod}."
            );
            throw ErrorCode.InvalidInput.Error($"{fault} Give Get-ModForecast the worksheet as -PriorMod.", id);
        }
    }

    private void RequireSameMod(string id, List<decimal?> mods)
    {
        if (mods.Find(mod => mod != Sheet.Mod) is { } other)
        {
            var fault = Invariant(
                $"The worksheet of '{id}' has the mod {Sheet.Mod}, and a comparison or scenario {other}."
            );
            throw ErrorCode.InvalidInput.Error(
                $"{fault} Make them from the same rating, with the worksheet as -Difference.",
                id
            );
        }
    }
}
