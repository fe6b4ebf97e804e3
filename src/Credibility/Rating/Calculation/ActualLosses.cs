using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>The losses of one policy that count.</summary>
internal struct PolicyLosses
{
    public SplitLoss Losses;

    public long ClaimCount;

    // Most claims are wholly primary and share no limit. They are summed in cents, which is exact and much quicker.
    public long SmallCents;

    public long SmallMedicalOnlyCents;
}

/// <summary>
/// Counts one risk's claims, and accounts for every dollar that does not count. It is reused for the next risk.
/// </summary>
/// <param name="itemize">Whether each claim is kept, for a worksheet.</param>
internal sealed class ActualLosses(Book book, bool itemize)
{
    private readonly Claims _claims = book.Claims;
    private (ClaimRules? Rules, double? UpTo) _smallClaims;

    /// <summary>After every limit, and before rounding.</summary>
    public SplitLoss Total { get; private set; }

    public ClaimCounts Counts { get; private set; }

    /// <summary>By <see cref="Policy.Index"/>. The last is for claims that name no policy.</summary>
    public ReusableList<PolicyLosses> ByPolicy { get; } = new();

    public LossAdjustments Adjustments { get; } = new();

    public SharedLimits SharedLimits { get; } = new();

    /// <summary>The claims that count, where they are itemized.</summary>
    public List<CountedClaim> Items { get; } = [];

    [MethodImpl(Hot.Loop)]
    public void Compute(Risk risk, ExpectedLosses expected)
    {
        Adjustments.Clear();
        Items.Clear();
        ByPolicy.Clear();
        SharedLimits.Start(risk.AccidentCount);
        for (var i = 0; i <= risk.Policies.Policies.Count; i++)
        {
            ByPolicy.Add();
        }

        if (book.Exposures.Totals is { } totals)
        {
            Counts = AddTotals(risk, totals);
        }
        else
        {
            AddClaims(risk, expected);
        }

        SplitLoss total = default;
        foreach (ref var policy in ByPolicy.AsSpan())
        {
            if (policy.Losses != default)
            {
                total += policy.Losses;
            }
        }

        Total = total;
    }

    /// <summary>The total without one claim, with any limit that it shared applied afresh.</summary>
    public SplitLoss Without(in CountedClaim claim) =>
        Total - (claim.Accident is null ? claim.Claim.Policy.Weigh(claim.Losses) : SharedLimits.EffectOf(claim));

    [MethodImpl(Hot.Loop)]
    private void AddClaims(Risk risk, ExpectedLosses expected)
    {
        var main = expected.MainState.Rules;
        var mainRules = main.Claims.RulesAt(expected.Size);
        var smallUpTo = SmallClaimLimit(mainRules);
        Counts = ClaimCounts.None;
        long smallCount = 0;
        long smallMedicalOnlyCount = 0;
        foreach (ref var claim in risk.Claims.AsSpan())
        {
            var isOrdinary =
                claim is { ClaimCount: 1, Accident: null, Traits: <= ClaimTraits.MedicalOnly, Policy.Weight: null };
            var isSmall = claim.Incurred > 0 && claim.Incurred <= smallUpTo && claim.Rules == main;
            if (isOrdinary && isSmall && Money.TryCents(claim.Incurred, out var cents))
            {
                // There is no branch here, since the processor cannot guess which claims are medical-only.
                var medicalOnly = (int)claim.Traits;
                ref var policy = ref ByPolicy[claim.Policy.Index];
                policy.SmallCents += cents;
                policy.SmallMedicalOnlyCents += medicalOnly * cents;
                policy.ClaimCount++;
                smallCount++;
                smallMedicalOnlyCount += medicalOnly;
            }
            else if (claim.Rules is { } rules)
            {
                Add(claim, rules == main ? mainRules : rules.Claims.RulesAt(expected.Size), risk);
            }
            else
            {
                Adjustments.Add(claim.WhyLeftOut, Money.Of(claim.Incurred));
            }
        }

        if (smallCount > 0)
        {
            Counts += new ClaimCounts(smallCount, smallCount, smallCount - smallMedicalOnlyCount);
            AddSmallClaims(mainRules.MedicalOnlyShare, smallMedicalOnlyCount);
        }

        if (!SharedLimits.IsEmpty)
        {
            SharedLimits.Apply(expected, ByPolicy, Adjustments);
        }

        if (_claims.ExpenseRemoved.Exists || _claims.RecoveryRemoved.Exists || _claims.Deductible.Exists)
        {
            NoteAmountsBesideIncurred(risk);
        }
    }

    /// <summary>Null where every claim goes the long way.</summary>
    [MethodImpl(Hot.Inline)]
    private double? SmallClaimLimit(ClaimRules rules)
    {
        if (!ReferenceEquals(rules, _smallClaims.Rules))
        {
            var keepsSomePrimary = rules.MedicalOnlyShare > 0;
            _smallClaims = (rules, itemize || !keepsSomePrimary ? null : (double?)rules.WhollyPrimaryUpTo());
        }

        return _smallClaims.UpTo;
    }

