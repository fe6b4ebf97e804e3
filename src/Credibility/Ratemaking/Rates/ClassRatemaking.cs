namespace Credibility;

/// <summary>Meyers' distribution of an overall rate change among classes.</summary>
internal sealed class ClassRatemaking
{
    /// <summary>A rounding error that would show in a change such as +4.0%, and so gets a warning.</summary>
    private const double VisibleMiss = 0.0005;

    private readonly List<Diagnostic> _doubts = [];
    private readonly List<string> _leftOut = [];
    private readonly ClassEstimates _estimates;
    private readonly ClassRateOptions _options;
    private readonly List<BookClass> _book;
    private readonly Work _work;

    private ClassRatemaking(ClassEstimates estimates, IEnumerable<BookClass> rows, ClassRateOptions options, Work work)
    {
        _estimates = estimates;
        _options = options;

        // The exhibit repeats the doubts.
        _work = work.ReportingTo(diagnostic =>
        {
            work.Report(diagnostic);
            if (diagnostic.Level == DiagnosticLevel.Doubt)
            {
                _doubts.Add(diagnostic);
            }
        });
        _book = ClassBook.Merge(rows, groupsSetRates: options.GroupChanges is not null, _work);
    }

    /// <summary>A rate for each class of the book, in the book's order.</summary>
    public static List<ClassRate> Rates(
        ClassEstimates estimates,
        IEnumerable<BookClass> rows,
        ClassRateOptions options,
        IReadOnlyList<InputSource> sources,
        Work work
    ) => new ClassRatemaking(estimates, rows, options, work).Rates(sources);

    private List<ClassRate> Rates(IReadOnlyList<InputSource> bookSources)
    {
        MatchClasses();
        var pricing = new ClassPricing(_estimates, Basis(), _work);
        var pools = _options.GroupChanges is { } changes ? GroupPools(changes, pricing) : [WholeBook(pricing)];
        pricing.ReportClassesWithoutExperience();
        DoubtClassesWithoutRates();

        InputSource remarks = new("Class rates", null, 0, _leftOut) { Doubts = _doubts };
        var filing = new ClassRateFiling(_options, _estimates, _book.Count)
        {
            Sources = [.. _estimates.Sources, .. bookSources, remarks],
        };
        var byClass = pools.SelectMany(pool => pool.Rates(filing)).ToDictionary(rate => rate.Id);
        var rates = _book.ConvertAll(row => byClass[row.Class]);
        rates.ForEach(RequireAboveZero);
        pools.ForEach(ReportBalance);
        return rates;
    }

    private RateBasis Basis()
    {
        if (_estimates.ArePurePremiums)
        {
            return RateBasis.Payroll;
        }

        return _options.Basis ?? BasisEvidence.Infer(_estimates, _book, _work);
    }

    private void MatchClasses()
    {
        var unestimated = _book.Select(row => row.Class).Where(code => _estimates[code] is null).ToList();
        if (unestimated.Count == _book.Count)
        {
            var ids = Listed(_estimates.All.Select(estimate => estimate.Id), 3);
            var remedy = "Fit with -Id naming the class column.";
            throw ErrorCode.NothingMatched.Error(
                $"No class of the book ({Listed(unestimated, 3)}) is among the estimates ({ids}). {remedy}"
            );
        }

        var inBook = new HashSet<string>(_book.Select(row => ClassCode.Canonical(row.Class)));
        var unrated = _estimates.All.Where(estimate => !inBook.Contains(ClassCode.Canonical(estimate.Id))).ToList();
        if (_estimates.ArePurePremiums)
        {
            RequireSameClasses(unestimated, unrated);
        }

        if (unrated.Count > 0)
        {
            var message = $"Not in the book, and so given no rate: {Listed(unrated.Select(estimate => estimate.Id))}.";
            _work.Report(Diagnostic.Notice(Check.RowLeftOut, $"{message}"));
            _leftOut.Add(message);
        }
    }

    /// <summary>A review covers the whole book, since its complements provide for new classes.</summary>
    private static void RequireSameClasses(List<string> unestimated, List<ClassEstimate> unrated)
    {
        if (unestimated.Count > 0)
        {
            var remedy = "Give it a present pure premium in the -Complement of Get-ClassIndication.";
            throw ErrorCode.ClassNotFound.Error(
                $"Class {Listed(unestimated)} is in the book, and has no indication. {remedy}",
                unestimated[0]
            );
        }

        var experienced = unrated
            .Where(estimate => estimate.Z > 0 || estimate.Indications.Any(indication => indication.Payroll > 0))
            .Select(estimate => estimate.Id)
            .ToList();
        if (experienced.Count > 0)
        {
            var remedy = "Add it, with a payroll of 0 if you write none, or filter its indications out.";
            throw ErrorCode.ClassNotFound.Error(
                $"Class {Listed(experienced)} has experience, and is not in the book. {remedy}",
                experienced[0]
            );
        }
    }

