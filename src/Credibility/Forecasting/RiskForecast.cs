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
        _toCome = new(mixes);
        Id = rater.Id ?? "";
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

        var payroll = new AssumedPayroll(rater, givenRows);
        Doubts.AddRange(payroll.Doubts(valuedOn));
        var number = rater.Risk.Number;
        RateYears(rater, valuedOn);

        var relativity = OwnRelativity.Of(rater, number);
        if (relativity is null && !_toCome.IsEmpty)
        {
            Doubts.Add(new(ForecastDoubts.NoPresentMod));
        }

        Simulate(relativity ?? OwnRelativity.Average, payroll);
    }

    public string Id { get; }

    /// <summary>A year that cannot be rated ends them, since a later mod may depend on it.</summary>
    public List<ModForecast> Forecasts { get; } = [];

    public Diagnostic? Fault { get; private set; }

    /// <summary>Those beyond the first rating's, which the book itself reports.</summary>
    public List<RiskDoubt> Doubts { get; } = [];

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
                var first = risk.Faults[0];
                var place = first.Location is null ? "" : $" ({first.Location})";
                var date = _years[0].EffectiveDate.AddYears(year);
                var message = Invariant(
                    $"Risk '{Id}' has no forecast from {date:yyyy-MM-dd} on: {first.Message}{place}"
                );
                Fault = first with { Message = message, Location = null, Target = Id };
                return;
            }

            Doubts.AddRange(risk.Doubts.Where(doubt => !reported.Contains(doubt.Kind)));
            reported.UnionWith(risk.Doubts.Select(doubt => doubt.Kind));
            _years.Add(new(rater, Days.ToDate(valuedOn)));
            _toCome.Add(rater, year, valuedOn);
        }
    }

    private void Simulate(OwnRelativity relativity, AssumedPayroll payroll)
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
            _toCome.Draw(random, relativity.Draw(random), claims);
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
            decimal Rounded(double mod) => ModFormula.Rounded((decimal)mod, _years[year].Rules);
            Forecasts.Add(
                new(_years[year], _options, payroll.PremiumIn(year, _options))
                {
                    Mod = Rounded(sorted.Average()),
                    Lower = Rounded(sorted[tail]),
                    Upper = Rounded(sorted[drawCount - 1 - tail]),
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
