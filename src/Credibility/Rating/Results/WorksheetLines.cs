using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>Writes out the lines of the risk that a rater has just rated, and what each claim costs.</summary>
internal sealed class WorksheetLines(RiskRater rater, ExperienceMod mod)
{
    private static readonly PolicyTerm Outside = new(null, null, null, IsInPeriod: false, null, 0, 0);

    private readonly Claims _claims = rater.Book.Claims;
    private readonly Exposures _exposures = rater.Book.Exposures;
    private readonly Risk _risk = rater.Risk;
    private readonly string _id = mod.Id ?? "";

    // By Policy.Index. The last is for claims that name no policy.
    private readonly PolicyTerm?[] _terms = new PolicyTerm[rater.Risk.Policies.Policies.Count + 1];

    /// <summary>Totals have no rows behind them.</summary>
    public IEnumerable<ClassLine> Classes() =>
        _exposures.Totals is null ? _risk.Exposure.Items().Select(ClassLine) : [];

    /// <summary>In the order of the loss run, with the claims that are left out.</summary>
    [MethodImpl(Hot.Loop)]
    public ClaimImpact[] Claims()
    {
        var claims = _risk.Claims.AsSpan();
        var lines = new ClaimImpact[claims.Length];
        var counted = 0;
        for (var i = 0; i < lines.Length; i++)
        {
            ref var claim = ref claims[i];
            if (claim.Rules is null)
            {
                lines[i] = new(mod, _claims, claim.Row, TermOf(claim.Policy));
                continue;
            }

            var item = rater.Actual.Items[counted++];
            lines[i] = new(mod, _claims, claim.Row, TermOf(claim.Policy))
            {
                Rules = claim.Rules,
                AccidentNumber = claim.Accident,
                Counted = claim.Policy.Weigh(item.Losses),
                Effect = mod.Eligible ? mod.Unrounded - ModWithout(item) : 0,
            };
        }

        return lines;
    }

    /// <summary>
    /// A line for each accident of several claims and each year with disease, and one for unreported losses.
    /// </summary>
    public IEnumerable<LimitLine> Limits(IEnumerable<ClaimImpact> claimLines)
    {
        var shared = rater.Actual.SharedLimits;
        var accidents = shared.IsEmpty ? [] : AccidentsOf(claimLines);
        foreach (var (accident, claims) in accidents.Where(each => each.Claims.Count > 1))
        {
            var name = _claims.Accident?[accident.FirstRow] ?? _claims.Catastrophe?[accident.FirstRow];
            yield return new(_id, "Limit on accident " + name, accident.Counted - accident.BeforeLimit)
            {
                Accidents = [claims],
                Before = accident.BeforeLimit,
                DiseasePart = accident.HasDisease ? accident.DiseasePart : null,
            };
        }

        foreach (var year in shared.DiseaseYears)
        {
            var ofYear = accidents.Where(each => each.Whole.HasDisease && each.Whole.Policy.Year == year.Policy.Year);
            yield return new(_id, Invariant($"Disease limit {year.Policy.Year}"), year.Counted - year.BeforeLimit)
            {
                Accidents = [.. ofYear.Select(each => each.Claims)],
                IsOnDisease = true,
                Before = year.BeforeLimit,
            };
        }

        if (rater.Expected.Unreported != default)
        {
            yield return new(_id, "Expected unreported losses", rater.Expected.Unreported);
        }
    }

    /// <summary>A sentence for each state, where the values or rates were chosen by date.</summary>
    public IEnumerable<string> ValuesTaken()
    {
        for (var index = 0; index < _risk.States.Count; index++)
        {
            var rules = _risk.States[index].Rules;
            var lines = _risk.Exposure.Items().Where(line => line.State == index);
            var rateDates = lines.Select(line => line.Rates?.Row.EffectiveDate).Distinct().OrderBy(date => date);
            string?[] dated =
            [
                Dated("values", rules.Edition.ValuesDate),
                Dated("table", rules.Edition.TableDate),
                .. rateDates.Select(date => Dated("rates", date)),
            ];
            if (LineNotes.Join(dated) is { } dates)
            {
                var state = _risk.States[index].Code is { } code ? _exposures.State?.Labels[code] : rules.Edition.State;
                yield return $"{(state is null ? "" : state + ": ")}{dates}{FiguresOf(rules)}";
            }
        }
    }

    public IEnumerable<(string State, DateTime Date)> EarlierValuations()
    {
        foreach (var state in _risk.States.Items())
        {
            if (state is { Code: { } code, ValuedOn: { } day } && day < _risk.ValuedOn)
            {
                yield return (_exposures.State?.Labels[code] ?? "", Days.ToDate(day));
            }
        }
    }

    private static string? Dated(string what, DateTime? date) =>
        date is null ? null : Invariant($"{what} of {date:yyyy-MM-dd}");

    private List<(Accident Whole, List<ClaimImpact> Claims)> AccidentsOf(IEnumerable<ClaimImpact> claimLines)
    {
        var counted = rater.Actual.Items.Zip(claimLines.Where(line => line.Counts), (item, line) => (item, line));
        var byAccident = counted.Where(each => each.item.Accident is not null).GroupBy(each => each.item.Accident);
        var claims = byAccident.OrderBy(group => group.Key).Select(group => group.Select(each => each.line).ToList());
        return [.. rater.Actual.SharedLimits.Accidents.Zip(claims, (accident, lines) => (accident, lines))];
    }

    private string FiguresOf(PlanRules rules)
    {
        if (_exposures.Totals is not null)
        {
            return "";
        }

        var terms = rater.Run.Plan.Terms;
        var claims = rules.Claims.RulesAt(rater.Expected.Size);
        var figures = LineNotes.Join(
            rules.G is { } g ? Invariant($"G {g}") : null,
            claims.SplitPoint is { } split ? Invariant($"{terms.SplitPoint.ToLowerInvariant()} {split:N0}") : null,
            claims.AccidentLimit is { } limit ? Invariant($"{terms.AccidentLimit.ToLowerInvariant()} {limit:N0}") : null
        );
        return figures is null ? "" : $" ({figures})";
    }

    private PolicyTerm TermOf(Policy policy)
    {
        if (policy == Policy.Outside)
        {
            return Outside;
        }

        return _terms[policy.Index] ??= PolicyTerm.Of(policy, _risk, rater.Run.Plan.Experience);
    }

    private ClassLine ClassLine(ExposureLine line)
    {
        var usesHours = rater.Run.Plan.RatesHours || !_exposures.Payroll.Exists;
        return new(line.Row, TermOf(line.Policy))
        {
            Id = _id,
            State = _exposures.State?[line.Row],
            Class = _exposures.Class?[line.Row],
            Payroll = usesHours ? null : Money.Of(_exposures.Payroll[line.Row]),
            Hours = usesHours ? Money.Of(_exposures.Hours[line.Row]) : null,
            ELR = line.Units is null ? null : line.Rates?.Row.Elr,
            DRatio = line.DRatio,
            Expected = line.Expected,
            ExpectedPrimary = line.ExpectedPrimary,
            Rules = line.State is { } state ? _risk.States[state].Rules : null,
            Rates = line.Rates,
            PolicyNumber = _exposures.PolicyNumber?[line.Row],
            Description = line.Rates?.Row.Description ?? _exposures.Description?[line.Row],
        };
    }

    [MethodImpl(Hot.Inline)]
    private decimal ModWithout(in CountedClaim claim)
    {
        var losses = rater.Formula.Actual(rater.Actual.Without(claim));
        return rater.Formula.ModFor(losses, rater.Actual.Counts - claim.Counts).Value;
    }
}
