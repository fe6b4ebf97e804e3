namespace Credibility.Tests;

/// <summary>Each case of reading-cases.txt gives the same dollars by every route.</summary>
public class EveryRouteTests
{
    public static TheoryData<string> Cases => Named(_ => true);

    public static TheoryData<string> WithPlainHeaders => Named(each => Carriers.HasPlainHeader(each.Text));

    [Theory]
    [MemberData(nameof(Cases))]
    public void By_its_path(string name) => AssertSameAsFile(name, FileOf);

    [Theory]
    [MemberData(nameof(WithPlainHeaders))]
    public void As_objects(string name) => AssertSameAsFile(name, Carriers.Objects);

    [Theory]
    [MemberData(nameof(WithPlainHeaders))]
    public void In_a_DataTable(string name) =>
        AssertSameAsFile(name, text => Carriers.Database(Carriers.DataTable(text)));

    [Theory]
    [MemberData(nameof(WithPlainHeaders))]
    public void From_a_data_reader(string name) =>
        AssertSameAsFile(name, text => Carriers.Database(Carriers.DataTable(text).CreateDataReader()));

    [Theory]
    [MemberData(nameof(Cases))]
    public void In_a_workbook(string name) => AssertSameAsFile(name, Carriers.Workbook);

    [Theory]
    [MemberData(nameof(Cases))]
    public void As_records(string name)
    {
        var sample = ReadingCase.All[name];
        var reading = new RouteReading(sample);
        var records = Carriers.Records(RecordTable.Read(reading.Reader, FileOf(sample.Text), sample.Kind));

        Assert.Equal(sample.Gives, reading.Dollars(records));
        reading.AssertFinds(DiagnosticLevel.Doubt, sample.Doubts);
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void After_Export_Csv(string name)
    {
        var sample = ReadingCase.All[name];
        var exported = Carriers.Exported(RecordTable.Read(new(new(), new()), FileOf(sample.Text), sample.Kind));
        var reading = new RouteReading(sample);

        Assert.Equal(sample.Gives, reading.Dollars(exported));
        reading.AssertNoOtherDoubts();
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void By_its_saved_layout(string name)
    {
        var sample = ReadingCase.All[name];
        var file = FileOf(sample.Text);
        var found = LayoutSurvey.Of(new(new(), new()), file, sample.Kind.BlankLayout("-Set"));
        var reading = new RouteReading(sample) { Options = new() { Layouts = [Carriers.Saved(found.Layout)] } };

        Assert.Equal(sample.Gives, reading.Dollars(file));
        reading.AssertNoOtherDoubts();
    }

    internal static TheoryData<string> Named(Func<ReadingCase, bool> applies) =>
        [.. ReadingCase.All.Values.Where(applies).Select(each => each.Name)];

    private static void AssertSameAsFile(string name, Func<string, Input> carry)
    {
        var sample = ReadingCase.All[name];
        var reading = new RouteReading(sample);

        Assert.Equal(sample.Gives, reading.Dollars(carry(sample.Text)));
        reading.AssertFinds(DiagnosticLevel.Doubt, sample.Doubts);
        reading.AssertFinds(DiagnosticLevel.Notice, sample.Notes);
    }
}
