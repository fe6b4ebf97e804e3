namespace Credibility.Reports;

internal static class ModCharts
{
    private const int MostDots = 600;
    private const int MostClaims = 12;
    private const double HalfBar = 0.35;

    public static IEnumerable<Chart> Of(List<ExperienceMod> mods)
    {
        var plan = mods[0].Plan;
        double[] values = [.. mods.Select(mod => (double)mod.Mod)];
        yield return Chart.Histogram("Distribution of mods: " + plan, "Mod", "Risks", values, 1);

        var points = mods.Select(mod => ((double)mod.Expected, (double)mod.Mod));
        yield return AgainstSize("Mod against size: " + plan, "Mod", points, 1);
    }

    public static IEnumerable<Chart> Changes(ModChangeSummary book)
    {
        var bands = book.Bands.Reverse().ToList();
        Mark Bars(string? name, int color, int direction) =>
            Mark.Boxes(
                name,
                color,
                bands
                    .Select((band, i) => (band.Step, Bar: new Stretch(0, i - HalfBar, band.RiskCount, i + HalfBar)))
                    .Where(each => Math.Sign(each.Step) == direction)
                    .Select(each => each.Bar)
            );

        var labels = Axis.Of("", [.. bands.Select(band => band.Band)]);
        yield return new("Risks by change in the mod", new("Risks") { Least = 0, Whole = true }, labels)
        {
            Marks = { Bars("Winners", Mark.Blue, -1), Bars(null, Mark.Gray, 0), Bars("Losers", Mark.Orange, 1) },
        };

        var points = book.Risks.Select(risk => (risk.Size, 100 * (double)risk.Change.GetValueOrDefault()));
        yield return AgainstSize("Change against size", "Change in points", points, 0);
    }

    /// <param name="named">Whether the claims are of several risks, which their labels must then name.</param>
    public static IEnumerable<Chart> Costs(IReadOnlyList<ClaimImpact> claims, bool named)
    {
        var isPriced = claims.All(claim => claim.PremiumCost is not null);
        double CostOf(ClaimImpact claim) => isPriced ? (double)claim.PremiumCost.GetValueOrDefault() : claim.Points;
        string LabelOf(ClaimImpact claim) =>
            (named ? claim.Id + " " : "") + (claim.Claim ?? Invariant($"{claim.Period} {claim.Incurred:N0}"));

        var costly = claims.Where(claim => claim.Points > 0).OrderByDescending(CostOf).ToList();
        if (costly.Count == 0)
        {
            yield break;
        }

        var chart = Chart.Ranking(
            "What each claim costs",
            isPriced ? "Premium, for one year" : "Points of the mod",
            [.. costly.Take(MostClaims).Select(claim => (LabelOf(claim), CostOf(claim)))]
        );
        var note = Invariant($"The {MostClaims} most costly of {costly.Count:N0} claims.");
        yield return chart with
        {
            Note = costly.Count > MostClaims ? note : null,
        };
    }

    /// <summary>Each step's bar begins where the last one ended. The two mods' own bars begin at 1.</summary>
    public static Chart Bridge(BridgeSteps bridge)
    {
        var before = bridge.Comparison.ReferenceMod.GetValueOrDefault();
        var after = bridge.Comparison.DifferenceMod.GetValueOrDefault();
        List<BridgeBar> bars = [new(bridge.From, 1, before, Mark.Gray, Invariant($"{before}"))];
        var level = before;
        foreach (var step in bridge.Steps)
        {
            var next = level + (step.Points / 100);
            var color = step.Points > 0 ? Mark.Orange : Mark.Blue;
            bars.Add(new(step.Label, level, next, color, CellValue.Text(step.Points, ModFormats.PointChange)));
            level = next;
        }

        bars.Add(new(bridge.To, 1, after, Mark.Gray, Invariant($"{after}")));
        bars.Reverse();
        Mark Boxes(string? name, int color) =>
            Mark.Boxes(name, color, bars.Select((bar, i) => bar.At(i)).Where((_, i) => bars[i].Color == color));

        // The axis leaves room for the figure after the longest bar.
        var right = bars.Max(bar => bar.Right);
        var room = 0.1 * Math.Max(right - (double)bars.Min(bar => Math.Min(bar.From, bar.To)), 0.01);
        var axis = new Axis("Mod (1.00 is average)") { Reach = right + room };
        var chart = new Chart("Step by step, in points", axis, Axis.Of("", [.. bars.Select(bar => bar.Label)]))
        {
            Upright = 1,
            Marks = { Boxes(null, Mark.Gray), Boxes("Raises it", Mark.Orange), Boxes("Lowers it", Mark.Blue) },
        };
        chart.Labels.AddRange(bars.Select((bar, i) => (bar.Right, (double)i, bar.Figure)));
        return chart;
    }

    private static Chart AgainstSize(string title, string y, IEnumerable<(double Size, double)> points, double level)
    {
        var (drawn, note) = Chart.Thin([.. points.OrderBy(point => point.Size)], MostDots, "risks");
        return new(title, Axis.Log("Expected losses"), new(y))
        {
            Level = level,
            Note = note,
            Marks = { Mark.Dots(null, Mark.Blue, drawn) },
        };
    }

    private sealed record BridgeBar(string Label, decimal From, decimal To, int Color, string Figure)
    {
        public double Right => (double)Math.Max(From, To);

        public Stretch At(int place) => new((double)From, place - HalfBar, (double)To, place + HalfBar);
    }
}
