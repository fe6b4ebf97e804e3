namespace Credibility.Data;

/// <summary>Tells the rows that surely will not count, so that no doubt is raised about them alone.</summary>
internal sealed class CountedRows(Table table)
{
    // With a day to spare, since a row is passed over only where it surely does not count.
    private const int LongestTerm = Policy.LongestYear + 1;

    private readonly ExperiencePeriod? _period = table.Options.Rating.Period;
    private readonly IntegerColumn _policyDates = Settled(table, Roles.PolicyDate);
    private readonly IntegerColumn _accidentDates = Settled(table, Roles.AccidentDate);
    private readonly IntegerColumn _years = table.IntegerColumn(Roles.Year);
    private readonly HashSet<int> _otherLines = table.Options.KeepsEveryRow ? [.. OtherLines.RowsIn(table)] : [];

    /// <summary>The end of the last policy that may count; null where the payroll does not show it.</summary>
    public int? LastDayCovered()
    {
        if (_period is null || !_policyDates.Exists)
        {
            return null;
        }

        var ends = Settled(table, Roles.ExpirationDate);
        var last = 0;
        for (var row = 0; row < table.Count; row++)
        {
            var start = _policyDates[row] ?? _period.LatestStart;
            last = _period.Holds(start) ? Math.Max(last, Math.Max(ends[row] ?? 0, start + LongestTerm)) : last;
        }

        return last;
    }

    public bool MayCount(int row) => !_otherLines.Contains(row) && (_period is null || MayBeIn(_period, row));

    private static IntegerColumn Settled(Table table, Role role) =>
        table.Dates(role) is { Other: null } ? table.IntegerColumn(role) : default;

    private bool MayBeIn(ExperiencePeriod period, int row)
    {
        if (_policyDates[row] is { } start)
        {
            return period.Holds(start);
        }

        // A year may be fiscal, or an accident's, and so one off from its policy's.
        if (_years[row] is { } year)
        {
            return year < 1900
                || (
                    year >= Days.ToDate(period.EarliestStart).Year - 1
                    && year <= Days.ToDate(period.LatestStart).Year + 1
                );
        }

        return !(
            _accidentDates[row] < period.EarliestStart || _accidentDates[row] > table.Options.Rating.LastDayCovered
        );
    }
}
