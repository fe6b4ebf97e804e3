using Credibility.Reports;

namespace Credibility.Tests;

public class ClassIndicationTests
{
    private static readonly IndicationOptions Classical = new()
    {
        Method = IndicationMethod.Classical,
        FullStandards = new Dictionary<string, double> { ["Loss"] = 1600 },
    };

    /// <summary>The adjusted losses are 300 for class 1 and 1,700 for class 2. Class 3 is new.</summary>
    private static readonly IndicationData Small = new(
        ["Loss"],
        [new("1", 1, 5000, [50]), new("0001", 2, 5000, [50]), new("2", 1, 10_000, [250]), new("2", 2, 10_000, [300])],
        [Factor(1, "Trend", 2), Factor(1, "LDF", 1), Factor(2, "Trend", 1), Factor(2, "LDF", 4)],
        [
            new("1", null, 1, "") { National = 1, NationalZ = 0.5 },
            new("2", null, 2, "") { National = 2, NationalZ = 0.1 },
            new("3", null, 3, ""),
        ]
    );

    private static LossFactor Factor(int period, string name, double value) => new(period, null, name, value, "");

    private static List<ClassIndication> Indications(IndicationData data, IndicationOptions options = null) =>
        ClassReview.Indications(data, options ?? new(), new());

    /// <summary>A seeded book, as payroll at present pure premiums of 1 to 5.</summary>
    private static IndicationData Seeded(int seed)
    {
        var cells = Simulate(seed).Cells;
        var present = cells
            .Select(cell => cell.Id)
            .Distinct()
            .Index()
            .ToDictionary(each => each.Item, each => 1.0 + (each.Index % 5));
        return new(
            ["Loss"],
            [
                .. cells.Select(cell => new ClassLossRow(
                    cell.Id,
                    cell.Period,
                    100 * cell.Weight / present[cell.Id],
                    [cell.Loss]
                )),
            ],
            [],
            [.. present.Select(each => new ClassComplement(each.Key, null, each.Value, ""))]
        );
    }

    [Fact]
    public void The_three_way_weighting_agrees_with_a_hand_calculation()
    {
        // Expected losses are 100 and 400, so Z is 1/4 and 1/2, and both complements are scaled by 2,000 / 500.
        var rows = Indications(Small, Classical);
        Assert.Equal([300, 1700, 0], rows.Select(row => row.AdjustedLoss));
        Assert.Equal([3, 8.5, null], rows.Select(row => row.Indicated));
        Assert.Equal([0.25, 0.5, 0], rows.Select(row => row.Z));
        Assert.Equal([0.375, 0.1, 0], rows.Select(row => row.NationalZ));
        Assert.Equal([4, 8, null], rows.Select(row => row.National));
        Assert.Equal([3.75, 8.25, 12], rows.Select(row => Math.Round(row.PurePremium, 12)));
        Near(1.0 / 16, Indications(Small, Classical with { Exponent = 1 })[0].Z);
    }

    [Theory]
    [MemberData(nameof(Seeds), MemberType = typeof(Fixtures))]
    public void One_component_with_no_factors_is_Buhlmann_Straub_on_premium_at_the_present_pure_premiums(int seed)
    {
        var correction = seed % 2 == 0 ? Correction.Iso : Correction.None;
        var estimates = Plain(Simulate(seed).Cells, new() { Correction = correction }).ToDictionary(each => each.Id);
        var rows = Indications(Seeded(seed), new() { Correction = correction });
        Assert.Equal(estimates.Count, rows.Count);
        foreach (var row in rows)
        {
            Near(estimates[row.Id].Z, row.Z);
            Near(estimates[row.Id].Estimate * row.UnscaledPresent, row.PurePremium);
        }
    }

