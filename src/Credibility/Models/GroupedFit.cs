namespace Credibility;

/// <summary>A panel fitted whole, or group by group. A group that cannot be fitted fails alone.</summary>
internal sealed class GroupedFit
{
    private readonly Fit?[] _fits;
    private readonly int _entityCount;
    private readonly int[]? _groupOf;

    /// <param name="confidence">The coverage of the estimates' intervals.</param>
    public GroupedFit(
        Panel panel,
        Work work,
        Func<Panel, Work, Fit> fit,
        double confidence = CredibilityModel.DefaultConfidence
    )
    {
        _entityCount = panel.EntityCount;
        if (panel.Groups is { } labels)
        {
            _groupOf = new int[_entityCount];
            var groupCount = Rows.Number(null, labels.Codes, labels.Labels.Count, _entityCount, _groupOf).Length;
            var members = new RowGroups(_groupOf, groupCount, _entityCount);
            _fits = new Fit?[groupCount];
            for (var group = 0; group < groupCount; group++)
            {
                work.Progress("Fitting groups", (double)group / groupCount);
                _fits[group] = FitGroup(panel.Select(members[group].ToArray()), work, fit);
            }
        }
        else
        {
            _fits = [fit(panel, work)];
        }

        foreach (var model in Models)
        {
            model.Confidence = confidence;
        }
    }

    public IEnumerable<CredibilityModel> Models => _fits.SelectMany(fit => fit?.Models ?? []);

    public IEnumerable<CredibilityEstimate> UpperLevels => _fits.SelectMany(fit => fit?.UpperLevels ?? []);

    /// <summary>In the order in which the entities first appear, whatever their groups.</summary>
    public IEnumerable<CredibilityEstimate> Estimates()
    {
        var nextMember = new int[_fits.Length];
        for (var entity = 0; entity < _entityCount; entity++)
        {
            var group = _groupOf?[entity] ?? 0;
            if (_fits[group] is not { } fit)
            {
                continue;
            }

            var member = nextMember[group]++;
            for (var model = 0; model < fit.Models.Count; model++)
            {
                yield return fit.Estimate(member, model);
            }
        }
    }

    private static Fit? FitGroup(Panel group, Work work, Func<Panel, Work, Fit> fit)
    {
        var label = group.Group(0) ?? "";
        var subject = $"{group.Layout.Within} '{label}'";
        try
        {
            return fit(group, work.About(subject));
        }
        catch (CredibilityException error)
        {
            work.Fail(error.About(subject, label));
            return null;
        }
    }
}
