namespace Credibility.Reports;

/// <summary>What a cap may depend on, as formulas of one risk's cells.</summary>
/// <param name="LossFree">The mod with no claims, before any cap.</param>
internal sealed record CapCells(ExperienceWorksheet Sheet, SizeFormulas Size, FormattableString LossFree)
{
    public FormattableString ClaimCount { get; init; } = $"0";

    public FormattableString CountWithPrimary { get; init; } = $"0";

    public FormattableString LostTimeCount { get; init; } = $"0";
}

/// <summary>A cap's formula and its words. The cap is asked for its bounds, so its values are not restated.</summary>
/// <param name="Meaning">What the cap does, in a sentence for an employer.</param>
/// <param name="Apply">Gives the formula of the capped mod, from that of the mod before this cap.</param>
internal sealed record CapPart(string Meaning, Func<CapCells, FormattableString, FormattableString> Apply)
{
    /// <summary>Higher than any mod, for a cap that does not apply.</summary>
    public const int NoCap = 1_000_000;

    private const int MostCounts = 50;

    public static CapPart Of(ModCap cap) =>
        cap switch
        {
            SizeCap bySize => Maximum("It is the most that an employer of your size can have.", cells =>
                ForSize(bySize, cells)
            ),
            ClaimCountCap => Maximum("It is the most that an employer with so few claims can have.", cells =>
                ForCount(cap, cells)
            ),
            SingleClaimCap => Maximum("It limits what one claim alone can add.", cells => ForOneClaim(cap, cells)),
            ClaimFreeCap => Maximum("It is the most that an employer with no lost-time claim can have.", cells =>
                When($"{cells.LostTimeCount}=0", BySize(cap, cells, FactsOf(cells) with { Claims = ClaimCounts.None }))
            ),
            SwingCap => new("It limits the change from the year before.", (cells, mod) => Swing(cap, cells, mod)),
            _ => throw PlanParts.Unknown(cap),
        };

    /// <summary>The formula of a mod after all the caps of its plan.</summary>
    public static FormattableString ApplyAll(CapCells cells, FormattableString mod) =>
        cells.Sheet.Rules.Caps.Aggregate(mod, (capped, cap) => Of(cap).Apply(cells, capped));

    private static CapPart Maximum(string meaning, Func<CapCells, FormattableString?> maximumOf) =>
        new(meaning, (cells, mod) => AtMost(mod, maximumOf(cells)));

    private static FormattableString AtMost(FormattableString mod, FormattableString? most) =>
        most is null ? mod : $"MIN({mod},{most})";

    private static FormattableString? When(FormattableString condition, FormattableString? maximum) =>
        maximum is null ? null : (FormattableString)$"IF({condition},{maximum},{NoCap})";

    /// <summary>Those of a high mod with many claims.</summary>
    private static CapFacts FactsOf(CapCells cells) =>
        new(cells.Sheet.Size, NoCap, 0, new(NoCap, NoCap, NoCap), cells.Sheet.Formula.PriorMod);

    private static FormattableString? ForSize(SizeCap cap, CapCells cells)
    {
        var maximum = BySize(cap, cells, FactsOf(cells), cap.Table);
        return cap.FromClaimCount is { } fewest ? When($"{cells.ClaimCount}>={fewest}", maximum) : maximum;
    }

    private static FormattableString? ForCount(ModCap cap, CapCells cells)
    {
        var maximums = Enumerable
            .Range(1, MostCounts)
            .Select(count => cap.RangeFor(FactsOf(cells) with { Claims = new(count, count, count) }).Most)
            .TakeWhile(maximum => maximum is not null)
            .Select(FormattableString (maximum) => $"{maximum}")
            .ToList();
        FormattableString chosen = $"CHOOSE({cells.ClaimCount},{Formulas.Join(",", maximums)})";
        return When($"AND({cells.ClaimCount}>=1,{cells.ClaimCount}<={maximums.Count})", chosen);
    }

    private static FormattableString? ForOneClaim(ModCap cap, CapCells cells)
    {
        var added = cap.RangeFor(FactsOf(cells) with { Claims = new(1, 1, 1) }).Most;
        return When($"{cells.CountWithPrimary}=1", $"{cells.LossFree}+{added}");
    }

    private static FormattableString Swing(ModCap cap, CapCells cells, FormattableString mod)
    {
        var facts = FactsOf(cells);
        var capped = AtMost(mod, BySize(cap, cells, facts));
        var least = cap.RangeFor(facts).Least;
        var leastOfCredit = cap.RangeFor(facts with { Uncapped = 0 }).Least;
        if (leastOfCredit != least)
        {
            return $"MAX({capped},IF({mod}<1,{leastOfCredit ?? 0},{least ?? 0}))";
        }

        return least is null ? capped : $"MAX({capped},{least})";
    }

    /// <summary>A maximum that follows the size; null where the cap gives this risk none at any size.</summary>
    private static FormattableString? BySize(ModCap cap, CapCells cells, CapFacts facts, BandTable? ownTable = null)
    {
        try
        {
            // A cap with a table of its own may apply in another band, though it does not in the risk's.
            if (cap.RangeFor(facts).Most is null && ownTable is null)
            {
                return null;
            }

            var table = ownTable ?? cells.Sheet.Rules.Table;
            return cells.Size.Of(table, size => cap.RangeFor(facts with { Size = size }).Most ?? NoCap);
        }
        catch (CredibilityException)
        {
            // The plan lacks a value that this risk did not need, so an edit that needs it must give no mod.
            return $"NA()";
        }
    }
}
