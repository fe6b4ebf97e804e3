namespace Credibility;

/// <summary>What the user says of a night.</summary>
/// <param name="Accept">The risks whose data is right, however it looks.</param>
/// <param name="AcceptsAll">Whether that goes for every risk, and for the whole book.</param>
internal sealed record NightOptions(IReadOnlyList<string> Accept, bool AcceptsAll)
{
    /// <summary>Whether the user asked for mods without the invalid rows, so that those hold no risk.</summary>
    public bool SkipsInvalid { get; init; }
}

/// <summary>Judges one night's book against the last publication, risk by risk and then as a whole.</summary>
/// <param name="last">Null for a new store.</param>
internal sealed class Night(int number, DateTime time, RatingTerms terms, Publication? last, NightOptions options)
{
    private const int MostMoves = 20;

    private static readonly StringComparer IdComparer = StringComparer.OrdinalIgnoreCase;

    private readonly Dictionary<string, PublishedRisk> _before = (last?.Risks ?? []).ToDictionary(
        risk => risk.Id,
        IdComparer
    );
    private readonly HashSet<string> _named = new(options.Accept.Select(id => id.Trim()), IdComparer);
    private readonly Dictionary<string, Hold> _unrated = new(IdComparer);
    private readonly Dictionary<string, Hold> _holds = new(IdComparer);
    private readonly List<RunFinding> _findings = [];
    private readonly List<Diagnostic> _levelDoubts = [];
    private readonly List<PublishedRisk> _risks = [];

    private bool HasNewDate => last?.Terms is { } earlier && !earlier.HasDateOf(terms);

    private bool HasNewPlan => last?.Terms is { } earlier && !earlier.HasPlanOf(terms);

    public Publication Judge(Book book, RatingRun run, Work work)
    {
        _levelDoubts.AddRange(
            book.Sources.SelectMany(source => source.Doubts).Where(doubt => doubt.Code is ErrorCode.NoData)
        );
        var assembled = new AssembledBook(book, run, Watching(work));
        var rates = new RateReview(last?.GoodRates ?? new([], []), book.Rates ?? [], HasNewDate, HasNewPlan);
        var reviews = Review(assembled, rates);
        DecideHolds(reviews);

        var faults = options.AcceptsAll ? [] : BookFaults(reviews).ToList();
        if (faults.Count > 0)
        {
            return Refuse(run, faults, book.Sources);
        }

        reviews.ForEach(Publish);
        KeepOrWithdrawOthers(reviews);
        ReportNeedlessAccepts(work);

        IEnumerable<ClassRateRow> RatesOf(bool areHeld) =>
            reviews
                .Where(risk => risk.ChangedRates.Count > 0 && IsAccepted(risk.Id) != areHeld)
                .SelectMany(risk => risk.ChangedRates);

        return new(Summarize(run, book.Sources, work), _risks)
        {
            Terms = terms,
            GoodRates = options.AcceptsAll ? new(book.Rates ?? [], []) : rates.Good(RatesOf(true), RatesOf(false)),
            HasUnusualLosses = _levelDoubts.Count > 0,
        };
    }

    public Publication Refuse(RatingRun run, IEnumerable<string> faults, IReadOnlyList<InputSource> sources) =>
        new(
            new(number, time, run.Plan.Name)
            {
                RunInForce = last?.Run.Run,
                EffectiveDate = run.EffectiveDate,
                RatingYear = run.RatingYear,
                Findings = new(faults.Select(fault => new RunFinding(null, RunFindingCode.BookOff, fault))),
                Sources = sources,
            },
            []
        );

    /// <summary>The same work, which keeps the faults of single risks for this night to judge.</summary>
    private Work Watching(Work work) =>
        work.ReportingTo(diagnostic =>
        {
            if (diagnostic is { Level: DiagnosticLevel.Error, Target: string id })
            {
                _unrated.TryAdd(id, new(RunFindingCode.NotRated, diagnostic.Message));
                return;
            }

            if (diagnostic is { Level: DiagnosticLevel.Doubt, Code: Check.LossLevel })
            {
                _levelDoubts.Add(diagnostic);
            }

            work.Report(diagnostic);
        });

    private bool IsAccepted(string id) => options.AcceptsAll || _named.Contains(id);

    private List<RiskReview> Review(AssembledBook assembled, RateReview rates)
    {
        var book = assembled.Book;
        var run = assembled.Run with { Summary = null, Sources = [.. book.Sources, .. assembled.Run.Plan.Sources] };
        var first = new RatedBook(number, terms, book, run, assembled.Index);
        var other = book.OtherReading is { } reading
            ? new RatedBook(number, terms, reading, run, assembled.Index)
            : first;
        foreach (var source in options.SkipsInvalid ? [] : book.Sources)
        {
            var hold = Hold.Of(
                RunFindingCode.NotRated,
                $"One of its rows in {source.Name} has a cell that cannot be read."
            );
            foreach (var id in source.SkippedIds)
            {
                _unrated[id] = hold;
            }
        }

        var reviews = assembled.Results(rater =>
        {
            var tonight = ReferenceEquals(rater.Book, book) ? first : other;
            return new RiskReview(tonight, rater, _before.GetValueOrDefault(rater.Index.Id(rater.Risk.Number)), rates);
        });
        return [.. reviews.Where(risk => !_unrated.ContainsKey(risk.Id))];
    }

