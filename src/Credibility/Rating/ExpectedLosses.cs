using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>One risk's exposure rows, turned into expected losses. It is used again for the next risk.</summary>
internal sealed class ExpectedLosses(
    Exposures exposures,
    BookIndex index,
    RatingPlan plan,
    PolicyHistory policies,
    bool itemized
)
{
    private readonly PlanRules?[] _rulesByState = new PlanRules[index.ExposureStates.Length + 1];
    private readonly bool _swings = plan.AllRules.Any(rules => rules.SwingLimit is not null);
    private readonly bool _needsPremium = itemized || plan.AllRules.Any(rules => rules.Eligibility is not null);
    private Line[] _lines = new Line[16];
    private int _count;

    public ArraySegment<Line> Lines => new(_lines, 0, _count);

    /// <summary>The risk's states, each with its expected losses.</summary>
    public List<(PlanRules Rules, decimal Expected)> States { get; } = [];

    /// <summary>The rules of the state with the most expected losses.</summary>
    public PlanRules Main { get; private set; } = plan.Rules;

    /// <summary>What the plan's tables are entered by: the sum of the rows.</summary>
    public decimal Size { get; private set; }

    public SplitLoss Expected { get; private set; }

    public SplitLoss Unreported { get; private set; }

    public decimal? PriorMod { get; private set; }

    public int RowsLeftOut { get; private set; }

    /// <summary>The expected losses of a plan without D-ratios, in their two parts.</summary>
    public static SplitLoss FromTable(PlanRules rules, decimal size) =>
        rules.Form switch
        {
            PlanForm.CredibilityLimit => new SplitLoss(
                1 - rules.FromTable("LimitCharge", size),
                rules.FromTable("LimitCharge", size)
            ) * size,
            PlanForm.Liability => new SplitLoss(1, rules.IncreasedShare)
                * (size * rules.FromTable("ExpectedRatio", size)),
            _ => new(size, 0),
        };

    [MethodImpl(Hot.Loop)]
    public void Read(ReadOnlySpan<int> rows)
    {
        if (rows.Length > _lines.Length)
        {
            _lines = new Line[2 * rows.Length];
        }

        policies.Clear();
        States.Clear();
        (_count, Size, PriorMod, RowsLeftOut) = (rows.Length, 0, null, 0);
        for (var i = 0; i < rows.Length; i++)
        {
            var row = rows[i];
            var policy = policies.Add(
                Days.At(exposures.PolicyDate, row),
                Days.At(exposures.Period, row),
                Days.At(exposures.ExpirationDate, row),
                exposures.State?.Codes[row] ?? LabelSet.Blank
            );
            _lines[i] = new() { Row = row, Policy = policy };
            if (_needsPremium && Money.OrNull(exposures.Premium, row) is { } premium)
            {
                policy.Premium = premium + (policy.Premium ?? 0);
            }

            if (_swings && Money.OrNull(exposures.PriorMod, row) is { } prior)
            {
                PriorMod =
                    prior > 0 && (PriorMod ?? prior) == prior
                        ? prior
                        : throw ErrorCode.InvalidExposure.Error(
                            $"The PriorMod {prior} is not positive, or differs from that of another row. Give each risk one prior mod."
                        );
            }
        }

        policies.Close(needMonths: _needsPremium);
        for (var i = 0; i < _count; i++)
        {
            if (_lines[i].Policy.Included)
            {
                Extend(ref _lines[i]);
            }
            else
            {
                RowsLeftOut++;
            }
        }

        if (Size <= 0)
        {
            throw RowsLeftOut == _count
                ? ErrorCode.NoExpectedLosses.Error($"No policy is in the experience period ({policies.Period}).")
                : ErrorCode.NoExpectedLosses.Error(
                    $"The expected losses are zero, so there is no mod. Check the payroll."
                );
        }

        Main = States.Count == 1 ? States[0].Rules : LargestState();
        (Expected, Unreported) = Main.UsesDRatios ? (SplitByDRatios(), default) : SplitByTable();
    }

    /// <summary>Whether two rows that count have one policy, state, class and amount. A very long list is left to Test-ExperienceData.</summary>
    [MethodImpl(Hot.Loop)]
    public bool HasRepeatedRow()
    {
        for (var i = 1; i < _count && _count <= 1000; i++)
        {
            for (var j = 0; j < i; j++)
            {
                var (a, b) = (_lines[i].Row, _lines[j].Row);
                if (
                    _lines[i].Policy == _lines[j].Policy
                    && _lines[i].FromPayroll
                    && exposures.Payroll![a] == exposures.Payroll[b]
                    && _lines[i].Expected > 0
                    && exposures.Class!.Codes[a] == exposures.Class.Codes[b]
                    && exposures.State?.Codes[a] == exposures.State?.Codes[b]
                )
                {
                    return true;
                }
            }
        }

        return false;
    }

    private PlanRules LargestState() =>
        States
            .OrderByDescending(state => state.Expected)
            .ThenBy(state => state.Rules.MaximumMod(Size, 0))
            .First()
            .Rules;

    [MethodImpl(Hot.Loop)]
    private void Extend(ref Line line)
    {
        var row = line.Row;
        var state = exposures.State?.Codes[row] ?? LabelSet.Blank;
        line.Rules = _rulesByState[state + 1] ??= plan.RulesFor(exposures.State?[row]);
        line.Rates = index.Rates?.Find(row);
        var payroll = Money.OrNull(exposures.Payroll, row);
        line.FromPayroll = line.Rates is not null && payroll is not null;
        var amount = line.FromPayroll
            ? payroll.GetValueOrDefault()
            : Money.OrNull(exposures.Expected, row) ?? throw NoRate(row);
        if (amount < 0)
        {
            throw ErrorCode.InvalidExposure.Error(
                $"A row has negative {(line.FromPayroll ? "payroll" : "expected losses")} ({amount}). Net it against the row that it corrects."
            );
        }

        var expected = line.FromPayroll ? amount * line.Rates!.Rate : amount;
        line.Expected = Money.Round(expected * line.Policy.Weight ?? expected);
        Size += line.Expected;
        for (var i = 0; i < States.Count; i++)
        {
            if (States[i].Rules == line.Rules)
            {
                States[i] = (line.Rules, States[i].Expected + line.Expected);
                return;
            }
        }

        States.Add((line.Rules, line.Expected));
    }

    [MethodImpl(Hot.Loop)]
    private SplitLoss SplitByDRatios()
    {
        decimal primary = 0;
        for (var i = 0; i < _count; i++)
        {
            ref var line = ref _lines[i];
            if (line.Rules is not { } rules)
            {
                continue;
            }

            decimal part;
            if (!line.FromPayroll && Money.OrNull(exposures.ExpectedPrimary, line.Row) is { } given)
            {
                part =
                    given >= 0 && given <= Money.Of(exposures.Expected![line.Row])
                        ? given * line.Policy.Weight ?? given
                        : throw ErrorCode.InvalidExposure.Error(
                            $"A row's ExpectedPrimary ({given}) is negative, or above its Expected."
                        );
            }
            else
            {
                line.DRatio = (
                    rules is { Form: PlanForm.Split, SplitMoves: false } && line.Rates?.Row is { SplitPoint: null } only
                        ? only.DRatio
                        : null
                ) ?? DRatio(line.Rates, rules);
                part = line.Expected * line.DRatio.GetValueOrDefault();
            }

            line.Primary = Money.Round(
                rules.DRatioFactor is { } factor ? Math.Min(part * factor, line.Expected) : part
            );
            primary += line.Primary;
        }

        return new(primary, Size - primary);
    }

    private decimal DRatio(ClassRates? rates, PlanRules rules)
    {
        // Where the split point moves with the risk, the plan's own D-ratios win over a class's single one.
        var claims = rules.ClaimRules(Size);
        var bailey = rules.Form == PlanForm.Bailey;
        return ((bailey || rules.SplitMoves) && rates is { Row.SplitPoint: null } ? rules.DRatio(claims) : null)
            ?? rates?.DRatio(claims.SplitPoint, interpolate: bailey)
            ?? rules.DRatio(claims)
            ?? throw ErrorCode.RateNotFound.Error(
                $"A row has no D-ratio. Give the exposure an ExpectedPrimary, the rates a DRatio, or the plan a DRatioTable or ClaimSize."
            );
    }

    private (SplitLoss Expected, SplitLoss Unreported) SplitByTable()
    {
        var expected = FromTable(Main, Size);
        SplitLoss unreported = default;
        for (var i = 0; i < _count; i++)
        {
            _lines[i].Primary = expected.Primary * _lines[i].Expected / Size;
            if (Main.Form == PlanForm.Liability && Money.OrNull(exposures.DevelopmentShare, _lines[i].Row) is { } share)
            {
                unreported += share is >= 0 and <= 1
                    ? (expected * (_lines[i].Expected * share / Size)).Rounded()
                    : throw ErrorCode.InvalidExposure.Error(
                        $"A row's DevelopmentShare ({share}) is not between 0 and 1. It is the share of losses still unreported, not a factor."
                    );
            }
        }

        return (expected, unreported);
    }

    private CredibilityException NoRate(int row)
    {
        var (code, state) = (exposures.Class?[row], exposures.State?[row]);
        return code is null
            ? ErrorCode.RateNotFound.Error($"A row has payroll and no class.")
            : ErrorCode.RateNotFound.Error(
                $"Class '{code}' has no rate{(state is null ? "" : " in " + state)}. Add it to the rates; where they differ by state, give the exposure a State."
            );
    }

    internal struct Line
    {
        public int Row;
        public Policy Policy;

        /// <summary>Null for a row outside the experience period.</summary>
        public PlanRules? Rules;
        public ClassRates? Rates;
        public bool FromPayroll;
        public decimal? DRatio;
        public decimal Expected;
        public decimal Primary;
    }
}
