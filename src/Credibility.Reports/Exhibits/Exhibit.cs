namespace Credibility.Reports;

/// <summary>What a report says, in no particular format.</summary>
internal sealed record Exhibit(string Title, IReadOnlyList<Section> Sections, Provenance Provenance)
{
    public static string Version => typeof(Exhibit).Assembly.GetName().Version?.ToString(3) ?? "";

    /// <summary>The resource of a style sheet that a page has after the usual one.</summary>
    public string? StyleSheet { get; init; }

    public Cover Cover { get; init; } = Cover.None;

    public IEnumerable<ExhibitTable> Tables => Sections.SelectMany(section => section.Tables);

    /// <summary>The methods and plans of all sections, each once.</summary>
    public IEnumerable<Basis> Bases =>
        Sections
            .SelectMany(section => section.Bases)
            .GroupBy(basis => basis.Name + string.Concat(basis.Values))
            .Select(group => group.First());
}

/// <summary>One subject. A page shows its notes, headlines, charts, tables and remarks, in that order.</summary>
internal sealed class Section(string title)
{
    public string Title { get; set; } = title;

    /// <summary>The first title, which names the sheet of a section that has no table.</summary>
    public string Name { get; } = title;

    /// <summary>Whether a printed page begins with this section.</summary>
    public bool StartsPage { get; set; }

    /// <summary>False for a section of which a page shows only the <see cref="Pages"/>.</summary>
    public bool IsOnPage { get; init; } = true;

    /// <summary>The opening paragraphs.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>What no reader may miss. A page sets these apart, after the headlines.</summary>
    public List<string> Cautions { get; } = [];

    /// <summary>The few figures that a page shows first.</summary>
    public List<(string Name, string Value)> Headlines { get; } = [];

    /// <summary>Drawn only for a page.</summary>
    public IEnumerable<Chart> Charts { get; set; } = [];

    /// <summary>Whether the tables come first, where they say more than the charts.</summary>
    public bool ChartsFollowTables { get; set; }

    public List<ExhibitTable> Tables { get; } = [];

    /// <summary>The closing paragraphs.</summary>
    public List<string> Remarks { get; } = [];

    /// <summary>
    /// Sections that only a page has, such as each employer's worksheet. Other formats have their rows in the tables.
    /// </summary>
    public IEnumerable<Section> Pages { get; set; } = [];

    public List<Basis> Bases { get; } = [];
}

/// <summary>A method or plan with its values: what a reviewer needs to reproduce a result.</summary>
internal sealed record Basis(string Name, IReadOnlyList<(string Key, string Value)> Values);

/// <summary>An object that is none of the module's results, as its named values.</summary>
internal sealed record PlainRow(IReadOnlyList<KeyValuePair<string, object?>> Cells, IReadOnlyList<InputSource> Sources)
    : ITraceable
{
    /// <summary>The columns that decide which table it joins. By default they are all that it has.</summary>
    public IEnumerable<string> Shape { get; init; } = Cells.Select(cell => cell.Key);
}
