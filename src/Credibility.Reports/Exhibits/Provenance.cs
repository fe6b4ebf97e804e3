namespace Credibility.Reports;

/// <summary>Where an exhibit's results came from, in the words that pages and workbooks use.</summary>
internal sealed class Provenance
{
    private const string NoFiles = "None is known: the values were given directly, or lost their origin on the way.";
    private readonly List<InputSource> _sources;
    private readonly bool _isForEmployer;

    /// <param name="isForEmployer">
    /// Whether its reader never sees the command, and so has no use for its remedies.
    /// </param>
    public Provenance(IEnumerable<object> results, bool isForEmployer = false)
    {
        _isForEmployer = isForEmployer;

        // The results of one command share one list, so there are few lists however many results there are.
        var lists = results.Select(SourcesOf).Distinct();
        _sources = [.. lists.SelectMany(list => list).Distinct()];
        LeftOut = [.. _sources.SelectMany(source => source.LeftOut).Distinct()];
        Doubts = [.. _sources.SelectMany(source => source.Doubts).Select(Describe).Distinct()];
    }

    /// <summary>Each file that was read, once, with its rows and its hash.</summary>
    public IEnumerable<(string Name, string Facts)> Inputs =>
        _sources
            .Where(source => source.Sha256 is not null || source.Rows > 0)
            .Select(source => (NameOf(source.Name), FactsOf(source)))
            .Distinct()
            .DefaultIfEmpty(("Files", NoFiles));

    /// <summary>A sentence for each row, or kind of row, that was not used.</summary>
    public IReadOnlyList<string> LeftOut { get; }

    /// <summary>The warnings that the input has more than one reasonable reading.</summary>
    public IReadOnlyList<string> Doubts { get; }

    /// <summary>What the first page or sheet says, so that no reader misses the doubts at the end.</summary>
    public string? DoubtNotice =>
        (Doubts.Count, _isForEmployer) switch
        {
            (0, _) => null,
            (_, true) => "Some of the data is open to question. See Basis, at the end.",
            _ => $"The input was read with {Counted(Doubts.Count, "doubt")}. See Basis.",
        };

    private static IReadOnlyList<InputSource> SourcesOf(object result)
    {
        var traceable = result switch
        {
            PlanTableRow row => row.Source,
            PlanTestResult test => test.Source,
            _ => result as ITraceable,
        };
        return traceable?.Sources ?? [];
    }

    private static string FactsOf(InputSource source)
    {
        var rows = source.Rows > 0 ? Counted(source.Rows, "row") + "; " : "";
        var origin = source.Sha256 is null ? "objects, not a file" : "SHA-256 " + source.Sha256.Value;
        return rows + origin;
    }

    /// <summary>Folders mean nothing to an employer, and nor does the dash of a parameter that gave objects.</summary>
    private string NameOf(string source) =>
        _isForEmployer ? source.Substring(source.LastIndexOfAny(['/', '\\']) + 1).TrimStart('-') : source;

    private string Describe(Diagnostic doubt)
    {
        if (!_isForEmployer)
        {
            return doubt.ToString();
        }

        return doubt.Location is { } place
            ? $"{place with { Source = NameOf(place.Source) }}: {doubt.Plain}"
            : doubt.Plain;
    }
}
