namespace Credibility;

/// <summary>One row of class experience. Rows of the same class and period are added up.</summary>
/// <param name="Losses">One for each component.</param>
internal readonly record struct ClassLossRow(string Class, int Period, double Payroll, double[] Losses);

/// <summary>One cell of a table of development, trend, benefit or other factors.</summary>
/// <param name="Component">Null where it serves every component.</param>
internal sealed record LossFactor(int Period, string? Component, string Name, double Value, string Where)
{
    /// <summary>Whether its whole column is for one component, so that the others need no such factor.</summary>
    public bool IsForOneComponent { get; init; }
}

/// <summary>The pure premiums that get the weight which a class's own experience does not.</summary>
/// <param name="Component">Null where the row serves every component.</param>
internal sealed record ClassComplement(string Class, string? Component, double Present, string Where)
{
    public double? National { get; init; }

    public double? NationalZ { get; init; }
}

/// <summary>The tables of a class review, as they were read.</summary>
internal sealed record IndicationData(
    IReadOnlyList<string> Components,
    IReadOnlyList<ClassLossRow> Experience,
    IReadOnlyList<LossFactor> Factors,
    IReadOnlyList<ClassComplement> Complements
);

internal sealed record IndicationOptions
{
    /// <summary>The names of all the components that are reviewed together.</summary>
    public IReadOnlyList<string> Components { get; init; } = [];

    public IndicationMethod Method { get; init; }

    public Correction Correction { get; init; }

    /// <summary>For the classical method: each component's expected losses for full credibility.</summary>
    public IReadOnlyDictionary<string, double> FullStandards { get; init; } = new Dictionary<string, double>();

    public double Exponent { get; init; } = 0.5;

    public IReadOnlyList<InputSource> Sources { get; init; } = [];
}
