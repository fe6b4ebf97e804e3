namespace Credibility;

/// <summary>
/// Tests a plan on its unrounded curves, since the rounding of W alone breaks the axioms. Every inequality admits
/// equality.
/// </summary>
internal sealed class PlanAxioms
{
    private const double Tolerance = 1e-9;

    private static readonly double[] WaysToDivide = [0.1, 0.3, 0.5];

    private readonly RatingPlan _plan;
    private readonly PlanRules _rules;
    private readonly decimal[] _sizes;
    private readonly double[] _losses;
    private readonly Credibilities[] _credibilities;
    private readonly Func<double, double>[] _chargeAt;

    // By size, and then by loss.
    private readonly double[][] _charges;

    private PlanAxioms(RatingPlan plan, PlanRules rules)
    {
        _plan = plan;
        _rules = rules;
        _sizes = Sizes(rules);
        _losses = Losses(rules.Claims.RulesAt(_sizes[0]));
        _credibilities = Array.ConvertAll(_sizes, rules.Credibility.UnroundedAt);
        _chargeAt = Array.ConvertAll(_sizes, size => Charge(rules, size));
        _charges = Array.ConvertAll(_chargeAt, charge => _losses.Select(charge).ToArray());
    }

    public static IEnumerable<PlanTestResult> Test(RatingPlan plan, double? mostSwing = null) =>
        plan.NewestByState.SelectMany(rules => new PlanAxioms(plan, rules).Test(mostSwing));

    /// <summary>
    /// What a claim adds to the adjusted losses of a risk: the mod rises by this over the expected losses.
    /// </summary>
    public static Func<double, double> Charge(PlanRules rules, decimal size)
    {
        var z = rules.Credibility.UnroundedAt(size);
        var claims = rules.Claims.RulesAt(size);

        // Rounding a primary value to the dollar breaks the axioms by cents, as rounding W does.
        claims = claims with
        {
            MultiSplit = claims.MultiSplit is { } formula ? formula with { ToTheDollar = false } : null,
        };
        return loss =>
        {
            var counted = claims.Count(new(Money.Of(loss)));
            return (z.Primary * (double)counted.Primary) + (z.Excess * (double)counted.Excess);
        };
    }

    /// <summary>
    /// Sizes from 100 to a billion, about 6% apart. A stepped table is read where each band begins: within a band
    /// nothing changes, and any step up would break the third axiom.
    /// </summary>
    public static decimal[] Sizes(PlanRules rules) =>
        rules.Table.Bands.Count > 0
            ? [.. rules.Table.Bands.Select(band => Math.Max(band.From, 1))]
            : [.. Enumerable.Range(80, 281).Select(step => Money.Round((decimal)Math.Pow(10, step / 40.0)))];

    private static bool AtMost(double a, double b) => a <= b + (Tolerance * Math.Max(Math.Abs(b), 1));

    /// <summary>Claims from 1 to a billion, and a dollar to each side of the plan's own breaks.</summary>
    private static double[] Losses(ClaimRules rules)
    {
        decimal?[] breaks =
        [
            rules.SplitPoint,
            rules.MultiSplit?.Threshold,
            rules.AccidentLimit,
            rules.Exclusion,
            rules.Liability?.Basic,
        ];
        var nearBreaks = breaks
            .OfType<decimal>()
            .SelectMany(at => new[] { (double)at - 1, (double)at, (double)at + 1 });
        var spread = Enumerable.Range(0, 73).Select(step => Math.Round(Math.Pow(10, step / 8.0)));
        return [.. spread.Concat(nearBreaks).Where(loss => loss > 0).Distinct().OrderBy(loss => loss)];
    }

    private PlanTestResult[] Test(double? mostSwing) =>
        [
            TestSizes("CredibilityInRange", "Credibility lies between 0 and 1.", CredibilityIsInRange),
            TestSizes("CredibilityRises", "Credibility does not fall as the risk grows.", CredibilityRises),
            TestLosses(
                "ChargeFalls",
                "The charge for a loss, as a share of expected losses, does not rise as the risk grows.",
                ChargeFalls
            ),
            TestLosses("LargerLossCountsMore", "A larger loss counts no less.", LargerLossCountsMore),
            TestLosses("DoubleLossAtMostDouble", "Twice a loss counts at most twice.", DoubleLossAtMostDouble),
            TestLosses("TwoLossesCountMore", "Two losses count no less than one of their total.", TwoLossesCountMore),
            TestLosses("DollarAddsAtMostDollar", "A dollar of loss adds at most a dollar.", DollarAddsAtMostDollar),
            LargestSwing(mostSwing),
        ];

