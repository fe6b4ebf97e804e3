namespace Credibility.Reports;

/// <summary>Names that tell several ratings apart, even where their plans have one name.</summary>
internal sealed class RunLabels
{
    private const int MostValues = 2;
    private const int LongestValue = 14;

    private readonly Dictionary<RatingRun, string> _labels = [];

    public RunLabels(IEnumerable<RatingRun> runs)
    {
        foreach (var namesakes in runs.Distinct().GroupBy(run => run.Plan.Name))
        {
            var values = namesakes.Select(ValuesOf).ToList();
            var differing = values
                .SelectMany(own => own.Keys)
                .Distinct()
                .Where(key => values.Select(own => own.GetValueOrDefault(key)).Distinct().Count() > 1)
                .Take(MostValues)
                .ToList();
            var labels = values.ConvertAll(own =>
                string.Join(
                    ", ",
                    differing.Where(own.ContainsKey).Select(key => $"{key} {own[key]}").Prepend(namesakes.Key)
                )
            );
            var areDistinct = labels.Distinct().Count() == labels.Count;
            foreach (var (run, i) in namesakes.Select((run, i) => (run, i)))
            {
                _labels[run] = areDistinct ? labels[i] : Invariant($"{labels[i]} ({i + 1})");
            }
        }
    }

    public string this[RatingRun run] => _labels[run];

    /// <summary>The plan's short values come first, since they say most, then the date, and last the files.</summary>
    private static Dictionary<string, string> ValuesOf(RatingRun run)
    {
        var values = new Dictionary<string, string>();
        var all = PlanSections.BasisOf(run.Plan).Values.Concat(ModSections.BasisOf(run).Values);
        foreach (var (key, value) in all.Where(each => each.Value.Length <= LongestValue))
        {
            values.TryAdd(key, value);
        }

        if (run.Sources.LastOrDefault(source => source.Sha256 is not null) is { } file)
        {
            values["with"] = file.Name.Substring(file.Name.LastIndexOfAny(['/', '\\']) + 1);
        }

        return values;
    }
}
