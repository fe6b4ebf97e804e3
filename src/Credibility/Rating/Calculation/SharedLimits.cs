using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>
/// The claims of one risk that share a limit: those of one accident, and a year's disease claims. Keeping their sums
/// gives the total without any one claim in constant time. It is reused for the next risk.
/// </summary>
internal sealed class SharedLimits
{
    private readonly List<CountedClaim> _claims = [];
    private readonly List<Accident?> _accidents = [];
    private readonly List<DiseaseYear> _diseaseYears = [];

    public bool IsEmpty => _claims.Count == 0;

    /// <summary>An accident is absent where the numbering has a gap.</summary>
    public IEnumerable<Accident> Accidents => _accidents.OfType<Accident>();

    public IReadOnlyList<DiseaseYear> DiseaseYears => _diseaseYears;

    [MethodImpl(Hot.Inline)]
    public void Start(int accidentCount)
    {
        _claims.Clear();
        _accidents.Clear();
        _diseaseYears.Clear();
        for (var i = 0; i < accidentCount; i++)
        {
            _accidents.Add(null);
        }
    }

    /// <summary>Returns the claim with its accident. A disease claim that names none gets one of its own.</summary>
    [MethodImpl(Hot.Loop)]
    public CountedClaim Add(CountedClaim claim)
    {
        var index = claim.Claim.Accident ?? _accidents.Count;
        if (index == _accidents.Count)
        {
            _accidents.Add(null);
        }

        var accident = _accidents[index] ?? new(claim.Claim.Row, claim.Rules, claim.Claim.Policy);
        _accidents[index] = accident.With(claim);
        claim = claim with { Accident = index };
        _claims.Add(claim);
        return claim;
    }

    /// <summary>Applies the limits, once every claim is added, and gives each policy what is left.</summary>
    [MethodImpl(Hot.Loop)]
    public void Apply(ExpectedLosses expected, ReusableList<PolicyLosses> byPolicy, LossAdjustments adjustments)
    {
        foreach (var slot in _accidents)
        {
            if (slot is not { } accident)
            {
                continue;
            }

            var counted = accident.Counted;
            adjustments.AddChange(LossAdjustment.AccidentLimit, accident.BeforeLimit.Total - counted.Total);
            byPolicy[accident.Policy.Index].Losses += accident.HasDisease ? accident.InjuryPart : counted;
            if (accident.HasDisease)
            {
                (YearOf(accident) ?? AddYear(accident, expected)).BeforeLimit += accident.DiseasePart;
            }
        }

        foreach (var claim in _claims)
        {
            var accident = AccidentOf(claim);
            CheckLimitsAgree(claim, accident);
            if (claim.IsDisease)
            {
                YearOf(accident)?.AddClaimUnder(claim.Rules);
            }
        }

        foreach (var year in _diseaseYears)
        {
            var counted = year.Counted;
            adjustments.AddChange(LossAdjustment.DiseaseLimit, year.BeforeLimit.Total - counted.Total);
            byPolicy[year.Policy.Index].Losses += counted;
        }
    }

    /// <summary>What the risk's losses would fall by without one of these claims.</summary>
    public SplitLoss EffectOf(in CountedClaim claim)
    {
        var accident = AccidentOf(claim);
        var rest = accident.Without(claim);
        var effect = accident.InjuryPart - rest.InjuryPart;
        if (!accident.HasDisease || YearOf(accident) is not { } year)
        {
            return effect;
        }

        var diseaseWithout = year.BeforeLimit + rest.DiseasePart - accident.DiseasePart;
        return effect + year.Counted - year.Limit(diseaseWithout, without: claim.IsDisease ? claim.Rules : null);
    }

    /// <summary>No rule says whose limits hold for an accident in several states, so they must give the same.</summary>
    private static void CheckLimitsAgree(in CountedClaim claim, in Accident accident)
    {
        if (ReferenceEquals(claim.Rules, accident.Rules) && claim.Claim.Policy == accident.Policy)
        {
            return;
        }

        if ((accident with { Rules = claim.Rules, Policy = claim.Claim.Policy }).Counted != accident.Counted)
        {
            const string Fault =
                "The claims of one accident are in states or policies under which it counts differently.";
            throw ErrorCode.ConflictingLimits.Error(
                $"{Fault} Give them the State and the PolicyDate that apply to the accident."
            );
        }
    }

    private Accident AccidentOf(in CountedClaim claim) =>
        _accidents[claim.Accident.GetValueOrDefault()].GetValueOrDefault();

    private DiseaseYear? YearOf(Accident accident) =>
        _diseaseYears.Find(year => year.Policy.Year == accident.Policy.Year);

    private DiseaseYear AddYear(in Accident accident, ExpectedLosses expected)
    {
        var year = new DiseaseYear(accident.Policy, expected.Size, expected.Total.Primary);
        _diseaseYears.Add(year);
        return year;
    }
}
