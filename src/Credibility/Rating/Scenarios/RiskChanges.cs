namespace Credibility;

/// <summary>What one scenario changes in one risk.</summary>
internal sealed class RiskChanges(ExperienceWorksheet actual)
{
    public ExperienceWorksheet Actual => actual;

    /// <summary>By exposure row.</summary>
    public Dictionary<int, decimal> PayrollFactors { get; } = [];

    /// <summary>By claim row.</summary>
    public Dictionary<int, ScenarioRow> ChangedClaims { get; } = [];

    public List<ScenarioRow> NewClaims { get; } = [];

    /// <summary>Factors on the same payroll multiply.</summary>
    public void Scale(ClassLine line, decimal factor) =>
        PayrollFactors[line.Row] = factor * (PayrollFactors.TryGetValue(line.Row, out var earlier) ? earlier : 1);

    /// <summary>One row may settle a claim and another retype it, but two may not say the same thing.</summary>
    public void Change(int claimRow, ScenarioRow change)
    {
        if (ChangedClaims.TryAdd(claimRow, change))
        {
            return;
        }

        var earlier = ChangedClaims[claimRow];
        var settlesTwice = earlier.Incurred is not null && change.Incurred is not null;
        if (settlesTwice || (earlier.InjuryType is not null && change.InjuryType is not null))
        {
            throw change.Error(
                ErrorCode.DuplicateClaim,
                $"changes claim '{change.Claim}' twice. Keep one row, or give the other another name."
            );
        }

        var retyping = change.InjuryType is null ? earlier : change;
        ChangedClaims[claimRow] = retyping with { Incurred = earlier.Incurred ?? change.Incurred };
    }
}
