namespace Credibility.Reports;

/// <summary>Where an exhibit's results came from, in the words that pages and workbooks use.</summary>
internal sealed class Provenance
{
    private const string NoFiles = "None is known: the values were given directly, or lost their origin on the way.";
    private readonly List<InputSource> _sources;

    public Provenance(IEnumerable<object> results)
    {
        // The results of one command share one list, so there are few lists however many results there are.
        var lists = results.Select(SourcesOf).Distinct();
        _sources = [.. lists.SelectMany(list => list).Distinct()];
        LeftOut = [.. _sources.SelectMany(source => source.LeftOut).Distinct()];
        Doubts = [.. _sources.SelectMany(source => source.Doubts).Select(doubt => doubt.ToString()).Distinct()];
    }

    /// <summary>Each file that was read, once, with its rows and its hash.</summary>
    public IEnumerable<(string Name, string Facts)> Inputs =>
        _sources
            .Where(source => source.Sha256 is not null || source.Rows > 0)
            .Select(source => (source.Name, FactsOf(source)))
            .Distinct()
            .DefaultIfEmpty(("Files", NoFiles));

    /// <summary>A sentence for each row, or kind of row, that was not used.</summary>
    public IReadOnlyList<string> LeftOut { get; }

    /// <summary>The warnings that the input has more than one reasonable reading.</summary>
    public IReadOnlyList<string> Doubts { get; }

    /// <summary>What the first page or sheet says, so that no reader misses the doubts at the end.</summary>
    public string? DoubtNotice =>
        Doubts.Count == 0 ? null : $"The input was read with {Counted(Doubts.Count, "doubt")}. See Basis.";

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
}