    private bool CredibilityIsInRange(int size)
    {
        var (primary, excess) = _credibilities[size];
        return AtMost(0, Math.Min(primary, excess)) && AtMost(Math.Max(primary, excess), 1);
    }

    private bool CredibilityRises(int size)
    {
        var smaller = _credibilities[Math.Max(size - 1, 0)];
        return AtMost(smaller.Primary, _credibilities[size].Primary)
            && AtMost(smaller.Excess, _credibilities[size].Excess);
    }

    private bool ChargeFalls(int size, int loss)
    {
        var smallerRisks = ShareOfExpected(Math.Max(size - 1, 0), loss);
        return ShareOfExpected(size, loss) <= smallerRisks + (Tolerance * Math.Abs(smallerRisks));
    }

    private bool LargerLossCountsMore(int size, int loss) =>
        AtMost(loss == 0 ? 0 : _charges[size][loss - 1], _charges[size][loss]);

    private bool DoubleLossAtMostDouble(int size, int loss) =>
        AtMost(_chargeAt[size](2 * _losses[loss]), 2 * _charges[size][loss]);

    private bool TwoLossesCountMore(int size, int loss)
    {
        var charge = _chargeAt[size];
        var total = _losses[loss];
        return WaysToDivide.All(part =>
            AtMost(_charges[size][loss], charge(part * total) + charge((1 - part) * total))
        );
    }

    private bool DollarAddsAtMostDollar(int size, int loss)
    {
        var most = loss == 0 ? _losses[0] : _charges[size][loss - 1] + _losses[loss] - _losses[loss - 1];
        return AtMost(_charges[size][loss], most);
    }

    private double ShareOfExpected(int size, int loss) =>
        _charges[size][loss] / (double)_rules.Expected.Split(_sizes[size]).Total;

    private PlanTestResult TestSizes(string name, string description, Func<int, bool> holds)
    {
        var failures = Enumerable.Range(0, _sizes.Length).Where(size => !holds(size));
        return Result(name, description, failures.Select(size => (decimal?)_sizes[size]).FirstOrDefault(), null);
    }

    private PlanTestResult TestLosses(string name, string description, Func<int, int, bool> holds)
    {
        for (var size = 0; size < _sizes.Length; size++)
        {
            for (var loss = 0; loss < _losses.Length; loss++)
            {
                if (!holds(size, loss))
                {
                    return Result(name, description, _sizes[size], _losses[loss]);
                }
            }
        }

        return Result(name, description, null, null);
    }

    private PlanTestResult Result(string name, string description, decimal? failingSize, double? failingLoss) =>
        new(_plan)
        {
            State = _rules.Edition.State,
            Test = name,
            Description = description,
            Passed = failingSize is null,
            Expected = failingSize,
            Loss = failingLoss,
        };

    /// <summary>The swing is taken from a mod of 1, so a maximum mod bounds it.</summary>
    private PlanTestResult LargestSwing(double? mostSwing)
    {
        double SwingAt(int size)
        {
            var uncapped = Enumerable.Range(0, _losses.Length).Max(loss => ShareOfExpected(size, loss));
            return Math.Min(uncapped, (double?)(_rules.SizeCap?.At(_sizes[size]) - 1) ?? uncapped);
        }

        var swings = Enumerable.Range(0, _sizes.Length).Select(SwingAt).ToArray();
        var largest = swings.Max();
        return new(_plan)
        {
            State = _rules.Edition.State,
            Test = "LargestSwing",
            Description = "The most that one claim raises a mod of 1.",
            Passed = !(largest > mostSwing + Tolerance),
            Expected = _sizes[Array.IndexOf(swings, largest)],
            Value = largest,
        };
    }
}
