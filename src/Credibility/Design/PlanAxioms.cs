namespace Credibility;

/// <summary>Whether a plan keeps one of Perryman's axioms, or one of Bailey's criteria.</summary>
public sealed class PlanTestResult
{
    internal PlanTestResult(RatingPlan plan) => Source = plan;

    public string Plan => Source.Name;

    public string? State { get; internal init; }

    public string Test { get; internal init; } = "";

    public bool Passed { get; internal init; }

    /// <summary>The first size at which the test fails. For LargestSwing, the size at which the swing is largest.</summary>
    public decimal? Expected { get; internal init; }

    /// <summary>The claim that shows it.</summary>
    public double? Loss { get; internal init; }

    /// <summary>For LargestSwing, the most that one claim can raise the mod, within the maximum mod.</summary>
    public double? Value { get; internal init; }

    public string Description { get; internal init; } = "";

    internal RatingPlan Source { get; }
}

/// <summary>Tests a plan on its unrounded curves, since the rounding of W alone breaks the axioms. Every inequality admits equality.</summary>
internal static class PlanAxioms
{
    private const double Slack = 1e-9;

    /// <summary>What a claim adds to the adjusted losses of a risk: the mod rises by this over the expected losses.</summary>
    public static Func<double, double> Charge(PlanRules rules, decimal size)
    {
        var (z, claims) = (rules.Credibilities(size), rules.ClaimRules(size));
        return loss =>
        {
            var parts = claims.Split(Money.Of(loss));
            return (z.Primary * (double)parts.Primary) + (z.Excess * (double)parts.Excess);
        };
    }

    /// <summary>
    /// Sizes from 100 to a billion, about 6% apart. A stepped table is read where each band begins:
    /// within a band nothing changes, and any step up would break the third axiom.
    /// </summary>
    public static decimal[] Sizes(PlanRules rules) =>
        rules.Table.Rows.Count > 0
            ? [.. rules.Table.Rows.Select(row => Math.Max(row.Number("From")!.Value, 1))]
            : [.. Enumerable.Range(80, 281).Select(step => Money.Round((decimal)Math.Pow(10, step / 40.0)))];

    public static IEnumerable<PlanTestResult> Test(RatingPlan plan, double? mostSwing = null) =>
        plan.StateRules.Count == 0
            ? Test(plan, plan.Rules, null, mostSwing)
            : plan.StateRules.SelectMany(state => Test(plan, state.Value, state.Key, mostSwing));

    private static IEnumerable<PlanTestResult> Test(RatingPlan plan, PlanRules rules, string? state, double? mostSwing)
    {
        var sizes = Sizes(rules);
        var losses = Losses(rules.ClaimRules(sizes[0]));
        var z = sizes.Select(rules.Credibilities).ToArray();
        var charge = sizes.Select(size => Charge(rules, size)).ToArray();
        var charges = charge.Select(each => losses.Select(each).ToArray()).ToArray();
        double Share(int i, int j) =>
            charges[i][j] / (double)(rules.UsesDRatios ? sizes[i] : ExpectedLosses.FromTable(rules, sizes[i]).Total);
        static bool AtMost(double a, double b) => a <= b + (Slack * Math.Max(Math.Abs(b), 1));

        PlanTestResult Check(string test, string description, Func<int, int, bool> holds, bool byLoss = true)
        {
            var failure = Enumerable
                .Range(0, sizes.Length)
                .SelectMany(i => Enumerable.Range(0, byLoss ? losses.Length : 1).Select(j => (Size: i, Loss: j)))
                .Where(at => !holds(at.Size, at.Loss))
                .Cast<(int Size, int Loss)?>()
                .FirstOrDefault();
            return new(plan)
            {
                State = state,
                Test = test,
                Description = description,
                Passed = failure is null,
                Expected = failure is { } at ? sizes[at.Size] : null,
                Loss = byLoss && failure is { } first ? losses[first.Loss] : null,
            };
        }

        yield return Check(
            "CredibilityInRange",
            "Credibility lies between 0 and 1.",
            (i, _) => AtMost(0, Math.Min(z[i].Primary, z[i].Excess)) && AtMost(Math.Max(z[i].Primary, z[i].Excess), 1),
            false
        );
        yield return Check(
            "CredibilityRises",
            "Credibility does not fall as the risk grows.",
            (i, _) => i == 0 || (AtMost(z[i - 1].Primary, z[i].Primary) && AtMost(z[i - 1].Excess, z[i].Excess)),
            false
        );
        yield return Check(
            "ChargeFalls",
            "The charge for a loss, as a share of expected losses, does not rise as the risk grows.",
            (i, j) => i == 0 || Share(i, j) <= Share(i - 1, j) + (Slack * Math.Abs(Share(i - 1, j)))
        );
        yield return Check("LargerLossCountsMore", "A larger loss counts no less.", (i, j) =>
            AtMost(j == 0 ? 0 : charges[i][j - 1], charges[i][j])
        );
        yield return Check("DoubleLossAtMostDouble", "Twice a loss counts at most twice.", (i, j) =>
            AtMost(charge[i](2 * losses[j]), 2 * charges[i][j])
        );
        yield return Check("TwoLossesCountMore", "Two losses count no less than one of their total.", (i, j) =>
            ((double[])[0.1, 0.3, 0.5]).All(part =>
                AtMost(charges[i][j], charge[i](part * losses[j]) + charge[i]((1 - part) * losses[j]))
            )
        );
        yield return Check("DollarAddsAtMostDollar", "A dollar of loss adds at most a dollar.", (i, j) =>
            AtMost(charges[i][j], j == 0 ? losses[0] : charges[i][j - 1] + losses[j] - losses[j - 1])
        );

        // The swing is taken from a mod of 1, so a maximum mod bounds it.
        var swings = sizes
            .Select(
                (size, i) =>
                    Math.Min(
                        Enumerable.Range(0, losses.Length).Max(j => Share(i, j)),
                        (double?)(rules.MaximumMod(size) - 1) ?? double.PositiveInfinity
                    )
            )
            .ToArray();
        var largest = Array.IndexOf(swings, swings.Max());
        yield return new(plan)
        {
            State = state,
            Test = "LargestSwing",
            Description = "The most that one claim raises a mod of 1.",
            Passed = !(swings[largest] > mostSwing + Slack),
            Expected = sizes[largest],
            Value = swings[largest],
        };
    }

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
        var near = breaks.OfType<decimal>().SelectMany(at => (double[])[(double)at - 1, (double)at, (double)at + 1]);
        return
        [
            .. Enumerable
                .Range(0, 73)
                .Select(step => Math.Round(Math.Pow(10, step / 8.0)))
                .Concat(near)
                .Where(loss => loss > 0)
                .Distinct()
                .OrderBy(loss => loss),
        ];
    }
}
