using System.Collections.Concurrent;

namespace Credibility;

/// <summary>Rates every risk of a book. A fault in one risk's data costs that risk its mod, and no other.</summary>
internal sealed class BookRater
{
    private const int BatchSize = 512;
    private readonly Book _book;
    private readonly RatingRun _run;
    private readonly Work _work;
    private readonly BookIndex _index;
    private readonly List<string> _leftOut = [];
    private readonly ConcurrentBag<(RiskRater Rater, RiskRater? Other)> _idle = [];

    public BookRater(Book book, RatingRun run, Work work)
    {
        if (book.Rates is null && book.Exposures.Expected is null)
        {
            throw ErrorCode.NoData.Error(
                $"The exposure has payroll and no Expected column, so rates are needed. Give -Rate a table of Class, ELR and DRatio."
            );
        }

        (_book, _work) = (book, work);
        _run = run with
        {
            Sources = [.. book.Sources, .. ((ITraceable)run.Plan).Sources, new("Rating", null, 0, _leftOut)],
        };
        _index = new(book, work);
    }

    /// <summary>A fault in the plan or the parameters is everyone's, and stops the command.</summary>
    public static bool IsRisksOwn(CredibilityException fault) =>
        fault.Code is not (ErrorCode.PlanIncomplete or ErrorCode.PlanInvalid or ErrorCode.InvalidParameter);

    /// <summary>In order of first appearance. Later risks are rated while the caller takes the earlier ones.</summary>
    public IEnumerable<ExperienceMod> Rate()
    {
        var pending = new Queue<Task<Batch>>();
        var (tally, faults) = (new RatingTally(), new List<string>());
        for (var next = 0; next < _index.RiskCount || pending.Count > 0; )
        {
            for (; next < _index.RiskCount && pending.Count < 2 * _work.Threads; next += BatchSize)
            {
                var first = next;
                pending.Enqueue(
                    _index.RiskCount <= BatchSize ? Task.FromResult(RateBatch(first)) : Task.Run(() => RateBatch(first))
                );
            }

            _work.Progress("Rating risks", Math.Min((double)next / _index.RiskCount, 1));
            var batch = pending.Dequeue().GetAwaiter().GetResult();
            tally.Add(batch.Tally);
            foreach (var result in batch.Results)
            {
                if (result is ExperienceMod mod)
                {
                    yield return mod;
                }
                else
                {
                    _work.Fail((CredibilityException)result);
                    faults.Add(((CredibilityException)result).Message);
                }
            }
        }

        Report(tally);
        _leftOut.AddRange(faults);
    }

    /// <summary>Each risk's expected losses by period, with the amounts ActualPrimary, ActualExcess and ExpectedPrimary.</summary>
    public Panel History()
    {
        var rater = new RiskRater(_book, _index, _run with { Worksheets = true });
        var (ids, periods, tally) = (new LabelSet(), new List<int>(), new RatingTally());
        var codes = new List<int>();
        List<double>[] amounts =
        [
            [],
            [],
            [],
            [],
        ];

        void Add(int code, int year, decimal expected, SplitLoss actual, decimal expectedPrimary)
        {
            codes.Add(code);
            periods.Add(
                year != Days.None
                    ? year
                    : throw ErrorCode.ColumnNotFound.Error(
                        $"The exposure and the claims each need a Period or a date, to be told apart by year."
                    )
            );
            amounts[0].Add((double)expected);
            amounts[1].Add((double)actual.Primary);
            amounts[2].Add((double)actual.Excess);
            amounts[3].Add((double)expectedPrimary);
        }

        for (var risk = 0; risk < _index.RiskCount; risk++)
        {
            _work.Progress("Splitting claims", (double)risk / _index.RiskCount);
            if (IsEmpty(risk))
            {
                continue;
            }

            if (Attempt(risk, rater, static (each, at) =>
                {
                    each.Read(at);
                    return each;
                }) is CredibilityException fault)
            {
                _work.Fail(fault);
                continue;
            }

            var code = ids.Add(_index.Id(risk));
            tally.Add(rater, _index.Id(risk));
            foreach (var line in rater.Expected.Lines)
            {
                Add(code, line.Policy.Year, line.Expected, default, line.Primary);
            }

            foreach (var (year, losses) in rater.Ledger.ByYear())
            {
                Add(code, year, 0, losses, 0);
            }
        }

        Report(tally);
        var layout = new PanelLayout
        {
            Period = "Period",
            Weight = "Expected",
            Measures = ["ActualPrimary", "ActualExcess", "ExpectedPrimary"],
            Sources = _run.Sources,
        };
        var rows = new PanelRows(
            codes.Count,
            [new(ids, [.. codes])],
            [.. periods],
            [.. amounts[0]],
            [.. amounts.Skip(1).Select(column => column.ToArray())]
        )
        {
            Layout = layout,
        };
        return codes.Count > 0
            ? PanelBuilder.Build(rows, _work, _work.Fail)
            : throw ErrorCode.NoData.Error($"No risk could be read.");
    }

