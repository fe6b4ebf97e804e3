namespace Credibility.Reports;

/// <summary>Turns results into an exhibit. Each style has a builder, which decides on the sections.</summary>
internal abstract class ExhibitBuilder
{
    /// <summary>Whether an object is one of the module's results.</summary>
    public static bool Knows(object result) =>
        result.GetType().Assembly == typeof(ExperienceMod).Assembly
        && result is not (System.Collections.IEnumerable or Enum);

    public static Exhibit Build(
        IReadOnlyList<object> results,
        string? title,
        ExhibitStyle style = ExhibitStyle.Technical,
        AddedColumns? added = null
    )
    {
        var builder = For(style);
        var sections = builder.Sections(results);
        var exhibit = new Exhibit(title ?? builder.DefaultTitle(sections), sections, new(results));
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
            _ => throw ErrorCode.InvalidParameter.Error($"'{style}' is not a style of exhibit."),
        };
}
