using System.Collections;
using System.Globalization;
using System.Text;
using System.Text.Json;
using MathNet.Numerics.Distributions;

namespace Credibility.Tests;

internal static class Fixtures
{
    public static string Root { get; } = FindRoot(new(AppContext.BaseDirectory));

    public static string? ReferenceData =>
        Environment.GetEnvironmentVariable("CREDIBILITY_REFERENCE_DATA") is { Length: > 0 } folder
        && Directory.Exists(Path.Combine(folder, "public-data"))
            ? folder
            : null;

    public static IEnumerable<object[]> Seeds => Enumerable.Range(1, 12).Select(seed => new object[] { seed });

    public static string Published(string name) =>
        new[] { Path.Combine(Root, "tests", "Data", name), Path.Combine(Root, "examples", "data", name) }.First(
            File.Exists
        );

    /// <summary>A plain CSV file, split without the module's reader.</summary>
    public static List<Row> Csv(string path)
    {
        var lines = File.ReadAllLines(path).Select(line => line.Split(',')).ToList();
        return [.. lines.Skip(1).Select(cells => new Row(lines[0].Zip(cells).ToDictionary()))];
    }

    public static List<Row> Public(string name) => Csv(Path.Combine(ReferenceData!, "public-data", name));

    public static JsonElement Json(string path) => JsonDocument.Parse(File.ReadAllText(path)).RootElement;

    public static JsonElement Peer(string name) => Json(Path.Combine(ReferenceData!, "peer-results", name + ".json"));

    public static double Num(this JsonElement element, string name) => element.GetProperty(name).GetDouble();

    public static decimal Dec(this JsonElement element, string name) => element.GetProperty(name).GetDecimal();

    public static JsonElement[] Items(this JsonElement element, string name) =>
        [.. element.GetProperty(name).EnumerateArray()];

    /// <summary>An Id such as a/b has levels.</summary>
    public static Panel PanelOf(IEnumerable<Cell> cells, Func<Cell, double[]>? values = null)
    {
        var rows = cells.ToArray();
        var depth = rows[0].Id.Split('/').Length;
        var amounts = rows.Select(values ?? (cell => [cell.Loss])).ToArray();
        var levels = Enumerable
            .Range(0, depth)
            .Select(level => LabelColumn.Of(rows.Select(row => row.Id.Split('/')[level])))
            .ToArray();
        var columns = Enumerable
            .Range(0, amounts[0].Length)
            .Select(i => amounts.Select(each => each[i]).ToArray())
            .ToArray();
        var layout = new PanelLayout
        {
            Period = "Period",
            Weight = "Premium",
            Levels = [.. levels.Select((_, i) => Invariant($"L{i}"))],
            Measures = [.. columns.Select((_, i) => Invariant($"M{i}"))],
        };
        return PanelBuilder.Build(
            new(rows.Length, levels, [.. rows.Select(row => row.Period)], [.. rows.Select(row => row.Weight)], columns)
            {
                Layout = layout,
            },
            new()
        );
    }

    public static Cell[] Treaties() =>
        [
            .. Csv(Published("treaties.csv"))
                .Select(row => new Cell(
                    row.Text("Treaty"),
                    (int)row["Year"],
                    row["Premium"],
                    row["Premium"] * row["LossRatio"]
                )),
        ];

    /// <summary>Normal risks with the mean 1, the between variance 0.04 and the given K.</summary>
    public static (Cell[] Cells, Dictionary<string, double> Truth) Simulate(
        int seed,
        int risks = 30,
        int periods = 5,
        double k = 50,
        double decay = 1,
        double gaps = 0,
        Func<int, string>? id = null
    )
    {
        var random = new Random(seed);
        var (cells, truth) = (new List<Cell>(), new Dictionary<string, double>());
        for (var risk = 0; risk < risks; risk++)
        {
            var (name, effect) = (id?.Invoke(risk) ?? Invariant($"R{risk}"), Normal.Sample(random, 0, 1));
            var size = 30 * Math.Exp(Normal.Sample(random, 0, 1));
            for (var t = 1; t <= periods; t++)
            {
                var weight = size * (0.5 + random.NextDouble());
                if (t == 1 || random.NextDouble() >= gaps)
                {
                    cells.Add(
                        new(
                            name,
                            t,
                            weight,
                            weight * (1 + (0.2 * (effect + (Math.Sqrt(k / weight) * Normal.Sample(random, 0, 1)))))
                        )
                    );
                }

                effect = (decay * effect) + (Math.Sqrt(1 - (decay * decay)) * Normal.Sample(random, 0, 1));
            }

            truth[name] = 1 + (0.2 * effect);
        }

        return ([.. cells], truth);
    }

