namespace Credibility;

/// <summary>A fitted panel. Estimates are made as they are asked for, so that a summary of millions of risks makes none.</summary>
/// <param name="Models">One model, or one for each measure.</param>
/// <param name="Estimate">The estimate of an entity under the model of that index.</param>
internal sealed record Fit(IReadOnlyList<CredibilityModel> Models, Func<int, int, CredibilityEstimate> Estimate)
{
    public Fit(CredibilityModel model, Func<int, CredibilityEstimate> estimate)
        : this([model], (entity, _) => estimate(entity)) { }

    /// <summary>The estimates of the levels above the entities, top first.</summary>
    public IEnumerable<CredibilityEstimate> UpperLevels { get; init; } = [];
}

/// <summary>A panel fitted whole, or group by group. A group that cannot be fitted fails alone.</summary>
internal sealed class GroupedFit
{
    private readonly Fit?[] _fits;
    private readonly int _entityCount;
    private readonly int[]? _groupOf;

    public GroupedFit(Panel panel, Work work, Func<Panel, Work, Fit> fit)
    {
        _entityCount = panel.EntityCount;
        if (panel.Groups is not { } labels)
        {
            _fits = [fit(panel, work)];
            return;
        }

        _groupOf = new int[_entityCount];
        var firsts = Rows.Number(null, labels.Codes, labels.Labels.Count, _entityCount, _groupOf);
        var members = new RowGroups(_groupOf, firsts.Length, _entityCount);
        _fits = new Fit?[firsts.Length];
        for (var group = 0; group < firsts.Length; group++)
        {
            var label = labels[firsts[group]]!;
            var subject = $"{panel.Layout.Within} '{label}'";
            work.Progress("Fitting groups", (double)group / firsts.Length);
            try
            {
                _fits[group] = fit(panel.Select(members[group].ToArray()), work.About(subject));
            }
            catch (CredibilityException error)
            {
                work.Fail(error.About(subject, label));
            }
        }
    }

    public IEnumerable<CredibilityModel> Models => _fits.SelectMany(fit => fit?.Models ?? []);

    public IEnumerable<CredibilityEstimate> UpperLevels => _fits.SelectMany(fit => fit?.UpperLevels ?? []);

    /// <summary>In the order in which the entities first appear, whatever their groups.</summary>
    public IEnumerable<CredibilityEstimate> Estimates()
    {
        var next = new int[_fits.Length];
        for (var entity = 0; entity < _entityCount; entity++)
        {
            var group = _groupOf?[entity] ?? 0;
            var member = next[group]++;
            for (var model = 0; _fits[group] is { } fit && model < fit.Models.Count; model++)
            {
                yield return fit.Estimate(member, model);
            }
        }
    }
}
