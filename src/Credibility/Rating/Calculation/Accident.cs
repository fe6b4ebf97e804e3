using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>
/// The claims of one accident. The accident limit applies to them all first. The amount that the disease claims add to
/// the others then counts toward the year's disease limit.
/// </summary>
/// <param name="FirstRow">The row of its first claim, by which a worksheet names it.</param>
internal readonly record struct Accident(int FirstRow, ClaimRules Rules, Policy Policy)
{
    private ClaimPool All { get; init; }

    private ClaimPool Injuries { get; init; }

    public bool HasDisease => All.Count > Injuries.Count;

    public SplitLoss BeforeLimit => Policy.Weigh(All.Losses);

    public SplitLoss Counted => Policy.Weigh(All.Limited(Rules));

    public SplitLoss InjuryPart => HasDisease ? Policy.Weigh(Injuries.Limited(Rules)) : Counted;

    public SplitLoss DiseasePart => Counted - InjuryPart;

    public Accident With(in CountedClaim claim) => Changed(claim, 1);

    public Accident Without(in CountedClaim claim) => Changed(claim, -1);

    private Accident Changed(in CountedClaim claim, int sign) =>
        this with
        {
            All = All.Plus(claim, sign),
            Injuries = claim.IsDisease ? Injuries : Injuries.Plus(claim, sign),
        };

    /// <summary>A liability occurrence is limited on its whole loss and expense, so those are kept too.</summary>
    private readonly record struct ClaimPool(
        int Count,
        int LongshoreCount,
        SplitLoss Losses,
        decimal Loss,
        decimal Expense
    )
    {
        [MethodImpl(Hot.Loop)]
        public ClaimPool Plus(in CountedClaim claim, int sign)
        {
            var longshoreCount = LongshoreCount + (claim.Facts.Is(ClaimTraits.Longshore) ? sign : 0);
            var losses = sign > 0 ? Losses + claim.Losses : Losses - claim.Losses;
            if (claim.Rules.Liability is null)
            {
                return new(Count + sign, longshoreCount, losses, 0, 0);
            }

            return new(
                Count + sign,
                longshoreCount,
                losses,
                Loss + (sign * claim.Facts.Incurred),
                Expense + (sign * claim.Facts.Expense)
            );
        }

        [MethodImpl(Hot.Loop)]
        public SplitLoss Limited(ClaimRules rules)
        {
            if (Count < 2)
            {
                return Losses;
            }

            if (rules.Liability is not null)
            {
                return rules.Liability.Occurrence(Loss, Expense);
            }

            // With both kinds of claim the higher limit holds, so that one more claim never lowers a mod.
            var limit = rules.AccidentLimit;
            if (LongshoreCount == Count || (LongshoreCount > 0 && rules.LongshoreLimit > limit))
            {
                limit = rules.LimitFor(ClaimTraits.Longshore);
            }

            return Losses.Limit(limit * rules.MultipleClaimLimit, rules.AccidentPrimaryLimit);
        }
    }
}
