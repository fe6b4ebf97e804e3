namespace Credibility.Tests;

/// <summary>The other commands that read a kind of table find in it what a rating or a fit finds.</summary>
public class EveryCommandTests
{
    /// <summary>A D-ratio knows no experience period, no employers, and no limit on an accident or a group.</summary>
    public static TheoryData<string> LossRuns =>
        EveryRouteTests.Named(each =>
            each is { Kind: RecordKind.Claim, Run.EffectiveDate: null }
            && !each.Doubts.Intersect(["LargeGroup", "DividedAccident"]).Any()
            && each.Name
                is not ("causes under Accident Code" or "a second date of loss" or "claimants' names and no employer")
        );

    /// <summary>Those whose lines a typist could copy: a year, a number, a type and one amount.</summary>
    public static TheoryData<string> WorksheetLines =>
        [
            "fourteen claims on one row",
            "one group label in two years",
            "subtotals with no label",
            "totals above their rows",
            "subtotals under the claimant",
            "a group with too many dollars",
        ];

    public static TheoryData<string> Experience => EveryRouteTests.Named(each => each.Kind == RecordKind.Experience);

    public static TheoryData<string> Doubtful =>
        EveryRouteTests.Named(each => each.Doubts.Length + each.UnderRemedies.Count > 0);

    [Theory]
    [MemberData(nameof(LossRuns))]
    public void A_D_ratio_is_the_primary_share_of_what_a_rating_counts(string name)
    {
        var sample = ReadingCase.All[name];
        var reading = new RouteReading(sample);
        var plan = sample.Run.Plan;

        var (sizes, sources) = SizeReader.Read(reading.Reader, [FileOf(sample.Text)], plan: plan);
        var row = new DRatios(plan, null, null, null)
            .Of(sizes.Single(), SizeFit.Empirical, sources, reading.Work)
            .Single();

        Near(sample.Gives[1] / (sample.Gives[1] + sample.Gives[2]), row.DRatio);
        reading.AssertFinds(DiagnosticLevel.Doubt, sample.Doubts);
        reading.AssertFinds(DiagnosticLevel.Notice, sample.Notes);
    }

    [Theory]
    [MemberData(nameof(WorksheetLines))]
    public void A_typed_worksheet_counts_what_a_rating_counts(string name)
    {
        var sample = ReadingCase.All[name];
        var reading = new RouteReading(sample);
        var ours = Books.Sheets(
            sample.Run.Plan,
            Books.BookOf("Id,Year,Class,Payroll|Alder Works,2022,5403,1000000", rates: "Class,ELR,DRatio|5403,3,0.4")
        );
        var classes = FileOf("Year,Class,Payroll,ELR\n2022,5403,1000000,3\n2023,5403,1100000,3\n2024,5403,1200000,3\n");

        var (lines, untyped, _) = IssuedWorksheetReader.Read(reading.Reader, [classes, FileOf(sample.Text)]);
        var issued = IssuedWorksheet.Rate(lines, untyped, [ModFigures.Of(ours.Single())], reading.Work).Single();

        Assert.Equal(
            sample.Gives,
            new[] { issued.Expected, (double)issued.Rating!.ActualPrimary, (double)issued.Rating.ActualExcess }
        );
        reading.AssertFinds(DiagnosticLevel.Doubt, sample.Doubts);
    }

    [Theory]
    [MemberData(nameof(Experience))]
    public void An_indication_has_the_payroll_and_losses_of_a_fit(string name)
    {
        var sample = ReadingCase.All[name];
        var reading = new RouteReading(sample);

        Assert.Equal(sample.Gives, reading.Indicated(FileOf(sample.Text)));
        reading.AssertFinds(DiagnosticLevel.Doubt, sample.Doubts);
        reading.AssertFinds(DiagnosticLevel.Notice, sample.Notes);
    }

    [Theory]
    [MemberData(nameof(Doubtful))]
    public void Every_remedy_ends_its_doubt_and_gives_its_dollars(string name)
    {
        var sample = ReadingCase.All[name];
        var first = new RouteReading(sample);
        first.Dollars(FileOf(sample.Text));
        var remedies = first.Findings.SelectMany(finding => finding.Remedies).ToList();

        Assert.Equal(sample.UnderRemedies.Count, remedies.Count);
        foreach (var (remedy, dollars) in remedies.Zip(sample.UnderRemedies))
        {
            var reading = new RouteReading(sample);
            reading.Apply(remedy);

            Assert.Equal(dollars, reading.Dollars(FileOf(sample.Text)));
            reading.AssertFinds(DiagnosticLevel.Doubt, []);
        }
    }
}
