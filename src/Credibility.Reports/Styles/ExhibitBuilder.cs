namespace Credibility.Reports;

/// <summary>Turns results into an exhibit. Each style has a builder, which decides on the sections.</summary>
internal abstract class ExhibitBuilder
{
    protected ExhibitOptions Options { get; private set; } = new();

    /// <summary>The resource of a style sheet that a page has after the usual one.</summary>
    protected virtual string? StyleSheet => null;

    protected virtual bool IsForEmployers => false;

    /// <summary>Whether an object is one of the module's results.</summary>
    public static bool Knows(object result) =>
        result.GetType().Assembly == typeof(ExperienceMod).Assembly
        && result is not (System.Collections.IEnumerable or Enum);

    public static Exhibit Build(
        IReadOnlyList<object> results,
        string? title,
        ExhibitStyle style = ExhibitStyle.Technical,
        AddedColumns? added = null,
        ExhibitOptions? options = null
    )
    {
        var builder = For(style);
        builder.Options = options ?? new();
        var sections = builder.Sections(results);
        var isPrivate = builder.IsForEmployers || builder.Options.IsForOneEmployer;
        var provenance = new Provenance(isPrivate ? [OwnSources.Of(results)] : results, isPrivate);
        var exhibit = new Exhibit(title ?? builder.DefaultTitle(sections), sections, provenance)
        {
            StyleSheet = builder.StyleSheet,
            Cover = builder.Options.Cover,
        };
        foreach (var table in exhibit.Tables)
        {
            added?.AppendTo(table);
        }

        return exhibit;
    }

    /// <summary>At least one section. Results that the style cannot show are an error, and are never dropped.</summary>
    protected abstract List<Section> Sections(IReadOnlyList<object> results);

    protected virtual string DefaultTitle(IReadOnlyList<Section> sections) => sections[0].Title;

    private static ExhibitBuilder For(ExhibitStyle style) =>
        style switch
        {
            ExhibitStyle.Technical => new TechnicalExhibit(),
            ExhibitStyle.Filing => new FilingExhibit(),
            ExhibitStyle.Employer => new EmployerExhibit(),
            ExhibitStyle.Book => new BookExhibit(),
            _ => throw ErrorCode.InvalidParameter.Error($"'{style}' is not a style of exhibit."),
        };
}
