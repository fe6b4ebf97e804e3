namespace Credibility;

/// <summary>The tables that mods are computed from, as they were read.</summary>
internal sealed record Book(Exposures Exposures, Claims Claims, IReadOnlyList<ClassRateRow>? Rates = null)
{
    /// <summary>Where no date shows whether the day or the month comes first: the same book read day first.</summary>
    public Book? OtherReading { get; init; }

    /// <summary>Gives two Ids the same key where they are probably one employer's name, written two ways.</summary>
    public Func<string, string>? LookalikeKey { get; init; }

    /// <summary>Whether the book is one risk that has no Id.</summary>
    public bool IsUnnamed { get; init; }

    /// <summary>The Ids to rate; null for all.</summary>
    public IReadOnlyList<string>? Only { get; init; }

    public IReadOnlyList<InputSource> Sources { get; init; } = [];

    /// <summary>The total of the claim rows as their file has them, from which a reconciliation starts.</summary>
    [System.Runtime.CompilerServices.MethodImpl(Hot.Loop)]
    public decimal IncurredAsRead()
    {
        MoneySum sum = default;
        for (var row = 0; row < Claims.Count; row++)
        {
            sum.Add(Claims.Incurred[row]);
        }

        void Add(NumberColumn column, int rowCount)
        {
            for (var row = 0; column.Exists && row < rowCount; row++)
            {
                sum.Add(column[row] ?? 0);
            }
        }

        Add(Claims.ExpenseRemoved, Claims.Count);
        Add(Claims.RecoveryRemoved, Claims.Count);
        Add(Exposures.Totals?.Primary ?? default, Exposures.Count);
        Add(Exposures.Totals?.Excess ?? default, Exposures.Count);
        return sum.Total + Claims.SetAside.Sum(rows => rows.Amount);
    }
}

/// <summary>
/// Where a row came from, and the column of one of its properties; null for a row that is in no table.
/// </summary>
internal delegate Location? RowLocator(int row, string? property);

/// <summary>A class's expected loss rate and D-ratio.</summary>
internal sealed record ClassRateRow(
    string Class,
    decimal Elr,
    decimal? DRatio,
    string? State = null,
    bool PerCapita = false,
    decimal? SplitPoint = null
)
{
    /// <summary>The first rating date that it serves.</summary>
    public DateTime? EffectiveDate { get; init; }

    /// <summary>The one policy year whose exposure it serves.</summary>
    public int? Period { get; init; }

    public string? Description { get; init; }

    public Location? Location { get; init; }
}
