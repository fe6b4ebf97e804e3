using System.Collections;

namespace Credibility.PowerShell;

/// <summary>Gives the share of each class's loss that lies above a retention.</summary>
/// <remarks>
/// <para>
/// The class's estimated frequencies weigh the severity distributions of the injury types.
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
[Cmdlet(VerbsCommon.Get, "ExcessRatio")]
[OutputType(typeof(ExcessRatioRow))]
public sealed class GetExcessRatioCommand : ReaderCommand
{
    private readonly List<MultivariateEstimate> _estimates = [];

    /// <summary>The estimates of every measure, from Get-MultivariateCredibility.</summary>
    [Parameter(ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    /// <summary>A distribution for each measure, and for the base type under the name of the fit's weight. Each is @{ Mean = ...; CV = ... } for a lognormal, or claim amounts, or a path or objects of claims or of Size and Survival.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public IDictionary Severity { get; set; } = new Hashtable();

    /// <summary>The retentions.</summary>
    [Parameter(Mandatory = true, Position = 1)]
    [Number(0)]
    public double[] Retention { get; set; } = [];

    private protected override void Take() =>
        _estimates.AddRange(
            Values.Results<MultivariateEstimate>(InputObject, "estimates from Get-MultivariateCredibility")
        );

    private protected override void Run()
    {
        var severities = Values
            .Cells(Severity)
            .ToDictionary(cell => cell.Key, cell => Sizes(cell.Key, cell.Value), StringComparer.OrdinalIgnoreCase);
        WriteAll(ExcessRatioRow.Of(Values.NotEmpty(_estimates, "estimates"), severities, Retention));
    }

    private ClaimSizes Sizes(string type, object? value)
    {
        if (value is not IDictionary table)
        {
            return SizeReader.Read(NewReader(), RequireInputs($"{nameof(Severity)} {type}", value)).Samples[0].Sizes;
        }

        return
            Values.Numbers(table, nameof(Severity)) is { Count: 2 } keys
            && keys.TryGetValue("Mean", out var mean)
            && keys.TryGetValue("CV", out var cv)
            && mean > 0
            && cv >= 0
            ? new LogNormalSizes(mean, cv)
            : throw ErrorCode.InvalidParameter.Error(
                $"The severity of {type} must be @{{ Mean = ...; CV = ... }}, with a positive mean."
            );
    }
}
