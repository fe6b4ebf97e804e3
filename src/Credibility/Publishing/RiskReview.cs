namespace Credibility;

/// <summary>A risk that tonight's feeds rate, set against its last good night.</summary>
internal sealed class RiskReview
{
    public RiskReview(RatedBook tonight, RiskRater rater, PublishedRisk? last, RateReview rates)
    {
        Id = last?.Id ?? rater.Index.Id(rater.Risk.Number);
        Rating = RiskRating.Of(tonight, rater);
        Last = last;
        foreach (ref var claim in rater.Risk.Claims.AsSpan())
        {
            ClaimCount += claim is { Policy.IsInPeriod: true, Incurred: > 0 } ? 1 : 0;
        }

        PolicyCount = rater.Risk.Policies.Policies.Count(policy => policy.IsInPeriod);
        ChangedRates = rates.HasChanges ? rates.TakenBy(rater.Risk, last?.Rating) : [];
        Hold = ChangedRates is [var rate, ..] ? rates.HoldFor(rate) : null;
        if (last?.Rating is { } good && (good.Digest != Rating.Digest || good.Mod != Rating.Mod))
        {
            Changes = good.Book.Rate(good.Risk, earlier => Compare(earlier, rater));
            Hold ??= Changes.Hold;
        }
    }

    public string Id { get; }

    public RiskRating Rating { get; }

    /// <summary>Null for a new risk.</summary>
    public PublishedRisk? Last { get; }

    public Hold? Hold { get; }

    public IReadOnlyList<ClassRateRow> ChangedRates { get; }

    /// <summary>Null where nothing that counts has changed.</summary>
    public RiskChange? Changes { get; }

    public int ClaimCount { get; }

    public int PolicyCount { get; }

    private static RiskChange Compare(RiskRater before, RiskRater after)
    {
        // A new rating date drops the oldest year and adds another, so only the years of both are compared.
        var hasSameDate = before.Risk.RatingDate == after.Risk.RatingDate;
        var oldest = YearsOf(after).Min();
        var newest = YearsOf(before).Max();
        bool IsInBoth(int? year) => hasSameDate || !(year < oldest || year > newest);

        var claims = new ClaimReview(ClaimsOf(before, IsInBoth), ClaimsOf(after, IsInBoth));
        var payroll = new PayrollReview(PayrollOf(before, IsInBoth), PayrollOf(after, IsInBoth));
        return new(Hold.Surest(payroll.Hold, claims.Hold), claims.Moves, [.. payroll.Moves])
        {
            GoneCount = claims.GoneCount,
            ZeroedCount = claims.ZeroedCount,
            AddedCount = claims.AddedCount,
            HasNewAmounts = claims.HasChanges || payroll.HasChanges,
        };
    }

    private static IEnumerable<int?> YearsOf(RiskRater rater) =>
        rater.Risk.Policies.Policies.Where(policy => policy.IsInPeriod).Select(policy => policy.Year);

    private static List<NightClaim> ClaimsOf(RiskRater rater, Func<int?, bool> isCompared)
    {
        var table = rater.Book.Claims;
        var claims = new List<NightClaim>();
        foreach (ref var claim in rater.Risk.Claims.AsSpan())
        {
            if (claim.Policy.IsInPeriod && isCompared(claim.Policy.Year))
            {
                var number = table.Claim?[claim.Row]?.ToUpperInvariant();
                claims.Add(new(number, claim.Policy.Year, table.AccidentDate[claim.Row], claim.Incurred));
            }
        }

        return claims;
    }

    private static List<NightPayroll> PayrollOf(RiskRater rater, Func<int?, bool> isCompared)
    {
        var table = rater.Book.Exposures;
        var rows = new List<NightPayroll>();
        foreach (ref var line in rater.Risk.Exposure.AsSpan())
        {
            if (line.Policy.IsInPeriod && isCompared(line.Policy.Year))
            {
                var amount = (double)(line.Units ?? line.UnroundedExpected);
                rows.Add(new(line.Policy.Year, table.Class?[line.Row], table.State?[line.Row], amount));
            }
        }

        return rows;
    }
}

/// <summary>How a risk's data changed, as far as the judgment of the whole book needs it.</summary>
/// <param name="Payroll">A move for each year.</param>
internal sealed record RiskChange(Hold? Hold, IReadOnlyList<Move> Claims, IReadOnlyList<Move> Payroll)
{
    public int GoneCount { get; init; }

    public int ZeroedCount { get; init; }

    public int AddedCount { get; init; }

    public bool HasNewAmounts { get; init; }
}
