namespace Credibility.Data;

/// <summary>A column of dollars, as the search for sums sees it.</summary>
internal sealed class Amount
{
    public Amount(string header, double[] values, int count, AmountHeader? meaning = null)
    {
        Header = header;
        Meaning = meaning ?? AmountHeader.Of(header);
        Total = Exact.Total(values, count);
        IsBlank = values.Take(count).All(double.IsNaN);
        Values = values;

        // Some systems print a recovery as a negative amount.
        if (Total < 0 && Meaning.Kind is AmountKind.Recovery or AmountKind.Retention)
        {
            Values = [.. values.Take(count).Select(value => -value)];
            Total = -Total;
        }

        for (var row = 0; row < count; row++)
        {
            if (Math.Abs(this[row]) > Largest)
            {
                Largest = Math.Abs(this[row]);
                LargestRow = row;
            }
        }
    }

    public string Header { get; }

    public AmountHeader Meaning { get; }

    public double[] Values { get; }

    public double Total { get; }

    public bool IsBlank { get; }

    public double Largest { get; }

    public int LargestRow { get; }

    /// <summary>The field that it was read as; null for a sum of several.</summary>
    public Field? Field { get; init; }

    /// <summary>What it is for: as the user named it, or else as its header says. Null where neither says.</summary>
    public AmountKind? Kind { get; init; }

    /// <summary>The header with the column's total, as messages name it.</summary>
    public string Label => $"'{Header}' ({Advice.Dollars(Total)})";

    /// <summary>A blank is zero.</summary>
    public double this[int row] => OrZero(Values[row]);
}

/// <summary>A column that is added to a sum, or taken from it.</summary>
internal sealed record Term(Amount Amount, int Sign);

/// <summary>Some columns that add up to another.</summary>
/// <param name="Misses">The rows on which they do not.</param>
internal sealed record Identity(IReadOnlyList<Term> Terms, IReadOnlyList<int> Misses)
{
    public IEnumerable<Term> Of(AmountKind kind) => Terms.Where(term => term.Amount.Kind == kind);

    /// <summary>The dollars of one kind that the sum holds. They are negative where it is net of them.</summary>
    public double Holds(AmountKind kind) => Of(kind).Sum(term => term.Sign * term.Amount.Total);

    public override string ToString()
    {
        var terms = Terms.OrderBy(term => -term.Sign).ThenBy(term => term.Amount.Field?.Column);
        return string.Concat(terms.Select(term => $"{(term.Sign > 0 ? " + " : " - ")}'{term.Amount.Header}'"))
            .Substring(3);
    }
}
