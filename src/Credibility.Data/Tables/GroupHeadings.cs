namespace Credibility.Data;

/// <summary>
/// Says which columns each heading of a two-row header stands over. A heading has its text in its first column alone,
/// and only a workbook's merged cells show where it ends.
/// </summary>
internal sealed class GroupHeadings
{
    private readonly string[] _upper;
    private readonly string[] _lower;
    private readonly List<Group> _groups = [];

    public GroupHeadings(string[] upper, string[] lower)
    {
        _upper = upper;
        _lower = lower;
        for (var first = 0; first < upper.Length; first++)
        {
            if (lower[first].Length == 0 || !IsLabel(upper[first]))
            {
                continue;
            }

            var last = first;
            while (last + 1 < upper.Length && upper[last + 1].Length == 0 && IsLabel(lower[last + 1]))
            {
                last++;
            }

            _groups.Add(new(first, last));
        }
    }

    /// <summary>Whether a word above several columns would say what each of them holds.</summary>
    public static bool IsLabel(string text) =>
        AmountHeader.Of(text).IsUnderstood
        || PeriodHeaders.IsBare(text)
        || Roles.Weight.Matches(Role.Key(text))
        || Roles.Ratio.Matches(Role.Key(text));

    /// <summary>The text that stands above each column.</summary>
    /// <param name="findMerges">The upper row's merged cells. Finding them may take a pass over the sheet.</param>
    public string[] Spread(Func<List<MergedHeading>> findMerges)
    {
        string[] above = [.. _upper];
        var merges = _groups.Exists(group => group.Last > group.First) ? findMerges() : [];
        var areMerged = merges.Exists(merge => _groups.Exists(group => group.First == merge.FirstColumn));
        foreach (var group in _groups)
        {
            var mergeEnd = merges.Find(merge => merge.FirstColumn == group.First)?.LastColumn ?? group.First;
            var last = areMerged ? Math.Min(mergeEnd, above.Length - 1) : LastByWords(group);
            for (var column = group.First + 1; column <= last && _upper[column].Length == 0; column++)
            {
                above[column] = _upper[group.First];
            }
        }

        return above;
    }

    /// <summary>Whether a header cannot be one of a heading's, as Subrogation cannot be an Expense.</summary>
    private static bool StandsAlone(AmountHeader heading, AmountHeader header)
    {
        var hasOtherStage =
            heading.Stage is AmountStage.Paid or AmountStage.Reserve
            && header.Stage != AmountStage.Unstated
            && header.Stage != heading.Stage;
        var isOnePurpose = heading.Kind is AmountKind.Indemnity or AmountKind.Medical or AmountKind.Expense;
        var isDeduction = header.Kind is AmountKind.Recovery or AmountKind.Retention;
        var isWholeClaim = heading.Kind != AmountKind.Whole && (header.IsNet || header.IsGross);
        return hasOtherStage || isWholeClaim || (isOnePurpose && isDeduction);
    }

    /// <summary>"Incurred" and "Total Incurred" cannot both be under one heading.</summary>
    private static bool SayTheSame(string first, string second)
    {
        var one = AmountHeader.Of(first);
        var other = AmountHeader.Of(second);
        var areStages = one.Kind == AmountKind.Whole && other.Kind == AmountKind.Whole;
        var isSameStage = one.Stage != AmountStage.Unstated && one.Stage == other.Stage;
        var isSameBasis = one.IsNet == other.IsNet && one.IsGross == other.IsGross && one.ValuedAt == other.ValuedAt;
        return Role.Key(first) == Role.Key(second) || (areStages && isSameStage && isSameBasis);
    }

    private int LastByWords(Group group)
    {
        var heading = AmountHeader.Of(_upper[group.First]);
        if (!heading.IsUnderstood)
        {
            return group.Last;
        }

        var patterns = _groups.Where(other => other != group && other.Last > other.First).Select(Keys).ToList();
        var isBounded = _groups.Exists(other => other.First == group.Last + 1);
        List<string> headers = [_lower[group.First]];
        for (var column = group.First + 1; column <= group.Last; column++)
        {
            var header = _lower[column];
            var isInPattern = PeriodHeaders.IsBare(header) || patterns.Exists(keys => keys.Contains(Role.Key(header)));
            var isComplete = !isBounded && patterns.Exists(keys => keys.IsSubsetOf(headers.Select(Role.Key)));
            var breaksPattern = !isInPattern && (isComplete || StandsAlone(heading, AmountHeader.Of(header)));
            if (breaksPattern || headers.Exists(earlier => SayTheSame(earlier, header)))
            {
                return column - 1;
            }

            headers.Add(header);
        }

        return group.Last;
    }

    private HashSet<string> Keys(Group group) =>
        [.. _lower.Skip(group.First).Take(group.Last - group.First + 1).Select(Role.Key)];

    /// <summary>A heading's column, and the last one that it could reach.</summary>
    private sealed record Group(int First, int Last);
}
