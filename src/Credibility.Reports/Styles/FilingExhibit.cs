namespace Credibility.Reports;

/// <summary>A class rate filing: the rates, and then each piece of their support on a new page.</summary>
internal sealed class FilingExhibit : ExhibitBuilder
{
    protected override List<Section> Sections(IReadOnlyList<object> results)
    {
        if (!results.Any(result => result is ClassRate))
        {
            throw ErrorCode.InvalidInput.Error($"-Style Filing needs class rates. Pipe in those of Get-ClassRate.");
        }

        var sections = TechnicalExhibit.SectionsOf(results.OrderBy(result => result is not ClassRate));
        foreach (var section in sections.Skip(1))
        {
            section.StartsPage = true;
        }

        return sections;
    }

    protected override string DefaultTitle(IReadOnlyList<Section> sections) => "Class rate filing";
}
