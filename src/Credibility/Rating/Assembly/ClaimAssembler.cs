using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>Places each of a risk's claims in its policy, its state and its accident, and checks it.</summary>
internal sealed class ClaimAssembler
{
    private readonly Claims _claims;
    private readonly LabelColumn? _identities;
    private readonly RatingPlan _plan;
    private readonly Risk _risk;
    private readonly ClaimPlacer _placer;
    private readonly AccidentGrouper _accidents;
    private readonly string[] _stateNames;
    private readonly string[] _catastrophes;

    // For each claim number, the last assembly in which it was met. That finds a repeat without a set for each risk.
    private readonly int[] _lastMetIn;
    private int _assemblyCount;
    private bool _hasAccidents;

    public ClaimAssembler(Book book, RatingPlan plan, Risk risk)
    {
        _claims = book.Claims;
        _plan = plan;
        _risk = risk;
        _placer = new(book, plan.Experience, risk);
        _stateNames = _claims.State?.PerLabel(state => state) ?? [];
        _catastrophes = _claims.Catastrophe?.PerLabel(ClassCode.Canonical) ?? [];
        _accidents = new(_claims, _catastrophes, risk);
        _identities = _claims.Identity ?? _claims.Claim;
        _lastMetIn = new int[_identities?.Labels.Count ?? 0];
    }

    [MethodImpl(Hot.Loop)]
    public void Place(ReadOnlySpan<int> rows)
    {
        _assemblyCount++;
        _hasAccidents = false;
        var next = 0;
        while (next < rows.Length)
        {
            // The handler stays outside the loop over the rows, which it would slow. A fault starts that loop again.
            try
            {
                PlaceFrom(rows, ref next);
            }
            catch (CredibilityException fault) when (Risk.IsOwnFault(fault))
            {
                _risk.AddFault(fault, _claims.Locate(rows[next++], null));
            }
        }

        if (_hasAccidents)
        {
            _accidents.Group();
        }
    }

