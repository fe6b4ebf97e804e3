namespace Credibility;

/// <summary>A loss run. Dates are day numbers.</summary>
/// <param name="Incurred">The loss to rate: without expense, and net of recoveries.</param>
internal sealed record Claims(int Count, LabelColumn Id, double[] Incurred)
{
    public static Claims None => new(0, LabelColumn.Of([]), []);

    public IntegerColumn PolicyYear { get; init; }

    public IntegerColumn PolicyDate { get; init; }

    /// <summary>
    /// The calendar year of the accident, which is a policy year only where policies renew in January.
    /// </summary>
    public IntegerColumn AccidentYear { get; init; }

    public IntegerColumn AccidentDate { get; init; }

    public LabelColumn? Claim { get; init; }

    /// <summary>Tells claims apart where their numbers do not, as when those start over each year.</summary>
    public LabelColumn? Identity { get; init; }

    /// <summary>Blank for a claim that is an accident of its own.</summary>
    public LabelColumn? Accident { get; init; }

    /// <summary>As the loss run has it, for worksheets. A rating goes by <see cref="Traits"/>.</summary>
    public LabelColumn? InjuryType { get; init; }

    public ClaimTraits[]? Traits { get; init; }

    /// <summary>Doubts about which claims are medical-only. They matter only under a plan that reduces those.</summary>
    public IReadOnlyList<Diagnostic> MedicalOnlyDoubts { get; init; } = [];

    /// <summary>Blank for a claim that is in no catastrophe.</summary>
    public LabelColumn? Catastrophe { get; init; }

    public LabelColumn? State { get; init; }

    /// <summary>Open or closed. This, the cause and the claimant are only shown, and never rated.</summary>
    public LabelColumn? Status { get; init; }

    public LabelColumn? Cause { get; init; }

    public LabelColumn? Claimant { get; init; }

    public LabelColumn? PolicyNumber { get; init; }

    public IClaimDetails? Details { get; init; }

    public ValuationDates Valuation { get; init; } = ValuationDates.Unknown;

    public NumberColumn ClaimCount { get; init; }

    /// <summary>Allocated expense, which only a liability plan counts.</summary>
    public NumberColumn Expense { get; init; }

    /// <summary>What the employer repaid under a deductible, which a plan may take off.</summary>
    public NumberColumn Deductible { get; init; }

    /// <summary>The expense that the file's own total held, and that is not in Incurred.</summary>
    public NumberColumn ExpenseRemoved { get; init; }

    /// <summary>The recoveries that were taken off the file's own total.</summary>
    public NumberColumn RecoveryRemoved { get; init; }

    /// <summary>The claim rows that the reader left out, such as those of another coverage.</summary>
    public IReadOnlyList<SetAsideRows> SetAside { get; init; } = [];

    public RowLocator Locate { get; init; } = (_, _) => null;
}

/// <summary>What only a report asks of a claim's row. Each is null where the loss run does not say.</summary>
internal interface IClaimDetails
{
    /// <summary>For a reader who knows no codes, as Lost time for LT.</summary>
    string? TypeInWords(int row);

    bool? IsOpen(int row);

    double? ReserveOf(int row);
}

internal sealed record SetAsideRows(string Reason, long RowCount, decimal Amount);