    [MethodImpl(Hot.Loop)]
    private void AddSmallClaims(decimal medicalOnlyShare, long medicalOnlyCount)
    {
        long medicalOnlyCents = 0;
        foreach (ref var policy in ByPolicy.AsSpan())
        {
            if (policy.SmallCents > 0)
            {
                var inFull = Money.OfCents(policy.SmallCents - policy.SmallMedicalOnlyCents);
                var reduced = Money.OfCents(policy.SmallMedicalOnlyCents) * medicalOnlyShare;
                policy.Losses += new SplitLoss(inFull + reduced, 0);
                medicalOnlyCents += policy.SmallMedicalOnlyCents;
            }
        }

        var reduction = Money.OfCents(medicalOnlyCents) * (1 - medicalOnlyShare);
        Adjustments.AddChange(LossAdjustment.MedicalOnly, reduction, medicalOnlyCount);
    }

    [MethodImpl(Hot.Loop)]
    private void Add(in PlacedClaim claim, ClaimRules rules, Risk risk)
    {
        var expense = rules.Liability is null ? null : Money.Of(_claims.Expense[claim.Row]);
        var deductible = rules.IsNetOfDeductibles ? Money.Of(_claims.Deductible[claim.Row]) : null;
        var facts = new ClaimFacts(
            Money.Of(claim.Incurred),
            claim.Traits,
            claim.ClaimCount,
            expense ?? 0,
            Math.Abs(deductible ?? 0)
        );
        var counted = new CountedClaim(claim, rules, facts, rules.Count(facts, Adjustments));
        Doubt(counted, risk);

        var counts = counted.Counts;
        Counts += counts;
        ref var policy = ref ByPolicy[claim.Policy.Index];
        policy.ClaimCount += counts.All.GetValueOrDefault();

        var weighted = Weigh(counted.Losses, claim.Policy);
        if (claim.Accident is not null || counted.IsDisease)
        {
            counted = SharedLimits.Add(counted);
        }
        else
        {
            policy.Losses += weighted;
        }

        if (itemize)
        {
            Items.Add(counted);
        }
    }

    [MethodImpl(Hot.Inline)]
    private static void Doubt(in CountedClaim claim, Risk risk)
    {
        var facts = claim.Facts;
        if (facts.ClaimCount > 1 && facts.Incurred > claim.Rules.SplitPoint * facts.ClaimCount)
        {
            risk.Doubts.Add(new(DoubtKind.LargeGroup));
        }

        if (
            facts.Is(ClaimTraits.Longshore)
            && claim.Rules.LongshoreLimit is null
            && facts.Incurred > claim.Rules.AccidentLimit
        )
        {
            risk.Doubts.Add(new(DoubtKind.NoLongshoreLimit, Amount: claim.Claim.Incurred));
        }
    }

    [MethodImpl(Hot.Inline)]
    private SplitLoss Weigh(in SplitLoss losses, Policy policy)
    {
        if (policy.Weight is null)
        {
            return losses;
        }

        var weighted = policy.Weigh(losses);
        Adjustments.AddChange(LossAdjustment.YearWeight, losses.Total - weighted.Total);
        return weighted;
    }

    private void NoteAmountsBesideIncurred(Risk risk)
    {
        foreach (ref var claim in risk.Claims.AsSpan())
        {
            Adjustments.AddChange(LossAdjustment.Expense, Money.Of(_claims.ExpenseRemoved[claim.Row]) ?? 0);
            Adjustments.AddChange(LossAdjustment.Recovery, Money.Of(_claims.RecoveryRemoved[claim.Row]) ?? 0);
            if (
                _claims.Deductible[claim.Row] is { } deductible and not 0
                && claim.Rules?.Claims.StatesDeductibles == false
            )
            {
                risk.Doubts.Add(new(DoubtKind.DeductibleCounted, Amount: deductible));
            }
        }
    }

    /// <summary>
    /// A table of totals has its losses after every limit, so only the years' weights are left to apply.
    /// </summary>
    private ClaimCounts AddTotals(Risk risk, LossTotals totals)
    {
        long? claimCount = 0;
        foreach (ref var line in risk.Exposure.AsSpan())
        {
            var losses = new SplitLoss(Money.Of(totals.Primary[line.Row]) ?? 0, Money.Of(totals.Excess[line.Row]) ?? 0);
            if (!line.Policy.IsInPeriod)
            {
                Adjustments.Add(LossAdjustment.OutsidePeriod, losses.Total);
                continue;
            }

            var given = totals.ClaimCount[line.Row] ?? 0;
            if (losses.Primary < 0 || losses.Excess < 0 || given < 0 || given != (int)given)
            {
                throw ErrorCode.ValueOutOfRange.Error($"No total may be negative, and a ClaimCount is a whole number.");
            }

            ref var policy = ref ByPolicy[line.Policy.Index];
            policy.Losses += Weigh(losses, line.Policy);
            policy.ClaimCount += (long)given;

            // Losses with no claims behind them show that the count was not given.
            claimCount += given == 0 && losses.Total > 0 ? null : (long)given;
        }

        return claimCount == 0 ? ClaimCounts.None : new(claimCount, claimCount, LostTime: null);
    }
}
