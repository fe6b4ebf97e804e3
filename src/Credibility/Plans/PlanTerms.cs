namespace Credibility;

/// <summary>What a jurisdiction calls the figures on its worksheet.</summary>
internal sealed record PlanTerms(
    string Mod,
    string Elr,
    string DRatio,
    string SplitPoint,
    string AccidentLimit,
    string Period
)
{
    /// <param name="terms">The plan's own words, where it has any.</param>
    public static PlanTerms Of(PlanValues? terms) =>
        new(
            terms?.Text("Mod") ?? "Mod",
            terms?.Text("ELR") ?? "ELR",
            terms?.Text("DRatio") ?? "D-ratio",
            terms?.Text("SplitPoint") ?? "Split point",
            terms?.Text("AccidentLimit") ?? "Accident limit",
            terms?.Text("Period") ?? "Period"
        );
}
