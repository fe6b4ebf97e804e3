namespace Credibility.Tests;

public class VocabularyTests
{
    private static readonly string Source = string.Concat(
        Directory
            .GetFiles(Path.Combine(Root, "src", "Credibility.Data"), "*.cs", SearchOption.AllDirectories)
            .Select(File.ReadAllText)
    );

    [Fact]
    public void Every_entry_that_a_rule_asks_for_is_in_the_file() =>
        Assert.Empty(Enum.GetNames<Word>().Except(Lexicon.Names));

    [Fact]
    public void Every_entry_has_its_phrases_and_is_used()
    {
        var file = File.ReadAllText(Path.Combine(Root, "src", "Credibility.Data", "Vocabulary", "words.txt"));
        var planKeys = PlanTables
            .Bands.Roles.Select(role => "Band." + role.Name)
            .Concat(PlanTables.StateValues.Select(role => "Value." + role.Name));
        bool IsUsed(string name) =>
            Source.Contains($"Word.{name}")
            || Source.Contains($"\"{name}\"")
            || file.Contains("@" + name)
            || name.StartsWith("Short.", StringComparison.Ordinal)
            || planKeys.Contains(name);

        Assert.All(Lexicon.Names, name => Assert.DoesNotContain("", Lexicon.Named(name).Keys));
        Assert.DoesNotContain(Lexicon.Names, name => !IsUsed(name));
    }

    [Theory]
    [InlineData("IND_PD", "Indemnity Paid Unstated")]
    [InlineData("MEDRSV", "Medical Reserve Unstated")]
    [InlineData("PD Reserve", "Indemnity Reserve Unstated")]
    [InlineData("Exp O/S", "Expense Reserve Unstated")]
    [InlineData("Medical Expense Paid", "Medical Paid Unstated")]
    [InlineData("Net Paid", "Whole Paid Net")]
    [InlineData("Incurred less recoveries", "Whole Incurred Net")]
    [InlineData("GrossIncurred", "Whole Incurred Gross")]
    [InlineData("INCURREDASOF2025", "Whole Incurred Unstated")]
    public void A_header_has_a_purpose_a_stage_and_a_basis(string header, string meaning)
    {
        var amount = new HeaderMeaning(header).Amount;

        Assert.True(amount.IsUnderstood);
        Assert.Equal(meaning, $"{amount.Purpose} {amount.Stage} {amount.Basis}");
    }

    [Theory]
    [InlineData("index")]
    [InlineData("Claim Index")]
    [InlineData("RESIN")]
    [InlineData("recon")]
    [InlineData("EXPAT")]
    public void A_plain_word_is_not_parted_into_abbreviations(string header) =>
        Assert.False(new HeaderMeaning(header).Amount.NamesMoney);

    [Theory]
    [InlineData("Payroll (00s)", 100.0)]
    [InlineData("Losses in thousands", 1000.0)]
    [InlineData("Incurred (cents)", 0.01)]
    [InlineData("Rate (per 100)", null)]
    [InlineData("Payroll 2000", null)]
    public void A_header_may_have_a_unit(string header, double? unit) =>
        Assert.Equal(unit, new HeaderMeaning(header).Unit);

    [Theory]
    [InlineData(RecordKind.Experience)]
    [InlineData(RecordKind.Exposure)]
    [InlineData(RecordKind.Claim)]
    [InlineData(RecordKind.Rate)]
    public void A_schema_states_its_rules_in_the_order_in_which_they_run(RecordKind kind)
    {
        var steps = kind.Schema()
            .Rules.SkipWhile(rule => rule != RivalDates.Rule)
            .Skip(1)
            .Select(rule => rule.Step)
            .ToList();

        Assert.Equal(steps.Order(), steps);
    }
}
