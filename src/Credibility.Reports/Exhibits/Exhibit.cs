namespace Credibility.Reports;

/// <summary>What a report says, in no particular format.</summary>
/// <param name="Inputs">The files that were read, each once.</param>
/// <param name="LeftOut">A sentence for each row, or kind of row, that was not used.</param>
internal sealed record Exhibit(
    string Title,
    IReadOnlyList<Section> Sections,
    IReadOnlyList<InputSource> Inputs,
    IReadOnlyList<string> LeftOut
)
{
    public static string Version => typeof(Exhibit).Assembly.GetName().Version!.ToString(3);

    /// <summary>The methods and plans of all sections, each once.</summary>
    public IEnumerable<Basis> Bases =>
        Sections
            .SelectMany(section => section.Bases)
            .GroupBy(basis => basis.Name + string.Concat(basis.Values))
            .Select(group => group.First());
}

/// <summary>One kind of result.</summary>
internal sealed class Section(string title)
{
    public string Title { get; } = title;

    public List<string> Notes { get; } = [];

    /// <summary>The few figures that a page shows first.</summary>
    public List<(string Name, string Value)> Headlines { get; } = [];

    /// <summary>Drawn only for a page.</summary>
    public IEnumerable<Chart> Charts { get; set; } = [];

    public List<ExhibitTable> Tables { get; } = [];

    /// <summary>Sections that only a page has, such as each employer's worksheet. Other formats have the same rows in the tables.</summary>
    public IEnumerable<Section> Pages { get; set; } = [];

    public List<Basis> Bases { get; } = [];
}

/// <summary>A method or plan with its values: what a reviewer needs to reproduce a result.</summary>
internal sealed record Basis(string Name, IReadOnlyList<(string Key, string Value)> Values);

/// <summary>An object that is none of the module's results, as its named values.</summary>
internal sealed record PlainRow(IReadOnlyList<KeyValuePair<string, object?>> Cells, IReadOnlyList<InputSource> Sources)
    : ITraceable;
