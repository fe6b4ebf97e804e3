namespace Credibility.Data;

/// <summary>A column of dollars, as the search for sums sees it.</summary>
internal sealed class Amount
{
    /// <param name="purpose">Null where neither the user nor the header says.</param>
    public Amount(HeaderMeaning name, double[] values, int count, Purpose? purpose = null)
    {
        Name = name;
        Header = name.Text;
        Purpose = purpose;
        Total = Exact.Total(values, count);
        IsBlank = values.Take(count).All(double.IsNaN);
        Values = values;

        // Some systems print a recovery as a negative amount.
        if (Total < 0 && (purpose ?? Meaning.Purpose) is Data.Purpose.Recovery or Data.Purpose.Retention)
        {
            Values = [.. values.Take(count).Select(value => -value)];
            Total = -Total;
        }

        var zeros = 0;
        for (var row = 0; row < count; row++)
        {
            zeros += this[row] == 0 ? 1 : 0;
            if (Math.Abs(this[row]) > Largest)
            {
                Largest = Math.Abs(this[row]);
                LargestRow = row;
            }
        }

        IsSeldomZero = 3 * zeros < 2 * count;
    }

    public HeaderMeaning Name { get; }

    /// <summary>The header by which a parameter would name it.</summary>
    public string Header { get; init; }

    public AmountMeaning Meaning => Name.Amount;

    public Purpose? Purpose { get; }

    public double[] Values { get; }

    public double Total { get; }

    public bool IsBlank { get; }

    public double Largest { get; }

    public int LargestRow { get; }

    /// <summary>The field that it was read as; null for a sum of several.</summary>
    public Field? Field { get; init; }

    /// <summary>The role that it plays, alone or as part of a sum.</summary>
    public Role? Role => Field is { PlaysRole: true } ? Field.Role : Field?.AddsTo;

    public bool IsLoss => Purpose is Data.Purpose.Whole or Data.Purpose.Indemnity or Data.Purpose.Medical;

    public bool IsDeduction => Purpose is Data.Purpose.Recovery or Data.Purpose.Retention;

    public bool HasDollars => Largest > IdentitySearch.Rounding;

    /// <summary>Whether over a third of the rows have a value, as they do of a wage or a code.</summary>
    public bool IsSeldomZero { get; }

    public bool IsSpare => Field?.Standing == Standing.Spare;

    /// <summary>Whether it has dollars, and the user has said nothing about it.</summary>
    public bool IsOpen =>
        HasDollars
        && (
            IsSpare
            || (
                Field is { PlaysRole: true, IsNamed: false } found
                && found.Role.IsAny([Roles.Expense, .. Roles.ClaimParts])
            )
        );

    public ColumnTotal Label => new(Header, Total);

    /// <summary>A blank is zero.</summary>
    public double this[int row] => OrZero(Values[row]);

    /// <param name="name">What its header is taken to mean, where that is more than it says.</param>
    public static Amount Of(Table table, Field field, Purpose? purpose = null, HeaderMeaning? name = null)
    {
        var header = table.Binding.Header;
        return new(name ?? header.Meanings[field.Column], table.NumbersOf(field), table.Count, purpose)
        {
            Field = field,
            Header = header.UniqueName(field.Column),
        };
    }

    public static string[] Headers(IEnumerable<Amount> columns) => [.. columns.Select(column => column.Header)];

    public bool Plays(Role role) => Role?.Is(role) == true;
}

/// <summary>A column that is added to a sum, or taken from it.</summary>
internal sealed record Term(Amount Amount, int Sign);

/// <summary>Some columns that add up to another.</summary>
/// <param name="Misses">The rows on which they do not.</param>
internal sealed record Identity(IReadOnlyList<Term> Terms, IReadOnlyList<int> Misses)
{
    public IEnumerable<Amount> Columns => Terms.Select(term => term.Amount);

    /// <summary>Whether it adds a benefit's payments to its incurred amount, which holds them already.</summary>
    public bool CountsTwice =>
        For(Purpose.Medical).Any(term => term is { Sign: > 0, Amount.Meaning.Stage: Stage.Incurred })
        && For(Purpose.Medical).Any(term => term is { Sign: > 0, Amount.Meaning.Stage: Stage.Paid });

    public IEnumerable<Term> For(Purpose purpose) => Terms.Where(term => term.Amount.Purpose == purpose);

    /// <summary>The dollars of one purpose that the sum holds. They are negative where it is net of them.</summary>
    public double Holds(Purpose purpose) => For(purpose).Sum(term => term.Sign * term.Amount.Total);

    public override string ToString()
    {
        var terms = Terms.OrderBy(term => -term.Sign).ThenBy(term => term.Amount.Field?.Column);
        return string.Concat(terms.Select(term => $"{(term.Sign > 0 ? " + " : " - ")}'{term.Amount.Header}'"))
            .Substring(3);
    }
}
