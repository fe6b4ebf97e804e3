namespace Credibility.PowerShell;

/// <summary>Tests whether estimates or mods predicted held-out losses.</summary>
/// <remarks>
/// <para>
/// The entities are sorted by prediction and cut into groups. Good predictions find groups whose manual loss ratios
/// rise, and whose standard ratios, which allow for the predictions, are level.
/// </para>
/// <para>
/// Pipe in estimates or mods with -Actual, or give one table with a prediction, a weight and a loss in each row.
/// </para>
/// </remarks>
/// <example>
/// Fit four years, and test on the fifth.
/// <code>
/// $data = Import-ExperienceData experience.csv
/// $data | Where-Object Period -lt 2025 | Get-BuhlmannStraub -Id Class |
///     Test-Quintiles -Actual ($data | Where-Object Period -eq 2025)
/// </code>
/// </example>
/// <example>
/// Test mods, with bootstrap intervals.
/// <code>
/// $plan = Get-RatingPlan Ncci2024 -G 10 -SplitPoint 18500 -AccidentLimit 200000
/// Get-ExperienceMod -Plan $plan -Exposure exposure.csv -Claim claims.csv -Rate rates.csv -EffectiveDate 2025-01-01 |
///     Test-Quintiles -Actual (Import-ExperienceData experience.csv | Where-Object Period -eq 2025) -Bootstrap 200
/// </code>
/// </example>
[Cmdlet(VerbsDiagnostic.Test, "Quintiles")]
[OutputType(typeof(QuintileTest))]
public sealed class TestQuintilesCommand : PredictionCommand
{
    private readonly List<object> _results = [];

    // Each result's value in the column of -Within, where it has that column.
    private readonly List<string?> _groups = [];

    /// <summary>The column of predictions: mods or relativities.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    [ValidateNotNullOrEmpty]
    public string? Prediction { get; set; }

    /// <summary>The column of predictions under full credibility, for SseRaw.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    [ValidateNotNullOrEmpty]
    public string? Raw { get; set; }

    /// <summary>The number of groups. The default is 5.</summary>
    [Parameter]
    [Number(2, 1000, Whole = true)]
    public int GroupCount { get; set; } = 5;

    /// <summary>
    /// Whether the groups have equal Count, the default for mods and tables, or equal held-out Weight, the default for
    /// estimates.
    /// </summary>
    [Parameter]
    public EqualBy? Equal { get; set; }

    /// <summary>A column of the table, of -Actual or else of the mods, whose groups are each tested apart.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    [ValidateNotNullOrEmpty]
    public string? Within { get; set; }

    /// <summary>
    /// The edges of size bands that are each tested apart: by a mod's expected losses, an estimate's weight or a row's
    /// weight.
    /// </summary>
    [Parameter]
    [Number(0)]
    public double[]? SizeBand { get; set; }

    /// <summary>The number of resamples, for intervals on each group's ratios and on the statistic.</summary>
    [Parameter]
    [Number(0, 1e6, Whole = true)]
    public int Bootstrap { get; set; }

    /// <summary>The coverage of those intervals. The default is 0.95.</summary>
    [Parameter]
    [Number(0, 1, AboveLeast = true, BelowMost = true)]
    public double Confidence { get; set; } = 0.95;

    /// <summary>Seeds the random numbers. The default is 1.</summary>
    [Parameter]
    public int Seed { get; set; } = 1;

    /// <summary>The statistic must be under this to pass. The default is 1.</summary>
    [Parameter]
    [Number(0)]
    public double Threshold { get; set; } = 1;

    /// <summary>Gives only True, where every test passed, or False.</summary>
    [Parameter]
    public SwitchParameter Quiet { get; set; }

