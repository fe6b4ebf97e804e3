namespace Credibility;

/// <summary>The experience that predictions are tested on, summed by their whole key.</summary>
internal sealed class HeldOut
{
    private readonly Dictionary<string, int> _entities = new(StringComparer.OrdinalIgnoreCase);
    private readonly Panel _panel;
    private readonly bool[] _classCodes;
    private readonly bool _split;

    /// <param name="panel">With one period. Where <paramref name="split"/> is set, its groups are not part of the key, and divide the test.</param>
    public HeldOut(Panel panel, bool split)
    {
        (_panel, _split) = (panel, split);
        _classCodes = [.. panel.Layout.Levels.Select(ClassCode.IsClassColumn)];
        var keyed = KeyColumns();
        for (var entity = 0; entity < panel.EntityCount; entity++)
        {
            if (
                panel.Start[entity + 1] > panel.Start[entity]
                && !_entities.TryAdd(Key([.. keyed.Select(column => column[entity]!)]), entity)
            )
            {
                throw ErrorCode.DuplicateId.Error(
                    $"'{panel.Id(entity)}' stands twice in -Actual, under two groups or two spellings.",
                    panel.Id(entity)
                );
            }
        }
    }

    /// <summary>For each group and measure, the predictions beside their outcomes.</summary>
    public List<OutcomeSet> Match(IReadOnlyList<Prediction> predictions, Work work)
    {
        var entities = Find(predictions);
        var strangers = Unmatched([entities], predictions.Where((_, i) => entities[i] < 0), work);
        var missing = predictions
            .Where((_, i) => entities[i] < 0)
            .ToLookup(prediction => (prediction.Group, prediction.Measure));
        var extra = strangers.ToLookup(entity => _panel.Group(entity), StringComparer.OrdinalIgnoreCase);
        return
        [
            .. Enumerable
                .Range(0, predictions.Count)
                .Where(i => entities[i] >= 0)
                .GroupBy(i =>
                    (Group: _split ? _panel.Group(entities[i]) : predictions[i].Group, predictions[i].Measure)
                )
                .Select(set => new OutcomeSet(
                    set.Key.Group,
                    set.Key.Measure,
                    [
                        .. set.Select(i => new Outcome(
                            predictions[i].Relativity,
                            Weight(entities[i]),
                            Loss(entities[i], set.Key.Measure),
                            predictions[i].Raw,
                            predictions[i].Size
                        )),
                    ],
                    missing[set.Key].Count() + extra[set.Key.Group].Count()
                )),
        ];
    }

    /// <summary>The expected losses under two sets of predictions, for the Ids that both have and that were held out.</summary>
    public List<Rivals> Match(IReadOnlyList<Prediction> current, IReadOnlyList<Prediction> proposed, Work work)
    {
        if (current.Concat(proposed).Select(prediction => prediction.Measure).Distinct().Skip(1).Any())
        {
            throw ErrorCode.InvalidInput.Error(
                $"The estimates are of several measures. Compare one at a time, with Where-Object Measure -eq."
            );
        }

        var (first, second) = (Find(current), Find(proposed));
        var rates = Filled(_panel.EntityCount, double.NaN);
        for (var i = 0; i < second.Length; i++)
        {
            if (second[i] >= 0)
            {
                rates[second[i]] = proposed[i].Rate;
            }
        }

        var lone = current.Where((_, i) => first[i] < 0).Concat(proposed.Where((_, i) => second[i] < 0));
        Unmatched([first, second], lone, work);
        return
        [
            .. Enumerable
                .Range(0, first.Length)
                .Where(i => first[i] >= 0 && !double.IsNaN(rates[first[i]]))
                .Select(i =>
                {
                    var weight = Weight(first[i]);
                    return new Rivals(
                        _panel.Id(first[i]),
                        weight * current[i].Rate,
                        weight * rates[first[i]],
                        Loss(first[i], current[i].Measure),
                        weight
                    );
                }),
        ];
    }

    private LabelColumn[] KeyColumns() =>
        _panel.Groups is { } groups && !_split ? [groups, .. _panel.Levels] : _panel.Levels;

    private double Weight(int entity) => _panel.Weight[_panel.Start[entity]];

    private double Loss(int entity, string? measure) =>
        _panel.Values[measure is null ? 0 : _panel.Layout.Measures.ToList().IndexOf(measure)][_panel.Start[entity]];

    /// <summary>The key of the last labels of a path, as many as the held-out table has.</summary>
    private string Key(string[] path)
    {
        var length = Math.Min(path.Length, _classCodes.Length + (_panel.Groups is null || _split ? 0 : 1));
        var labels = new string[length];
        for (var up = 1; up <= length; up++)
        {
            var label = path[path.Length - up];
            labels[length - up] =
                up <= _classCodes.Length && _classCodes[_classCodes.Length - up] ? ClassCode.Canonical(label) : label;
        }

        return string.Join("\u001f", labels);
    }

    private int[] Find(IReadOnlyList<Prediction> predictions)
    {
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        return
        [
            .. predictions.Select(prediction =>
            {
                var key = Key(prediction.Path);
                return !seen.Add(prediction.Measure is null ? key : key + "\u001e" + prediction.Measure)
                        ? throw ErrorCode.DuplicateId.Error(
                            $"There are two predictions for '{string.Join("/", prediction.Path)}'. Test one set at a time.",
                            key
                        )
                    : _entities.TryGetValue(key, out var entity) ? entity
                    : -1;
            }),
        ];
    }

    /// <summary>Warns of what is on one side only, and returns the held-out entities that lack a prediction.</summary>
    private List<int> Unmatched(int[][] sides, IEnumerable<Prediction> lone, Work work)
    {
        var found = new int[_panel.EntityCount];
        foreach (var entity in sides.SelectMany(side => side.Where(entity => entity >= 0).Distinct()))
        {
            found[entity]++;
        }

        var strangers = _entities.Values.Where(entity => found[entity] < sides.Length).ToList();
        var ids = lone.Select(prediction => string.Join("/", prediction.Path)).Distinct().ToList();
        if (strangers.Count == _entities.Count)
        {
            throw ErrorCode.NothingMatched.Error(
                $"No Id of the predictions ({Listed(ids, 3)}) has weight in -Actual ({Listed(strangers.Select(_panel.Id), 3)})."
            );
        }

        if (ids.Count > 0)
        {
            work.Warn(
                $"Left out, with a prediction and no held-out weight: {Counted(ids.Count, "Id")} ({Listed(ids)})."
            );
        }

        if (strangers.Count > 0)
        {
            work.Warn(
                $"Left out, with held-out weight and no prediction: {Counted(strangers.Count, "Id")} ({Listed(strangers.Select(_panel.Id))})."
            );
        }

        return strangers;
    }
}
