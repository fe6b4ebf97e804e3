namespace Credibility;

/// <summary>What a fit's weights were, and so what its estimates are.</summary>
public enum RateBasis
{
    /// <summary>The estimates are loss ratios to premium at the base rates.</summary>
    Premium,

    /// <summary>The estimates are losses per dollar of payroll.</summary>
    Payroll,
}

internal sealed record BookClass(string Class, double Payroll, double Rate, double? BaseRate);

internal sealed record ClassRateOptions(
    double? TotalLoss,
    double OverallChange,
    double? SwingLimit = null,
    RateBasis? Basis = null
);

/// <summary>Meyers' distribution of an overall rate change among classes.</summary>
internal static class ClassRatemaking
{
    public static List<ClassRate> Rates(
        IReadOnlyList<CredibilityEstimate> estimates,
        IEnumerable<BookClass> rows,
        ClassRateOptions options,
        IReadOnlyList<InputSource> sources,
        Work work
    )
    {
        var book = Merge(rows);
        var byClass = ByClass(estimates);
        var own = book.Select(row => byClass.GetValueOrDefault(ClassCode.Canonical(row.Class))).ToArray();
        if (own.All(estimate => estimate is null))
        {
            throw ErrorCode.NothingMatched.Error(
                $"No class of the book ({Listed(book.Select(row => row.Class), 3)}) is among the estimates ({Listed(estimates.Select(each => each.Id), 3)}). Fit with -Id naming the class column."
            );
        }

        var models = estimates.Select(estimate => estimate.Model).Distinct().ToArray();
        var mean =
            models.Length == 1
                ? models[0].Mean
                : models.Sum(model => model.TotalWeight * model.Mean) / models.Sum(model => model.TotalWeight);
        if (own.Contains(null))
        {
            work.Warn(
                $"No experience for class {Listed(book.Where((_, i) => own[i] is null).Select(row => row.Class))}: it takes the collective mean."
            );
        }

        if (estimates.Except(own.OfType<CredibilityEstimate>()).ToList() is { Count: > 0 } unused)
        {
            work.Warn($"Not in the book, and so given no rate: {Listed(unused.Select(estimate => estimate.Id))}.");
        }

        var basis = options.Basis ?? BasisOf(models[0].WeightColumn, work);
        var bases = book.Select(row => basis == RateBasis.Payroll ? 100 : row.BaseRate ?? row.Rate).ToArray();
        var relative = bases.Select((rate, i) => rate * (own[i]?.Estimate ?? mean)).ToArray();
        var total = options.TotalLoss ?? ((1 + options.OverallChange) * book.Sum(row => row.Payroll / 100 * row.Rate));
        var indication = Ratio(total, book.Select((row, i) => row.Payroll / 100 * relative[i]).Sum())
            ?? throw ErrorCode.CannotBalance.Error(
                $"Payroll times the estimates comes to zero, so no rates give a total loss of {total:N0}."
            );

        double Limited(int i, double factor) =>
            options.SwingLimit is { } swing
                ? Math.Clamp(factor * relative[i], book[i].Rate * (1 - swing), book[i].Rate * (1 + swing))
                : factor * relative[i];
        var adjustment = options.SwingLimit is null
            ? indication
            : Balance(
                factor => book.Select((row, i) => row.Payroll / 100 * Limited(i, factor)).Sum(),
                total,
                indication,
                options.SwingLimit.Value
            );

        var filing = new ClassRateFiling(
            total,
            indication,
            options.SwingLimit,
            [.. models.SelectMany(model => model.Layout.Sources).Distinct(), .. sources]
        );
        return
        [
            .. book.Select(
                (row, i) =>
                    new ClassRate
                    {
                        Id = row.Class,
                        Payroll = row.Payroll,
                        CurrentRate = row.Rate,
                        BaseRate = bases[i],
                        Z = own[i]?.Z ?? 0,
                        Estimate = own[i]?.Estimate ?? mean,
                        IndicatedRate = Finite(indication * relative[i]),
                        Adjustment = adjustment,
                        Rate = Limited(i, adjustment),
                        Capped = Math.Abs(Limited(i, adjustment) - (adjustment * relative[i])) > 1e-12 * row.Rate,
                        Filing = filing,
                    }
            ),
        ];
    }

