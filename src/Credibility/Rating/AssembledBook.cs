using System.Collections.Concurrent;

namespace Credibility;

/// <summary>
/// A book whose every risk has been assembled and reviewed, so that all its diagnostics and totals are known before
/// the first result. Results would take too much memory to keep, so each is worked out again as it is asked for.
/// </summary>
internal sealed class AssembledBook
{
    private const int ReviewBatchSize = 4096;
    private const int ResultBatchSize = 512;

    private readonly Book _book;
    private readonly RatingDepth _depth;
    private readonly Work _work;
    private readonly BookIndex _index;
    private readonly RateBook? _rates;
    private readonly RateBook? _otherRates;
    private readonly RiskOutcome[] _outcomes;

    /// <summary>Reports every diagnostic of the book to the work.</summary>
    /// <param name="listsEveryFault">For a check of the data, which goes on where a rating would stop.</param>
    public AssembledBook(
        Book book,
        RatingRun run,
        Work work,
        RatingDepth depth = RatingDepth.Mod,
        bool listsEveryFault = false
    )
    {
        if (depth > RatingDepth.Assembly)
        {
            RequireBasis(book, run.Plan);
        }

        _book = book;
        _depth = depth;
        _work = work;
        _index = new(book, work);
        _outcomes = new RiskOutcome[_index.RiskCount];
        _rates = RateBook.Of(book, run);
        _otherRates = RateBook.Of(book.OtherReading, run);
        foreach (var fault in _rates?.Faults ?? [])
        {
            if (!listsEveryFault)
            {
                throw fault.ToException();
            }

            work.Report(fault);
        }

        var tally = Review(run with { Worksheets = false }, listsEveryFault);
        List<Diagnostic> leftOut = [.. BookDoubts.RowsLeftOut(tally, run, book)];
        List<Diagnostic> doubts = [.. Doubts(tally, run.Plan)];
        var rating = new InputSource("Rating", null, 0, [.. leftOut.Concat(tally.Faults).Select(each => each.Message)])
        {
            Doubts = doubts.FindAll(doubt => doubt.Level != DiagnosticLevel.Note),
        };
        run = run with { Sources = [.. book.Sources, .. run.Plan.Sources, rating] };
        Summary = Summarize(tally, run);
        Run = run with { Summary = Summary };

        // Warnings come first, since a script may stop at the first error.
        foreach (var diagnostic in leftOut.Concat(doubts).Concat(tally.Faults))
        {
            work.Report(diagnostic);
        }
    }

    public RatingRun Run { get; }

    public Book Book => _book;

    public BookIndex Index => _index;

    public BookSummary Summary { get; }

    /// <summary>In order of first appearance.</summary>
    public IEnumerable<ExperienceMod> Mods() =>
        Results(static rater => rater.Run.Worksheets ? new ExperienceWorksheet(rater) : new ExperienceMod(rater));

    public IEnumerable<RiskHistory> Histories() => Results(RiskHistory.Of);

    /// <summary>Something of each rated risk. Later risks are rated while the caller takes the earlier ones.</summary>
    public IEnumerable<T> Results<T>(Func<RiskRater, T> resultOf)
    {
        var idle = new ConcurrentBag<RaterPair>();
        var pending = new Queue<Task<List<T>>>();
        var next = 0;
        while (next < _index.RiskCount || pending.Count > 0)
        {
            for (; next < _index.RiskCount && pending.Count < 2 * _work.Threads; next += ResultBatchSize)
            {
                var first = next;
                var isOnlyBatch = _index.RiskCount <= ResultBatchSize;
                pending.Enqueue(isOnlyBatch ? Task.FromResult(RateBatch(first)) : Task.Run(() => RateBatch(first)));
            }

            _work.Progress("Rating risks", Math.Min((double)next / _index.RiskCount, 1));
            foreach (var result in pending.Dequeue().GetAwaiter().GetResult())
            {
                yield return result;
            }
        }

        List<T> RateBatch(int first)
        {
            var raters = idle.TryTake(out var spare) ? spare : NewRaters(Run);
            var results = new List<T>(ResultBatchSize);
            for (var risk = first; risk < Math.Min(first + ResultBatchSize, _index.RiskCount); risk++)
            {
                var rater = _outcomes[risk] == RiskOutcome.RatedOnOtherReading ? raters.Other : raters.First;
                if (_outcomes[risk] != RiskOutcome.NotRated && rater?.TryRate(risk) == true)
                {
                    results.Add(resultOf(rater));
                }
            }

            idle.Add(raters);
            return results;
        }
    }