    private protected override void Take()
    {
        foreach (var item in Values.Items(InputObject))
        {
            // A result to which the user has added the held-out columns is a row of a table.
            var isRow = Prediction is not null || (!Given(nameof(Actual)) && AddedMembers.AreOn(item));
            if (!isRow && Values.Unwrap(item) is { } result && PredictionSet.IsResult(result))
            {
                _results.Add(result);
                if (
                    result is ExperienceMod
                    && Within is not null
                    && PSObject.AsPSObject(item).Properties[Within] is { } cell
                )
                {
                    _groups.Add(cell.Value is null ? null : CellText.Of(Values.Unwrap(cell.Value)));
                }
            }
            else
            {
                Piped.Add(item);
            }
        }
    }

    private protected override void Run()
    {
        WarnOfUnusedParameters();
        var input = Given(nameof(Actual)) || _results.Count > 0 ? MatchWithActual() : ReadOneTable();
        var equal = Equal ?? (input.AreEstimates ? EqualBy.Weight : EqualBy.Count);
        var options = new QuintileOptions(GroupCount, equal, Threshold, Bootstrap, Seed, Confidence)
        {
            SizeBands = SizeBand,
            Sources = input.Sources,
            Rating = input.Rating,
        };
        var tests = Quintiles.Test(input.Sets, options, Work);
        if (Quiet)
        {
            WriteObject(tests.Count > 0 && !Work.HasFailed && tests.TrueForAll(test => test.Passed));
        }
        else
        {
            WriteAll(tests);
        }
    }

    private void WarnOfUnusedParameters()
    {
        if (!Given(nameof(Bootstrap)))
        {
            WarnUnused("without -Bootstrap", nameof(Confidence), nameof(Seed));
        }

        if (Quiet)
        {
            WarnUnused("with -Quiet, which gives only True or False", nameof(Bootstrap), nameof(Raw));
        }

        if (_results.Count > 0)
        {
            WarnUnused("with estimates or mods, which carry their own raw ratios", nameof(Raw));
        }
    }

    private TestInput ReadOneTable()
    {
        var (sets, sources) = OutcomeReader.Outcomes(NamePredictions(NewReader()), Tables(), Within);
        return new(sets, AreEstimates: false, sources);
    }

    private TestInput MatchWithActual()
    {
        if (_results.Count > 0 && OptionalTables().Count > 0)
        {
            throw ErrorCode.InvalidInput.Error(
                $"Estimates or mods came together with other input. Give one or the other."
            );
        }

        var ownWithin = GoesByOwnColumn() ? Within : null;
        var predictions =
            _results.Count > 0
                ? PredictionSet.Of(_results)
                : PredictionSet.Read(NamePredictions(NewReader(named: false)), Tables(), ownWithin);
        var grouped = predictions.Predictions;
        if (ownWithin is not null && _results.Count > 0)
        {
            grouped = [.. grouped.Zip(_groups, (prediction, group) => prediction with { Group = group ?? "(blank)" })];
        }

        var sources = new List<InputSource>();
        var sets = ReadActual(predictions, ownWithin is null ? Within : null, sources).Match(grouped, Work);
        return new(sets, predictions.AreEstimates, sources)
        {
            Rating = predictions.Ratings is [var only] ? only : null,
        };
    }

    /// <summary>Whether the column of -Within is one that the mods have, and -Actual lacks.</summary>
    private bool GoesByOwnColumn()
    {
        if (Within is null || Inputs(nameof(Actual), Actual) is not [var actual, ..])
        {
            return false;
        }

        var reader = NewReader(named: false);
        var modsHaveIt =
            _results.Count > 0 ? _groups.Count == _results.Count : HeldOutColumns.Has(reader, Tables()[0], Within);
        return modsHaveIt && !HeldOutColumns.Has(reader, actual, Within);
    }

    private TableReader NamePredictions(TableReader reader)
    {
        reader.Options.Names.Add(nameof(Prediction), Prediction);
        reader.Options.Names.Add(nameof(Raw), Raw);
        return reader;
    }

    private sealed record TestInput(List<OutcomeSet> Sets, bool AreEstimates, IReadOnlyList<InputSource> Sources)
    {
        public RatingRun? Rating { get; init; }
    }
}
