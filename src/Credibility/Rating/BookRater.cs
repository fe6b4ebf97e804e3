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
            throw ErrorCode.NoData.Error($"The exposure has payroll and no Expected column, so rates are needed. Give -Rate a table of Class, ELR and DRatio.");
        }

        (_book, _work) = (book, work);
        _run = run with { Sources = [.. book.Sources, .. ((ITraceable)run.Plan).Sources, new("Rating", null, 0, _leftOut)] };
        _index = new(book, work);
    }

    /// <summary>A fault in the plan or the parameters is everyone's, and stops the command.</summary>
    public static bool IsRisksOwn(CredibilityException fault) => fault.Code is not (ErrorCode.PlanIncomplete or ErrorCode.PlanInvalid or ErrorCode.InvalidParameter);

    /// <summary>In order of first appearance. Later risks are rated while the caller takes the earlier ones.</summary>
    public IEnumerable<ExperienceMod> Rate()
    {
        var pending = new Queue<Task<Batch>>();
        var tally = new Batch();
        for (var next = 0; next < _index.RiskCount || pending.Count > 0;)
        {
            for (; next < _index.RiskCount && pending.Count < 2 * _work.Threads; next += BatchSize)
            {
                var first = next;
                pending.Enqueue(_index.RiskCount <= BatchSize ? Task.FromResult(RateBatch(first)) : Task.Run(() => RateBatch(first)));
            }

            _work.Progress("Rating risks", Math.Min((double)next / _index.RiskCount, 1));
            var batch = pending.Dequeue().GetAwaiter().GetResult();
            tally.Count(batch.Exposures, batch.Claims, batch.Catastrophes, batch.LargeGroups);
            foreach (var result in batch.Results)
            {
                if (result is ExperienceMod mod)
                {
                    yield return mod;
                }
                else
                {
                    _work.Fail((CredibilityException)result);
                    tally.Results.Add(result);
                }
            }
        }

        Report(tally);
    }

    /// <summary>Each risk's expected losses by period, with the amounts ActualPrimary, ActualExcess and ExpectedPrimary.</summary>
    public Panel History()
    {
        var rater = new RiskRater(_book, _index, _run with { Worksheets = true });
        var (ids, periods) = (new LabelSet(), new List<int>());
        var codes = new List<int>();
        List<double>[] amounts = [[], [], [], []];

        void Add(int code, int year, decimal expected, SplitLoss actual, decimal expectedPrimary)
        {
            codes.Add(code);
            periods.Add(year != Days.None ? year : throw ErrorCode.ColumnNotFound.Error($"The exposure and the claims each need a Period or a date, to be told apart by year."));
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

            if (Attempt(risk, rater, static (each, at) => { each.Read(at); return each; }) is CredibilityException fault)
            {
                _work.Fail(fault);
                continue;
            }

            var code = ids.Add(_index.Id(risk));
            foreach (var line in rater.Expected.Lines)
            {
                Add(code, line.Policy.Year, line.Expected, default, line.Primary);
            }

            foreach (var (year, losses) in rater.Ledger.ByYear())
            {
                Add(code, year, 0, losses, 0);
            }
        }

        var layout = new PanelLayout { Period = "Period", Weight = "Expected", Measures = ["ActualPrimary", "ActualExcess", "ExpectedPrimary"], Sources = _run.Sources };
        var rows = new PanelRows(codes.Count, [new(ids, [.. codes])], [.. periods], [.. amounts[0]], [.. amounts.Skip(1).Select(column => column.ToArray())]) { Layout = layout };
        return codes.Count > 0 ? PanelBuilder.Build(rows, _work, _work.Fail) : throw ErrorCode.NoData.Error($"No risk could be read.");
    }

    // A label outlives a row that was left out of its table.
    private bool IsEmpty(int risk) => _index.ExposureOf(risk).IsEmpty && _index.ClaimRows[risk].IsEmpty;

    private Batch RateBatch(int first)
    {
        if (!_idle.TryTake(out var raters))
        {
            raters = (new(_book, _index, _run), _book.OtherReading is { } other ? new(other, _index, _run) : null);
        }

        var batch = new Batch();
        for (var risk = first; risk < Math.Min(first + BatchSize, _index.RiskCount); risk++)
        {
            if (IsEmpty(risk))
            {
                continue;
            }

            var rater = raters.Rater;
            var result = Attempt(risk, rater, static (each, at) => each.Rate(at));
            batch.Results.Add(raters.Other is null ? result : Agreed(risk, result, Attempt(risk, raters.Other, static (each, at) => each.Rate(at))));
            if (result is ExperienceMod { RowsLeftOut: > 0 } || (result is ExperienceMod && rater.LargeGroups > 0))
            {
                var catastrophes = rater.LeftOut.Count(row => row.Catastrophe);
                batch.Count(rater.Expected.RowsLeftOut, rater.LeftOut.Count - catastrophes, catastrophes, rater.LargeGroups);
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
            return ErrorCode.NumericOverflow.Error($"Risk '{_index.Id(risk)}' is not rated: its amounts are too large to compute with.", _index.Id(risk));
        }
    }

    /// <summary>The result under both orders of day and month, where they agree.</summary>
    private object Agreed(int risk, object first, object second) => (first, second) switch
    {
        (ExperienceMod a, ExperienceMod b) when (a.Mod, a.RawMod, a.Expected) == (b.Mod, b.RawMod, b.Expected) => first,
        (CredibilityException, CredibilityException) => first,
        // With no experience period every row counts, so the reading under which each claim has a policy gives the only mod there is.
        (ExperienceMod, CredibilityException) when _run.EffectiveDate is null => first,
        (CredibilityException, ExperienceMod) when _run.EffectiveDate is null => second,
        _ => ErrorCode.AmbiguousDateOrder.Error(
            $"Risk '{_index.Id(risk)}' is not rated: its dates could have the day or the month first, and its mod depends on which. Give -Culture, such as en-US or en-GB.", _index.Id(risk)),
    };

    private void Report(Batch tally)
    {
        void LeaveOut(FormattableString message)
        {
            _leftOut.Add(Invariant(message));
            _work.Warn(message);
        }

        if (tally.Exposures + tally.Claims > 0)
        {
            LeaveOut($"Left out as outside the experience period ({new PolicyHistory(_run).Window}): {Counted(tally.Exposures, "exposure row")} and {Counted(tally.Claims, "claim row")}.");
        }

        if (tally.Catastrophes > 0)
        {
            LeaveOut($"Left out as catastrophes that the plan excludes: {Counted(tally.Catastrophes, "claim row")}.");
        }

        _leftOut.AddRange(tally.Results.Cast<CredibilityException>().Select(fault => fault.Message));
        if (tally.LargeGroups > 0)
        {
            _work.Warn($"{Counted(tally.LargeGroups, "grouped row")} with claims that average more than the split point counted as wholly primary. List large claims one to a row.");
        }

        var counted = _index.Catastrophes.OfType<string>().Where(code => !_run.Plan.AllRules.Any(rules => rules.ExcludedCatastrophes.Contains(code))).ToList();
        if (counted.Count > 0)
        {
            _work.Warn($"Claims with the catastrophe codes {Listed(counted)} are counted, since the plan's ExcludedCatastrophes does not list them.");
        }

        if (_run.Plan.MedicalOnlyShare != 1 && _book.Claims.Count > 0 && !_index.MedicalOnly.Contains(true))
        {
            _work.Note($"No claim is medical-only (InjuryType 6, MO or Medical Only), so none is reduced.");
        }
    }

    private sealed class Batch
    {
        /// <summary>A mod or a fault for each risk.</summary>
        public List<object> Results { get; } = [];

        public int Exposures { get; private set; }

        public int Claims { get; private set; }

        public int Catastrophes { get; private set; }

        public int LargeGroups { get; private set; }

        public void Count(int exposures, int claims, int catastrophes, int largeGroups) =>
            (Exposures, Claims, Catastrophes, LargeGroups) = (Exposures + exposures, Claims + claims, Catastrophes + catastrophes, LargeGroups + largeGroups);
    }
}