    private static void RequireBasis(Book book, RatingPlan plan)
    {
        var exposures = book.Exposures;
        if (exposures.Expected.Exists)
        {
            return;
        }

        if (book.Rates is null)
        {
            const string Advice = "Give -Rate a table of Class, ELR and DRatio.";
            throw ErrorCode.NoData.Error(
                $"The exposure has payroll and no Expected column, so rates are needed. {Advice}"
            );
        }

        if (plan.RatesHours && !exposures.Hours.Exists)
        {
            const string Advice = "Name its column with -Column @{ Hours = 'header' }.";
            throw ErrorCode.ColumnNotFound.Error(
                $"The plan {plan.Name} rates hours worked, and the exposure has no Hours. {Advice}"
            );
        }
    }

    private static Diagnostic UnknownId(string id) =>
        Diagnostic.Error(ErrorCode.NothingMatched, $"-Only names '{id}', which is not in the book. Check the Id.") with
        {
            Target = id,
        };

    private RaterPair NewRaters(RatingRun run) =>
        new(
            new(_book, _index, _rates, run, _depth),
            _book.OtherReading is { } other ? new(other, _index, _otherRates, run, _depth) : null
        );

    /// <summary>The batches are joined in order, so nothing depends on the threads.</summary>
    private BookTally Review(RatingRun run, bool listsEveryFault)
    {
        var idle = new ConcurrentBag<RaterPair>();
        var tallies = new BookTally[(_index.RiskCount + ReviewBatchSize - 1) / ReviewBatchSize];
        _work.For(tallies.Length, batch =>
        {
            _work.Progress("Checking risks", (double)batch / tallies.Length);
            var raters = idle.TryTake(out var spare) ? spare : NewRaters(run);
            var review = new BookReview(raters, _depth, listsEveryFault);
            var end = Math.Min((batch + 1) * ReviewBatchSize, _index.RiskCount);
            for (var risk = batch * ReviewBatchSize; risk < end; risk++)
            {
                _outcomes[risk] = _index.HasRows(risk) ? review.Review(risk) : RiskOutcome.NotRated;
            }

            tallies[batch] = review.Tally;
            idle.Add(raters);
        });

        var whole = new BookTally();
        Array.ForEach(tallies, whole.Add);
        whole.Faults.AddRange(_index.UnknownIds.Select(UnknownId));
        return whole;
    }

    private IEnumerable<Diagnostic> Doubts(BookTally tally, RatingPlan plan) =>
        [
            .. tally.Doubts,
            .. BookDoubts.OfYears(tally),
            .. BookDoubts.OfClaims(_book.Claims, plan),
            .. _rates is null ? [] : BookDoubts.OfRates([.. _rates.InUse], _book.Exposures, plan),
            .. _book.Claims.Count == 0 ? [] : LossLevelCheck.Run(tally.Years.FindAll(year => !year.IsUnfinished), plan),
        ];

    private BookSummary Summarize(BookTally tally, RatingRun run)
    {
        var claims = _book.Claims;
        var setAside = claims.SetAside.Select(rows => new ReconciliationLine(rows.Reason, rows.RowCount, rows.Amount));
        var years = tally.Years.OrderBy(year => year.Year);
        static decimal Cents(double amount) => Money.Round((decimal)amount, 2);
        return new(run)
        {
            RiskCount = tally.RatedCount,
            UnratedCount = tally.UnratedCount,
            AverageMod = tally.RatedCount == 0 ? null : (double)(tally.SumOfMods / tally.RatedCount),
            WeightedAverageMod = tally.Expected == 0 ? null : (double)(tally.ExpectedTimesMod / tally.Expected),
            Expected = tally.Expected,
            ClaimRowCount = claims.Count + claims.SetAside.Sum(rows => rows.RowCount),
            Incurred = _book.IncurredAsRead(),
            Counted = tally.Counted,
            ExcessNotRated = tally.ExcessNotRated,
            IsOneRisk = tally.RatedCount + tally.UnratedCount + tally.OtherCount == 1,
            Reconciliation = new(setAside.Concat(tally.Adjustments.Lines.Select(ReconciliationLine.Of))),
            Periods = new(
                years.Select(year => new PeriodSummary(
                    year.Year,
                    Cents(year.Expected),
                    Cents(year.Actual),
                    year.ClaimCount
                ))
            ),
        };
    }
}
