namespace Credibility;

/// <summary>What a change of plan or year does to a book, or to one group of it.</summary>
public sealed class ModChangeSummary : ITraceable
{
    /// <param name="risks">At least one, and each with a mod on both sides.</param>
    internal ModChangeSummary(string? group, IReadOnlyList<ModComparison> risks)
    {
        Group = group;
        Risks = risks;
        ReferencePlan = PlanOf(risks.Select(risk => risk.Before));
        DifferencePlan = PlanOf(risks.Select(risk => risk.After));
        ReferenceAverageMod = Average(risks.Select(risk => risk.Before));
        DifferenceAverageMod = Average(risks.Select(risk => risk.After));
        ManualPremium = Dollars(risks, risk => risk.ManualPremium);
        ReferencePremium = Dollars(risks, risk => risk.ManualPremium * risk.ReferenceMod);
        PremiumIncrease = Dollars(risks, risk => risk.Change > 0 ? risk.PremiumChange : 0 * risk.ManualPremium);
        PremiumDecrease = Dollars(risks, risk => risk.Change < 0 ? risk.PremiumChange : 0 * risk.ManualPremium);
        IncreaseCount = risks.Count(risk => risk.Change > 0);
        DecreaseCount = risks.Count(risk => risk.Change < 0);
        Bands = new(ChangeBand.Of(risks));
    }

    /// <summary>The value of -Within, or the size band; null for the whole book.</summary>
    public string? Group { get; }

    /// <summary>The risks that have a mod on both sides.</summary>
    public int RiskCount => Risks.Count;

    public string? ReferencePlan { get; }

    public string? DifferencePlan { get; }

    /// <summary>The earlier mods, averaged by their expected losses.</summary>
    public double ReferenceAverageMod { get; }

    public double DifferenceAverageMod { get; }

    /// <summary>The later average mod over the earlier one. Dividing the rates by it keeps the premium level.</summary>
    public double? OffBalance => Ratio(DifferenceAverageMod, ReferenceAverageMod);

    /// <summary>Both sides' mods are applied to this one premium. It is null where no risk has one.</summary>
    public decimal? ManualPremium { get; }

    /// <summary>The premium after the earlier mods.</summary>
    public decimal? ReferencePremium { get; }

    public decimal? DifferencePremium => ReferencePremium + PremiumChange;

    public decimal? PremiumChange => PremiumIncrease + PremiumDecrease;

    /// <summary>The risks whose mods rise.</summary>
    public int IncreaseCount { get; }

    /// <summary>What those risks pay more.</summary>
    public decimal? PremiumIncrease { get; }

    public int DecreaseCount { get; }

    /// <summary>What the risks whose mods fall pay less, as a negative amount.</summary>
    public decimal? PremiumDecrease { get; }

    public ValueList<ChangeBand> Bands { get; }

    IReadOnlyList<InputSource> ITraceable.Sources => Risks[0].Ratings.Sources;

    internal IReadOnlyList<ModComparison> Risks { get; }

    /// <summary>What its Group is a value of; null for the whole book, or a size band alone.</summary>
    internal string? Within { get; init; }

    public override string ToString() =>
        Invariant($"{Group ?? "All"}: {ReferenceAverageMod:F3} to {DifferenceAverageMod:F3}");

    /// <summary>A summary for each group and size band that has a risk.</summary>
    internal static IEnumerable<ModChangeSummary> Of(
        IEnumerable<ModComparison> risks,
        string? within,
        Func<ModComparison, string?> groupOf,
        double[]? sizeEdges = null
    )
    {
        var ignoringCase = StringComparer.OrdinalIgnoreCase;
        foreach (var group in risks.GroupBy(groupOf, ignoringCase).OrderBy(group => group.Key, ignoringCase))
        {
            foreach (var band in SizeBand.Between(sizeEdges))
            {
                var own = group.Where(risk => band.Holds(risk.Size)).ToList();
                if (own.Count > 0)
                {
                    var label = within is null ? null : group.Key ?? "(blank)";
                    var size = band == default ? null : band.ToString();
                    yield return new(LineNotes.Join(label, size), own) { Within = within };
                }
            }
        }
    }

    /// <summary>Null where no risk has an amount.</summary>
    internal static decimal? Dollars(IEnumerable<ModComparison> risks, Func<ModComparison, decimal?> amountOf)
    {
        var amounts = risks.Select(amountOf).OfType<decimal>().ToList();
        return amounts.Count == 0 ? null : amounts.Sum(amount => Money.Round(amount, 2));
    }

    private static string? PlanOf(IEnumerable<ModFigures?> side) =>
        LineNotes.Join([.. side.Select(mod => mod?.Plan).Distinct()]);

    private static double Average(IEnumerable<ModFigures?> side)
    {
        var mods = side.OfType<ModFigures>().ToList();
        return mods.Sum(mod => (double)mod.Mod * mod.Expected) / mods.Sum(mod => mod.Expected);
    }
}
