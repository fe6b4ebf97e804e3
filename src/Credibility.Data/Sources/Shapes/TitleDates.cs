namespace Credibility.Data;

/// <summary>A report of payroll or claims whose dates are only in its title. Each row is given them.</summary>
internal static class TitleDates
{
    private const int ShortestYear = 350;
    private const int LongestYear = 383;
    private static readonly Role[] Times =
    [
        Roles.Year,
        Roles.PolicyDate,
        Roles.PayDate,
        Roles.AccidentDate,
        Roles.AccidentYear,
    ];

    /// <summary>The source itself, where its rows have dates or its title has none.</summary>
    public static TableSource Over(TableSource source, SourceOptions options, RecordKind? kind)
    {
        var header = source.Header;
        var isPayroll =
            kind == RecordKind.Exposure
            || (
                kind is null
                && header.Has(Roles.Class)
                && header.Meanings.Any(name => name.IsRatedPay)
                && !header.Has(Roles.Loss)
            );
        var isLossRun = kind == RecordKind.Claim || (kind is null && header.Has(Roles.Claim));
        var titles = header.Titles.Except(header.Names).ToList();
        if (titles.Count == 0 || !options.NeedsDates || !(isPayroll || isLossRun) || HasTimes(header, options))
        {
            return source;
        }

        var found = titles.Select(title => ColumnsFrom(title, isPayroll)).Where(each => each.Count > 0).ToList();
        if (found is not [var columns] || !options.MayAdd(columns.Keys.First()))
        {
            return source;
        }

        // A note below the table must stay one cell of words.
        SourceRow Dated(SourceRow row) =>
            row.Texts().Count(text => text.Length > 0) < 2 || row.Texts().SequenceEqual(header.Names)
                ? row
                : row with
                {
                    Cells =
                    [
                        .. Enumerable.Range(0, header.Names.Length).Select(column => row[column]),
                        .. columns.Values,
                    ],
                };

        var stated = string.Join(" and ", columns.Select(column => $"{column.Key} {CellText.Of(column.Value)}"));
        return new RearrangedSource(
            source,
            [.. header.Names, .. columns.Keys],
            rows => rows.Select(Dated),
            new(Fault.DatesFromTitle, stated)
        );
    }

    private static bool HasTimes(Header header, SourceOptions options)
    {
        bool IsNamedDate(int column) =>
            options.NamedHeaders.Contains(header.Names[column])
            && header.Values(column).Any(text => DateParser.Read(text, bareNumbers: false).IsDate);

        return options.PeriodHeaders.Count > 0
            || Array.Exists(Times, role => header.Meanings.Any(name => name.Fits(role) || name.Resembles(role.Headers)))
            || header.Columns(IsNamedDate).Count > 0;
    }

    private static Dictionary<string, object> ColumnsFrom(string title, bool isPayroll)
    {
        var words = new Phrase(title);
        if (DateParser.TermIn(title) is not var (start, end))
        {
            var years = words.Words.FindAll(word => word.Length == 4 && PeriodHeader.IsYear(word));
            var namesYear = words.Mentions("POLICYYEAR") && !DateParser.FindIn(title).IsDate;
            return namesYear && years is [var year, ..] and ([_] or [_, _]) ? new() { ["Policy Year"] = year } : [];
        }

        var days = (end - start).Days;
        var isPolicy = days >= ShortestYear || words.Mentions("POLICY");
        return (isPolicy, isPayroll) switch
        {
            _ when days > LongestYear => [],
            (true, true) => new() { ["Policy Date"] = start, ["Expiration Date"] = end },
            (true, false) => new() { ["Policy Date"] = start },
            (false, true) => new() { ["Period Ending"] = end },
            _ => [],
        };
    }
}
