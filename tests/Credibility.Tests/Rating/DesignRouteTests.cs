using static Credibility.Tests.Books;

namespace Credibility.Tests;

/// <summary>Tuning and D-ratios under the plans that a rating takes.</summary>
public class DesignRouteTests
{
    private static readonly object States = Keys(
        ("AL", Keys(("G", 10))),
        ("GA", Keys(("G", 14), ("SplitPoint", 24_000), ("AccidentLimit", 280_000)))
    );

    [Fact]
    public void A_plans_own_D_ratios_move_once_with_a_tuned_split_point()
    {
        var start = SplitPlan(("SplitPoint", 80_000), ("ClaimSize", Keys(("Mean", 10_000), ("CV", 5))));
        var book = SampleBook(withPrimary: false);
        var tuned = PlanTuner.Tune(book, start, new([PlanTuning.SplitPoint]), new());
        Assert.NotEqual(80_000, tuned.SplitPoint);

        var line = Sheets(tuned, book)[0].ClassLines[0];
        var own = new LogNormalSizes(10_000, 5).DRatio(
            new() { SplitPoint = tuned.SplitPoint, AccidentLimit = 200_000 }
        );
        Assert.Equal(own * (double)line.Expected, (double)line.ExpectedPrimary, 0.5);
    }

    [Fact]
    public void Two_states_with_the_same_values_are_tuned_as_one()
    {
        var book = SampleBook(withPrimary: true);
        var options = new PlanTuningOptions([PlanTuning.Curve, PlanTuning.SplitPoint], CurveShape.Constant);
        var one = PlanTuner.Tune(book, SplitPlan(("SplitPoint", 80_000)), options, new());
        var same = Keys(("SplitPoint", 80_000));
        var two = PlanTuner.Tune(
            book,
            SplitPlan(("SplitPoint", null), ("States", Keys(("AL", same), ("GA", same)))),
            options,
            new()
        );
        Assert.Equal((one.StartingScore, one.TunedScore), (two.StartingScore, two.TunedScore));
        Assert.Equal(Sheets(one, book).Select(sheet => sheet.Mod), Sheets(two, book).Select(sheet => sheet.Mod));
    }

    [Fact]
    public void Tuned_states_keep_their_own_values_and_the_axioms()
    {
        var tuned = PlanTuner.Tune(
            SampleBook(withPrimary: true),
            SplitPlan(("States", States)),
            new([PlanTuning.Curve]),
            new()
        );
        Assert.Equal((14, 280_000), (tuned.RulesFor("GA").G, tuned.RulesFor("GA").Claims.RulesAt(1).AccidentLimit));
        Assert.All(PlanAxioms.Test(tuned), test => Assert.True(test.Passed, test.Test));
    }

    [Fact]
    public void Each_state_has_a_D_ratio_at_its_own_split_point()
    {
        var ratios = new DRatios(
            SplitPlan(
                ("SplitPoint", null),
                ("States", Keys(("AL", Keys(("SplitPoint", 10_000))), ("GA", Keys(("SplitPoint", 20_000)))))
            ),
            null,
            null,
            null
        );
        SizeSample Sample(string? first, string? second) =>
            new(null, [new(40_000, 1, default, first), new(100_000, 1, default, second)]);
        Assert.Equal(
            [("AL", 2 / 14.0), ("GA", 4 / 14.0)],
            ratios.Of(Sample(null, null), default, [], new()).Select(row => (row.State, row.DRatio))
        );
        Assert.Equal(
            [("AL", 0.25), ("GA", 0.2)],
            ratios.Of(Sample("AL", "GA"), default, [], new()).Select(row => (row.State, row.DRatio))
        );
    }

    [Theory]
    [InlineData(SizeFit.Empirical)]
    [InlineData(SizeFit.LogNormal)]
    public void Claims_of_zero_change_no_D_ratio(SizeFit fit)
    {
        SizedClaim[] claims =
        [
            .. new[] { 300.0, 900, 4000, 9000, 60_000, 300_000 }.Select(
                (amount, i) => new SizedClaim(amount, 1, i < 3 ? ClaimTraits.MedicalOnly : default, null)
            ),
        ];
        SizedClaim[] zeros = [.. Enumerable.Repeat(new SizedClaim(0, 1, ClaimTraits.MedicalOnly, null), 6)];
        DRatioRow Of(SizedClaim[] all) =>
            new DRatios(SplitPlan(), null, null, null).Of(new(null, all), fit, [], new()).Single();
        Near(Of(claims).DRatio, Of([.. claims, .. zeros]).DRatio);
        Near(Of(claims).LimitedMean / 2, Of([.. claims, .. zeros]).LimitedMean);
    }

    private static Book SampleBook(bool withPrimary)
    {
        var risks = new SampleBook(new(600, 6)).Risks().ToList();
        var years = risks
            .SelectMany(
                (risk, i) =>
                    risk.Years.Select(year =>
                        (Key: Invariant($"|{risk.Id},{year.Year},{(i % 2 == 0 ? "AL" : "GA")}"), Year: year)
                    )
            )
            .ToList();
        var exposure = years.Select(each =>
            Invariant($"{each.Key},{each.Year.Premium / 2}")
            + (withPrimary ? Invariant($",{each.Year.Premium / 3}") : "")
        );
        var claims = years.SelectMany(each =>
            each.Year.Claims.Select(claim => Invariant($"{each.Key},{claim.Incurred}"))
        );
        return BookOf(
            $"Id,Year,State,Expected{(withPrimary ? ",ExpectedPrimary" : "")}" + string.Concat(exposure),
            "Id,Year,State,Incurred" + string.Concat(claims)
        );
    }
}
