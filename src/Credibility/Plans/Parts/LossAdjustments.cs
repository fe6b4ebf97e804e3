using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>Why a dollar in the loss run is not a dollar in the mod, in the order in which the reasons apply.</summary>
internal enum LossAdjustment
{
    NotChosen,
    NotRated,
    Expense,
    Recovery,
    OutsidePeriod,
    Catastrophe,
    Deductible,
    DeathValue,
    ExpenseAdded,
    ClaimLimit,
    Exclusion,
    MedicalOnly,
    YearWeight,
    AccidentLimit,
    DiseaseLimit,
    Unreported,
    Rounding,
}

/// <summary>The dollars that each reason took off the losses, and the rows that it touched.</summary>
internal sealed class LossAdjustments
{
    private const int ReasonCount = (int)LossAdjustment.Rounding + 1;

    private readonly (long Rows, decimal Amount)[] _lines = new (long, decimal)[ReasonCount];

    // Most risks meet two or three of the reasons, so only those are visited.
    private readonly List<LossAdjustment> _used = [];

    public IEnumerable<(LossAdjustment Reason, long Rows, decimal Amount)> Lines =>
        _used
            .OrderBy(reason => reason)
            .Select(reason => (reason, _lines[(int)reason].Rows, _lines[(int)reason].Amount));

    /// <summary>Takes note of a change. A negative amount is an addition to the losses.</summary>
    [MethodImpl(Hot.Inline)]
    public void AddChange(LossAdjustment reason, decimal amount, long rows = 1)
    {
        if (amount != 0)
        {
            Add(reason, amount, rows);
        }
    }

    /// <summary>Takes note of at least one row, even if its amount is zero.</summary>
    [MethodImpl(Hot.Loop)]
    public void Add(LossAdjustment reason, decimal amount, long rows = 1)
    {
        ref var line = ref _lines[(int)reason];
        if (line.Rows == 0)
        {
            _used.Add(reason);
            line.Amount = amount;
        }
        else
        {
            line.Amount += amount;
        }

        line.Rows += rows;
    }

    [MethodImpl(Hot.Loop)]
    public void Add(LossAdjustments other)
    {
        foreach (var reason in other._used)
        {
            ref var line = ref other._lines[(int)reason];
            Add(reason, line.Amount, line.Rows);
        }
    }

    public long RowsOf(LossAdjustment reason) => _lines[(int)reason].Rows;

    [MethodImpl(Hot.Loop)]
    public void Clear()
    {
        foreach (var reason in _used)
        {
            _lines[(int)reason] = default;
        }

        _used.Clear();
    }
}
