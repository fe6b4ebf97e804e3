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
        double CostOf(ClaimGroup loss) => (double)(isPriced ? loss.PremiumCost.GetValueOrDefault() : loss.Points);
        string LabelOf(ClaimGroup loss) =>
            (named ? loss.First.Id + " " : "")
            + (loss.Name.Length > 0 ? loss.Name : Invariant($"{loss.First.Period} {loss.Incurred:N0}"));

        var costly = ClaimGroup.EventsOf(claims).Where(loss => loss.Points > 0).OrderByDescending(CostOf).ToList();
        if (costly.Count == 0)
        {
            yield break;
        }

        var chart = Chart.Ranking(
            "What each claim costs",
            isPriced ? "Premium, for one year" : "Points of the mod",
            [.. costly.Take(MostClaims).Select(loss => (LabelOf(loss), CostOf(loss)))]
        );
        var note = Invariant($"The {MostClaims} most costly of {costly.Count:N0} claims and accidents.");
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

        // The axis leaves room for the figures beside the outermost bars.
        var left = (double)bars.Min(bar => Math.Min(bar.From, bar.To));
        var right = (double)bars.Max(bar => Math.Max(bar.From, bar.To));
        var room = 0.1 * Math.Max(right - left, 0.01);
        var axis = new Axis("Mod (1.00 is average)") { Least = left < 1 ? left - room : null, Reach = right + room };
        var chart = new Chart("Step by step, in points", axis, Axis.Of("", [.. bars.Select(bar => bar.Label)]))
        {
            Upright = 1,
            Marks = { Boxes(null, Mark.Gray), Boxes("Raises it", Mark.Orange), Boxes("Lowers it", Mark.Blue) },
        };
        chart.Labels.AddRange(bars.Select((bar, i) => bar.LabelAt(i)));
        return chart;
    }

    /// <summary>One risk's forecasts in order, each on a bar of its range.</summary>
    /// <param name="present">The mod that they follow; null where none is known.</param>
    public static Chart Forecast(IReadOnlyList<ModForecast> forecasts, ExperienceMod? present)
    {
        const double HalfRange = 0.1;
        var first = present is null ? 0 : 1;
        List<(double X, double Y)> start = present is null ? [] : [(0, (double)present.Mod)];
        List<(double X, double Y)> PointsOf(Func<ModForecast, decimal> mod) =>
            [.. forecasts.Select((forecast, i) => ((double)(first + i), (double)mod(forecast)))];

        var dates = forecasts.Select(forecast => Invariant($"{forecast.EffectiveDate:MMM yyyy}")).ToList();
        if (present is not null)
        {
            dates.Insert(0, present.RatingDate is { } date ? Invariant($"{date:MMM yyyy}") : "Now");
        }

        var means = PointsOf(forecast => forecast.Mod);
        var ranges = PointsOf(forecast => forecast.Lower)
            .Zip(PointsOf(forecast => forecast.Upper), (low, high) =>
                new Stretch(low.X - HalfRange, low.Y, high.X + HalfRange, high.Y)
            );
        var range = ModFormats.InPercent((decimal)forecasts[0].Confidence) + " range";
        var chart = new Chart("The forecast, and its range", Axis.Of("", [.. dates]), new("Mod (1.00 is average)"))
        {
            Level = 1,
            Marks =
            {
                Mark.Boxes(range, Mark.Gray, ranges),
                Mark.Line(null, Mark.Blue, [.. start, .. means]),
                Mark.Rings("With no more claims", Mark.Orange, PointsOf(forecast => forecast.NoMoreClaims)),
                Mark.Dots("Forecast", Mark.Blue, [.. start, .. means]),
            },
        };
        chart.Labels.AddRange(
            start.Select(point => new ChartLabel(point.X, point.Y, Invariant($"{present?.Mod}"), IsOnLeft: true))
        );
        chart.Labels.AddRange(
            means.Select((point, i) => new ChartLabel(point.X + HalfRange, point.Y, Invariant($"{forecasts[i].Mod}")))
        );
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
        /// <summary>A mod's figure stands at the end of its bar, and a step's to the right of it.</summary>
        public ChartLabel LabelAt(int place) =>
            Color == Mark.Gray
                ? new((double)To, place, Figure, IsOnLeft: To < From)
                : new((double)Math.Max(From, To), place, Figure);

        public Stretch At(int place) => new((double)From, place - HalfBar, (double)To, place + HalfBar);
    }
}
