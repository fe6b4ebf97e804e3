namespace Credibility;

/// <summary>Columns hold a date as its day number.</summary>
internal static class Days
{
    /// <summary>A blank date or period.</summary>
    public const int None = int.MinValue;

    public static int Of(DateTime date) => (int)(date.Ticks / TimeSpan.TicksPerDay);

    public static DateTime ToDate(int day) => new(day * TimeSpan.TicksPerDay);

    public static int At(int[]? column, int row) => column is null ? None : column[row];

    public static int? OrNull(int value) => value == None ? null : value;
}

/// <summary>Payroll, or expected losses, by risk and policy. A column that the table lacks is null, and a blank number is NaN.</summary>
internal sealed record Exposures(int Count, LabelColumn Id)
{
    public int[]? Period { get; init; }

    public int[]? PolicyDate { get; init; }

    public int[]? ExpirationDate { get; init; }

    public LabelColumn? Class { get; init; }

    public LabelColumn? State { get; init; }

    public double[]? Payroll { get; init; }

    public double[]? Expected { get; init; }

    public double[]? ExpectedPrimary { get; init; }

    public double[]? Premium { get; init; }

    public double[]? PriorMod { get; init; }

    public double[]? DevelopmentShare { get; init; }
}

internal sealed record Claims(int Count, LabelColumn Id, double[] Incurred)
{
    public static Claims None => new(0, LabelColumn.Of([]), []);

    public int[]? Period { get; init; }

    public int[]? PolicyDate { get; init; }

    public int[]? AccidentDate { get; init; }

    public LabelColumn? Claim { get; init; }

    public LabelColumn? Accident { get; init; }

    public LabelColumn? InjuryType { get; init; }

    /// <summary>Why some claims look medical-only, by a column that plays no role.</summary>
    public string? MedicalOnlyHint { get; init; }

    public LabelColumn? Catastrophe { get; init; }

    public LabelColumn? State { get; init; }

    public double[]? ClaimCount { get; init; }

    public double[]? Expense { get; init; }

    /// <summary>1 for a disease claim.</summary>
    public int[]? Disease { get; init; }
}

internal sealed record ClassRateRow(
    string Class,
    decimal Elr,
    decimal? DRatio,
    string? State = null,
    bool PerCapita = false,
    decimal? SplitPoint = null
);

/// <summary>Everything that mods are computed from.</summary>
internal sealed record Book(Exposures Exposures, Claims Claims, IReadOnlyList<ClassRateRow>? Rates = null)
{
    /// <summary>Where the order of day and month is open: the same book read the other way.</summary>
    public Book? OtherReading { get; init; }

    public IReadOnlyList<InputSource> Sources { get; init; } = [];
}
