namespace Credibility;

/// <summary>
/// One employer, assembled: its policies, its exposure with the rates for it, and its claims, each in its policy.
/// A book can be too large to hold in this form, so one of these is reused for one risk after another.
/// </summary>
internal sealed class Risk(ExperienceRule experience)
{
    /// <summary>Its place in the book's index.</summary>
    public int Number { get; private set; }

    /// <summary>How many years after the run's own rating this one is. A forecast rates a risk for several.</summary>
    public int YearsLater { get; private set; }

    /// <summary>The latest day through which its claims are known; null where the loss run does not say.</summary>
    public int? ValuedOn { get; set; }

    public PolicyHistory Policies { get; } = new(experience);

    public DateTime? RatingDate { get; set; }

    public ReusableList<ExposureLine> Exposure { get; } = new();

    /// <summary>The states of the exposure that counts.</summary>
    public ReusableList<RiskState> States { get; } = new();

    public ReusableList<PlacedClaim> Claims { get; } = new();

    /// <summary>The number of accidents that the claims name, which may have several claims.</summary>
    public int AccidentCount { get; set; }

    public decimal? PriorMod { get; set; }

    /// <summary>Every reason why it cannot be rated.</summary>
    public List<Diagnostic> Faults { get; } = [];

    public List<RiskDoubt> Doubts { get; } = [];

    /// <summary>The rules of its states, where those are all the same; otherwise null.</summary>
    public PlanRules? CommonRules { get; set; }

    public void Reset(int number, int yearsLater)
    {
        Number = number;
        YearsLater = yearsLater;
        Exposure.Clear();
        States.Clear();
        Claims.Clear();
        Faults.Clear();
        Doubts.Clear();
        AccidentCount = 0;
        PriorMod = null;
        CommonRules = null;
    }

    /// <summary>Whether a policy that counts had more than a month to run when the claims were valued.</summary>
    public bool IsUnfinished(Policy policy)
    {
        const int Slack = 31;
        if (ValuedOn is null || !policy.IsInPeriod)
        {
            return false;
        }

        var end = policy.EndOfTerm;
        foreach (ref var line in Exposure.AsSpan())
        {
            if (line.Policy == policy && line.State is { } state && States[state].ValuedOn + Slack < end)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The rows outside the experience period, and the claims of excluded catastrophes.</summary>
    public int CountRowsLeftOut()
    {
        var count = 0;
        foreach (ref var line in Exposure.AsSpan())
        {
            count += line.Policy.IsInPeriod ? 0 : 1;
        }

        foreach (ref var claim in Claims.AsSpan())
        {
            count += claim.Rules is null ? 1 : 0;
        }

        return count;
    }

    public void AddFault(ErrorCode code, FormattableString message, Location? location = null) =>
        Faults.Add(Diagnostic.Error(code, message, location));

    public void AddFault(CredibilityException fault, Location? location = null) =>
        Faults.Add(Diagnostic.Of(fault) with { Location = location });

    /// <summary>A fault in the plan or the parameters is every risk's, and stops the command.</summary>
    public static bool IsOwnFault(CredibilityException fault) =>
        fault.Code is not (ErrorCode.PlanIncomplete or ErrorCode.PlanInvalid or ErrorCode.InvalidParameter);
}

internal struct RiskState
{
    /// <summary>Among the exposure's states; null for rows that name none.</summary>
    public int? Code;

    public PlanRules Rules;

    /// <summary>Each state may have a loss run of its own.</summary>
    public int? ValuedOn;

    /// <summary>Filled in when the risk is rated.</summary>
    public decimal Expected;
}

internal struct ExposureLine
{
    public int Row;

    public Policy Policy;

    /// <summary>
    /// The index of its state in <see cref="Risk.States"/>; null for a row outside the experience period.
    /// </summary>
    public int? State;

    public ClassRates? Rates;

    /// <summary>Its payroll or hours; null where its expected losses are given.</summary>
    public decimal? Units;

    /// <summary>Before the year's weight, and before rounding.</summary>
    public decimal UnroundedExpected;

    // The rest is filled in when the risk is rated.
    public decimal? DRatio;

    public decimal Expected;

    public decimal ExpectedPrimary;
}

internal struct PlacedClaim
{
    public int Row;

    public double Incurred;

    /// <summary>Above 1 for a group of small claims.</summary>
    public int ClaimCount;

    public ClaimTraits Traits;

    public Policy Policy;

    /// <summary>The rules of its state; null for a claim that is left out.</summary>
    public PlanRules? Rules;

    /// <summary>Its accident's number within the risk; null for an accident of its own.</summary>
    public int? Accident;

    /// <summary>Whether a forecast leaves it out, as after the valuation date.</summary>
    public bool IsLater;

    public readonly LossAdjustment WhyLeftOut =>
        Policy.IsInPeriod && !IsLater ? LossAdjustment.Catastrophe : LossAdjustment.OutsidePeriod;
}
