namespace Credibility;

/// <summary>One change that a scenario makes: to a claim, or to payroll.</summary>
/// <param name="Where">The row's place in its table, for messages.</param>
internal sealed record ScenarioRow(string Scenario, string Where)
{
    /// <summary>Null for the risk that has the claim; or, where no existing claim is named, for every risk.</summary>
    public string? Id { get; init; }

    public string? Claim { get; init; }

    /// <summary>Zero removes the claim.</summary>
    public double? Incurred { get; init; }

    public string? InjuryType { get; init; }

    /// <summary>What the injury type means.</summary>
    public ClaimTraits Traits { get; init; }

    public int? AccidentDate { get; init; }

    /// <summary>The date read day first, where nothing shows which order is meant.</summary>
    public int? OtherAccidentDate { get; init; }

    public string? State { get; init; }

    public decimal? PayrollFactor { get; init; }

    public string? Class { get; init; }

    public int? Period { get; init; }

    public CredibilityException Error(ErrorCode code, FormattableString fault) =>
        code.Error($"{Where}: the scenario '{Scenario}' {Invariant(fault)}", Scenario);

    public bool Selects(ClassLine line) =>
        (Period is null || Period == line.Period)
        && (Class is null || ClassCode.Canonical(Class) == ClassCode.Canonical(line.Class ?? ""))
        && (State is null || State.Equals(line.State, StringComparison.OrdinalIgnoreCase));

    /// <summary>Refuses a row that says nothing, or two things at once.</summary>
    public void Validate()
    {
        var changesClaim = Claim is not null || Incurred is not null || InjuryType is not null;
        if (PayrollFactor is not null && (changesClaim || AccidentDate is not null))
        {
            throw Error(ErrorCode.InvalidRow, $"changes a claim and payroll in one row. Give each a row of its own.");
        }

        if (PayrollFactor < 0 || Incurred < 0)
        {
            const string Advice = "Give the new Incurred, or a PayrollFactor such as 0.9 for a fall of 10%.";
            throw Error(ErrorCode.ValueOutOfRange, $"has a negative number. {Advice}");
        }

        if (PayrollFactor is not null)
        {
            return;
        }

        if (Incurred is null && InjuryType is null)
        {
            const string Advice = "Give it an Incurred (0 removes a claim), an InjuryType or a PayrollFactor.";
            throw Error(ErrorCode.MissingValue, $"has a row that changes nothing. {Advice}");
        }

        if (Claim is null && AccidentDate is null)
        {
            throw Error(ErrorCode.MissingValue, $"names no Claim. A new claim needs an AccidentDate.");
        }
    }
}
