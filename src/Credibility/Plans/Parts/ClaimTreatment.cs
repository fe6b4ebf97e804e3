using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>The part of a plan that says how claims count. It gives the rules for a risk of any size.</summary>
internal sealed class ClaimTreatment(BandTable table)
{
    // The rules are the same throughout a band, so each band's are built once. The last slot is for no band.
    private readonly ClaimRules?[] _rulesByBand = new ClaimRules[table.Bands.Count + 1];

    /// <summary>The rules that do not depend on the size of the risk, and need no value of the user's.</summary>
    public ClaimRules Common { get; init; } = new();

    public PlanNumber? SplitPoint { get; init; }

    /// <summary>Stands for a split formula that the user has still to give.</summary>
    public PlanNumber? MissingMultiSplit { get; init; }

    public PlanNumber? AccidentLimit { get; init; }

    /// <summary>Whether the accident limit is worked out from G, and is not the filed one.</summary>
    public bool IsLimitFromG { get; init; }

    public PlanNumber? MedicalOnlyDeduction { get; init; }

    /// <summary>The most that one accident counts as primary, in split points.</summary>
    public decimal? MultipleClaimPrimaryLimit { get; init; }

    /// <summary>What comes off the split point before that multiple is taken.</summary>
    public decimal PrimaryLimitExclusion { get; init; }

    public LiabilityTerms? Liability { get; init; }

    public CatastropheRule Catastrophes { get; init; } = new([], LinksAccidents: false);

    /// <summary>Whether the plan says either way if claims count net of deductibles.</summary>
    public bool StatesDeductibles { get; init; }

    public bool RefusesGroups { get; init; }

    /// <summary>Whether the split point depends on the size of the risk, so that no one D-ratio fits a class.</summary>
    public bool SplitPointMoves => SplitPoint?.VariesWithSize == true;

    public bool VariesWithSize => SplitPointMoves || AccidentLimit?.VariesWithSize == true || Liability is not null;

    public bool ReducesMedicalOnly => Common.MedicalOnlyShare != 1 || MedicalOnlyDeduction is not null;

    [MethodImpl(Hot.Inline)]
    public ClaimRules RulesAt(decimal size)
    {
        if (SplitPoint is PlanNumber.ShareOfSize)
        {
            return Build(size);
        }

        return _rulesByBand[table.Find(size) ?? _rulesByBand.Length - 1] ??= Build(size);
    }

    private ClaimRules Build(decimal size)
    {
        MissingMultiSplit?.At(size);
        var splitPoint = SplitPoint?.At(size);
        return Common with
        {
            SplitPoint = splitPoint,
            AccidentLimit = AccidentLimit?.At(size),
            MedicalOnlyDeduction = MedicalOnlyDeduction?.At(size) ?? 0,
            AccidentPrimaryLimit = (splitPoint - PrimaryLimitExclusion) * MultipleClaimPrimaryLimit,
            Liability = Liability?.At(size),
        };
    }
}

internal sealed record LiabilityTerms(PlanNumber BasicLimit, PlanNumber MaximumSingleLoss, decimal? IncreasedLimit)
{
    public LiabilityLimits At(decimal size) => new(BasicLimit.At(size), MaximumSingleLoss.At(size), IncreasedLimit);
}
