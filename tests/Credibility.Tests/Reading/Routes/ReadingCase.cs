using System.Globalization;

namespace Credibility.Tests;

/// <summary>One table of reading-cases.txt, with its right result.</summary>
internal sealed record ReadingCase(string Name, RecordKind Kind, string Text, ILookup<string, string> Facts)
{
    private static readonly string[] Keys = [.. "gives notes doubts remedy payroll claims rates date plan".Split(' ')];

    public static Dictionary<string, ReadingCase> All { get; } =
        File.ReadAllText(Path.Combine(Root, "tests", "Data", "reading-cases.txt"))
            .ReplaceLineEndings("\n")
            .Split("\n== ")
            .Skip(1)
            .Select(Parse)
            .ToDictionary(each => each.Name);

    public double[] Gives =>
        Numbers(Fact("gives") ?? (Kind == RecordKind.Experience ? "2100 1500 1020 590" : "99000 23000 21500"));

    public string[] Notes => Fact("notes")?.Split(' ') ?? [];

    public string[] Doubts => Fact("doubts")?.Split(' ') ?? [];

    public List<double[]> UnderRemedies => [.. Facts["remedy"].Select(Numbers)];

    public RatingRun Run
    {
        get
        {
            var plan = Fact("plan")?.Split(' ') is [var key, var value]
                ? Books.SplitPlan((key, value))
                : Books.SplitPlan();
            return new(plan)
            {
                EffectiveDate = Fact("date") is { } date ? DateTime.Parse(date, CultureInfo.InvariantCulture) : null,
            };
        }
    }

    /// <summary>The employer's table of a kind that the case is not about.</summary>
    public FileInput OtherTable(RecordKind kind)
    {
        var name = kind switch
        {
            RecordKind.Exposure => "payroll",
            RecordKind.Claim => "claims",
            _ => "rates",
        };
        return Fact(name) is { } text
            ? FileOf(text.Replace('|', '\n') + "\n")
            : new(Path.Combine(Root, "tests", "Data", "cases", name + ".csv"));
    }

    private static double[] Numbers(string text) =>
        [.. text.Split(' ').Select(number => double.Parse(number, CultureInfo.InvariantCulture))];

    private static ReadingCase Parse(string block)
    {
        var lines = block.TrimEnd().Split('\n');
        var title = lines[0].Split(": ", 2);
        var facts = lines
            .Skip(1)
            .Select(line => line.Split(": ", 2))
            .TakeWhile(fact => Keys.Contains(fact[0]))
            .ToList();
        var table = string.Join('\n', lines.Skip(1 + facts.Count)) + "\n";
        return new(title[1], Enum.Parse<RecordKind>(title[0]), table, facts.ToLookup(fact => fact[0], fact => fact[1]));
    }

    private string? Fact(string key) => Facts[key].SingleOrDefault();
}
