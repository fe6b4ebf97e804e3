using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>One risk's experience modification.</summary>
public class ExperienceMod : ITraceable
{
    // Only a mod with lines keeps this, since it keeps the whole book in memory.
    private readonly RatedRisk? _risk;

    [MethodImpl(Hot.Loop)]
    internal ExperienceMod(RiskRater rater)
    {
        ref readonly var formula = ref rater.Formula;
        var computed = rater.Computed;
        _risk = rater.Run.Worksheets ? rater.Rated : null;
        Run = rater.Run;
        Rules = formula.Rules;
        Size = formula.Size;
        Rates = rater.Book.Rates;
        HasFlatDRatios = rater.Expected.FlatPrimary > 0 && rater.Book.Exposures.Totals is null;
        Carried = CarriedValues.Of(rater.Risk, rater.Book.Exposures);
        Id = rater.Id;
        RatingDate = rater.Risk.RatingDate;
        State = rater.Expected.MainState.Code is { } state ? rater.Book.Exposures.State?.Labels[state] : null;

        Eligible = rater.IneligibilityReason is null;
        Mod = rater.Mod;
        RawMod = (double)computed.Raw;
        Unrounded = Eligible ? computed.Value : 1;
        CappedBy = Eligible && computed.Value != computed.Raw ? computed.CappedBy : null;
        MinimumMod = Eligible ? formula.Rounded(formula.LossFree().Value) : Mod;
        Floor = computed.Range.Least;
        MaximumMod = computed.Range.Most;

        ExpectedPrimary = formula.Expected.Primary;
        ExpectedExcess = formula.Expected.Excess;
        ActualPrimary = rater.Counted.Primary;
        ActualExcess = rater.Counted.Excess;
        Unreported = formula.Unreported.Total;
        Weights = formula.Weights;
        StabilizingValue = formula.StabilizingValue;
        ClaimCount = rater.Actual.Counts.All ?? 0;
        ManualPremium = Run.Premium ?? rater.Risk.Policies.LatestPremium();

        var skippedRows = rater.Index.SkippedRows(rater.Risk.Number);
        RowsLeftOut = rater.Risk.CountRowsLeftOut() + skippedRows;
        Note =
            skippedRows == 0
                ? rater.IneligibilityReason
                : $"{rater.IneligibilityReason} Rated without {Counted(skippedRows, "invalid row")}.".Trim();
    }

    /// <summary>Null for a mod from totals with no -Id.</summary>
    public string? Id { get; }

    /// <summary>The mod that is issued, after the caps and rounding.</summary>
    public decimal Mod { get; internal set; }

    /// <summary>The mod before the caps and rounding.</summary>
    public double RawMod { get; }

    /// <summary>Whether a maximum mod or a swing limit changed it.</summary>
    public bool Capped => CappedBy is not null;

    /// <summary>The mod with no claims.</summary>
    public decimal MinimumMod { get; }

    /// <summary>Mod less MinimumMod.</summary>
    public decimal ControllableMod => Mod - MinimumMod;

    /// <summary>The most that the plan's caps allow this risk.</summary>
    public decimal? MaximumMod { get; }

    public decimal Expected => ExpectedPrimary + ExpectedExcess;

    public decimal ExpectedPrimary { get; }

    public decimal ExpectedExcess { get; }

    public decimal ActualPrimary { get; }

    public decimal ActualExcess { get; }

    /// <summary>The expected unreported losses among the actual ones, under a Liability plan.</summary>
    public decimal Unreported { get; }

    /// <summary>The weighting value W; null under a plan whose table gives credibilities.</summary>
    public decimal? Weighting => Weights.Weighting;

    /// <summary>The ballast value B; null under a plan whose table gives credibilities.</summary>
    public decimal? Ballast => Weights.Ballast;

    public double PrimaryCredibility => Weights.Credibilities(Expected).Primary;

    public double ExcessCredibility => Weights.Credibilities(Expected).Excess;

    public decimal StabilizingValue { get; }

    /// <summary>The claims that counted.</summary>
    public long ClaimCount { get; }

    /// <summary>False for a risk that is too small for the plan to rate. Its mod is 1.</summary>
    public bool Eligible { get; }

