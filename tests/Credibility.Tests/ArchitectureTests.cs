using System.Reflection;
using System.Text.RegularExpressions;
using NetArchTest.Rules;

namespace Credibility.Tests;

public partial class ArchitectureTests
{
    /// <summary>Each project's folders, lowest first. A folder may use only those before it.</summary>
    private static readonly Dictionary<string, Project> Projects = new[]
    {
        new Project(
            typeof(RatingPlan).Assembly,
            "Core Columns Plans Rating Models Design Ratemaking Validation Forecasting Publishing Tuning Backtesting Simulation"
        ),
        new Project(typeof(TableReader).Assembly, "Cells Vocabulary Findings Sources Tables Rules Schemas Readers"),
        new Project(
            typeof(Reports.Exhibit).Assembly,
            "Tables Charts Exhibits Text Html Workbooks Writers Plans Worksheets Terminal Sections Filing Employers Styles Samples Store"
        ),
    }.ToDictionary(project => project.Name);

    public static TheoryData<string> Names => [.. Projects.Keys];

    public static IEnumerable<object[]> LowerFolders =>
        Projects.Values.SelectMany(project =>
            project.Folders.SkipLast(1).Select(folder => new object[] { project.Name, folder })
        );

    [Theory]
    [MemberData(nameof(Names))]
    public void Every_folder_has_its_place_in_the_order(string project) =>
        Assert.Equal(
            Projects[project].Folders.Order(),
            Directory.GetDirectories(Projects[project].Folder).Select(Path.GetFileName).Except(["bin", "obj"]).Order()
        );

    [Theory]
    [MemberData(nameof(LowerFolders))]
    public void A_folder_uses_none_above_it(string project, string folder)
    {
        var above = Projects[project].Folders.SkipWhile(each => each != folder).Skip(1);
        Assert.Empty(Projects[project].UsersOf(above, folder));
    }

    [Theory]
    [InlineData("Credibility", "Plans", "Rating", "RiskAssembler")]
    [InlineData("Credibility.Data", "Rules", "Schemas", "ClaimTable")]
    public void The_check_sees_a_dependency_that_is_there(string project, string used, string folder, string user) =>
        Assert.Contains(user, Projects[project].UsersOf([used], folder));

    [Fact]
    public void The_engine_knows_no_files_and_no_PowerShell()
    {
        var result = Types
            .InAssembly(typeof(RatingPlan).Assembly)
            .ShouldNot()
            .HaveDependencyOnAny("System.IO", "System.Management")
            .GetResult();

        Assert.Empty(result.FailingTypes.Select(type => type.Name));
    }

    [Fact]
    public void A_rule_reports_findings_and_puts_no_words_to_them()
    {
        var rules = Projects["Credibility.Data"].Files("Rules");

        Assert.Empty(rules.Where(file => Wording().IsMatch(File.ReadAllText(file))).Select(Path.GetFileName));
    }

    [GeneratedRegex(
        @"^(?:public|internal) (?:\w+ )*?(?:class|struct|record struct|record|enum|interface) ([A-Z]\w*)",
        RegexOptions.Multiline
    )]
    private static partial Regex Declaration();

    [GeneratedRegex(@"\bDiagnostic\b|\bWork\b")]
    private static partial Regex Wording();

    private sealed class Project(Assembly assembly, string folders)
    {
        public string Name => assembly.GetName().Name!;

        public string Folder => Path.Combine(Root, "src", Name);

        public string[] Folders => folders.Split(' ');

        public string[] Files(string folder) =>
            Directory.GetFiles(Path.Combine(Folder, folder), "*.cs", SearchOption.AllDirectories);

        public string[] UsersOf(IEnumerable<string> used, string folder)
        {
            var own = TypesIn(folder);
            var result = Types
                .InAssembly(assembly)
                .That()
                .MeetCustomRule(type => own.Contains(type.FullName.Split('/', '`')[0]))
                .ShouldNot()
                .HaveDependencyOnAny([.. used.SelectMany(TypesIn)])
                .GetResult();
            return [.. result.FailingTypes.Select(type => type.Name)];
        }

        private string[] TypesIn(string folder)
        {
            var names = Files(folder)
                .SelectMany(file => Declaration().Matches(File.ReadAllText(file)))
                .Select(match => match.Groups[1].Value)
                .ToHashSet();
            var types = assembly.GetTypes().Where(type => !type.IsNested && names.Contains(type.Name.Split('`')[0]));
            return [.. types.Select(type => type.FullName!.Split('`')[0])];
        }
    }
}
