namespace Credibility.PowerShell;

/// <summary>Says why each mod moved, in parts that add up to the change.</summary>
/// <remarks>
/// <para>
/// The figures are changed in this order: expected losses, credibility, primary losses, excess losses, and then the cap and rounding.
/// A risk on one side only has a row that says so.
/// </para>
/// </remarks>
/// <example>
/// Compare two years.
/// <code>
/// $plan = Get-RatingPlan Ncci2024 -G 10 -SplitPoint 18500 -AccidentLimit 200000
/// $book = @{ Plan = $plan; Exposure = 'exposure.csv'; Claim = 'claims.csv'; Rate = 'rates.csv' }
/// $last = Get-ExperienceMod @book -EffectiveDate 2026-01-01
/// $next = Get-ExperienceMod @book -EffectiveDate 2027-01-01
/// Compare-ExperienceMod $last $next | Select-Object -First 5
/// </code>
/// </example>
[Cmdlet(VerbsData.Compare, "ExperienceMod")]
[OutputType(typeof(ModComparison))]
public sealed class CompareExperienceModCommand : ReaderCommand
{
    private InputCollector? _difference;

    /// <summary>The earlier mods: objects, or the path of a file that Export-Csv wrote of them.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [AllowEmptyCollection]
    public object? Reference { get; set; }

    /// <summary>The later mods.</summary>
    [Parameter(Mandatory = true, Position = 1, ValueFromPipeline = true)]
    [AllowEmptyCollection]
    public object? Difference { get; set; }

    private protected override void Take() => (_difference ??= new(this, "-Difference")).Add(Difference);

    private protected override void Run()
    {
        var (earlier, later) = (new InputCollector(this, "-Reference"), _difference ?? new(this, "-Difference"));
        earlier.Add(Reference);
        var (before, after) = (ModReader.Read(NewReader(), earlier.Inputs), ModReader.Read(NewReader(), later.Inputs));
        RatingRun[] runs = [.. earlier.Runs, .. later.Runs];
        WriteAll(
            ModComparison.Of(
                before.Mods,
                after.Mods,
                new([.. before.Sources, .. after.Sources, .. runs.SelectMany(run => run.Sources)], runs)
            )
        );
    }
}
