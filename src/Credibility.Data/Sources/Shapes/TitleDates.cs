namespace Credibility.Data;

/// <summary>A report of payroll or claims whose dates are only in its title. Each row is given them.</summary>
internal static class TitleDates
{
    private const int ShortestYear = 350;
    private const int LongestYear = Policy.LongestYear + 1;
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

        // Each date may be in a cell of its own.
        var dated = titles.FindAll(title => ColumnsFrom(title, isPayroll).Count > 0);
        var text = dated is [var only] ? only : string.Join(" ", titles);
        var columns = ColumnsFrom(text, isPayroll);
        if (dated.Count > 1 || columns.Count == 0 || !options.MayAdd(columns.Keys.First()))
        {
            return source;
        }

        var stated = string.Join(" and ", columns.Select(column => $"{column.Key} {CellText.Of(column.Value)}"));
        return new RearrangedSource(
            source,
            [.. header.Names, .. columns.Keys],
            rows => Dated(rows, header, columns, isPayroll),
            new(Fault.DatesFromTitle, stated)
        )
        {
            GuessesPolicy = columns.ContainsKey("Policy Date") && !new Phrase(text).Mentions("POLICY"),
        };
    }

    private static IEnumerable<SourceRow> Dated(
        IEnumerable<SourceRow> rows,
        Header header,
        Dictionary<string, object> dates,
        bool isPayroll
    )
    {
        foreach (var row in rows)
        {
            var texts = Array.FindAll(row.Texts(), text => text.Length > 0);
            if (texts is [var heading])
            {
                dates = Under(heading, dates, isPayroll)
                    ?? throw ErrorCode.InvalidRow.Error(
                        $"{header.Source}: the heading '{Shortened(heading)}' may give the rows below it other dates than the title's. Add a PolicyDate column.",
                        header.Source
                    );
            }

            // A note or a heading must stay one cell of words.
            yield return texts.Length < 2 || row.Texts().SequenceEqual(header.Names)
                ? row
                : row with
                {
                    Cells =
                    [
                        .. Enumerable.Range(0, header.Names.Length).Select(column => row[column]),
                        .. dates.Values,
                    ],
                };
        }
    }

    /// <summary>
    /// The dates of the rows below a line of words; null where it begins a period that cannot be read.
    /// </summary>
    private static Dictionary<string, object>? Under(string heading, Dictionary<string, object> above, bool isPayroll)
    {
        var own = ColumnsFrom(heading, isPayroll);
        if (own.Count > 0)
        {
            return own.Keys.SequenceEqual(above.Keys) ? own : null;
        }

        return new Phrase(heading).StartsWith(Word.PeriodHeading) && heading.Any(char.IsDigit) ? null : above;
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
            var namesYear =
                words.Mentions("POLICYYEAR") && !words.Mentions("YEARS") && !DateParser.FindIn(title).IsDate;
            var isOneYear =
                years is [_] || (years is [var first, var second] && PeriodParser.SpansTwoYears($"{first}-{second}"));
            return namesYear && isOneYear ? new() { ["Policy Year"] = years[0] } : [];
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
