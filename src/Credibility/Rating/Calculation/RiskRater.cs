using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>How far a route takes each risk.</summary>
internal enum RatingDepth
{
    /// <summary>Policies and placed claims, for checking tables that are too few to rate.</summary>
    Assembly,

    /// <summary>Expected and actual losses, for measuring and tuning.</summary>
    Losses,

    Mod,
}

/// <summary>Rates one risk after another, on one thread. Its properties are those of the latest risk.</summary>
internal sealed class RiskRater
{
    private readonly RiskAssembler _assembler;
    private readonly RatingDepth _depth;
    private readonly Eligibility _eligibility;
    private readonly RateBook? _rates;
    private ModFormula _formula;

    public RiskRater(Book book, BookIndex index, RateBook? rates, RatingRun run, RatingDepth depth)
    {
        Book = book;
        Index = index;
        Run = run;
        _depth = depth;
        _rates = rates;
        _assembler = new(book, index, rates, run);
        Expected = new(book.Exposures);
        Actual = new(book, itemize: run.Worksheets);
        _eligibility = new(book.Exposures, Risk);
    }

    public Book Book { get; }

    public BookIndex Index { get; }

    public RatingRun Run { get; }

    public Risk Risk => _assembler.Risk;

    public string? Id => Book.IsUnnamed ? null : Index.Id(Risk.Number);

    public ExpectedLosses Expected { get; }

    public ActualLosses Actual { get; }

    public ref readonly ModFormula Formula => ref _formula;

    /// <summary>The actual losses as the worksheet has them.</summary>
    public SplitLoss Counted { get; private set; }

    /// <summary>What the formula and the caps give, which an ineligible risk does not get.</summary>
    public CappedMod Computed { get; private set; }

    public string? IneligibilityReason { get; private set; }

    /// <summary>The mod that is issued.</summary>
    public decimal Mod => _formula.Rounded(IneligibilityReason is null ? Computed.Value : 1);

    public StateShare[] StateShares =>
        [.. Risk.States.Items().Select(state => new StateShare(state.Rules, state.Expected))];

    /// <summary>The way back to the latest risk, once this rater has gone on to others.</summary>
    public RatedRisk Rated => new(Spare, Risk.Number, Risk.YearsLater);

    private Lazy<RiskRater> Spare => field ??= new(() => new(Book, Index, _rates, Run, _depth));

    /// <summary>Returns false for a risk that cannot be rated. Its Faults then say why.</summary>
    [MethodImpl(Hot.Loop)]
    public bool TryRate(int number, int yearsLater = 0)
    {
        _assembler.Assemble(number, yearsLater);
        if (Risk.Faults.Count > 0 || _depth == RatingDepth.Assembly)
        {
            return Risk.Faults.Count == 0;
        }

        try
        {
            Expected.Compute(Risk);
            Actual.Compute(Risk, Expected);
            if (_depth == RatingDepth.Mod)
            {
                ComputeMod();
            }

            return true;
        }
        catch (CredibilityException fault) when (Risk.IsOwnFault(fault))
        {
            Risk.AddFault(fault, FirstRow());
        }
        catch (OverflowException)
        {
            Risk.AddFault(ErrorCode.NumericOverflow, $"Its amounts are too large to compute with.", FirstRow());
        }

        return false;
    }

    /// <summary>
    /// The latest risk's capped, unrounded mod with some claims changed. It must then be rated again.
    /// </summary>
    /// <param name="amounts">By row of the loss run. Null takes the claim away.</param>
    public decimal ModWith(Dictionary<int, decimal?> amounts)
    {
        foreach (ref var claim in Risk.Claims.AsSpan())
        {
            if (amounts.TryGetValue(claim.Row, out var amount))
            {
                claim.Rules = amount is null ? null : claim.Rules;
                claim.Incurred = (double?)amount ?? claim.Incurred;
            }
        }

        Actual.Compute(Risk, Expected);
        return _formula.ModFor(_formula.Actual(Actual.Total), Actual.Counts).Value;
    }

    private Location? FirstRow() => Book.Exposures.Locate(Risk.Exposure[0].Row, null);

    [MethodImpl(Hot.Loop)]
    private void ComputeMod()
    {
        var rules = Expected.MainState.Rules;
        var weights = Risk.CommonRules is null
            ? RiskWeights.Interstate(StateShares, Expected.Size, Run)
            : RiskWeights.Of(rules, Expected.Size, Run);
        _formula = new(rules, Expected.Size, Expected.Total, weights, Expected.Unreported, Risk.PriorMod);
        IneligibilityReason = _eligibility.IneligibilityReason(Expected);
        Counted = _formula.Actual(Actual.Total);
        Computed = _formula.ModFor(Counted, Actual.Counts);

        if (Run.Plan.Experience.YearWeights.Length > 0 && !Risk.Policies.HaveYears)
        {
            Risk.Doubts.Add(new(DoubtKind.NoYears));
        }

        if (Run.ValuesDate is null && Risk.Policies.AreTooMany())
        {
            Risk.Doubts.Add(new(DoubtKind.TooManyYears));
        }

        if (IneligibilityReason is null)
        {
            NoteCapsNotApplied(rules.Caps);
        }

        if (Book.Exposures.Totals is { } totals)
        {
            TotalsDoubts.Add(this, totals);
        }
    }

    [MethodImpl(Hot.Inline)]
    private void NoteCapsNotApplied(ModCap[] caps)
    {
        var facts = new CapFacts { Claims = Actual.Counts, PriorMod = Risk.PriorMod };
        foreach (var cap in caps)
        {
            var doubt = cap.Lacks(facts) switch
            {
                CapInput.PriorMod when Book.Exposures.PriorMod.Exists => DoubtKind.BlankPriorMod,
                CapInput.PriorMod => DoubtKind.NoPriorMods,
                CapInput.ClaimCount => DoubtKind.NoClaimCount,
                CapInput.ClaimTypes => DoubtKind.NoClaimTypes,
                _ => null,
            };
            if (doubt is not null && !Risk.Doubts.Contains(new(doubt)))
            {
                Risk.Doubts.Add(new(doubt));
            }
        }
    }
}
