using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>One risk's experience modification.</summary>
public class ExperienceMod : ITraceable
{
    /// <param name="unreported">The part of the actual losses that is there with no claims.</param>
    [MethodImpl(Hot.Loop)]
    internal ExperienceMod(
        RatingRun run,
        in ModFormula formula,
        SplitLoss actual,
        SplitLoss unreported,
        long claimCount,
        bool eligible
    )
    {
        var raw = formula.Raw(actual);
        var capped = eligible ? formula.Capped(raw, claimCount) : 1;
        Run = run;
        Mod = formula.Rounded(capped);
        RawMod = (double)raw;
        Capped = eligible && capped != raw;
        Eligible = eligible;
        MinimumMod =
            !eligible || (claimCount == 0 && actual == unreported)
                ? Mod
                : formula.Rounded(formula.Capped(formula.Raw(unreported), 0));
        (ExpectedPrimary, ExpectedExcess) = formula.Expected;
        (ActualPrimary, ActualExcess) = actual;
        Ballast = formula.Weights.Ballast;
        Weighting = Ballast is null ? null : formula.Weights.Excess;
        (PrimaryCredibility, ExcessCredibility) = formula.Weights.Credibilities(Expected);
        StabilizingValue = formula.StabilizingValue;
        var maximum = formula.Maximum(raw, claimCount);
        (Floor, MaximumMod) = formula.Swing is { } swing
            ? (swing.Least, Math.Clamp(maximum ?? swing.Most, swing.Least, swing.Most))
            : ((decimal?)null, maximum);
        Unreported = unreported.Total;
        ClaimCount = claimCount;
    }

    /// <summary>Null for a mod from totals with no -Id.</summary>
    public string? Id { get; internal init; }

    /// <summary>Capped and rounded: the mod that is issued.</summary>
    public decimal Mod { get; }

    /// <summary>Before the cap and the rounding.</summary>
    public double RawMod { get; }

    /// <summary>Whether a maximum mod or a swing limit changed it.</summary>
    public bool Capped { get; }

    /// <summary>The mod with no claims.</summary>
    public decimal MinimumMod { get; }

    /// <summary>Mod less MinimumMod.</summary>
    public decimal ControllableMod => Mod - MinimumMod;

    public decimal? MaximumMod { get; }

    public decimal Expected => ExpectedPrimary + ExpectedExcess;

    public decimal ExpectedPrimary { get; }

    public decimal ExpectedExcess { get; }

    public decimal ActualPrimary { get; }

    public decimal ActualExcess { get; }

    /// <summary>The expected unreported losses among the actual ones, under a Liability plan.</summary>
    public decimal Unreported { get; }

    /// <summary>W; null under a plan whose table gives Z.</summary>
    public decimal? Weighting { get; }

    /// <summary>B; null under a plan whose table gives Z.</summary>
    public decimal? Ballast { get; }

    public double PrimaryCredibility { get; }

    public double ExcessCredibility { get; }

    public decimal StabilizingValue { get; }

    /// <summary>The claims that counted.</summary>
    public long ClaimCount { get; }

    /// <summary>False for a risk below the plan's premium thresholds, whose mod is 1.</summary>
    public bool Eligible { get; }

    /// <summary>The rows outside the experience period, the claims of excluded catastrophes, and the rows that -SkipInvalid left out.</summary>
    public int RowsLeftOut { get; internal init; }

    /// <summary>Why a risk is not eligible, and whether invalid rows of it were skipped.</summary>
    public string? Note { get; internal init; }

    /// <summary>The plan's name.</summary>
    public string Plan => Run.Plan.Name;

    IReadOnlyList<InputSource> ITraceable.Sources => Run.Sources;

    internal RatingRun Run { get; }

    /// <summary>The least that a swing limit allows.</summary>
    internal decimal? Floor { get; }

    public override string ToString() => Invariant($"{Id}: {Mod}");
}

/// <summary>What the mods of one command share.</summary>
internal sealed record RatingRun(RatingPlan Plan)
{
    public DateTime? EffectiveDate { get; init; }

    /// <summary>In place of the plan's.</summary>
    public decimal? Weighting { get; init; }

    public decimal? Ballast { get; init; }

    /// <summary>A year's manual premium, in place of the newest policy's.</summary>
    public decimal? Premium { get; init; }

    public bool Worksheets { get; init; }

    public IReadOnlyList<InputSource> Sources { get; init; } = [];

    /// <summary>The plan's weights at a size, or those that were given.</summary>
    public ModWeights Weights(PlanRules rules, decimal size)
    {
        if (!rules.UsesDRatios)
        {
            return Weighting is null && Ballast is null
                ? rules.TabledWeights(size)
                : throw ErrorCode.InvalidParameter.Error(
                    $"A {rules.Form} plan has no W or B to override. Change its Table with Get-RatingPlan -Set."
                );
        }

        var (weighting, ballast) = Weighting is null || Ballast is null ? rules.Rounded(size) : default;
        return ModWeights.OfBallast(Weighting ?? weighting, Ballast ?? ballast);
    }
}