    private void DecideHolds(List<RiskReview> reviews)
    {
        foreach (var (id, hold) in HoldReview.HoldsOf(reviews))
        {
            _holds[id] = hold;
        }

        foreach (var (id, hold) in _unrated)
        {
            _holds[id] = hold;
        }

        var vanished = new Hold(RunFindingCode.Vanished, "It is no longer in the feeds.");
        foreach (var id in _before.Keys.Except(reviews.Select(risk => risk.Id), IdComparer))
        {
            _holds.TryAdd(id, vanished);
        }
    }

    private IEnumerable<string> BookFaults(List<RiskReview> reviews)
    {
        // Only the expected losses can vouch for years that no earlier night has rated.
        var hasUnseenYears = last is null || (HasNewDate && !last.HasUnusualLosses);
        var ofLevel = hasUnseenYears ? _levelDoubts.Select(doubt => doubt.Plain) : [];

        var newHolds = _holds
            .Where(held =>
                !IsAccepted(held.Key) && (last is null || _before.GetValueOrDefault(held.Key) is { Hold: null })
            )
            .Select(held => held.Value);
        var riskCount = last is null ? reviews.Count + _unrated.Count : _before.Count;
        var tooMany =
            reviews.Count == 0 && last is null
                ? $"No risk can be rated. {_unrated.Values.FirstOrDefault()?.Reason}"
                : WholeBookReview.TooManyHeld([.. newHolds], riskCount);

        // A risk that comes back from a hold brings the changes of many nights.
        var passed = reviews.FindAll(risk =>
            risk.Last is { Hold: null }
            && !IsAccepted(risk.Id)
            && !(_holds.ContainsKey(risk.Id) && risk.Hold?.IsSure == true)
        );
        return
        [
            .. ofLevel,
            .. tooMany is null ? [] : new[] { tooMany },
            .. new WholeBookReview(passed, HasNewDate).Faults(),
        ];
    }

    private void Publish(RiskReview risk)
    {
        if (_holds.TryGetValue(risk.Id, out var hold) && !IsAccepted(risk.Id))
        {
            Keep(risk.Id, hold);
            return;
        }

        if (hold is not null)
        {
            _findings.Add(new(risk.Id, RunFindingCode.Accepted, "Accepted: " + hold.Reason));
        }

        _risks.Add(new(risk.Id, risk.Rating) { Earlier = risk.Changes is null ? null : risk.Last?.Rating });
    }

    /// <summary>The risks with no mod tonight. Only its own Id withdraws one that is still in the feeds.</summary>
    private void KeepOrWithdrawOthers(List<RiskReview> reviews)
    {
        // A canceled policy's claims may stay in the loss run for years.
        var accepted = (last?.Run.Findings.AsEnumerable() ?? []).Where(finding =>
            finding.Code == RunFindingCode.Accepted
        );
        var withdrawn = new HashSet<string>(
            accepted.Select(finding => finding.Id ?? "").Where(id => !_before.ContainsKey(id)),
            IdComparer
        );
        withdrawn.UnionWith(_named);
        foreach (var id in _holds.Keys.Except(reviews.Select(risk => risk.Id), IdComparer))
        {
            var hold = _holds[id];
            var isWithdrawn = hold.Cause == RunFindingCode.Vanished ? IsAccepted(id) : withdrawn.Contains(id);
            if (isWithdrawn)
            {
                _findings.Add(new(id, RunFindingCode.Accepted, "It is left with no mod. " + hold.Reason));
            }
            else
            {
                Keep(id, hold);
            }
        }
    }

    private void Keep(string id, Hold hold)
    {
        _findings.Add(new(id, hold.Cause, hold.Reason));
        if (_before.TryGetValue(id, out var kept))
        {
            _risks.Add(kept with { Hold = hold, Earlier = null });
        }
    }

    private void ReportNeedlessAccepts(Work work)
    {
        if (_named.Where(id => !_holds.ContainsKey(id)).ToList() is [_, ..] needless)
        {
            work.Warn($"-Accept names {Listed(needless)}, which would not be held.");
        }
    }

    private PublishedRun Summarize(RatingRun run, IReadOnlyList<InputSource> sources, Work work)
    {
        string?[] news =
        [
            HasNewDate ? "The rating date is new." : null,
            HasNewPlan ? "The plan's values are new." : null,
        ];
        var moved = _risks.FindAll(risk => risk.Change != 0);
        var largest = moved.OrderByDescending(risk => Math.Abs(risk.Change)).Take(MostMoves);
        var priced = _risks.FindAll(risk => risk.Rating.ManualPremium is not null);
        decimal? Total(Func<PublishedRisk, decimal?> dollars) => priced.Count == 0 ? null : priced.Sum(dollars);
        return new(number, time, run.Plan.Name)
        {
            RunInForce = number,
            EffectiveDate = run.EffectiveDate,
            RatingYear = run.RatingYear,
            RiskCount = _risks.Count,
            NewCount = _risks.Count(risk => !_before.ContainsKey(risk.Id)),
            ChangedCount = moved.Count,
            HeldCount = _findings.Count(finding => finding.Held),
            ModifiedPremium = Total(risk => Money.Round(risk.Rating.Mod * (risk.Rating.ManualPremium ?? 0), 2)),
            PremiumChange = Total(risk => risk.PremiumChange),
            Findings = new([
                .. news.OfType<string>().Select(text => new RunFinding(null, RunFindingCode.NewTerms, text)),
                .. _findings,
            ]),
            LargestMoves = new(largest.Select(risk => PublishedResults.MoveOf(risk, work))),
            Sources = sources,
        };
    }
}
