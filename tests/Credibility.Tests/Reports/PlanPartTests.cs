using System.Runtime.CompilerServices;
using Credibility.Reports;
using static Credibility.Tests.Books;

namespace Credibility.Tests;

/// <summary>A new part of a plan fails here until the reports have its formulas and its words.</summary>
public class PlanPartTests
{
    [Fact]
    public void Every_cap_has_words_of_its_own()
    {
        var meanings = Kinds<ModCap>().ConvertAll(cap => CapPart.Of(cap).Meaning);
        Assert.Equal(meanings.Count, meanings.Distinct().Count());
    }

    [Fact]
    public void Every_rule_of_credibility_has_a_shape() =>
        Assert.All(Kinds<CredibilityRule>(), rule => Assert.NotNull(CredibilityPart.Of(rule).Shape));

    [Fact]
    public void Every_rule_of_expected_losses_has_words()
    {
        (string, object?) table = (
            "Table",
            OneBand(("Credibility", 0.5), ("LimitCharge", 0.4), ("ExpectedRatio", 0.6), ("AccidentLimit", 50_000))
        );
        RatingPlan[] plans =
        [
            SplitPlan(),
            Form("SingleSplit", table),
            Form("CredibilityLimit", table),
            Form("LimitedLoss", table),
        ];
        var sheets = Array.ConvertAll(plans, plan => Sheet(plan, "Incurred|70000"));

        Assert.Equivalent(
            Kinds<ExpectedLossRule>().Select(rule => rule.GetType()),
            sheets.Select(sheet => sheet.Rules.Expected.GetType()),
            strict: true
        );
        Assert.Equal(
            ["$100,000 counted.", "$100,000.", "$60,000 counted.", "$60,000 counted."],
            sheets
                .Select(sheet => Wording.FirstSentence(ExpectedPart.Of(sheet).Comparison))
                .Select(text => text[text.IndexOf('$')..])
        );
    }

    [Fact]
    public void A_part_that_the_reports_do_not_know_fails_loudly()
    {
        Assert.Throws<NotSupportedException>(() => CapPart.Of(new NewCap()));
        Assert.Throws<NotSupportedException>(() => CredibilityPart.Of(new NewCredibility()));
    }

    [Fact]
    public void The_formulas_of_claims_know_every_rule()
    {
        const string Known =
            "SplitPoint MultiSplit AccidentLimit LongshoreLimit DeathValue Exclusion MedicalOnlyShare MedicalOnlyDeduction "
            + "IsNetOfDeductibles MultipleClaimLimit AccidentPrimaryLimit Liability Disease";
        Assert.Equal(Known.Split(' ').Order(), typeof(ClaimRules).GetProperties().Select(rule => rule.Name).Order());
    }

    [Fact]
    public void A_W_that_the_user_gives_is_shown_under_a_plan_that_has_none()
    {
        var run = new RatingRun(Form("VariableSplit", ("SplitPoint", 10_000))) { Weighting = 0.5m, Worksheets = true };
        var mod = new RiskTotals(null, 100_000, 40_000, 30_000, 80_000).Rate(run, new());

        // 30,000 + 60,000 x (1 - 0.5) + 0.5 x 80,000.
        Assert.Equal([30_000, 30_000, 40_000], ModShape.Of(mod).Terms(mod).Select(term => term.Actual));
    }

    [Fact]
    public void An_accident_costs_what_the_mod_falls_by_without_all_of_it()
    {
        var sheet = Sheet(SplitPlan(), "Accident,Incurred|X,200000|X,200000|X,200000|,9000");
        var events = ClaimGroup.EventsOf(sheet.ClaimLines);

        // It counts 37,000 as primary and 363,000 as excess. W is 0.3, and the denominator 150,000.
        Assert.Equal([0, 0, 0], sheet.ClaimLines.Take(3).Select(claim => claim.Points));
        Assert.Equal([400_000, 9_000], events.Select(loss => loss.Counted));
        Assert.Equal([77_813.33m, 4_800], events.Select(loss => loss.PremiumCost));
    }

    [Theory]
    [MemberData(nameof(Seeds), MemberType = typeof(Fixtures))]
    public void Any_claims_together_are_worth_the_difference_from_a_rating_without_them(int seed)
    {
        var random = new Random(seed);
        var plan = SplitPlan(("MaximumModByClaimCount", new[] { 1.1, 1.4, 1.8 }));
        var rows = Enumerable
            .Range(0, 12)
            .Select(_ => $"{"ABC "[random.Next(4)]},{random.Next(2)},{random.Next(1, 300_000)}")
            .ToList();
        var chosen = Enumerable.Range(0, rows.Count).Shuffle(seed).Take(random.Next(2, 11)).ToList();
        ExperienceWorksheet Rated(IEnumerable<string> claims) =>
            Sheet(plan, "Accident,Disease,Incurred|" + string.Join("|", claims));
        var sheet = Rated(rows);

        var effect = sheet.EffectOf(chosen.ConvertAll(row => sheet.ClaimLines[row]));

        Assert.Equal(sheet.Unrounded - Rated(rows.Where((_, row) => !chosen.Contains(row))).Unrounded, effect);
    }

    private static List<T> Kinds<T>() =>
        [
            .. typeof(T)
                .Assembly.GetTypes()
                .Where(type => type.IsSubclassOf(typeof(T)) && !type.IsAbstract)
                .Select(type => (T)RuntimeHelpers.GetUninitializedObject(type)),
        ];

    private sealed class NewCap() : ModCap("new")
    {
        public override ModRange RangeFor(in CapFacts facts) => new(Most: 2);
    }

    private sealed class NewCredibility : CredibilityRule
    {
        public override ModWeights WeightsAt(decimal size) => ModWeights.OfCredibility(1, 1);
    }
}
