namespace Credibility.PowerShell;

/// <summary>
/// A cmdlet that tests one set of rates against another: two columns of a table, or two sets of estimates or mods.
/// </summary>
public abstract class RivalsCommand : PredictionCommand
{
    private const string ResultSet = "Results";

    private protected RivalsCommand() { }

    /// <summary>The column of expected losses under the current rates.</summary>
    [Parameter(ParameterSetName = TableSet)]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    [ValidateNotNullOrEmpty]
    public string? Current { get; set; }

    /// <summary>The column of expected losses under the proposed rates.</summary>
    [Parameter(ParameterSetName = TableSet)]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    [ValidateNotNullOrEmpty]
    public string? Proposed { get; set; }

    /// <summary>The current estimates or mods, in place of a table.</summary>
    [Parameter(ParameterSetName = ResultSet)]
    public object? Reference { get; set; }

    /// <summary>The proposed estimates or mods.</summary>
    [Parameter(ParameterSetName = ResultSet)]
    public object? Difference { get; set; }

    private protected override void NameColumns(ColumnNames names)
    {
        base.NameColumns(names);
        names.Add(nameof(Current), Current);
        names.Add(nameof(Proposed), Proposed);
    }

    private protected (List<Rivals> Rows, IReadOnlyList<InputSource> Sources) ReadRivals(bool weighted)
    {
        if (!Given(nameof(Reference)) && !Given(nameof(Difference)))
        {
            Refuse("without -Reference and -Difference", nameof(Actual));
            if (!weighted)
            {
                WarnUnused("with a table of expected losses, which this test does not weigh", nameof(Weight));
            }

            return OutcomeReader.Rivals(NewReader(), Tables(), weighted);
        }

        Refuse("with -Reference and -Difference", nameof(InputObject));
        var current = Read(nameof(Reference), Reference);
        var proposed = Read(nameof(Difference), Difference);
        var sources = new List<InputSource>(proposed.Sources);

        // The set with the shorter key is the one that both can be matched on.
        var keyed = proposed.KeyLength < current.KeyLength ? proposed with { Sources = current.Sources } : current;
        return (ReadActual(keyed, null, sources).Match(current.Predictions, proposed.Predictions, Work), sources);
    }

    private PredictionSet Read(string parameter, object? value)
    {
        var results = Values.Flatten(value).ToList();
        return results.Count > 0 && results.TrueForAll(PredictionSet.IsResult)
            ? PredictionSet.Of(results)
            : PredictionSet.Read(NewReader(named: false), RequireInputs(parameter, value));
    }
}
