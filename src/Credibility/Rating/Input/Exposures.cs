namespace Credibility;

/// <summary>Payroll, hours or expected losses, by risk and policy. Dates are day numbers.</summary>
internal sealed record Exposures(int Count, LabelColumn Id)
{
    public static Exposures None => new(0, LabelColumn.Of([]));

    public IntegerColumn PolicyYear { get; init; }

    public IntegerColumn PolicyDate { get; init; }

    public IntegerColumn ExpirationDate { get; init; }

    public IntegerColumn RatingDate { get; init; }

    public LabelColumn? Class { get; init; }

    public LabelColumn? State { get; init; }

    public NumberColumn Payroll { get; init; }

    public NumberColumn Hours { get; init; }

    public NumberColumn Expected { get; init; }

    public NumberColumn ExpectedPrimary { get; init; }

    public NumberColumn Premium { get; init; }

    public NumberColumn PriorMod { get; init; }

    public NumberColumn DevelopmentShare { get; init; }

    /// <summary>This and the class's description are only shown.</summary>
    public LabelColumn? PolicyNumber { get; init; }

    public LabelColumn? Description { get; init; }

    /// <summary>The columns that <see cref="RatingRun.Carry"/> names, in its order.</summary>
    public IReadOnlyList<LabelColumn> Carried { get; init; } = [];

    /// <summary>For a table of totals, which has its actual losses beside its expected ones, and no claims.</summary>
    public LossTotals? Totals { get; init; }

    public RowLocator Locate { get; init; } = (_, _) => null;
}

/// <summary>Each row's actual losses, after every limit.</summary>
internal sealed record LossTotals(NumberColumn Primary, NumberColumn Excess, NumberColumn ClaimCount)
{
    /// <summary>A W and B that the table states. They are compared with the plan's, and do not replace them.</summary>
    public NumberColumn Weighting { get; init; }

    public NumberColumn Ballast { get; init; }
}
