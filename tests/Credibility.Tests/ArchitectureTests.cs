using System.Text.RegularExpressions;
using NetArchTest.Rules;

namespace Credibility.Tests;

public partial class ArchitectureTests
{
    /// <summary>Lowest first. A folder may use only those before it.</summary>
    private static readonly string[] Folders =
    [
        "Core",
        "Columns",
        "Plans",
        "Rating",
        "Models",
        "Design",
        "Ratemaking",
        "Validation",
        "Tuning",
        "Backtesting",
        "Simulation",
    ];

    private static readonly string Engine = Path.Combine(Root, "src", "Credibility");

    public static TheoryData<string> LowerFolders => [.. Folders.SkipLast(1)];

    [Fact]
    public void Every_folder_of_the_engine_has_its_place_in_the_order() =>
        Assert.Equal(
            Folders.Order(),
            Directory.GetDirectories(Engine).Select(Path.GetFileName).Except(["bin", "obj"]).Order()
        );

    [Theory]
    [MemberData(nameof(LowerFolders))]
    public void A_folder_uses_none_above_it(string folder) =>
        Assert.Empty(UsersOf([.. Folders.SkipWhile(each => each != folder).Skip(1).SelectMany(TypesIn)], folder));

    [Fact]
    public void The_check_sees_a_dependency_that_is_there() =>
        Assert.Contains("RiskAssembler", UsersOf(TypesIn("Plans"), "Rating"));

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

    private static string[] UsersOf(string[] types, string folder)
    {
        var own = TypesIn(folder);
        var result = Types
            .InAssembly(typeof(RatingPlan).Assembly)
            .That()
            .MeetCustomRule(type => own.Contains(type.FullName.Split('/', '`')[0]))
            .ShouldNot()
            .HaveDependencyOnAny(types)
            .GetResult();
        return [.. result.FailingTypes.Select(type => type.Name)];
    }

    private static string[] TypesIn(string folder) =>
        [
            .. Directory
                .GetFiles(Path.Combine(Engine, folder), "*.cs", SearchOption.AllDirectories)
                .SelectMany(file => Declaration().Matches(File.ReadAllText(file)))
                .Select(match => "Credibility." + match.Groups[1].Value),
        ];

    [GeneratedRegex(
        @"^(?:public|internal) (?:\w+ )*?(?:class|struct|record struct|record|enum|interface) ([A-Z]\w*)",
        RegexOptions.Multiline
    )]
    private static partial Regex Declaration();
}
