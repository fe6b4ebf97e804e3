using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>Sets the date at which a risk's claims were valued against its policies and its claims.</summary>
internal sealed class ValuationCheck(Claims claims, RatingRun run, Risk risk)
{
    private readonly int? _given = run.ValuationDate is { } date ? Days.Of(date) : null;

    [MethodImpl(Hot.Inline)]
    public void Apply(ReadOnlySpan<int> claimRows)
    {
        var own = claims.Valuation.Of(claimRows);
        risk.ValuedOn = _given ?? own;
        if (risk.ValuedOn is not { } valued || risk.Policies.Period is null)
        {
            return;
        }

        if (run.IsForecast)
        {
            LeaveOutLaterClaims(valued);
            DoubtLaterDate(own, valued);
        }
        else if (risk.Policies.Policies.Exists(risk.IsUnfinished))
        {
            risk.Doubts.Add(new(DoubtKind.EarlyLossRun, Invariant($"{Days.ToDate(valued):yyyy-MM-dd}")));
        }
    }

    /// <summary>A forecast draws the claims after the valuation date, so those that are listed would count twice.</summary>
    private void LeaveOutLaterClaims(int valued)
    {
        foreach (ref var claim in risk.Claims.AsSpan())
        {
            if (claim.Rules is not null && EarliestDayOf(claim) > valued)
            {
                claim.Rules = null;
                var kind = _given is null ? DoubtKind.ClaimAfterOwnValuation : DoubtKind.ClaimAfterValuation;
                risk.Doubts.Add(new(kind, Amount: claim.Incurred));
            }
        }
    }

    private int? EarliestDayOf(in PlacedClaim claim) => claims.AccidentDate[claim.Row] ?? claim.Policy.Start;

    /// <summary>The months between the two dates would count as free of claims.</summary>
    private void DoubtLaterDate(int? own, int valued)
    {
        if (own < valued)
        {
            risk.Doubts.Add(new(DoubtKind.ValuationAfterLossRun, Invariant($"{Days.ToDate(own):yyyy-MM-dd}")));
        }
    }
}
