using System.Collections;

namespace Credibility.PowerShell;

/// <summary>Gives the share of each class's loss that lies above a retention.</summary>
/// <remarks>
/// <para>
/// The class's estimated frequencies weigh the severity distributions of the injury types.
/// </para>
/// <para>
/// Severities may differ by the groups of the fit, such as hazard groups. Give a hashtable of types under each group,
/// or a hashtable of groups under a type. A type with one distribution has it in every group.
/// </para>
/// </remarks>
/// <example>
/// Price a retention of 250,000.
/// <code>
/// $severity = @{
///     TT = @{ Mean = 11000; CV = 1.6 }; Minor = @{ Mean = 38000; CV = 1.2 }; Major = @{ Mean = 170000; CV = 1 }
///     PT = @{ Mean = 700000; CV = 1.2 }; Fatal = @{ Mean = 350000; CV = 1 }
/// }
/// Get-MultivariateCredibility injuries.csv -Measure Fatal, PT, Major, Minor -Weight TT -Within HazardGroup |
///     Get-ExcessRatio -Severity $severity -Retention 250000 | Select-Object -First 5
/// </code>
/// </example>
/// <example>
/// Give the gravest hazard group its own permanent total claims, and show class by retention.
/// <code>
/// $severity = @{
///     TT = @{ Mean = 11000; CV = 1.6 }; PT = @{ Mean = 700000; CV = 1.2 }
///     G = @{ PT = @{ Mean = 1100000; CV = 1.4 } }
/// }
/// Get-MultivariateCredibility injuries.csv -Measure PT -Weight TT -Within HazardGroup |
///     Get-ExcessRatio $severity 100000, 250000, 1000000 -Grid | Select-Object -First 7 | Format-Table
/// </code>
/// </example>
[Cmdlet(VerbsCommon.Get, "ExcessRatio")]
[OutputType(typeof(ExcessRatioRow))]
public sealed class GetExcessRatioCommand : ReaderCommand
{
    private readonly List<MultivariateEstimate> _estimates = [];
    private bool _hasReadTable;

    /// <summary>The estimates of every measure, from Get-MultivariateCredibility.</summary>
    [Parameter(ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    /// <summary>
    /// A distribution for each measure, and for the base type under the name of the fit's weight. Each is @{ Mean =
    /// ...; CV = ... } for a lognormal, or claim amounts, or a path or objects of claims or of Size and Survival.
    /// They may be given by group.
    /// </summary>
    [Parameter(Mandatory = true, Position = 0)]
    public IDictionary Severity { get; set; } = new Hashtable();

    /// <summary>The retentions.</summary>
    [Parameter(Mandatory = true, Position = 1)]
    [Number(0)]
    public double[] Retention { get; set; } = [];

    /// <summary>Gives one row for each class, with a column of excess ratios for each retention.</summary>
    [Parameter]
    public SwitchParameter Grid { get; set; }

    private protected override void Take() =>
        _estimates.AddRange(
            Values.Results<MultivariateEstimate>(InputObject, "estimates from Get-MultivariateCredibility")
        );

    private protected override void Run()
    {
        var severities = Values.Cells(Severity).SelectMany(cell => Entries(cell.Key, cell.Value)).ToList();
        if (!_hasReadTable)
        {
            string[] readerParameters = [.. typeof(ReaderCommand).GetProperties().Select(property => property.Name)];
            WarnUnused("where every severity is a Mean and a CV", readerParameters);
        }

        var rows = ExcessRatios.Of(Values.NotEmpty(_estimates, "estimates"), severities, Retention);
        WriteAll(Grid ? rows.GroupBy(row => (row.Group, row.Id)).Select(GridRow) : rows);
    }

    private static PSObject GridRow(IEnumerable<ExcessRatioRow> riskClass)
    {
        var first = riskClass.First();
        var row = new PSObject();
        row.Properties.Add(new PSNoteProperty(nameof(first.Id), first.Id));
        row.Properties.Add(new PSNoteProperty(nameof(first.Group), first.Group));
        foreach (var each in riskClass)
        {
            row.Properties.Add(new PSNoteProperty(Invariant($"{each.Retention:0.########}"), each.ExcessRatio));
        }

        return row;
    }

    private static bool IsLogNormal(IDictionary table) =>
        table.Count == 0 || Values.Cells(table).Any(cell => cell.Key.ToUpperInvariant() is "MEAN" or "CV");

    private static LogNormalSizes LogNormal(string name, IDictionary table)
    {
        var values = Values.Numbers(table, nameof(Severity));
        var hasKeys = values.Count == 2 && values.ContainsKey("Mean") && values.ContainsKey("CV");
        if (!hasKeys || values["Mean"] <= 0 || values["CV"] < 0)
        {
            throw ErrorCode.InvalidParameter.Error(
                $"The severity of {name} must be @{{ Mean = ...; CV = ... }}, with a positive mean."
            );
        }

        return new(values["Mean"], values["CV"]);
    }

    private IEnumerable<SeverityEntry> Entries(string key, object? value)
    {
        if (value is IDictionary table && !IsLogNormal(table))
        {
            return Values
                .Cells(table)
                .Select(cell => new SeverityEntry(key, cell.Key, Sizes($"{key} {cell.Key}", cell.Value)));
        }

        return [new(key, null, Sizes(key, value))];
    }

    private ClaimSizes Sizes(string name, object? value)
    {
        if (value is IDictionary table)
        {
            return LogNormal(name, table);
        }

        _hasReadTable = true;
        return SizeReader.Read(NewReader(), RequireInputs($"{nameof(Severity)} {name}", value)).Samples[0].Sizes;
    }
}