    /// <summary>The limited rates give a loss that never falls as the factor rises.</summary>
    private static double Balance(Func<double, double> loss, double total, double start, double swing)
    {
        const double Near = 1e-13;
        if (Math.Abs(loss(start) - total) <= Near * total)
        {
            return start;
        }

        var (low, high) = (start * 1e-30, start * 1e30);
        if (loss(low) > total * (1 + Near) || loss(high) < total * (1 - Near))
        {
            throw ErrorCode.CannotBalance.Error(
                $"Within a swing limit of {100 * swing:0.##}% the rates give a total loss between {loss(low):N0} and {loss(high):N0}, and {total:N0} is needed. Widen -SwingLimit."
            );
        }

        var rising = loss(start) < total;
        (low, high) = rising ? (start, high) : (low, start);
        for (var step = 0; step < 100; step++)
        {
            var middle = Math.Sqrt(low * high);
            (low, high) = loss(middle) < total * (rising ? 1 - Near : 1 + Near) ? (middle, high) : (low, middle);
        }

        return rising ? high : low;
    }

    private static RateBasis BasisOf(string? weight, Work work)
    {
        bool Mentions(params string[] words) =>
            words.Any(word => weight?.Contains(word, StringComparison.OrdinalIgnoreCase) == true);
        if (Mentions("premium", "expected"))
        {
            return RateBasis.Premium;
        }

        if (Mentions("payroll", "wage", "remuneration"))
        {
            return RateBasis.Payroll;
        }

        work.Warn(
            $"The fit's weight, '{weight}', is taken to be premium, and the estimates loss ratios. Give -Basis Payroll if it is payroll, or -Basis Premium to say so."
        );
        return RateBasis.Premium;
    }

    private static Dictionary<string, CredibilityEstimate> ByClass(IReadOnlyList<CredibilityEstimate> estimates)
    {
        var byClass = new Dictionary<string, CredibilityEstimate>();
        foreach (var estimate in estimates)
        {
            if (!byClass.TryAdd(ClassCode.Canonical(estimate.Id), estimate))
            {
                throw ErrorCode.DuplicateId.Error(
                    $"Class '{estimate.Id}' has two estimates. Pipe in one for each class.",
                    estimate.Id
                );
            }

            if (estimate.Estimate < 0)
            {
                throw ErrorCode.ValueOutOfRange.Error(
                    $"Class '{estimate.Id}' has a negative estimate ({estimate.Estimate:G4}), which gives no rate.",
                    estimate.Id
                );
            }
        }

        return byClass;
    }

    /// <summary>The rows of one class are summed, so the book may list each policy.</summary>
    private static BookClass[] Merge(IEnumerable<BookClass> rows) =>
        [
            .. rows.GroupBy(row => ClassCode.Canonical(row.Class))
                .Select(group =>
                {
                    var merged = group.First() with { Payroll = group.Sum(row => row.Payroll) };
                    return group.Any(row => (row.Rate, row.BaseRate) != (merged.Rate, merged.BaseRate))
                            ? throw ErrorCode.DuplicateRate.Error(
                                $"Class '{merged.Class}' has two different rates in the book.",
                                merged.Class
                            )
                        : merged.Payroll < 0 || merged.Rate < 0 || merged.BaseRate < 0
                            ? throw ErrorCode.ValueOutOfRange.Error(
                                $"Class '{merged.Class}' has a negative payroll or rate in the book.",
                                merged.Class
                            )
                        : merged;
                }),
        ];
}
