namespace Credibility;

/// <summary>Forecasts a book's mods. Every diagnostic is reported before the results are returned.</summary>
internal static class ModForecasts
{
    /// <param name="run">Its rating date is that of the first mod to forecast.</param>
    public static List<ModForecast> Of(Book book, RatingRun run, ForecastOptions options, Work work)
    {
        RequireValuationDate(book.Claims.Valuation, run, work);
        run = run with { IsForecast = true, Worksheets = true };
        var risks = Forecast(book with { OtherReading = null }, run, options, work);
        if (book.OtherReading is { } other)
        {
            risks = WhereReadingsAgree(risks, Forecast(other, run, options, work.Quiet()), work);
        }

        var doubts = new DoubtLedger();
        risks.ForEach(risk => doubts.Add(risk.Doubts, risk.Id));
        var faults = risks.Select(risk => risk.Fault).OfType<Diagnostic>();
        foreach (var diagnostic in doubts.Diagnostics.Concat(faults))
        {
            work.Report(diagnostic);
        }

        return [.. risks.SelectMany(risk => risk.Forecasts)];
    }

    private static void RequireValuationDate(ValuationDates dates, RatingRun run, Work work)
    {
        if (run.ValuationDate is not null)
        {
            return;
        }

        if (!dates.AreKnown)
        {
            throw ErrorCode.MissingValue.Error(
                $"A forecast needs the date through which claims are known, and no loss run gives one. Give -ValuationDate."
            );
        }

        if (dates.HasOpenOrder)
        {
            const string Fault =
                "The loss run's valuation date is read with the month first, and could have the day first.";
            work.Report(Diagnostic.Doubt(Check.DoubtfulFormat, $"{Fault} Give -ValuationDate or -Culture."));
        }
    }

    private static List<RiskForecast> Forecast(Book book, RatingRun run, ForecastOptions options, Work work)
    {
        var exposures = WithPriorMods(Renewals.AddTo(book, run, options, work), options.PriorModOf);

        // The rows outside the first experience period are those of the present mod and of the later ones.
        var relevant = work.ReportingTo(diagnostic =>
        {
            if (diagnostic is not { Code: Check.OutsidePeriod, IsOfKnownRisks: false })
            {
                work.Report(diagnostic);
            }
        });
        var assembled = new AssembledBook(book with { Exposures = exposures }, run, relevant);
        var mixes = new ClaimMixes();
        return
        [
            .. assembled.Results(rater =>
            {
                work.Cancellation.ThrowIfCancellationRequested();
                return new RiskForecast(rater, options, mixes, book.Exposures.Count);
            }),
        ];
    }

    private static Exposures WithPriorMods(Exposures exposures, Func<string, decimal?>? priorModOf)
    {
        if (priorModOf is null)
        {
            return exposures;
        }

        double? PriorModIn(int row) => (double?)priorModOf(exposures.Id[row] ?? "") ?? exposures.PriorMod[row];
        return exposures with { PriorMod = RowPicker.Numbers(Enumerable.Range(0, exposures.Count).Select(PriorModIn)) };
    }

    /// <summary>
    /// Both readings of a risk's dates have the same draws, so they differ only where the order matters.
    /// </summary>
    private static List<RiskForecast> WhereReadingsAgree(
        List<RiskForecast> monthFirst,
        List<RiskForecast> dayFirst,
        Work work
    )
    {
        static IEnumerable<(DateTime, decimal, decimal, decimal, decimal)> Figures(RiskForecast? risk) =>
            risk?.Forecasts.Select(each => (each.EffectiveDate, each.Mod, each.Lower, each.Upper, each.NoMoreClaims))
            ?? [];

        var others = dayFirst.ToDictionary(risk => risk.Id);
        var agree = monthFirst.ToLookup(risk =>
            Figures(risk).SequenceEqual(Figures(others.GetValueOrDefault(risk.Id)))
        );
        foreach (var risk in agree[false])
        {
            const string Fault = "Its dates could have the day or the month first, and its forecast depends on which.";
            work.Fail(
                ErrorCode.AmbiguousDateOrder.Error(
                    $"Risk '{risk.Id}' has no forecast. {Fault} Give -Culture, such as en-US or en-GB.",
                    risk.Id
                )
            );
        }

        return [.. agree[true]];
    }
}
