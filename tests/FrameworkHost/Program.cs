using System.Reflection;
using System.Runtime.CompilerServices;
using Credibility;
using Credibility.Data;
using Credibility.Reports;

// Takes the folder of the build, a folder of tables to write exhibits into, and a folder of another module's libraries.
EarlierModule.Import(args[2]);
Assembly
    .LoadFile(Path.Combine(args[0], "Credibility.Loader.dll"))
    .GetType("Credibility.Loader.ModuleLoader")
    .GetMethod("Load")
    .Invoke(null, null);
Job.Run(args[1]);

internal static class Job
{
    // Compiled only once the resolver is in place.
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Run(string folder)
    {
        var work = new Work();
        var reader = new TableReader(new(), work);
        List<Input> Table(string name) => [new FileInput(Path.Combine(folder, name))];

        void Write(string name, IEnumerable<object> results) =>
            SafeFile.Write(Path.Combine(folder, name), stream =>
                ExhibitWriter.For(name).Write(ExhibitBuilder.Build([.. results], null), stream, work)
            );

        IEnumerable<object> Estimates(string name, Func<Panel, Fit> method)
        {
            var panel = PanelReader.Read(reader, Table(name), new());
            var fit = method(panel);
            return Enumerable.Range(0, panel.EntityCount).Select(entity => fit.Estimate(entity, 0));
        }

        foreach (var name in new[] { "experience.csv", "packed.csv.gz", "german.csv", "sheet.xlsx" })
        {
            Write($"fit-{name}.csv", Estimates(name, panel => BuhlmannStraub.Fit(panel, new(), work)));
        }

        Write("regression.csv", Estimates("experience.csv", panel => RegressionCredibility.Fit(panel, new(), work)));
        var plan = new RatingPlan(
            new Dictionary<string, object?>
            {
                ["SchemaVersion"] = 1,
                ["Name"] = "Test",
                ["Form"] = "Bailey",
                ["SplitPoint"] = 18_500,
            }
        );
        var book = BookReader.Read(reader, new(Table("exposure.csv"), Table("claims.csv"), Table("rates.csv")));
        foreach (var name in new[] { "mods.csv", "mods.xlsx", "mods.html" })
        {
            Write(name, new AssembledBook(book, new(plan), work).Mods());
        }
    }
}
