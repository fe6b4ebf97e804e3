namespace Credibility;

/// <summary>A class of the book that the new rates are for.</summary>
/// <param name="Rate">The current rate; 0 for a class that has none.</param>
internal sealed record BookClass(string Class, double Payroll, double Rate, double? BaseRate)
{
    public string? IndustryGroup { get; init; }

    public string? Description { get; init; }

    public double Premium => Payroll / 100 * Rate;
}

internal static class ClassBook
{
    /// <summary>One row for each class. The payroll of its rows is summed, so the book may list each policy.</summary>
    /// <param name="groupsSetRates">Whether the targets go by industry group.</param>
    public static List<BookClass> Merge(IEnumerable<BookClass> rows, bool groupsSetRates, Work work)
    {
        var classes = new List<BookClass>();
        var inSeveralGroups = new List<string>();
        foreach (var own in rows.GroupBy(row => ClassCode.Canonical(row.Class)))
        {
            var groups = own.Select(row => row.IndustryGroup).OfType<string>().ToList();
            var merged = own.First() with
            {
                Payroll = own.Sum(row => row.Payroll),
                IndustryGroup = groups.FirstOrDefault(),
            };
            RequireOneRate(merged, own);
            classes.Add(merged);
            if (groups.Distinct(StringComparer.OrdinalIgnoreCase).Skip(1).Any())
            {
                inSeveralGroups.Add(merged.Class);
            }
        }

        if (inSeveralGroups.Count > 0)
        {
            var problem = $"The book has class {Listed(inSeveralGroups)} in more than one industry group.";
            if (groupsSetRates)
            {
                throw ErrorCode.DuplicateId.Error($"{problem} Give each class one group.", inSeveralGroups[0]);
            }

            work.Report(Diagnostic.Doubt(Check.MixedRows, $"{problem} Each is shown under its first group."));
        }

        return classes;
    }

    private static void RequireOneRate(BookClass merged, IEnumerable<BookClass> rows)
    {
        var code = merged.Class;
        if (rows.Any(row => row.Rate != merged.Rate || row.BaseRate != merged.BaseRate))
        {
            throw ErrorCode.DuplicateRate.Error($"Class '{code}' has two different rates in the book. Keep one.", code);
        }

        if (merged.Payroll < 0 || merged.Rate < 0 || merged.BaseRate < 0)
        {
            throw ErrorCode.ValueOutOfRange.Error($"Class '{code}' has a negative payroll or rate in the book.", code);
        }
    }
}
