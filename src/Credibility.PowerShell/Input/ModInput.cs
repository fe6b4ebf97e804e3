namespace Credibility.PowerShell;

/// <summary>One side of a comparison of mods.</summary>
internal sealed record ModInput(List<ModFigures> Mods, IReadOnlyList<InputSource> Sources, bool HasGroups = false)
{
    /// <summary>Mods are read as a table, so that added members count. Each then gets back its own rating.</summary>
    public static ModInput Read(TableReader reader, InputCollector given, string? within)
    {
        var (mods, sources, hasGroups) = ModReader.Read(reader, given.Inputs, within);
        var ratings = given.Mods.ToLookup(mod => mod.Id ?? "", StringComparer.OrdinalIgnoreCase);
        ModFigures Rated(ModFigures figures) =>
            ratings[figures.Id].FirstOrDefault() is { } mod
                ? figures with
                {
                    Rating = mod,
                    Plan = mod.Plan,
                    ManualPremium = figures.ManualPremium ?? mod.ManualPremium,
                }
                : figures;
        return new(mods.ConvertAll(Rated), sources, hasGroups);
    }

    /// <summary>
    /// Null where the side holds no fresh mods, and so may be a worksheet that was typed in.
    /// </summary>
    public static ModInput? Worksheets(InputCollector given, string side)
    {
        if (given.Mods.Count == 0)
        {
            return null;
        }

        if (given.Mods.Exists(mod => mod is not ExperienceWorksheet { HasLines: true }) || given.Inputs.Count > 1)
        {
            const string Advice = "Rate the payroll and claims with Get-ExperienceMod -Worksheet.";
            throw ErrorCode.InvalidInput.Error(
                $"-Detail needs worksheets with their lines, and {side} has other mods. {Advice}"
            );
        }

        return new(given.Mods.ConvertAll(ModFigures.Of), []);
    }

    public static ModInput Issued(TableReader reader, InputCollector given, ModInput? ours)
    {
        if (ours is null)
        {
            const string Advice =
                "Give the results of Get-ExperienceMod -Worksheet; saved ones have lost their rating.";
            throw ErrorCode.InvalidInput.Error($"-Detail needs worksheets on at least one side. {Advice}");
        }

        if (given.Inputs.Count == 0)
        {
            throw ErrorCode.NoData.Error($"One side has no worksheets, so there is nothing to compare.");
        }

        var (lines, untyped, sources) = IssuedWorksheetReader.Read(reader, given.Inputs);
        return new(IssuedWorksheet.Rate(lines, untyped, ours.Mods, reader.Work), sources);
    }
}
