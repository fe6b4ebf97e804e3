namespace Credibility.Reports;

/// <summary>
/// The formulas that limit and round a class rate, in a table that has a column CurrentRate. The limits and the target
/// are numbers, or cells that hold them.
/// </summary>
/// <param name="increase">Null where there is no such limit; so too the decrease.</param>
internal sealed class RateFormulas(
    ClassRateOptions options,
    object? increase,
    object? decrease,
    Func<RatePool, object?> target
)
{
    public string Format => NumberFormats.WithDecimals(options.Decimals ?? 4);

    /// <summary>The limits and the rounding in words, to follow the formula of the rate before them.</summary>
    public string Note
    {
        get
        {
            var limited = options.Limits.Exist ? ", within the swing limits" : "";
            return limited + (options.Decimals is null ? "" : ", rounded");
        }
    }

    /// <summary>Gives the columns Payroll, CurrentRate, Rate and Change their totals, and Change its formula.</summary>
    public static void AddChangeAndTotals(ExhibitTable<ClassRate> table, IReadOnlyList<ClassRate> rates, string label)
    {
        const string Change = "[Rate]/[CurrentRate]-1";
        table.Formula("Change", Change, "[Rate] / [CurrentRate] − 1", rate => rate.Change is not null);
        table["Change"]?.Format = NumberFormats.Change;
        table.AddTotal(label, "Payroll");

        var payroll = table.Get("Payroll").AllCells;
        double? AddAverage(string name, Func<ClassRate, double> value)
        {
            var average = Ratio(rates.Sum(rate => rate.Payroll * value(rate)), rates.Sum(rate => rate.Payroll));
            table.SetTotal(name, average, $"SUMPRODUCT({payroll},{table.Get(name).AllCells})/[Payroll]");
            return average;
        }

        var current = AddAverage("CurrentRate", rate => rate.CurrentRate);
        var proposed = AddAverage("Rate", rate => rate.Rate);
        table.SetTotal("Change", Ratio(proposed ?? 0, current ?? 0) - 1, Formulas.Of(Change));
    }

    public static Chart Histogram(IEnumerable<ClassRate> rates) =>
        Chart.Histogram(
            "Changes in rate",
            "Change, percent",
            "Classes",
            [.. rates.Select(rate => 100 * rate.Change).OfType<double>()],
            0
        );

    /// <summary>The least rate, moved up to one that has the rates' decimals.</summary>
    public FormattableString? Floor(ClassRate rate) => Inward("ROUNDUP", Least(rate));

    public FormattableString? Ceiling(ClassRate rate) => Inward("ROUNDDOWN", Most(rate));

    public FormattableString Limited(FormattableString balanced, FormattableString? floor, FormattableString? ceiling)
    {
        var rate = balanced;
        if (options.Decimals is { } decimals)
        {
            rate = $"ROUND({rate},{decimals})";
        }

        if (floor is not null)
        {
            rate = $"MAX({rate},{floor})";
        }

        if (ceiling is not null)
        {
            rate = $"MIN({rate},{ceiling})";
        }

        return rate;
    }

    /// <summary>Null for a class that has no limits.</summary>
    public FormattableString? IsCapped(ClassRate rate, FormattableString balanced)
    {
        List<FormattableString> tests = [];
        if (Least(rate) is { } least)
        {
            tests.Add($"ROUND({balanced}-{least},10)<0");
        }

        if (Most(rate) is { } most)
        {
            tests.Add($"ROUND({balanced}-{most},10)>0");
        }

        if (tests.Count == 0)
        {
            return null;
        }

        return $"IF(OR({Formulas.Join(",", tests)}),\"Yes\",\"No\")";
    }

    private FormattableString? Least(ClassRate rate)
    {
        if (rate.Bounds.Least is null)
        {
            return null;
        }

        return $"[CurrentRate]*({Center(rate)}-{decrease})";
    }

    private FormattableString? Most(ClassRate rate)
    {
        if (rate.Bounds.Most is null)
        {
            return null;
        }

        return $"[CurrentRate]*({Center(rate)}+{increase})";
    }

    private FormattableString Center(ClassRate rate)
    {
        if (options.Limits.Around == SwingCenter.Zero)
        {
            return $"1";
        }

        return $"1+{target(rate.Pool)}";
    }

    private FormattableString? Inward(string function, FormattableString? bound)
    {
        if (bound is null || options.Decimals is not { } decimals)
        {
            return bound;
        }

        // The inner rounding keeps a limit that is an exact number of cents from losing one.
        return $"{Formulas.Of(function)}(ROUND({bound},10),{decimals})";
    }
}
