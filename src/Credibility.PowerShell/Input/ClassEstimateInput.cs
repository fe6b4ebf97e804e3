namespace Credibility.PowerShell;

/// <summary>What is piped to Get-ClassRate: a fit's estimates, indications, or rows that stand for either.</summary>
internal sealed class ClassEstimateInput(PSCmdlet cmdlet)
{
    private static readonly string[] Amounts = ["Estimate", "PurePremium"];
    private readonly List<object> _items = [];

    /// <summary>The header of the weight, where the estimates come from a fit.</summary>
    public string? WeightColumn => Results<CredibilityEstimate>().FirstOrDefault()?.Model.WeightColumn;

    public void Add(object? input)
    {
        foreach (var item in Values.Items(input))
        {
            var isResult = Values.Unwrap(item) is CredibilityEstimate or ClassIndication;
            if (
                !isResult
                && !Databases.IsDatabase(Values.Unwrap(item) ?? item)
                && !Values.Cells(item).Any(cell => IsAmount(cell.Key))
            )
            {
                const string Wanted = "estimates, class indications, or objects with Id and Estimate";
                var given = PSObject.AsPSObject(item).TypeNames[0];
                throw ErrorCode.InvalidInput.Error(
                    $"This command takes {Wanted}, and was given {given}. Pipe them in directly, with no -Summary."
                );
            }

            _items.Add(item);
        }
    }

    public ClassEstimates Read(TableReader reader)
    {
        // An estimate that Add-Member has replaced is the user's selection, and is read as a row like any other.
        var count = Values.NotEmpty(_items, "estimates").Count;
        var isSelected = _items.Exists(item => AddedMembers.Of(item).Any(cell => IsAmount(cell.Key)));
        if (!isSelected && Results<CredibilityEstimate>() is var fitted && fitted.Count == count)
        {
            return ClassEstimates.Of(fitted);
        }

        if (!isSelected && Results<ClassIndication>() is var indications && indications.Count == count)
        {
            return ClassEstimates.Of(indications, reader.Work);
        }

        var rows = new InputCollector(cmdlet, "The pipeline", reader.Work);
        rows.Add(_items);
        return ClassEstimateReader.Read(reader, rows.Inputs);
    }

    private static bool IsAmount(string name) => Amounts.Contains(Phrase.KeyOf(name), StringComparer.OrdinalIgnoreCase);

    private List<T> Results<T>() => [.. _items.Select(Values.Unwrap).OfType<T>()];
}
