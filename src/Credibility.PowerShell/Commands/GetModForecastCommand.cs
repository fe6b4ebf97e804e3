namespace Credibility.PowerShell;

/// <summary>Forecasts each risk's next one to three mods, with a range.</summary>
/// <remarks>
/// <para>
/// It takes the inputs of Get-ExperienceMod. -EffectiveDate or -RatingYear names the first mod to forecast. The claims
/// up to the valuation date stay at their values, and leave with their years. Payroll that is not given is the newest
/// policy's. Rates and plan values stay at the newest that are given.
/// </para>
/// <para>
/// The claims after the valuation date are drawn 2,000 times. They cost their expected losses times the risk's present
/// mod, on average, and their sizes agree with the D-ratios. Each draw is rated with the plan's limits and caps. The
/// range does not allow for changes in reserves, late reports or new rates.
/// </para>
/// </remarks>
/// <example>
/// Forecast the two mods after that of July 2027.
/// <code>
/// $plan = Get-RatingPlan Ncci2024 -G 10.5 -SplitPoint 19500 -AccidentLimit 210000
/// $files = @{ Exposure = 'employer-payroll.csv'; Claim = 'employer-loss-run-2026.xlsx' }
/// $files.Rate = 'employer-rates-2027.csv'
/// Get-ModForecast -Plan $plan @files -EffectiveDate 2028-07-01 -Years 2 -PayrollGrowth 0.05
/// </code>
/// </example>
[Cmdlet(VerbsCommon.Get, "ModForecast")]
[OutputType(typeof(ModForecast))]
public sealed class GetModForecastCommand : ModCommand
{
    /// <summary>
    /// The date through which claims are known. By default it is the loss run's own, from its title or its column of
    /// valuation dates. Later claims are left out, so an earlier date shows what would have been forecast then.
    /// </summary>
    [Parameter]
    [Date]
    public DateTime? ValuationDate { get; set; }

    /// <summary>The number of yearly mods to forecast, from 1 to 3. The default is 1.</summary>
    [Parameter]
    [Number(1, 3, Whole = true)]
    public int Years { get; set; } = 1;

    /// <summary>The yearly growth of the payroll that is not given, as 0.05 for 5%. The default is 0.</summary>
    [Parameter]
    [Number(-1, 1, AboveLeast = true, BelowMost = true)]
    public double PayrollGrowth { get; set; }

    /// <summary>The chance that the mod lies between Lower and Upper. The default is 0.8.</summary>
    [Parameter]
    [Number(0, 1, AboveLeast = true, BelowMost = true)]
    public double Confidence { get; set; } = 0.8;

    /// <summary>Seeds the random numbers. The default is 1.</summary>
    [Parameter]
    public int Seed { get; set; } = 1;

    /// <summary>
    /// For a plan with a swing limit, the mod in force before the first forecast: a number, or the mods of
    /// Get-ExperienceMod. By default it is the exposure's PriorMod.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public object[]? PriorMod { get; set; }

    private protected override void Run()
    {
        if (EffectiveDate is null && RatingYear is null)
        {
            throw ErrorCode.InvalidParameter.Error(
                $"Give -EffectiveDate or -RatingYear, for the first mod to forecast."
            );
        }

        var run = NewRun(RequirePlan(), worksheets: true) with
        {
            IsForecast = true,
            ValuationDate = DateAttribute.Settle(
                ValuationDate,
                nameof(ValuationDate),
                NewReader().Options.Culture,
                Work
            ),
        };
        var tables = OptionalTables();
        if (TotalsInputs(tables) is not null)
        {
            throw ErrorCode.InvalidInput.Error($"A forecast needs payroll and claims, and this is a table of totals.");
        }

        var book = ReadBook(tables, run);
        var options = new ForecastOptions(Years, PayrollGrowth, Confidence, Seed) { PriorModOf = PriorMods() };
        WriteAll(ModForecasts.Of(book, run, options, Work));
    }

    private Func<string, decimal?>? PriorMods()
    {
        if (PriorMod is null)
        {
            return null;
        }

        var given = Values.Flatten(PriorMod).ToList();
        if (given is [var only] && Values.Number(only) is { } number)
        {
            return _ => Money.Of(number);
        }

        var mods = given.OfType<ExperienceMod>().ToList();
        var byId = mods.ToLookup(mod => mod.Id ?? "", StringComparer.OrdinalIgnoreCase);
        if (byId.Count < given.Count)
        {
            throw ErrorCode.InvalidParameter.Error(
                $"-PriorMod takes one number, or one mod of Get-ExperienceMod for each risk."
            );
        }

        return id => byId[id].FirstOrDefault()?.Mod;
    }
}
