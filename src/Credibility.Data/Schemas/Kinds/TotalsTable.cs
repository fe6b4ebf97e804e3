namespace Credibility.Data;

/// <summary>Rows that already hold a risk's expected, primary and excess losses.</summary>
internal static class TotalsTable
{
    /// <summary>A column is read only where the plan needs it, so a table of mods can be rated again.</summary>
    public static TableSchema Schema { get; } =
        new([
            Slot.IfUsed(Roles.Risk),
            Slot.Required(Roles.Expected, Roles.ActualPrimary, Roles.ActualExcess),
            Slot.Optional(Roles.ExpectedPrimary),
            Slot.IfClear(Roles.State, Roles.PriorMod, Roles.Premium, Roles.ClaimCount, Roles.Weighting, Roles.Ballast),
            Slot.IfUsed(Roles.Year, Roles.PolicyDate).When(NeedsYears),
            Slot.Optional(Roles.RatingDate).When(table => table.Options.Rating.Run?.RatingYear is not null),
        ]);

    /// <summary>To fit or to test on, with the expected losses as the weight.</summary>
    public static TableSchema AsExperience { get; } =
        new([
            Slot.Required(Roles.Id),
            new([Roles.Expected], BindExpectedAsWeight),
            Slot.Beside(Roles.ActualPrimary, Roles.Weight),
            Slot.Beside(Roles.ActualExcess, Roles.Weight),
        ]);

    public static bool Fits(Binding table) => table.Offers(Roles.ActualPrimary) && table.Offers(Roles.ActualExcess);

    private static bool NeedsYears(Binding table) =>
        table.IsNamed(Roles.Year)
        || table.Options.Rating.Run is { } run
            && (
                run is not { EffectiveDate: null, RatingYear: null, Plan.Experience.YearWeights: [] }
                || run.Plan.AllRules.Any(rules => rules.Eligibility is not null)
            );

    private static void BindExpectedAsWeight(Binding table)
    {
        table.Require(Roles.Expected);
        var at = table.Fields.FindIndex(field => field.Role.Is(Roles.Expected));
        table.Fields[at] = table.Fields[at] with { Role = Roles.Weight };
    }
}
