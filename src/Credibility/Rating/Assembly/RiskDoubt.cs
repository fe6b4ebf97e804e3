namespace Credibility;

/// <summary>A doubt about one risk. Those of one kind are reported together, once for the book.</summary>
/// <param name="Label">What to list in the message; by default the risk's Id.</param>
/// <param name="Amount">The dollars at stake.</param>
internal readonly record struct RiskDoubt(DoubtKind Kind, string? Label = null, double Amount = 0);

/// <summary>All the doubts of one kind in a book.</summary>
internal sealed class DoubtTotals
{
    private const int MostLabels = 1000;

    private readonly List<string> _labels = [];

    public long Count { get; private set; }

    public double Amount { get; private set; }

    public string Labels => Listed(_labels.Distinct());

    public string Risks => Counted(Count, "risk");

    public string Claims => Invariant($"{Counted(Count, "claim")} ({Amount:N0} incurred)");

    public void Add(string? label, double amount)
    {
        Count++;
        Amount += amount;
        if (label is not null && _labels.Count < MostLabels && _labels.LastOrDefault() != label)
        {
            _labels.Add(label);
        }
    }

    public void Add(DoubtTotals other)
    {
        Count += other.Count;
        Amount += other.Amount;
        _labels.AddRange(other._labels.Take(MostLabels - _labels.Count));
    }
}

/// <summary>Risks' doubts, gathered by kind.</summary>
internal sealed class DoubtLedger
{
    private readonly List<(DoubtKind Kind, DoubtTotals Totals)> _kinds = [];

    public IEnumerable<Diagnostic> Diagnostics => _kinds.Select(each => each.Kind.Describe(each.Totals));

    public void Add(IReadOnlyList<RiskDoubt> doubts, string? id)
    {
        foreach (var doubt in doubts)
        {
            TotalsOf(doubt.Kind).Add(doubt.Label ?? id, doubt.Amount);
        }
    }

    public void Add(DoubtLedger other) => other._kinds.ForEach(each => TotalsOf(each.Kind).Add(each.Totals));

    private DoubtTotals TotalsOf(DoubtKind kind)
    {
        foreach (var each in _kinds)
        {
            if (each.Kind == kind)
            {
                return each.Totals;
            }
        }

        _kinds.Add((kind, new()));
        return _kinds[_kinds.Count - 1].Totals;
    }
}
