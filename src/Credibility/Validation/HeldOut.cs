namespace Credibility;

/// <summary>The experience that predictions are tested on, summed by their whole key.</summary>
internal sealed class HeldOut
{
    // Control characters, which no label holds, join the parts of a key.
    private const string LabelSeparator = "\u001f";
    private const string MeasureSeparator = "\u001e";

    private readonly Dictionary<string, int> _entityByKey = new(StringComparer.OrdinalIgnoreCase);
    private readonly Panel _panel;
    private readonly bool _split;

    // For each column of the key, whether it holds class codes, which match whatever their leading zeros.
    private readonly bool[] _isClassCode;

    /// <param name="panel">With one period.</param>
    /// <param name="split">Whether the panel's groups divide the test, and are no part of the key.</param>
    public HeldOut(Panel panel, bool split)
    {
        _panel = panel;
        _split = split;
        _isClassCode = [.. panel.Layout.Levels.Select(ClassCode.IsClassColumn)];
        var keyColumns = panel.Levels;
        if (panel.Groups is { } groups && !split)
        {
            keyColumns = [groups, .. keyColumns];
            _isClassCode = [false, .. _isClassCode];
        }

        foreach (var entity in Enumerable.Range(0, panel.EntityCount).Where(entity => panel.CellCountOf(entity) > 0))
        {
            var key = Key([.. keyColumns.Select(column => column[entity] ?? "")]);
            if (!_entityByKey.TryAdd(key, entity))
            {
                var id = panel.Id(entity);
                throw ErrorCode.DuplicateId.Error(
                    $"'{id}' appears twice in -Actual, under two groups or two spellings.",
                    id
                );
            }
        }
    }

    /// <summary>For each group and measure, the predictions beside their outcomes.</summary>
    public List<OutcomeSet> Match(IReadOnlyList<Prediction> predictions, Work work)
    {
        var matches = Find(predictions);
        var unpredicted = ReportUnmatched([matches], work);
        var unpredictedByGroup = unpredicted.ToLookup(_panel.Group, StringComparer.OrdinalIgnoreCase);
        var untested = matches.Unmatched.ToLookup(prediction => (prediction.Group, prediction.Measure));

        var sets = new List<OutcomeSet>();
        foreach (var set in matches.Pairs.GroupBy(pair => (Group: GroupOf(pair), pair.Prediction.Measure)))
        {
            var unmatched = untested[set.Key].Count() + unpredictedByGroup[set.Key.Group].Count();
            sets.Add(new(set.Key.Group, set.Key.Measure, [.. set.Select(OutcomeOf)], unmatched));
        }

        return sets;
    }

    /// <summary>The expected losses under two sets of predictions, for the held-out Ids that both have.</summary>
    public List<Rivals> Match(IReadOnlyList<Prediction> current, IReadOnlyList<Prediction> proposed, Work work)
    {
        if (current.Concat(proposed).Select(prediction => prediction.Measure).Distinct().Count() > 1)
        {
            throw ErrorCode.InvalidInput.Error(
                $"The estimates are of several measures. Compare one at a time, with Where-Object Measure -eq."
            );
        }

        var currentMatches = Find(current);
        var proposedMatches = Find(proposed);
        ReportUnmatched([currentMatches, proposedMatches], work);

        var proposedRates = proposedMatches.Pairs.ToDictionary(pair => pair.Entity, pair => pair.Prediction.Rate);
        var rivals = new List<Rivals>();
        foreach (var (prediction, entity) in currentMatches.Pairs)
        {
            if (proposedRates.TryGetValue(entity, out var proposedRate))
            {
                var weight = Weight(entity);
                var loss = Loss(entity, prediction.Measure);
                rivals.Add(new(_panel.Id(entity), weight * prediction.Rate, weight * proposedRate, loss, weight));
            }
        }

        return rivals;
    }

    private string? GroupOf(Pair pair) => _split ? _panel.Group(pair.Entity) : pair.Prediction.Group;

    private Outcome OutcomeOf(Pair pair)
    {
        var (prediction, entity) = pair;
        return new(
            prediction.Relativity,
            Weight(entity),
            Loss(entity, prediction.Measure),
            prediction.Raw,
            prediction.Size
        );
    }

    private double Weight(int entity) => _panel.Weight[_panel.Start[entity]];

    private double Loss(int entity, string? measure)
    {
        var column = measure is null ? 0 : _panel.Layout.Measures.ToList().IndexOf(measure);
        return _panel.Values[column][_panel.Start[entity]];
    }

    /// <summary>The key of the last labels of a path, as many as the held-out table has.</summary>
    private string Key(string[] path)
    {
        var labels = new string[Math.Min(path.Length, _isClassCode.Length)];
        for (var fromEnd = 1; fromEnd <= labels.Length; fromEnd++)
        {
            var label = path[path.Length - fromEnd];
            var isClassCode = _isClassCode[_isClassCode.Length - fromEnd];
            labels[labels.Length - fromEnd] = isClassCode ? ClassCode.Canonical(label) : label;
        }

        return string.Join(LabelSeparator, labels);
    }

    private Matches Find(IReadOnlyList<Prediction> predictions)
    {
        var matches = new Matches([], []);
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var prediction in predictions)
        {
            var key = Key(prediction.Path);
            if (!seen.Add(prediction.Measure is null ? key : key + MeasureSeparator + prediction.Measure))
            {
                var id = string.Join("/", prediction.Path);
                throw ErrorCode.DuplicateId.Error(
                    $"There are two predictions for '{id}'. Test one set at a time.",
                    key
                );
            }

            if (_entityByKey.TryGetValue(key, out var entity))
            {
                matches.Pairs.Add(new(prediction, entity));
            }
            else
            {
                matches.Unmatched.Add(prediction);
            }
        }

        return matches;
    }

    /// <summary>Reports the Ids on one side only, and returns the held-out entities that lack a prediction.</summary>
    private List<int> ReportUnmatched(Matches[] sides, Work work)
    {
        var sideCounts = new int[_panel.EntityCount];
        foreach (var entity in sides.SelectMany(side => side.Pairs.Select(pair => pair.Entity).Distinct()))
        {
            sideCounts[entity]++;
        }

        var unpredicted = _entityByKey.Values.Where(entity => sideCounts[entity] < sides.Length).ToList();
        var unpredictedIds = unpredicted.ConvertAll(_panel.Id);
        var untestedIds = sides
            .SelectMany(side => side.Unmatched)
            .Select(prediction => string.Join("/", prediction.Path))
            .Distinct()
            .ToList();
        if (unpredicted.Count == _entityByKey.Count)
        {
            throw ErrorCode.NothingMatched.Error(
                $"No predicted Id ({Listed(untestedIds, 3)}) has weight in -Actual ({Listed(unpredictedIds, 3)})."
            );
        }

        ReportLeftOut(untestedIds, "a prediction and no held-out weight", work);
        ReportLeftOut(unpredictedIds, "held-out weight and no prediction", work);
        return unpredicted;
    }

    private static void ReportLeftOut(List<string> ids, string reason, Work work)
    {
        if (ids.Count > 0)
        {
            work.Report(
                Diagnostic.Notice(
                    Check.RowLeftOut,
                    $"Left out, with {reason}: {Counted(ids.Count, "Id")} ({Listed(ids)})."
                )
            );
        }
    }

    private readonly record struct Pair(Prediction Prediction, int Entity);

    private sealed record Matches(List<Pair> Pairs, List<Prediction> Unmatched);
}
