using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>The one place where a claim is matched to a policy.</summary>
internal sealed class ClaimPlacer(Book book, ExperienceRule rule, Risk risk)
{
    private readonly Claims _claims = book.Claims;
    private readonly PolicyHistory _history = risk.Policies;
    private readonly int?[] _exposureStateOfLabel = MatchStates(book);
    private readonly bool _goesByYearAlone = !book.Claims.PolicyDate.Exists && !book.Claims.AccidentDate.Exists;

    /// <summary>
    /// A claim goes by its policy date, else its policy year or date of loss, and only failing those by its accident
    /// year. The result is null where the risk has no policy for it.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public Policy? PolicyOf(int row)
    {
        // In a loss run that goes by year alone, a claim is mostly in the policy of the claim before it.
        if (_goesByYearAlone && risk.Claims.Count > 0 && _claims.PolicyYear[row] is { } year)
        {
            ref var previous = ref risk.Claims[risk.Claims.Count - 1];
            if (_claims.PolicyYear[previous.Row] == year && !_history.RunSideBySide)
            {
                return previous.Policy;
            }
        }

        return Search(row);
    }

    [MethodImpl(Hot.Loop)]
    private Policy? Search(int row)
    {
        if (!_history.HaveYears)
        {
            return _history.Policies[0];
        }

        var dates = new ClaimDates(_claims.PolicyDate[row], _claims.PolicyYear[row], _claims.AccidentDate[row]);
        if (rule.FiscalYearStart is not null && (dates.AccidentDate ?? dates.PolicyDate) is { } day)
        {
            return Find(new(AccidentDate: day), row);
        }

        if (!dates.AreBlank)
        {
            return Find(dates, row);
        }

        return _claims.AccidentYear[row] is { } year ? OfAccidentYear(year, row) : Undated();
    }

    private static int?[] MatchStates(Book book)
    {
        var exposureStates = book.Exposures.State?.Labels;
        return book.Claims.State?.PerLabel(state =>
            exposureStates?.Find(state) is >= 0 and var code ? code : (int?)null
        )
            ?? [];
    }

    [MethodImpl(Hot.Inline)]
    private Policy? Find(in ClaimDates dates, int row)
    {
        if (_history.AreDated && dates.PolicyDate is { } start && Starting(start) is { } policy)
        {
            return policy;
        }

        if (!_history.RunSideBySide)
        {
            return _history.All.Find(dates);
        }

        var state = _claims.State?.Code(row) is { } label ? _exposureStateOfLabel[label] : null;
        return _history.SeriesOf(state) is { } series ? series.Find(dates) : FindInAnyState(dates);
    }

    private Policy? Starting(int day) => _history.Policies.Find(policy => policy.Start == day);

    /// <summary>
    /// For a claim of no known state, where it counts the same under each policy that could be its own.
    /// </summary>
    private Policy? FindInAnyState(ClaimDates dates)
    {
        var found = _history.Series.Select(series => series.Find(dates)).ToList();
        var policies = found
            .OfType<Policy>()
            .Where(policy => policy != Policy.Outside)
            .OrderBy(policy => policy.Index)
            .ToList();
        if (policies.Count == 0)
        {
            return found.Contains(null) ? null : Policy.Outside;
        }

        if (!policies.TrueForAll(policies[0].CountsLike))
        {
            const string Fault =
                "Its states renew on different dates, and a claim could belong to policies that do not count alike.";
            throw ErrorCode.MissingValue.Error($"{Fault} Give the claims a State or a PolicyDate.");
        }

        return policies[policies.Count - 1];
    }

    /// <summary>Unless the risk renews in January, an accident year spans two policies.</summary>
    private Policy? OfAccidentYear(int year, int row)
    {
        if (year is < 1800 or > 2200)
        {
            return Find(new(PolicyYear: year), row);
        }

        // The year's first sixteen days could still be in a long policy of the January before.
        var early = Find(new(AccidentDate: Days.Of(new DateTime(year, 1, 18))), row);
        var late = Find(new(AccidentDate: Days.Of(new DateTime(year, 12, 31))), row);
        if (early is null || late is null)
        {
            var only = late ?? early;
            return only?.IsInPeriod == true ? only : null;
        }

        if (!early.CountsLike(late))
        {
            risk.Doubts.Add(new(DoubtKind.AccidentYearOnly, Amount: _claims.Incurred[row]));
        }

        return late;
    }

    private Policy Undated()
    {
        if (_history.Period is not null || rule.YearWeights.Length > 0)
        {
            throw ErrorCode.MissingValue.Error(
                $"A claim has no Period, PolicyDate or AccidentDate, so it cannot be placed in the experience period."
            );
        }

        return _history.Unplaced;
    }
}
