namespace Credibility.Reports;

/// <summary>The primary credibility, W or the excess credibility, and B, as formulas of a risk's size.</summary>
internal sealed record WeightFormulas(FormattableString Primary, FormattableString Excess, FormattableString Ballast);

/// <summary>The formulas of a plan's weights, and the shape of the mod that they go into.</summary>
internal sealed record CredibilityPart(ModShape Shape, Func<PlanRules, SizeFormulas, WeightFormulas> Weights)
{
    public static CredibilityPart Of(CredibilityRule rule) =>
        rule switch
        {
            BallastCurves curves => new(ModShape.WithBallast, (_, size) => OnCurves(curves, size)),
            SelfRating line => new(ModShape.WithBallast, (_, size) => OnLine(line, size)),
            FiledWeights => new(ModShape.WithBallast, Tabled),
            FullPrimaryCredibility => new(ModShape.PrimaryOnly, Tabled),
            TabledCredibility or IncreasedLimitsCredibility => new(ModShape.WithCredibilities, Tabled),
            _ => throw PlanParts.Unknown(rule),
        };

    private static WeightFormulas Tabled(PlanRules rules, SizeFormulas size) =>
        new(
            size.Of(rules.Table, at => rules.Credibility.WeightsAt(at).Primary),
            size.Of(rules.Table, at => rules.Credibility.WeightsAt(at).Excess),
            size.Of(rules.Table, at => rules.Credibility.WeightsAt(at).Ballast ?? 0)
        );

    private static WeightFormulas OnCurves(BallastCurves curves, SizeFormulas size)
    {
        var g = curves.G.At(size.Size);
        var ballast = Curve(curves.Ballast, size.Cell, g);
        var excessBallast = Curve(curves.ExcessBallast, size.Cell, g);
        FormattableString ratio = $"({size.Cell}+{ballast})/({size.Cell}+{excessBallast})";
        var weighting = Bounded(ratio, curves.MinimumWeighting, curves.MaximumWeighting);
        return new($"1", SizeFormulas.Rounded(weighting, 2), SizeFormulas.Rounded(ballast, 0));
    }

    private static WeightFormulas OnLine(SelfRating line, SizeFormulas size)
    {
        var span = line.SelfRatingPoint.At(size.Size) - line.Start;
        var share = SizeFormulas.Rounded(Bounded($"({size.Cell}-{line.Start})/{span}", 0, 1), 2);
        return new($"1", share, SizeFormulas.Rounded($"{line.Ballast}*(1-{share})", 0));
    }

    private static FormattableString Bounded(FormattableString value, double? least, double? most)
    {
        var raised = least is null ? value : $"MAX({value},{least})";
        return most is null ? raised : $"MIN({raised},{most})";
    }

    private static FormattableString Curve(BallastCurve curve, CellRange size, decimal g)
    {
        FormattableString Term(double coefficient, int power) =>
            power switch
            {
                0 => $"{coefficient}",
                1 => $"{coefficient}*{size}/{g}",
                _ => (FormattableString)$"{coefficient}*({size}/{g})^{power}",
            };

        var numerator = Formulas.Join("+", curve.Numerator.Select(Term));
        var denominator = Formulas.Join("+", curve.Denominator.Select(Term));
        double?[] minimums = [curve.Minimum, curve.MinimumPerG * (double)g];
        return Bounded($"{size}*({numerator})/({denominator})", minimums.Max(), null);
    }
}
