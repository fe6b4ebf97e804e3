namespace Credibility;

/// <param name="Years">The number of yearly mods, from the run's rating date on.</param>
/// <param name="PayrollGrowth">A year's growth of the payroll that is not given.</param>
internal sealed record ForecastOptions(int Years = 1, double PayrollGrowth = 0, double Confidence = 0.8, int Seed = 1)
{
    /// <summary>By Id, the mod in force before the first forecast, in place of the exposure's PriorMod.</summary>
    public Func<string, decimal?>? PriorModOf { get; init; }

    public decimal GrowthOver(double years) => (decimal)Math.Pow(1 + PayrollGrowth, years);
}