    // A label outlives a row that was left out of its table.
    private bool IsEmpty(int risk) => _index.ExposureOf(risk).IsEmpty && _index.ClaimRows[risk].IsEmpty;

    private Batch RateBatch(int first)
    {
        if (!_idle.TryTake(out var raters))
        {
            raters = (new(_book, _index, _run), _book.OtherReading is { } other ? new(other, _index, _run) : null);
        }

        var batch = new Batch(new(BatchSize), new());
        for (var risk = first; risk < Math.Min(first + BatchSize, _index.RiskCount); risk++)
        {
            if (IsEmpty(risk))
            {
                continue;
            }

            var rater = raters.Rater;
            var result = Attempt(risk, rater, static (each, at) => each.Rate(at));
            batch.Results.Add(
                raters.Other is null
                    ? result
                    : Agreed(risk, result, Attempt(risk, raters.Other, static (each, at) => each.Rate(at)))
            );
            if (result is ExperienceMod mod)
            {
                batch.Tally.Add(rater, mod);
            }
        }

        _idle.Add(raters);
        return batch;
    }

    /// <summary>The result, or the fault in the risk's data.</summary>
    private object Attempt(int risk, RiskRater rater, Func<RiskRater, int, object> rate)
    {
        try
        {
            return rate(rater, risk);
        }
        catch (CredibilityException fault) when (IsRisksOwn(fault))
        {
            return fault.About($"Risk '{_index.Id(risk)}' is not rated", _index.Id(risk));
        }
        catch (OverflowException)
        {
            return ErrorCode.NumericOverflow.Error(
                $"Risk '{_index.Id(risk)}' is not rated: its amounts are too large to compute with.",
                _index.Id(risk)
            );
        }
    }

    /// <summary>The result under both orders of day and month, where they agree.</summary>
    private object Agreed(int risk, object first, object second) =>
        (first, second) switch
        {
            (ExperienceMod a, ExperienceMod b) when (a.Mod, a.RawMod, a.Expected) == (b.Mod, b.RawMod, b.Expected) =>
                first,
            (CredibilityException, CredibilityException) => first,
            // With no experience period every row counts, so the reading under which each claim has a policy gives the only mod there is.
            (ExperienceMod, CredibilityException) when _run.EffectiveDate is null => first,
            (CredibilityException, ExperienceMod) when _run.EffectiveDate is null => second,
            _ => ErrorCode.AmbiguousDateOrder.Error(
                $"Risk '{_index.Id(risk)}' is not rated: its dates could have the day or the month first, and its mod depends on which. Give -Culture, such as en-US or en-GB.",
                _index.Id(risk)
            ),
        };

    private void Report(RatingTally tally)
    {
        _leftOut.AddRange(tally.LeftOut(_run));
        _leftOut.ForEach(sentence => _work.Warn($"{sentence}"));
        tally.Warn(_work);
        BookCautions.Warn(_book, _index, _run.Plan, _work);
    }

    /// <param name="Results">A mod or a fault for each risk.</param>
    private sealed record Batch(List<object> Results, RatingTally Tally);
}
