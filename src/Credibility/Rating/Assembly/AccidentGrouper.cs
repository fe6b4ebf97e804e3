using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>
/// Numbers a risk's accidents. Claims are one accident where they share an Accident and its date (with no dates, its
/// policy year), or a catastrophe number from 01 to 10 within a policy and state.
/// </summary>
/// <param name="catastrophes">The canonical code of each catastrophe label.</param>
internal sealed class AccidentGrouper(Claims claims, string[] catastrophes, Risk risk)
{
    // Clearing a dictionary takes as long as it was ever large, so one that has grown past this is replaced.
    private const int MostToClear = 1000;

    private Dictionary<(int Label, int? Day, int? Year), int> _byLabel = [];
    private HashSet<(int Label, int? Year)> _labelsByYear = [];

    [MethodImpl(Hot.Loop)]
    public void Group()
    {
        Clear();
        if (claims.Catastrophe is not null)
        {
            GroupByCatastrophe(claims.Catastrophe);
        }

        foreach (ref var claim in risk.Claims.AsSpan())
        {
            if (claim.Accident is not null || KeyOf(claim) is not { } key)
            {
                continue;
            }

            if (!_byLabel.TryGetValue(key, out var accident))
            {
                accident = risk.AccidentCount++;
                _byLabel[key] = accident;
                if (!_labelsByYear.Add((key.Label, claim.Policy.Year)))
                {
                    risk.Doubts.Add(new(DoubtKind.DividedAccident, claims.Accident?[claim.Row]));
                }
            }

            claim.Accident = accident;
        }
    }

    private static bool CanShareAccident(in PlacedClaim claim) => claim.Rules is not null && claim.ClaimCount == 1;

    [MethodImpl(Hot.Inline)]
    private (int Label, int? Day, int? Year)? KeyOf(in PlacedClaim claim)
    {
        if (claims.Accident?.Code(claim.Row) is not { } label || !CanShareAccident(claim))
        {
            return null;
        }

        return claims.AccidentDate[claim.Row] is { } day ? (label, day, null) : (label, null, claim.Policy.Year);
    }

    private void GroupByCatastrophe(LabelColumn column)
    {
        var byNumber = new Dictionary<(string Number, Policy Policy, int? State), int>();
        foreach (ref var claim in risk.Claims.AsSpan())
        {
            if (column.Code(claim.Row) is not { } label || !CanShareAccident(claim))
            {
                continue;
            }

            if (claim.Rules?.Claims.Catastrophes.IsAccidentNumber(catastrophes[label]) != true)
            {
                continue;
            }

            var number = (catastrophes[label], claim.Policy, claims.State?.Code(claim.Row));
            if (byNumber.TryAdd(number, risk.AccidentCount))
            {
                risk.AccidentCount++;
            }

            claim.Accident = byNumber[number];

            // A claim with no number that shares this one's Accident joins it.
            if (KeyOf(claim) is { } key)
            {
                _byLabel[key] = byNumber[number];
            }
        }
    }

    private void Clear()
    {
        if (_byLabel.Count > MostToClear)
        {
            _byLabel = [];
            _labelsByYear = [];
        }

        _byLabel.Clear();
        _labelsByYear.Clear();
    }
}
