namespace Credibility;

/// <summary>One risk's forecasts, and what stood in their way.</summary>
internal sealed class RiskForecast
{
    private const int DrawCount = 2000;

    private readonly ForecastOptions _options;
    private readonly List<ForecastYear> _years = [];
    private readonly ClaimsToCome _toCome;

    /// <param name="rater">Has just made the risk's first rating.</param>
    /// <param name="givenRows">The exposure rows from this one on are renewals.</param>
    public RiskForecast(RiskRater rater, ForecastOptions options, ClaimMixes mixes, int givenRows)
    {
        _options = options;
        Id = rater.Id ?? "";
        _toCome = new(mixes, name => RandomStreams.ForLabel(options.Seed, $"{Id} {name}"));
        if (rater.Risk.ValuedOn is not { } valuedOn)
        {
            const string Advice =
                "The loss runs differ in their dates, and none is known to be its own. Give -ValuationDate.";
            Fault = Diagnostic.Error(ErrorCode.MissingValue, $"Risk '{Id}' has no forecast. {Advice}") with
            {
                Target = Id,
            };
            return;
        }

        DoubtAssumptions(rater.Risk, givenRows, valuedOn);
        var number = rater.Risk.Number;
        RateYears(rater, valuedOn);

        var relativity = OwnRelativity.Of(rater, number);
        if (relativity is null && !_toCome.IsEmpty)
        {
            Doubts.Add(new(ForecastDoubts.NoPresentMod));
        }

        Simulate(relativity ?? OwnRelativity.Average);
    }

    public string Id { get; }

    /// <summary>A year that cannot be rated ends them, since a later mod may depend on it.</summary>
    public List<ModForecast> Forecasts { get; } = [];

    public Diagnostic? Fault { get; private set; }

    /// <summary>Those beyond the first rating's, which the book itself reports.</summary>
    public List<RiskDoubt> Doubts { get; } = [];

    /// <param name="givenRows">The exposure rows from this one on are renewals.</param>
    private void DoubtAssumptions(Risk risk, int givenRows, int valuedOn)
    {
        // An employer that has gone would get years of payroll with no claims, and too low a mod.
        var renewals = risk.Exposure.Items().Where(line => line.Row >= givenRows);
        if (Days.ToDate(renewals.Min(line => line.Policy.Start))?.AddYears(1) <= Days.ToDate(valuedOn))
        {
            Doubts.Add(new(ForecastDoubts.StalePayroll));
        }

        if (risk.PriorMod is not null && _options.PriorModOf?.Invoke(Id) is null)
        {
            Doubts.Add(new(ForecastDoubts.PriorModOfExposure));
        }
    }

    private void RateYears(RiskRater rater, int valuedOn)
    {
        var risk = rater.Risk;

        // Rates and values are held at the newest, so in the later years they are old by design.
        HashSet<DoubtKind> reported =
        [
            DoubtKind.OldValues,
            DoubtKind.OldRates,
            .. risk.Doubts.Select(doubt => doubt.Kind),
        ];
        for (var year = 0; year < _options.Years; year++)
        {
            if (year > 0 && !rater.TryRate(risk.Number, year))
            {
                var date = _years[0].EffectiveDate.AddYears(year);
                Fault = risk.Faults[0]
                    .OfRisk(Id, Invariant($"Risk '{Id}' has no forecast from {date:yyyy-MM-dd} on: "));
                return;
            }

            Doubts.AddRange(risk.Doubts.Where(doubt => !reported.Contains(doubt.Kind)));
            reported.UnionWith(risk.Doubts.Select(doubt => doubt.Kind));
            _years.Add(new(rater, Days.ToDate(valuedOn), _options.GrowthOver(year)));
            _toCome.Add(rater, year);
        }
    }

    private void Simulate(OwnRelativity relativity)
    {
        var claims = new NewClaims[_years.Count];
        var noMoreClaims = new decimal[_years.Count];
        RateInTurn(claims, noMoreClaims);

        var random = RandomStreams.ForLabel(_options.Seed, Id);
        var drawCount = _toCome.IsEmpty ? 1 : DrawCount;
        var draws = _years.ConvertAll(_ => new double[drawCount]);
        var mods = new decimal[_years.Count];
        for (var draw = 0; draw < drawCount; draw++)
        {
            _toCome.Draw(relativity.Draw(random), claims);
            RateInTurn(claims, mods);
            for (var year = 0; year < mods.Length; year++)
            {
                draws[year][draw] = (double)mods[year];
            }
        }

        for (var year = 0; year < _years.Count; year++)
        {
            var sorted = draws[year];
            Array.Sort(sorted);
            var tail = (int)Math.Round((1 - _options.Confidence) / 2 * (drawCount - 1));

            // Where a claim is rare and costly, the mean lies beyond nearly all the draws. The range then reaches to
            // it.
            var mean = sorted.Average();
            decimal Rounded(double mod) => ModFormula.Rounded((decimal)mod, _years[year].Rules);
            Forecasts.Add(
                new(_years[year], _options)
                {
                    Mod = Rounded(mean),
                    Lower = Rounded(Math.Min(sorted[tail], mean)),
                    Upper = Rounded(Math.Max(sorted[drawCount - 1 - tail], mean)),
                    NoMoreClaims = noMoreClaims[year],
                    Relativity = relativity.Mean,
                    Doubts = Doubts,
                    IsFirst = year == 0,
                }
            );
        }
    }

    /// <summary>Each year's mod is the next one's prior mod.</summary>
    private void RateInTurn(NewClaims[] claims, decimal[] mods)
    {
        var prior = _years[0].PriorMod;
        for (var year = 0; year < mods.Length; year++)
        {
            prior = mods[year] = _years[year].ModWith(claims[year], prior);
        }
    }
}
