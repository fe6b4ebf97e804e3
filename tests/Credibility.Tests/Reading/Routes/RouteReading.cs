namespace Credibility.Tests;

/// <summary>Takes one case's table to dollars, and keeps what was said on the way.</summary>
internal sealed class RouteReading(ReadingCase sample)
{
    public RecordedWork Work { get; } = new();

    public ReadOptions Options { get; set; } = new();

    public string? RiskName { get; set; }

    public List<Finding> Findings { get; } = [];

    public TableReader Reader => new(Options, Work) { OnFinding = Findings.Add };

    private string Said => string.Join('\n', Work.Warnings);

    public string[] Codes(DiagnosticLevel level) =>
        [
            .. Work
                .Diagnostics.Where(each =>
                    each.Level == level && each.Code is not (null or Check.OutsidePeriod or Check.LossLevel)
                )
                .Select(each => each.Code!.ToString())
                .Distinct()
                .Order(),
        ];

    public void AssertFinds(DiagnosticLevel level, string[] codes) =>
        Assert.True(codes.SequenceEqual(Codes(level)), $"Expected [{string.Join(' ', codes)}]. {Said}");

    public void AssertNoOtherDoubts() => Assert.True(Codes(DiagnosticLevel.Doubt).All(sample.Doubts.Contains), Said);

    /// <summary>A rating's expected, primary and excess losses; or each class's payroll and loss in a fit.</summary>
    public double[] Dollars(Input table) => sample.Kind == RecordKind.Experience ? Fitted(table) : Rated(table);

    /// <summary>Gives the command the remedy's parameter.</summary>
    public void Apply(Remedy remedy)
    {
        switch (remedy)
        {
            case { Parameter: "Column", Value: Dictionary<string, object?> roles }
                when roles.Values.First() is string[]:
                roles.ToList().ForEach(role => Options.Names.AddSum(role.Key, (string[])role.Value!));
                break;
            case { Parameter: "Column", Value: Dictionary<string, object?> roles }:
                roles.Keys.ToList().ForEach(Options.Names.TurnOff);
                break;
            case { Parameter: "Layout", Value: Dictionary<string, object?> keys }:
                Options = Options with { Layouts = [LayoutFormat.Read(keys, "the layout")] };
                break;
            case { Parameter: "Culture", Value: string culture }:
                Options = Options with { Culture = ReadOptions.CultureNamed(culture) };
                break;
            case { Parameter: "RiskName", Value: string name }:
                RiskName = name;
                break;
            default:
                Options.Names.Add(remedy.Parameter, (string)remedy.Value);
                break;
        }
    }

    public double[] Indicated(Input table)
    {
        var complement = FileOf("Class,Present\nAsh,1\nBirch,1\n");
        var (data, _) = IndicationReader.Read(Reader, ["Loss"], [table], [], [complement]);
        var classes = data.Experience.GroupBy(row => row.Class);
        return [.. classes.SelectMany(rows => new[] { rows.Sum(row => row.Payroll), rows.Sum(row => row.Losses[0]) })];
    }

    private double[] Fitted(Input table)
    {
        var panel = PanelReader.Read(Reader, [table], new());
        double Sum(double[] cells, int entity) => cells[panel.Start[entity]..panel.Start[entity + 1]].Sum();

        var entities = Enumerable.Range(0, panel.EntityCount);
        return [.. entities.SelectMany(entity => new[] { Sum(panel.Weight, entity), Sum(panel.Loss, entity) })];
    }

    private double[] Rated(Input table)
    {
        List<Input> Of(RecordKind kind) => [kind == sample.Kind ? table : sample.OtherTable(kind)];

        var run = sample.Run;
        var inputs = new BookInputs(Of(RecordKind.Exposure), Of(RecordKind.Claim), Of(RecordKind.Rate))
        {
            RiskName = RiskName,
        };
        var mods = new AssembledBook(BookReader.Read(Reader, inputs, run), run, Work).Mods().ToList();
        return
        [
            (double)mods.Sum(mod => mod.Expected),
            (double)mods.Sum(mod => mod.ActualPrimary),
            (double)mods.Sum(mod => mod.ActualExcess),
        ];
    }
}