    private RatePool WholeBook(ClassPricing pricing)
    {
        double? change = _options.TotalLoss is null ? _options.OverallChange : null;
        var pool = new RatePool(null, pricing.Price(_book), change, _options);

        // Current rates may include expenses, which a total loss does not, so a fall of a half is no surprise.
        if (_options.TotalLoss is not null && pool.TargetChange is >= 1 or < -0.75)
        {
            var against = Invariant($"the {pool.CurrentPremium:N0} that the current rates give");
            _work.Report(
                Diagnostic.Doubt(
                    Check.DoubtfulTarget,
                    $"-TotalLoss {pool.Target:N0} is far from {against}. Check that it and the payroll are in dollars."
                )
            );
        }

        return pool;
    }

    private List<RatePool> GroupPools(IReadOnlyDictionary<string, double> changes, ClassPricing pricing)
    {
        if (_book.FindAll(row => row.IndustryGroup is null) is [var first, ..] ungrouped)
        {
            var problem = $"the book has no IndustryGroup for class {Listed(ungrouped.Select(row => row.Class))}";
            throw ErrorCode.MissingValue.Error(
                $"-OverallChange goes by industry group, and {problem}. Fill it in, or name its column with -Column.",
                first.Class
            );
        }

        var groups = _book.GroupBy(row => row.IndustryGroup ?? "", StringComparer.OrdinalIgnoreCase).ToList();
        var names = groups.ConvertAll(group => group.Key);
        var remedy = $"Give one change for each of the book's groups: {Listed(names, 20)}.";
        if (names.FindAll(name => !changes.ContainsKey(name)) is [_, ..] missing)
        {
            throw ErrorCode.InvalidParameter.Error($"-OverallChange has no change for {Listed(missing)}. {remedy}");
        }

        if (changes.Keys.Except(names, StringComparer.OrdinalIgnoreCase).ToList() is [_, ..] unknown)
        {
            throw ErrorCode.InvalidParameter.Error($"-OverallChange names {Listed(unknown)}, with no class. {remedy}");
        }

        return groups.ConvertAll(group => new RatePool(
            group.Key,
            pricing.Price([.. group]),
            changes[group.Key],
            _options
        ));
    }

    private void DoubtClassesWithoutRates()
    {
        var unrated = _book.FindAll(row => row is { Rate: 0, Payroll: > 0 });
        if (unrated.Count > 0)
        {
            var classes = Listed(unrated.Select(row => row.Class));
            var effect = Invariant($"its payroll of {unrated.Sum(row => row.Payroll):N0} adds nothing to the target");
            var remedy = "Give it the rate that this payroll is charged now.";
            _work.Report(
                Diagnostic.Doubt(
                    Check.NoCurrentRate,
                    $"Class {classes} has no current rate, so it has no swing limit and {effect}. {remedy}"
                )
            );
        }
    }

    private static void RequireAboveZero(ClassRate rate)
    {
        if (rate.UnroundedRate > 0 || rate is { Payroll: 0, CurrentRate: 0 })
        {
            return;
        }

        var remedy = rate.Priced switch
        {
            { Own: null } =>
                "It has no experience. Give it a Rate in the book, or an IndustryGroup that has experience.",
            { BaseRate: 0 } => "Give it a Rate, or the BaseRate at which its premium was stated.",
            _ => "Its estimate is zero. Give it less credibility, or limit its fall with -MaximumDecrease.",
        };
        throw ErrorCode.ValueOutOfRange.Error($"Class '{rate.Id}' would get a rate of zero. {remedy}", rate.Id);
    }

    private void ReportBalance(RatePool pool)
    {
        if (_options.Decimals is null || pool is not { AchievedChange: { } achieved, TargetChange: { } target })
        {
            return;
        }

        const string Percent = "+0.000%;-0.000%;0.000%";
        string Shown(double change) => change.ToString(Percent, System.Globalization.CultureInfo.InvariantCulture);
        FormattableString message =
            $"{pool.Subject}: the rounded rates give a change of {Shown(achieved)}, for a target of {Shown(target)}.";
        if (Math.Abs(achieved - target) >= VisibleMiss)
        {
            _work.Warn(message);
        }
        else
        {
            _work.Note(message);
        }
    }
}
