namespace Credibility.Data;

/// <summary>
/// Says which columns each heading of a two-row header stands over. A heading has its text in its first column alone,
/// and only a workbook's merged cells show where it ends.
/// </summary>
internal sealed class GroupHeadings
{
    private readonly HeaderMeaning[] _upper;
    private readonly HeaderMeaning[] _lower;
    private readonly List<Group> _groups = [];

    public GroupHeadings(string[] upper, string[] lower)
    {
        _upper = Array.ConvertAll(upper, text => new HeaderMeaning(text));
        _lower = Array.ConvertAll(lower, text => new HeaderMeaning(text));
        for (var first = 0; first < upper.Length; first++)
        {
            if (lower[first].Length == 0 || !IsLabel(_upper[first]))
            {
                continue;
            }

            var last = first;
            while (last + 1 < upper.Length && upper[last + 1].Length == 0 && IsLabel(_lower[last + 1]))
            {
                last++;
            }

            Limits.CheckColumnsUnder(upper[first], last - first + 1);
            _groups.Add(new(first, last));
        }
    }

    /// <summary>Whether a word above several columns would say what each of them holds.</summary>
    public static bool IsLabel(HeaderMeaning text) =>
        text.Amount.IsUnderstood || text.Period?.IsBare == true || text.FitsAny(Roles.Weight, Roles.Ratio);

    /// <summary>The text that stands above each column.</summary>
    /// <param name="findMerges">The upper row's merged cells. Finding them may take a pass over the sheet.</param>
    public string[] Spread(Func<List<MergedHeading>> findMerges)
    {
        var above = Array.ConvertAll(_upper, heading => heading.Text);
        var merges = _groups.Exists(group => group.Last > group.First) ? findMerges() : [];
        var areMerged = merges.Exists(merge => _groups.Exists(group => group.First == merge.FirstColumn));
        foreach (var group in _groups)
        {
            var mergeEnd = merges.Find(merge => merge.FirstColumn == group.First)?.LastColumn ?? group.First;
            var last = areMerged ? Math.Min(mergeEnd, above.Length - 1) : LastByWords(group);
            for (var column = group.First + 1; column <= last && _upper[column].Text.Length == 0; column++)
            {
                above[column] = _upper[group.First].Text;
            }
        }

        return above;
    }

    /// <summary>Whether a header cannot be one of a heading's, as Subrogation cannot be an Expense.</summary>
    private static bool StandsAlone(AmountMeaning heading, AmountMeaning header)
    {
        var hasOtherStage =
            heading.Stage is Stage.Paid or Stage.Reserve
            && header.Stage != Stage.Unstated
            && header.Stage != heading.Stage;
        var isOnePurpose = heading.Purpose is Purpose.Indemnity or Purpose.Medical or Purpose.Expense;
        var isDeduction = header.Purpose is Purpose.Recovery or Purpose.Retention;
        var isWholeClaim = heading.Purpose != Purpose.Whole && header.Basis != Basis.Unstated;
        return hasOtherStage || isWholeClaim || (isOnePurpose && isDeduction);
    }

    /// <summary>"Incurred" and "Total Incurred" cannot both be under one heading.</summary>
    private static bool SayTheSame(HeaderMeaning first, HeaderMeaning second)
    {
        var one = first.Amount;
        var other = second.Amount;
        var areStages = one.Purpose == Purpose.Whole && other.Purpose == Purpose.Whole;
        var isSameStage = one.Stage != Stage.Unstated && one.Stage == other.Stage;
        var isSameBasis = one.Basis == other.Basis && one.ValuedAt == other.ValuedAt;
        return first.Key == second.Key || (areStages && isSameStage && isSameBasis);
    }

    private int LastByWords(Group group)
    {
        var heading = _upper[group.First].Amount;
        if (!heading.IsUnderstood)
        {
            return group.Last;
        }

        var patterns = _groups.Where(other => other != group && other.Last > other.First).Select(Keys).ToList();
        var isBounded = _groups.Exists(other => other.First == group.Last + 1);
        List<HeaderMeaning> headers = [_lower[group.First]];
        for (var column = group.First + 1; column <= group.Last; column++)
        {
            var header = _lower[column];
            var isInPattern = header.Period?.IsBare == true || patterns.Exists(keys => keys.Contains(header.Key));
            var isComplete = !isBounded && patterns.Exists(keys => keys.IsSubsetOf(headers.Select(each => each.Key)));
            var breaksPattern = !isInPattern && (isComplete || StandsAlone(heading, header.Amount));
            if (breaksPattern || headers.Exists(earlier => SayTheSame(earlier, header)))
            {
                return column - 1;
            }

            headers.Add(header);
        }

        return group.Last;
    }

    private HashSet<string> Keys(Group group) =>
        [.. _lower.Skip(group.First).Take(group.Last - group.First + 1).Select(each => each.Key)];

    /// <summary>A heading's column, and the last one that it could reach.</summary>
    private sealed record Group(int First, int Last);
}