    /// <summary>
    /// The rows outside the experience period, of excluded catastrophes, or left out by -SkipInvalid.
    /// </summary>
    public int RowsLeftOut { get; }

    /// <summary>Why a risk is not eligible, and whether invalid rows of it were skipped.</summary>
    public string? Note { get; }

    /// <summary>The plan's name.</summary>
    public string Plan => Run.Plan.Name;

    /// <summary>The state with the most expected losses; null where the exposure names none.</summary>
    public string? State { get; }

    /// <summary>The date from which the mod applies: -EffectiveDate, or the risk's own under -RatingYear.</summary>
    public DateTime? RatingDate { get; }

    /// <summary>A year's premium before the mod: -Premium, or else that of the newest policy.</summary>
    public decimal? ManualPremium { get; }

    /// <summary>ManualPremium times the mod.</summary>
    public decimal? ModifiedPremium => PremiumAt(Mod);

    /// <summary>ManualPremium times the minimum mod.</summary>
    public decimal? PremiumAtMinimumMod => PremiumAt(MinimumMod);

    /// <summary>
    /// The ARAP factor, by which an assigned risk's modified premium is multiplied; null if the plan has none, or the
    /// risk is not eligible.
    /// </summary>
    public decimal? Arap =>
        Eligible && Weighting is { } weighting
            ? Rules.Arap?.Factor(Mod, weighting, new(ActualPrimary, ActualExcess), new(ExpectedPrimary, ExpectedExcess))
            : null;

    IReadOnlyList<InputSource> ITraceable.Sources => Run.Sources;

    internal RatingRun Run { get; }

    /// <summary>The rules of its largest state.</summary>
    internal PlanRules Rules { get; }

    /// <summary>What the plan's tables were entered by.</summary>
    internal decimal Size { get; }

    /// <summary>After the caps, and before rounding.</summary>
    internal decimal Unrounded { get; }

    internal IReadOnlyList<ClassRateRow>? Rates { get; }

    /// <summary>Whether it has D-ratios that would stay as they are if the split point moved.</summary>
    internal bool HasFlatDRatios { get; }

    /// <summary>A value for each of the run's carried columns.</summary>
    internal string?[] Carried { get; }

    internal ModWeights Weights { get; }

    internal ModCap? CappedBy { get; }

    /// <summary>The least that a swing limit allows.</summary>
    internal decimal? Floor { get; }

    /// <summary>Some plans give excess losses no weight, so that only the primary ones count.</summary>
    internal bool RatesExcess => Weights.Excess != 0;

    public override string ToString() => Invariant($"{Id}: {Mod}");

    /// <summary>The part of some losses that has any weight in this mod.</summary>
    internal decimal Rated(SplitLoss losses) => RatesExcess ? losses.Total : losses.Primary;

    /// <summary>
    /// What the capped, unrounded mod falls by without all of these claims. Where they share a limit or a cap, that is
    /// not the sum of their own effects.
    /// </summary>
    internal decimal EffectOf(IReadOnlyList<ClaimImpact> claims) =>
        claims.Count < 2 ? claims.Sum(claim => claim.Effect) : EffectOfChanging(claims, _ => null);

    /// <summary>The same, with the claims at other amounts. Null takes a claim away.</summary>
    internal decimal EffectOfChanging(IEnumerable<ClaimImpact> claims, Func<ClaimImpact, decimal?> amountOf)
    {
        var risk = _risk ?? throw new InvalidOperationException("The mod was rated without its claim lines.");
        var amounts = claims.ToDictionary(claim => claim.Row, amountOf);
        return Eligible ? Unrounded - risk.Again(rater => rater.ModWith(amounts)) : 0;
    }

    internal string? CarriedValue(string column) =>
        Carried.Where((_, i) => Run.Carry[i].Equals(column, StringComparison.OrdinalIgnoreCase)).FirstOrDefault();

    internal decimal Rounded(decimal mod) => ModFormula.Rounded(mod, Rules);

    internal decimal? PremiumAt(decimal mod) => ManualPremium is { } premium ? Money.Round(premium * mod, 2) : null;
}
