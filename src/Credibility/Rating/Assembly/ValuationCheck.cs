using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>Sets the date at which a risk's claims were valued against its policies and its claims.</summary>
internal sealed class ValuationCheck(Book book, RatingRun run, Risk risk)
{
    private readonly Claims _claims = book.Claims;
    private readonly int? _given = run.ValuationDate is { } date ? Days.Of(date) : null;

    [MethodImpl(Hot.Inline)]
    public void Apply(ReadOnlySpan<int> claimRows)
    {
        var own = _claims.Valuation.Of(claimRows);
        risk.ValuedOn = _given ?? own;
        if (risk.ValuedOn is not null)
        {
            Check(claimRows, own);
        }
    }

    private static string Dated(int? day) => Invariant($"{Days.ToDate(day):yyyy-MM-dd}");

    /// <param name="own">The loss run's own date.</param>
    private void Check(ReadOnlySpan<int> claimRows, int? own)
    {
        int? earliestOwn = null;
        foreach (ref var state in risk.States.AsSpan())
        {
            var ofState = OwnDateIn(state.Code, claimRows) ?? own;
            earliestOwn = earliestOwn < ofState ? earliestOwn : ofState;
            state.ValuedOn = _given ?? ofState;
        }

        if (risk.Policies.Period is null)
        {
            return;
        }

        if (!run.IsForecast)
        {
            if (risk.Policies.Policies.Exists(risk.IsUnfinished))
            {
                risk.Doubts.Add(new(DoubtKind.EarlyLossRun, Dated(earliestOwn)));
            }

            return;
        }

        // The months between the two dates would count as free of claims.
        if (earliestOwn < _given)
        {
            risk.Doubts.Add(new(DoubtKind.ValuationAfterLossRun, Dated(earliestOwn)));
        }

        LeaveOutLaterClaims(isLookingBack: own > _given);
    }

    private int? OwnDateIn(int? state, ReadOnlySpan<int> claimRows) =>
        risk.States.Count < 2 ? null : _claims.Valuation.Of(claimRows, row => IsIn(row, state));

    private bool IsIn(int claimRow, int? state) =>
        state is { } code && _claims.State?[claimRow] is { } name && book.Exposures.State?.Labels.Find(name) == code;

    /// <summary>
    /// A forecast draws the claims after the valuation date, so any that are listed would count twice.
    /// </summary>
    private void LeaveOutLaterClaims(bool isLookingBack)
    {
        foreach (ref var claim in risk.Claims.AsSpan())
        {
            if (claim.Rules is null)
            {
                continue;
            }

            var happened = _claims.AccidentDate[claim.Row];
            if ((happened ?? claim.Policy.Start) > risk.ValuedOn)
            {
                claim.Rules = null;
                claim.IsLater = true;
                var kind = _given is null ? DoubtKind.ClaimAfterOwnValuation : DoubtKind.ClaimAfterValuation;
                risk.Doubts.Add(new(kind, Amount: claim.Incurred));
            }
            else if (happened is null && isLookingBack && risk.IsUnfinished(claim.Policy))
            {
                risk.Doubts.Add(new(DoubtKind.UndatedAtValuation, Amount: claim.Incurred));
            }
        }
    }
}
