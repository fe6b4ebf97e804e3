using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>Works out one risk's expected losses and their primary part. It is reused for the next risk.</summary>
internal sealed class ExpectedLosses(Exposures exposures)
{
    /// <summary>The state with the most expected losses, whose caps and tables the risk takes.</summary>
    public RiskState MainState { get; private set; }

    /// <summary>What the plan's tables are entered by: the sum of the rows.</summary>
    public decimal Size { get; private set; }

    public SplitLoss Total { get; private set; }

    /// <summary>Under a liability plan, the losses that are expected still to be reported.</summary>
    public SplitLoss Unreported { get; private set; }

    /// <summary>The primary losses whose D-ratios would stay as they are if the split point moved.</summary>
    public decimal FlatPrimary { get; private set; }

    [MethodImpl(Hot.Loop)]
    public void Compute(Risk risk)
    {
        Size = SumRows(risk);
        if (Size <= 0)
        {
            throw ErrorCode.NoExpectedLosses.Error(
                $"The expected losses are zero, so there is no mod. Check the payroll."
            );
        }

        MainState = risk.States.Count == 1 ? risk.States[0] : LargestState(risk);
        Unreported = default;
        FlatPrimary = 0;
        var rule = MainState.Rules.Expected;
        if (rule.DRatios is not null)
        {
            Total = rule.Split(Size, SumPrimary(risk));
            return;
        }

        Total = rule.Split(Size);
        foreach (ref var line in risk.Exposure.AsSpan())
        {
            line.ExpectedPrimary = Total.Primary * line.Expected / Size;
            if (rule.AddsUnreported && line.State is not null)
            {
                Unreported += UnreportedOf(line);
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private static decimal SumRows(Risk risk)
    {
        decimal size = 0;
        foreach (ref var line in risk.Exposure.AsSpan())
        {
            if (line.State is { } index)
            {
                ref var state = ref risk.States[index];
                var weighted = line.Policy.Weight is { } weight
                    ? line.UnroundedExpected * weight
                    : line.UnroundedExpected;
                line.Expected = Money.Round(weighted, state.Rules.AmountDecimals);
                state.Expected += line.Expected;
            }
        }

        foreach (ref var state in risk.States.AsSpan())
        {
            size += state.Expected;
        }

        return size;
    }

    /// <summary>
    /// Between equal states the lower maximum mod is taken, so that the order of the rows does not matter.
    /// </summary>
    private RiskState LargestState(Risk risk)
    {
        decimal? MaximumMod(PlanRules rules) => rules.SizeCap?.RangeFor(new() { Size = Size }).Most;

        var bySize = risk.States.Items().OrderByDescending(state => state.Expected);
        return bySize.ThenBy(state => MaximumMod(state.Rules)).ThenBy(NameOf, StringComparer.OrdinalIgnoreCase).First();
    }

    private string? NameOf(RiskState state) => state.Code is { } code ? exposures.State?.Labels[code] : null;

    [MethodImpl(Hot.Loop)]
    private decimal SumPrimary(Risk risk)
    {
        decimal sum = 0;
        foreach (ref var line in risk.Exposure.AsSpan())
        {
            if (line.State is not { } state || risk.States[state].Rules is not { Expected.DRatios: { } dRatios } rules)
            {
                continue;
            }

            var isGiven = line.Units is null && exposures.ExpectedPrimary[line.Row] is not null;
            var isFlat = true;
            decimal primary;
            if (isGiven)
            {
                primary = GivenPrimary(line);
            }
            else
            {
                var dRatio = DRatioAt(Size, line.Rates, dRatios, rules.Claims, out isFlat) ?? throw NoDRatio();
                line.DRatio = dRatio;
                primary = line.Expected * dRatio;
            }

            // A worksheet's totals are already at the plan's split point.
            if (dRatios.Factor is { } factor && !(isGiven && exposures.Totals is not null))
            {
                primary = Math.Min(primary * factor, line.Expected);
            }

            line.ExpectedPrimary = Money.Round(primary, rules.AmountDecimals);
            sum += line.ExpectedPrimary;
            if (!isFlat)
            {
                FlatPrimary -= line.ExpectedPrimary;
            }
        }

        FlatPrimary += sum;
        return sum;
    }

    private decimal GivenPrimary(in ExposureLine line)
    {
        var given = Money.Of(exposures.ExpectedPrimary[line.Row]).GetValueOrDefault();
        if (given < 0 || given > line.UnroundedExpected)
        {
            var code = exposures.Totals is null ? ErrorCode.InvalidExposure : ErrorCode.ValueOutOfRange;
            throw code.Error($"A row's ExpectedPrimary ({given}) is negative, or above its Expected.");
        }

        return given * line.Policy.Weight ?? given;
    }

    [MethodImpl(Hot.Inline)]
    public static decimal? DRatioAt(
        decimal size,
        ClassRates? rates,
        DRatioRule rule,
        ClaimTreatment claims,
        out bool isFlat
    )
    {
        var planWins = rule.OverridesSingleRatio && rule.HasOwnRatios;
        if (rates is { IsFlat: true, Row.DRatio: { } flat } && !planWins)
        {
            isFlat = true;
            return flat;
        }

        isFlat = false;
        var claimRules = claims.RulesAt(size);
        var ratio = rates is { IsFlat: false } ? rates.DRatio(claimRules.SplitPoint, rule.Interpolates) : null;
        return ratio ?? rule.OwnRatio(claimRules) ?? rates?.Row.DRatio;
    }

    private CredibilityException NoDRatio()
    {
        if (exposures.Totals is null)
        {
            const string Advice =
                "Give the exposure an ExpectedPrimary, the rates a DRatio, or the plan a DRatioTable or ClaimSize.";
            return ErrorCode.RateNotFound.Error($"A row has no D-ratio. {Advice}");
        }

        return exposures.ExpectedPrimary.Exists
            ? ErrorCode.MissingValue.Error($"A row's ExpectedPrimary is blank. Fill it in.")
            : ErrorCode.InvalidParameter.Error($"A mod from totals needs ExpectedPrimary.");
    }

    private SplitLoss UnreportedOf(in ExposureLine line)
    {
        var share = Money.Of(exposures.DevelopmentShare[line.Row]) ?? 0;
        if (share is < 0 or > 1)
        {
            const string Meaning = "It is the share of losses still unreported, not a factor.";
            throw ErrorCode.InvalidExposure.Error(
                $"A row's DevelopmentShare ({share}) is not between 0 and 1. {Meaning}"
            );
        }

        return (Total * (line.Expected * share / Size)).Rounded();
    }
}
