namespace Credibility;

/// <summary>A risk that tonight's feeds rate, set against its last good night.</summary>
internal sealed class RiskReview
{
    private readonly Figures _figures;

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
        if (last?.Rating is not { } good || (good.Digest == Rating.Digest && good.Mod == Rating.Mod))
        {
            return;
        }

        Changes = CompareRows(tonight, rater, good);
        if (!tonight.HasRatesOf(good.Book))
        {
            var hasNewPlan = !tonight.Terms.HasPlanOf(good.Book.Terms);
            Hold ??= good.Book.TryRate(good.Risk, earlier => RateReview.Compare(earlier, rater, hasNewPlan));
        }

        // Whoever accepts a new rate must also see what else would be accepted with it.
        Hold =
            Changes.Hold is { IsSure: true } ofRows && Hold is not null
                ? ofRows with
                {
                    Reason = $"{ofRows.Reason} {Hold.Reason}",
                }
                : Hold ?? Changes.Hold;
        _figures = Figures.Of(rater);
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

    /// <summary>Whether the fault that held it last night is still there.</summary>
    public bool IsUnmended =>
        Changes is not null
        && Last?.Hold is { } held
        && (Hold?.Reason == held.Reason || held.Figure?.IsStillSpoiled(_figures[held.Cause]) == true);

    /// <summary>The hold, with the figure by which a later night can tell whether it has been mended.</summary>
    public Hold Measured(Hold hold)
    {
        if (Changes is null || Last?.Rating is not { } good)
        {
            return hold;
        }

        var figure = good.Book.Rate(good.Risk, earlier => new SpoiledFigure(
            Figures.Of(earlier)[hold.Cause],
            _figures[hold.Cause]
        ));
        return hold with { Figure = figure };
    }

    private static RiskChange CompareRows(RatedBook tonight, RiskRater after, RiskRating good)
    {
        if (tonight.WithRowsOf(good.Book).TryRate(good.Risk, before => Compare(before, after, _ => true)) is { } change)
        {
            return change;
        }

        // Tonight's rates or date may not fit the old rows. Then only the years that both ratings have are compared.
        return good.Book.Rate(good.Risk, before =>
        {
            var shared = YearsOf(before).Intersect(YearsOf(after)).ToList();
            var hasSameDate = before.Risk.RatingDate == after.Risk.RatingDate;
            return Compare(before, after, year => hasSameDate || shared.Contains(year)) with { IsUnexplained = false };
        });
    }

    private static RiskChange Compare(RiskRater before, RiskRater after, Func<int?, bool> isCompared)
    {
        var claims = new ClaimReview(ClaimsOf(before, isCompared), ClaimsOf(after, isCompared));
        var payroll = new PayrollReview(PayrollOf(before, isCompared), PayrollOf(after, isCompared));
        return new(Hold.Surest(payroll.Hold, claims.Hold), claims.Moves, [.. payroll.Moves])
        {
            GoneCount = claims.GoneCount,
            ZeroedCount = claims.ZeroedCount,
            AddedCount = claims.AddedCount,
            IsUnexplained = before.Mod != after.Mod && !claims.HasChanges && !payroll.HasChanges,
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
                claims.Add(
                    new(
                        number,
                        claim.Policy.Year,
                        table.AccidentDate[claim.Row],
                        claim.Incurred,
                        claim.Traits.HasFlag(ClaimTraits.MedicalOnly)
                    )
                );
            }
        }

        return claims;
    }

    private static double AmountOf(in ExposureLine line) => (double)(line.Units ?? line.UnroundedExpected);

    private static List<NightPayroll> PayrollOf(RiskRater rater, Func<int?, bool> isCompared)
    {
        var table = rater.Book.Exposures;
        var rows = new List<NightPayroll>();
        foreach (ref var line in rater.Risk.Exposure.AsSpan())
        {
            if (line.Policy.IsInPeriod && isCompared(line.Policy.Year))
            {
                var code = table.Class?[line.Row] is { } label ? ClassCode.Canonical(label) : null;
                rows.Add(new(line.Policy.Year, code, table.State?[line.Row]?.ToUpperInvariant(), AmountOf(line)));
            }
        }

        return rows;
    }

    private readonly record struct Figures(double Incurred, double Payroll, double ExpectedPrimary, double RawMod)
    {
        public double this[RunFindingCode cause] =>
            cause switch
            {
                RunFindingCode.PayrollLost or RunFindingCode.PayrollScaled => Payroll,
                RunFindingCode.RateChanged => Ratio(ExpectedPrimary, Payroll) ?? 0,
                RunFindingCode.Recoded => RawMod,
                _ => Incurred,
            };

        public static Figures Of(RiskRater rater)
        {
            double incurred = 0;
            foreach (ref var claim in rater.Risk.Claims.AsSpan())
            {
                incurred += claim.Policy.IsInPeriod ? claim.Incurred : 0;
            }

            double payroll = 0;
            foreach (ref var line in rater.Risk.Exposure.AsSpan())
            {
                payroll += line.Policy.IsInPeriod ? AmountOf(line) : 0;
            }

            return new(incurred, payroll, (double)rater.Expected.Total.Primary, (double)rater.Computed.Raw);
        }
    }
}

/// <summary>How a risk's data changed, as far as the judgment of the whole book needs it.</summary>
/// <param name="Payroll">A move for each year.</param>
internal sealed record RiskChange(Hold? Hold, IReadOnlyList<Move> Claims, IReadOnlyList<Move> Payroll)
{
    public int GoneCount { get; init; }

    public int ZeroedCount { get; init; }

    public int AddedCount { get; init; }

    /// <summary>Whether the rows give another mod, though no claim or payroll has another amount.</summary>
    public bool IsUnexplained { get; init; }
}