    /// <summary>Checks a loss run that came with no exposure.</summary>
    public void CheckAlone(ReadOnlySpan<int> rows)
    {
        _assemblyCount++;
        foreach (var row in rows)
        {
            Check(row, rules: null);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void PlaceFrom(ReadOnlySpan<int> rows, ref int next)
    {
        for (; next < rows.Length; next++)
        {
            var row = rows[next];
            Place(row);
            _hasAccidents |= _claims.Accident?.Code(row) is not null || _claims.Catastrophe?.Code(row) is not null;
        }
    }

    [MethodImpl(Hot.Inline)]
    private void Place(int row)
    {
        if (_placer.PolicyOf(row) is not { } policy)
        {
            RefuseWithoutPolicy(row);
            return;
        }

        ref var claim = ref _risk.Claims.Add();
        claim.Row = row;
        claim.Incurred = _claims.Incurred[row];
        claim.Policy = policy;

        // A claim that does not count is not checked, since it cannot change the mod.
        if (!policy.IsInPeriod || _risk.States.Count == 0)
        {
            return;
        }

        var rules = RulesOf(row);
        if (_claims.Catastrophe?.Code(row) is { } catastrophe && IsExcluded(claim, _catastrophes[catastrophe], rules))
        {
            return;
        }

        claim.Rules = rules;
        claim.Traits = _claims.Traits?[row] ?? ClaimTraits.None;
        claim.ClaimCount = Check(row, rules);
    }

    /// <summary>The rules of a claim's state. One that names none is in the risk's only state.</summary>
    [MethodImpl(Hot.Inline)]
    private PlanRules RulesOf(int row)
    {
        if (_plan.HasStates && _claims.State?.Code(row) is { } state)
        {
            return _plan.RulesFor(_stateNames[state], _risk.RatingDate);
        }

        return _risk.CommonRules ?? throw NoState(row);
    }

    private bool IsExcluded(in PlacedClaim claim, string code, PlanRules rules)
    {
        var rule = rules.Claims.Catastrophes;
        if (rule.Find(code) is not { } catastrophe)
        {
            if (!rule.IsAccidentNumber(code))
            {
                _risk.Doubts.Add(new(DoubtKind.CountedCatastrophe, code, claim.Incurred));
            }

            return false;
        }

        // With no date of loss, the accident may have been on any day of its year or policy.
        var (earliest, latest) = PossibleDates(claim);
        if (latest < catastrophe.From || earliest > catastrophe.To)
        {
            return false;
        }

        if (!catastrophe.Covers(earliest) || !catastrophe.Covers(latest))
        {
            _risk.Doubts.Add(new(DoubtKind.UndatedCatastrophe, code, claim.Incurred));
        }

        return true;
    }

    private (DateTime Earliest, DateTime Latest) PossibleDates(in PlacedClaim claim)
    {
        if (Days.ToDate(_claims.AccidentDate[claim.Row]) is { } date)
        {
            return (date, date);
        }

        if (_claims.AccidentYear[claim.Row] is >= 1800 and <= 2200 and var accidentYear)
        {
            return (new(accidentYear, 1, 1), new(accidentYear, 12, 31));
        }

        if (Days.ToDate(claim.Policy.Start) is { } start)
        {
            return (start, (Days.ToDate(claim.Policy.End) ?? start.AddYears(1)).AddDays(-1));
        }

        return claim.Policy.Year is >= 1800 and <= 2200 and var year
            ? (new(year, 1, 1), new(year + 1, 12, 30))
            : (DateTime.MinValue, DateTime.MaxValue);
    }

    /// <summary>Checks a claim that counts, and returns the number of claims in its row.</summary>
    [MethodImpl(Hot.Inline)]
    private int Check(int row, PlanRules? rules)
    {
        var countsExpense = rules?.Claims.Liability is not null;
        if (_claims.Incurred[row] < 0 || (countsExpense && _claims.Expense[row] < 0))
        {
            RefuseNegative(row);
        }

        if (_claims.ClaimCount[row] is { } count and not (0 or 1))
        {
            return CheckGroup(row, count, rules);
        }

        if (_identities?.Code(row) is { } number)
        {
            if (_lastMetIn[number] == _assemblyCount)
            {
                RefuseRepeat(row);
            }

            _lastMetIn[number] = _assemblyCount;
        }

        return 1;
    }

    private int CheckGroup(int row, double count, PlanRules? rules)
    {
        if (count < 0 || count != (int)count)
        {
            Refuse(
                ErrorCode.ValueOutOfRange,
                row,
                nameof(Claims.ClaimCount),
                $"has the ClaimCount {count}, which is no count of claims."
            );
        }
        else if (rules?.Claims.RefusesGroups == true)
        {
            Refuse(
                ErrorCode.ValueOutOfRange,
                row,
                nameof(Claims.ClaimCount),
                $"is a group of {count} claims, and {_plan.Name} counts each claim alone. List them one to a row."
            );
        }

        return (int)count;
    }

    private void RefuseNegative(int row) =>
        Refuse(
            ErrorCode.NegativeClaim,
            row,
            nameof(Claims.Incurred),
            $"is negative. Net a recovery against the claim that it belongs to."
        );

    private void RefuseRepeat(int row) =>
        Refuse(ErrorCode.DuplicateClaim, row, nameof(Claims.Claim), $"is listed twice. Keep one row for each claim.");

    private void RefuseWithoutPolicy(int row)
    {
        var date = Days.ToDate(_claims.PolicyDate[row] ?? _claims.AccidentDate[row]);
        var year = _claims.PolicyYear[row] ?? _claims.AccidentYear[row];
        var when = date is null ? Invariant($"period {year}") : Invariant($"{date:yyyy-MM-dd}");
        Refuse(
            ErrorCode.ClaimWithoutExposure,
            row,
            null,
            $"({when}) falls in no policy that has payroll. Add that exposure, or filter the claim out."
        );
    }

    private CredibilityException NoState(int row) =>
        ErrorCode.MissingValue.Error($"{NameOf(row)} has no State, and the risk has payroll in several.");

    private void Refuse(ErrorCode code, int row, string? property, FormattableString fault) =>
        _risk.AddFault(code, $"{NameOf(row)} {Invariant(fault)}", _claims.Locate(row, property));

    private string NameOf(int row) =>
        _claims.Claim?[row] is { } number
            ? $"Claim '{number}'"
            : Invariant($"A claim of {_claims.Incurred[row]:#,0.##}");
}