    [Fact]
    public void Classes_that_differ_by_chance_alone_keep_their_present_relativities()
    {
        ClassLossRow[] rows =
        [
            new("1", 1, 100, [1]),
            new("1", 2, 100, [5]),
            new("2", 1, 100, [11]),
            new("2", 2, 100, [1]),
        ];
        var data = new IndicationData(["Loss"], rows, [], [new("1", null, 1, ""), new("2", null, 2, "")]);
        var work = new RecordedWork();
        Assert.Equal([3, 6], ClassReview.Indications(data, new(), work).Select(row => Math.Round(row.PurePremium, 12)));
        Assert.Contains("every Z is 0", Assert.Single(work.Warnings));
    }

    [Fact]
    public void Tables_that_do_not_fit_together_are_refused()
    {
        void Refused(ErrorCode code, IndicationData data) => Fails(code, () => Indications(data, Classical));
        Refused(ErrorCode.FactorNotFound, Small with { Factors = [.. Small.Factors.Skip(1)] });
        Refused(ErrorCode.FactorNotFound, Small with { Factors = [new(1, "Medical", "LDF", 1, "")] });
        Refused(ErrorCode.DuplicateFactor, Small with { Factors = [.. Small.Factors, Factor(2, "ldf", 4)] });
        Refused(ErrorCode.ValueOutOfRange, Small with { Factors = [Factor(1, "Trend", 0.03), Factor(2, "Trend", 1)] });
        Refused(ErrorCode.ClassNotFound, Small with { Complements = [.. Small.Complements.Skip(1)] });
        Refused(ErrorCode.DuplicateId, Small with { Complements = [.. Small.Complements, new("03", "Loss", 1, "")] });
        Refused(ErrorCode.LossWithoutWeight, Small with { Experience = [.. Small.Experience, new("3", 1, 0, [9])] });
        Refused(ErrorCode.NegativeWeight, Small with { Experience = [.. Small.Experience, new("3", 1, -1, [0])] });
    }

    [Fact]
    public void The_hold_out_test_predicts_the_last_period_from_the_others_alone()
    {
        // From period 1 with full credibility the pure premiums are 2 and 5, so 1,400 is shared as 100 to 500. The
        // present ones share it as 50 to 200, or 280 and 1,120. The losses were 200 and 1,200.
        var options = Classical with { FullStandards = new Dictionary<string, double> { ["Loss"] = 1 } };
        var test = IndicationHoldout.Of([Indications(Small, options)[0].Fit]);
        double Error(double first, double second) =>
            ((280 * Math.Pow((200 / first) - 1, 2)) + (1120 * Math.Pow((1200 / second) - 1, 2))) / 2;
        Near(Error(280, 1120), test.Comparison.CurrentMse);
        Near(Error(1400 / 6.0, 7000 / 6.0), test.Comparison.ProposedMse);
    }

    [Theory]
    [InlineData(ExhibitStyle.Technical)]
    [InlineData(ExhibitStyle.Filing)]
    public void Indications_and_their_rates_make_a_valid_workbook(ExhibitStyle style)
    {
        var indications = Indications(Small, Classical);
        var book = indications.Select(each => new BookClass(each.Id, 1e4, 5, null)
        {
            IndustryGroup = "O'Neil \uFFFE <&>",
            Description = "=1+1",
        });
        var options = new ClassRateOptions { Limits = new(0.2, 0.2), Decimals = 2 };
        var rates = ClassRatemaking.Rates(ClassEstimates.Of(indications, new()), book, options, [], new());
        using var workbook = new Workbook(ExhibitBuilder.Build([.. rates, .. indications], null, style));
        string[] filing =
        [
            "Summary",
            "Method",
            "Inputs",
            "Factors",
            "Loss by year",
            "Loss derivation",
            "Rates",
            "Capped classes",
            "Hold-out test",
            "Loss data",
            "Basis",
        ];
        Assert.Equal(
            style == ExhibitStyle.Filing ? filing : ["Class rates", "Indications", "Basis"],
            workbook.SheetNames
        );
    }
}
