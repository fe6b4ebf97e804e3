using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>Turns a risk's exposure rows into policies, and finds each row's state and rate.</summary>
/// <param name="rates">Null where no rates were given.</param>
internal sealed class ExposureAssembler(Exposures exposures, RateBook? rates, RatingPlan plan, Risk risk)
{
    // Beyond this many rows, comparing each with every other would be slow.
    private const int MostRowsToCompare = 64;

    // A prior mod above this was written as a percentage, and the swing limit would carry it into the new mod.
    private const int MostPriorMod = 20;

    private readonly string[] _stateNames = exposures.State?.PerLabel(state => state) ?? [];
    private readonly bool _usesPriorMod = plan.AllRules.Any(rules => rules.Caps.OfType<SwingCap>().Any());
    private readonly bool _usesHours = plan.RatesHours || !exposures.Payroll.Exists;

    [MethodImpl(Hot.Loop)]
    public void ReadPolicies(ReadOnlySpan<int> rows, ExperiencePeriod? period, DateTime? valuesDate)
    {
        var policies = risk.Policies;
        risk.RatingDate = period?.RatingDate ?? valuesDate;

        // Totals with no years are those of the experience period already. The date only chooses the plan's values.
        var isWholeTotal = exposures is { Totals: not null, PolicyYear.Exists: false, PolicyDate.Exists: false };
        policies.Start(isWholeTotal ? null : period);
        foreach (var row in rows)
        {
            var state = exposures.State?.Code(row);
            var policy = policies.Add(
                exposures.PolicyDate[row],
                exposures.PolicyYear[row],
                exposures.ExpirationDate[row],
                state
            );
            ref var line = ref risk.Exposure.Add();
            line.Row = row;
            line.Policy = policy;

            if (Money.Of(exposures.Premium[row]) is { } premium)
            {
                policy.Premium = policy.Premium is { } earlierRows ? earlierRows + premium : premium;
            }

            if (_usesPriorMod && Money.Of(exposures.PriorMod[row]) is { } priorMod)
            {
                SetPriorMod(priorMod, row);
            }
        }

        policies.Close();
        if (!policies.Policies.Exists(static policy => policy.IsInPeriod))
        {
            throw ErrorCode.NoExpectedLosses.Error($"No policy is in the experience period ({period}).");
        }
    }

    /// <summary>Rows outside the experience period need no rate, and no state in the plan.</summary>
    [MethodImpl(Hot.Loop)]
    public void FindRates()
    {
        foreach (ref var line in risk.Exposure.AsSpan())
        {
            try
            {
                if (line.Policy.IsInPeriod)
                {
                    line.State = StateOf(line.Row);
                    Price(ref line);
                }
            }
            catch (CredibilityException fault) when (Risk.IsOwnFault(fault))
            {
                risk.AddFault(fault, exposures.Locate(line.Row, null));
            }
        }

        if (rates is not null && HasDuplicateRow())
        {
            risk.Doubts.Add(new(DoubtKind.DuplicatePayroll));
        }

        if (exposures.State is not null || risk.RatingDate is not null)
        {
            DoubtStatesAndDates();
        }
    }

    private void SetPriorMod(decimal priorMod, int row)
    {
        if (priorMod > MostPriorMod)
        {
            risk.AddFault(
                ErrorCode.InvalidExposure,
                $"The PriorMod {priorMod} is too large to be a mod. Write it as a factor, such as 0.95.",
                exposures.Locate(row, nameof(Exposures.PriorMod))
            );
        }
        else if (priorMod <= 0 || (risk.PriorMod ?? priorMod) != priorMod)
        {
            risk.AddFault(
                ErrorCode.InvalidExposure,
                $"The PriorMod {priorMod} is not positive, or differs from that of another row. Give each risk one.",
                exposures.Locate(row, nameof(Exposures.PriorMod))
            );
        }

        risk.PriorMod = priorMod;
    }

    private string? NameOf(int? state) => state is { } code ? _stateNames[code] : null;

    [MethodImpl(Hot.Inline)]
    private int StateOf(int row)
    {
        var code = exposures.State?.Code(row);
        for (var i = 0; i < risk.States.Count; i++)
        {
            if (risk.States[i].Code == code)
            {
                return i;
            }
        }

        var rules = plan.RulesFor(NameOf(code), risk.RatingDate);
        if (risk.RatingDate is null && rules.Edition.IsOneOfSeveral)
        {
            throw NeedsRatingDate();
        }

        risk.CommonRules = risk.States.Count == 0 || risk.CommonRules == rules ? rules : null;
        risk.States.Add() = new() { Code = code, Rules = rules };
        return risk.States.Count - 1;
    }

    private CredibilityException NeedsRatingDate() =>
        ErrorCode.InvalidParameter.Error(
            $"The plan {plan.Name} has values for several effective dates. Give -EffectiveDate or -RatingYear."
        );