    public static CredibilityEstimate[] Estimates(Panel panel, Func<Panel, Work, Fit> fit, Work? work = null) =>
        [.. new GroupedFit(panel, work ?? new(), fit).Estimates()];

    public static CredibilityEstimate[] Plain(
        IEnumerable<Cell> cells,
        BuhlmannStraubOptions? options = null,
        Work? work = null
    ) => Estimates(PanelOf(cells), (panel, each) => BuhlmannStraub.Fit(panel, options ?? new(), each), work);

    public static T[] Shuffle<T>(this IEnumerable<T> items, int seed)
    {
        var shuffled = items.ToArray();
        new Random(seed).Shuffle(shuffled);
        return shuffled;
    }

    public static void Near(double expected, double? actual, double relative = 1e-9) =>
        Assert.Equal(expected, actual!.Value, (relative * Math.Abs(expected)) + 1e-14);

    public static CredibilityException Fails(ErrorCode code, Func<object?> action)
    {
        var error = Assert.Throws<CredibilityException>(() =>
            action() is IEnumerable items and not string ? items.Cast<object>().ToList() : null
        );
        Assert.True(code == error.Code, $"Expected {code}, and got {error.Code}: {error.Message}");
        return error;
    }

    /// <summary>A file that lasts as long as the test run's temporary folder.</summary>
    public static FileInput FileOf(byte[] bytes, string name = "table.csv")
    {
        var folder = Directory.CreateDirectory(Path.Combine(Scratch.Value, Guid.NewGuid().ToString("N"))).FullName;
        File.WriteAllBytes(Path.Combine(folder, name), bytes);
        return new(Path.Combine(folder, name));
    }

    public static FileInput FileOf(string text) => FileOf(Encoding.UTF8.GetBytes(text));

    private static Lazy<string> Scratch { get; } =
        new(() =>
        {
            var folder = Directory.CreateTempSubdirectory("credibility");
            AppDomain.CurrentDomain.ProcessExit += (_, _) => folder.Delete(recursive: true);
            return folder.FullName;
        });

    private static string FindRoot(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "Credibility.sln")) ? folder.FullName : FindRoot(folder.Parent!);
}

internal sealed record Cell(string Id, int Period, double Weight, double Loss);

internal sealed class Row(Dictionary<string, string> cells)
{
    public double this[string column] => double.Parse(cells[column], CultureInfo.InvariantCulture);

    public string Text(string column) => cells[column];
}

internal sealed class RecordedWork : Work
{
    public List<string> Warnings { get; } = [];

    public List<CredibilityException> Failures { get; } = [];

    public List<Diagnostic> Diagnostics { get; } = [];

    public override void Report(Diagnostic diagnostic)
    {
        Diagnostics.Add(diagnostic);
        if (diagnostic.Level == DiagnosticLevel.Error)
        {
            Failures.Add(diagnostic.ToException());
        }
        else if (diagnostic.Level != DiagnosticLevel.Note)
        {
            Warnings.Add(diagnostic.ToString());
        }
    }
}

[AttributeUsage(AttributeTargets.Method)]
public sealed class ReferenceFactAttribute : FactAttribute
{
    public ReferenceFactAttribute() =>
        Skip = Fixtures.ReferenceData is null ? "CREDIBILITY_REFERENCE_DATA is not set." : null;
}

[AttributeUsage(AttributeTargets.Method)]
public sealed class ReferenceTheoryAttribute : TheoryAttribute
{
    public ReferenceTheoryAttribute() => Skip = new ReferenceFactAttribute().Skip;
}
