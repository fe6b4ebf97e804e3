namespace Credibility.Reports;

/// <summary>The counts of a risk's claims, as formulas.</summary>
internal sealed record CountFormulas(FormattableString All, FormattableString WithPrimary, FormattableString LostTime)
{
    public static CountFormulas None { get; } = new($"0", $"0", $"0");
}

/// <summary>
/// Writes a plan's caps as a formula. Each cap is asked for its bounds, so its values are not restated here.
/// </summary>
/// <param name="lossFree">The mod with no claims, before any cap.</param>
internal sealed class CapFormulas(ExperienceWorksheet sheet, SizeFormulas size, FormattableString lossFree)
{
    /// <summary>Higher than any mod, for a cap that does not apply.</summary>
    public const int NoCap = 1_000_000;

    private const int MostCounts = 50;

    private readonly CapFacts _facts = new(sheet.Size, NoCap, 0, new(NoCap, NoCap, NoCap), sheet.Formula.PriorMod);

    public FormattableString Apply(FormattableString mod, CountFormulas counts)
    {
        foreach (var cap in sheet.Rules.Caps)
        {
            if (cap is SwingCap)
            {
                mod = Swing(cap, mod);
            }
            else if (Maximum(cap, counts) is { } maximum)
            {
                mod = $"MIN({mod},{maximum})";
            }
        }

        return mod;
    }

    private FormattableString? Maximum(ModCap cap, CountFormulas counts)
    {
        switch (cap)
        {
            case SizeCap { FromClaimCount: { } fewest }:
                return When($"{counts.All}>={fewest}", BySize(cap, _facts));
            case ClaimCountCap:
                var maximums = Enumerable
                    .Range(1, MostCounts)
                    .Select(count => cap.RangeFor(_facts with { Claims = new(count, count, count) }).Most)
                    .TakeWhile(maximum => maximum is not null)
                    .Select(maximum => (FormattableString)$"{maximum}")
                    .ToList();
                FormattableString chosen = $"CHOOSE({counts.All},{Formulas.Join(",", maximums)})";
                return When($"AND({counts.All}>=1,{counts.All}<={maximums.Count})", chosen);
            case SingleClaimCap:
                var added = cap.RangeFor(_facts with { Claims = new(1, 1, 1) }).Most;
                return When($"{counts.WithPrimary}=1", $"{lossFree}+{added}");
            case ClaimFreeCap:
                return When($"{counts.LostTime}=0", BySize(cap, _facts with { Claims = ClaimCounts.None }));
            default:
                return BySize(cap, _facts);
        }
    }

    private static FormattableString? When(FormattableString condition, FormattableString? maximum) =>
        maximum is null ? null : (FormattableString)$"IF({condition},{maximum},{NoCap})";

    private FormattableString Swing(ModCap cap, FormattableString mod)
    {
        var capped = BySize(cap, _facts) is { } most ? $"MIN({mod},{most})" : mod;
        var least = cap.RangeFor(_facts).Least;
        var leastOfCredit = cap.RangeFor(_facts with { Uncapped = 0 }).Least;
        if (leastOfCredit != least)
        {
            return $"MAX({capped},IF({mod}<1,{leastOfCredit ?? 0},{least ?? 0}))";
        }

        return least is null ? capped : $"MAX({capped},{least})";
    }

    /// <summary>Null where the cap gives this risk no maximum.</summary>
    private FormattableString? BySize(ModCap cap, CapFacts facts)
    {
        decimal? MostAt(decimal at) => cap.RangeFor(facts with { Size = at }).Most;
        try
        {
            var isEverCapped = MostAt(sheet.Size) is not null || cap is SizeCap;
            var table = cap is SizeCap bySize ? bySize.Table : sheet.Rules.Table;
            return isEverCapped ? size.Of(table, at => MostAt(at) ?? NoCap) : null;
        }
        catch (CredibilityException)
        {
            // The plan lacks a value that this risk did not need, so an edit that needs it must give no mod.
            return $"NA()";
        }
    }
}
