namespace Credibility;

/// <summary>The figures of a mod that a comparison needs, which a saved mod has too.</summary>
internal sealed record ModFigures(
    string Id,
    decimal Mod,
    double Expected,
    double ExpectedPrimary,
    double Primary,
    double Excess
)
{
    public (double Weighting, double Ballast)? Weights { get; init; }

    public Credibilities Z { get; init; }

    public string? State { get; init; }

    public string? Plan { get; init; }

    public decimal? ManualPremium { get; init; }

    /// <summary>Its value in the column that a summary goes by.</summary>
    public string? Group { get; init; }

    /// <summary>Null for a mod that was saved.</summary>
    public ExperienceMod? Rating { get; init; }

    /// <summary>Whether it is a bureau's worksheet that was typed in, and so no earlier or later mod.</summary>
    public bool IsIssued { get; init; }

    public static ModFigures Of(ExperienceMod mod) =>
        new(
            mod.Id ?? "",
            mod.Mod,
            (double)mod.Expected,
            (double)mod.ExpectedPrimary,
            (double)mod.ActualPrimary,
            (double)mod.ActualExcess
        )
        {
            Weights = mod is { Weighting: { } w, Ballast: { } b } ? ((double)w, (double)b) : null,
            Z = new(mod.PrimaryCredibility, mod.ExcessCredibility),
            State = mod.State,
            Plan = mod.Plan,
            ManualPremium = mod.ManualPremium,
            Rating = mod,
        };

    /// <summary>The mod before rounding and caps. At another size, W and B (or Z) are held.</summary>
    public double Smooth()
    {
        var z = Weights is var (weighting, ballast) ? Credibilities.OfBallast(Expected, weighting, ballast) : Z;
        return ModFormula.Smooth(Expected, ExpectedPrimary, z, Primary, Excess);
    }
}

/// <summary>What both sides were made from. A mod that was read from a file has no run.</summary>
internal sealed record ComparedRatings(IReadOnlyList<InputSource> Sources, IReadOnlyList<RatingRun> Runs)
{
    /// <param name="tables">The sources of the mods that were read from tables.</param>
    public static ComparedRatings Of(IEnumerable<ExperienceMod?> mods, IEnumerable<InputSource> tables)
    {
        var runs = mods.OfType<ExperienceMod>().Select(mod => mod.Run).Distinct().ToList();
        return new([.. tables, .. runs.SelectMany(run => run.Sources)], runs);
    }
}
