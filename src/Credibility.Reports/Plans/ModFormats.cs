namespace Credibility.Reports;

/// <summary>How a plan's figures are written.</summary>
internal static class ModFormats
{
    public const string Dollars = "$#,##0;-$#,##0;$0";
    public const string DollarChange = "+$#,##0;-$#,##0;$0";
    public const string Points = "0.0";
    public const string PointChange = "+0.0;-0.0;0.0";
    public const string Rate = "0.00##";

    /// <summary>Expected and actual losses: in dollars, or in cents where the plan works in those.</summary>
    public static string Amount(ExperienceMod mod) => NumberFormats.WithDecimals(mod.Rules.AmountDecimals);

    public static string Mod(ExperienceMod mod) => NumberFormats.WithDecimals(mod.Rules.ModDecimals);

    public static string ModChange(ExperienceMod mod) => $"+{Mod(mod)};-{Mod(mod)};{Mod(mod)}";

    /// <summary>The plan's word for a mod, as it stands within a sentence.</summary>
    public static string Word(ExperienceMod mod) => mod.Run.Plan.Terms.Mod.ToLowerInvariant();

    public static string InDollars(decimal? amount) => CellValue.Text(amount, Dollars);

    public static string InPercent(decimal share) => Invariant($"{100 * share:0.#}%");

    /// <summary>As a letter has it: July 1, 2027.</summary>
    public static string InWords(DateTime date) => Invariant($"{date:MMMM d, yyyy}");
}