    /// <summary>A row's payroll and rate give its expected losses. Failing those, the row must state them.</summary>
    [MethodImpl(Hot.Loop)]
    private void Price(ref ExposureLine line)
    {
        var row = line.Row;
        var units = Money.Of(_usesHours ? exposures.Hours[row] : exposures.Payroll[row]);
        var state = NameOf(exposures.State?.Code(row)) ?? plan.Jurisdiction;
        if (rates is not null && exposures.Class?.Code(row) is { } classCode)
        {
            line.Rates = rates.Find(classCode, state, line.Policy.Year, risk.RatingDate);
        }

        if (line.Rates is { } classRates && units is { } amount)
        {
            line.Units = amount;
            line.UnroundedExpected = amount * (_usesHours ? classRates.Row.Elr : classRates.PerUnitOfPayroll);
        }
        else if (Money.Of(exposures.Expected[row]) is { } expected)
        {
            units = expected;
            line.UnroundedExpected = expected;
        }
        else if (rates is not null || exposures.Expected.Exists)
        {
            RefuseWithoutRate(row, state, units);
        }

        if (units < 0)
        {
            RefuseNegative(row, units);
        }
    }

    private void RefuseWithoutRate(int row, string? state, decimal? units)
    {
        var location = exposures.Locate(row, nameof(Exposures.Class));
        if (units is null)
        {
            var basis = _usesHours ? nameof(Exposures.Hours) : nameof(Exposures.Payroll);
            risk.AddFault(
                ErrorCode.MissingValue,
                $"A row has no {basis} and no Expected.",
                exposures.Locate(row, basis)
            );
        }
        else if (exposures.Class?[row] is not { } name)
        {
            risk.AddFault(ErrorCode.RateNotFound, $"A row has payroll and no class.", location);
        }
        else
        {
            const string Advice = "Add it to the rates; where they differ by state, give the exposure a State.";
            var where = state is null ? "" : " in " + state;
            risk.AddFault(ErrorCode.RateNotFound, $"Class '{name}' has no rate{where}. {Advice}", location);
        }
    }

    private void RefuseNegative(int row, decimal? amount) =>
        risk.AddFault(
            exposures.Totals is null ? ErrorCode.InvalidExposure : ErrorCode.ValueOutOfRange,
            $"A row has negative payroll or expected losses ({amount}). Net it against the row that it corrects.",
            exposures.Locate(row, nameof(Exposures.Payroll))
        );

    /// <summary>Whether two rows that count have the same policy, state, class and amount.</summary>
    [MethodImpl(Hot.Loop)]
    private bool HasDuplicateRow()
    {
        var lines = risk.Exposure.AsSpan();
        if (lines.Length > MostRowsToCompare)
        {
            var priced = risk.Exposure.Items().Where(line => line.Units > 0);
            return priced
                .GroupBy(line => (line.Policy, line.State, line.Rates, line.Units))
                .Any(same => same.Count() > 1);
        }

        for (var i = 1; i < lines.Length; i++)
        {
            for (var j = 0; j < i; j++)
            {
                ref var a = ref lines[i];
                ref var b = ref lines[j];
                if (
                    a.Policy == b.Policy
                    && a.Rates == b.Rates
                    && a.State == b.State
                    && a.Units > 0
                    && a.Units == b.Units
                )
                {
                    // A plan that rates fiscal years joins quarterly reports, which may well be equal.
                    if (exposures.PolicyDate[a.Row] == exposures.PolicyDate[b.Row])
                    {
                        return true;
                    }
                }
            }
        }

        return false;
    }

    private void DoubtStatesAndDates()
    {
        if (risk.RatingDate < plan.InForceFrom)
        {
            risk.Doubts.Add(new(DoubtKind.BeforePlan, Invariant($"{plan.InForceFrom:yyyy-MM-dd}")));
        }

        foreach (ref var state in risk.States.AsSpan())
        {
            DoubtState(NameOf(state.Code));
            DoubtAge(DoubtKind.OldValues, state.Rules.Edition.ValuesDate, state.Rules.Edition.State);
            DoubtAge(DoubtKind.OldValues, state.Rules.Edition.TableDate, state.Rules.Edition.State);
        }

        foreach (ref var line in risk.Exposure.AsSpan())
        {
            DoubtAge(DoubtKind.OldRates, line.Rates?.Row.EffectiveDate, line.Rates?.Row.State);
            if (line.Rates?.Row is { } rate && rates?.HasLaterFiling(rate, risk.RatingDate) == true)
            {
                risk.Doubts.Add(new(DoubtKind.EarlierFiling, rate.Class));
            }
        }
    }

    private void DoubtState(string? name)
    {
        if (name is null)
        {
            return;
        }

        var code = StateCodes.Of(name);
        if (plan.Jurisdiction is { } home && code is not null && code != StateCodes.Of(home))
        {
            risk.Doubts.Add(new(DoubtKind.OtherJurisdiction, name));
        }
        else if (plan.IndependentStates.Contains(code))
        {
            risk.Doubts.Add(
                new(risk.States.Count > 1 ? DoubtKind.IndependentState : DoubtKind.OtherJurisdiction, name)
            );
        }
    }

    /// <summary>Values change every year, so older ones are likely to have been replaced.</summary>
    private void DoubtAge(DoubtKind kind, DateTime? effectiveDate, string? state)
    {
        if (effectiveDate?.AddYears(1) < risk.RatingDate)
        {
            risk.Doubts.Add(new(kind, Invariant($"{state} {effectiveDate:yyyy-MM-dd}").Trim()));
        }
    }
}
