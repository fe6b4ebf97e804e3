using System.Collections;

namespace Credibility.PowerShell;

/// <summary>Computes each risk's experience modification.</summary>
/// <remarks>
/// <para>
/// Give exposure, claims and rates, by parameter or down the pipeline; or one risk's four totals; or a table of Id, Expected,
/// ExpectedPrimary, ActualPrimary and ActualExcess. The arithmetic is a worksheet's: exact decimals, with halves rounded away from
/// zero.
/// </para>
/// <para>
/// A fault in one risk's data is a non-terminating error for that risk, which gets no mod. The other risks are rated.
/// </para>
/// </remarks>
/// <example>
/// Rate a book for 2027, and list the highest mods.
/// <code>
/// $plan = Get-RatingPlan Ncci2024 -G 10 -SplitPoint 18500 -AccidentLimit 200000
/// Get-ExperienceMod -Plan $plan -Exposure exposure.csv -Claim claims.csv -Rate rates.csv -EffectiveDate 2027-01-01 |
///     Sort-Object Mod -Descending | Select-Object -First 5
/// </code>
/// </example>
/// <example>
/// Show one employer's worksheet.
/// <code>
/// $plan = Get-RatingPlan Ncci2024 -G 10 -SplitPoint 18500 -AccidentLimit 200000
/// Get-ExperienceMod -Plan $plan -Exposure exposure.csv -Claim claims.csv -Rate rates.csv -Worksheet |
///     Where-Object Id -eq R0003
/// </code>
/// </example>
/// <example>
/// Check a bureau's worksheet from its totals.
/// <code>
/// Get-ExperienceMod -Expected 197071 -ExpectedPrimary 81573 -ActualPrimary 88100 -ActualExcess 75640 -Weighting 0.16 -Ballast 45900
/// </code>
/// </example>
[Cmdlet(VerbsCommon.Get, "ExperienceMod")]
[OutputType(typeof(ExperienceMod), typeof(ExperienceWorksheet))]
public sealed class GetExperienceModCommand : ModCommand
{
    /// <summary>Adds every class line and claim line, with each limit that applied and what each claim costs.</summary>
    [Parameter]
    public SwitchParameter Worksheet { get; set; }

    /// <summary>One risk's total expected losses, in place of tables. -Id is then its label.</summary>
    [Parameter]
    [Number(0, Money.Most, AboveLeast = true)]
    public double? Expected { get; set; }

    /// <summary>Its expected primary losses.</summary>
    [Parameter]
    [Number(0, Money.Most)]
    public double? ExpectedPrimary { get; set; }

    /// <summary>Its actual primary losses, after every limit. The default is 0.</summary>
    [Parameter]
    [Number(0, Money.Most)]
    public double ActualPrimary { get; set; }

    /// <summary>Its actual excess losses, after every limit. The default is 0.</summary>
    [Parameter]
    [Number(0, Money.Most)]
    public double ActualExcess { get; set; }

    private protected override void Run()
    {
        if (!Worksheet)
        {
            Refuse("without -Worksheet", nameof(Premium));
        }

        if (Expected is { } expected)
        {
            Refuse(
                "with -Expected",
                nameof(Path),
                nameof(LiteralPath),
                nameof(InputObject),
                nameof(Exposure),
                nameof(Claim),
                nameof(Rate),
                nameof(EffectiveDate)
            );
            WriteObject(
                ModTotals.Rate(
                    RunForTotals(),
                    Id,
                    (decimal)expected,
                    (decimal?)ExpectedPrimary,
                    new((decimal)ActualPrimary, (decimal)ActualExcess)
                )
            );
            return;
        }

        Refuse("without -Expected", nameof(ExpectedPrimary), nameof(ActualPrimary), nameof(ActualExcess));
        var tables = OptionalTables();
        if (IsSplitTable(tables))
        {
            Refuse("with a table of totals", nameof(EffectiveDate), nameof(Rate));
            WriteAll(HistoryReader.Rate(NewReader(), tables, RunForTotals()));
            return;
        }

        var run = NewRun(RequirePlan(), Worksheet);
        WriteAll(new BookRater(ReadBook(tables), run, Work).Rate());
    }

    // Totals with their own W and B need a plan only for its maximum mod.
    private RatingRun RunForTotals() =>
        NewRun(
            Plan is null && Weighting is not null && Ballast is not null
                ? new(
                    new Hashtable
                    {
                        ["SchemaVersion"] = 1,
                        ["Name"] = "Given W and B",
                        ["Form"] = "Split",
                    }
                )
                : RequirePlan(),
            Worksheet
        );
}
