namespace Credibility.Data;

/// <summary>Rates with a D-ratio column for each primary threshold, as California prints them.</summary>
internal static class ThresholdColumns
{
    // Below this, a number in a header may be a year.
    private const int LeastThreshold = 2_500;

    /// <summary>The source itself, where it is no such table.</summary>
    public static TableSource Over(TableSource source, SourceOptions options, RecordKind? kind)
    {
        var header = source.Header;
        var mayBeRates = kind is null or RecordKind.Rate && header.Has(Roles.Elr) && !header.Has(Roles.SplitPoint);
        var columns = header.Columns(column => mayBeRates && ThresholdIn(header.Meanings[column]) is not null);
        if (
            columns.Count < 2
            || columns.Exists(column => options.Mentions(header.Names[column]))
            || header.Columns(column => header.Meanings[column].Fits(Roles.DRatio)).Except(columns).Any()
        )
        {
            return source;
        }

        var others = header.Columns(column => !columns.Contains(column));
        var thresholds = columns.ConvertAll(column => ThresholdIn(header.Meanings[column]));
        IEnumerable<SourceRow> Melt(SourceRow row)
        {
            object?[] shared = [.. others.Select(column => row[column])];

            // A note, or a class with no D-ratios, is passed on once.
            var hasRatios =
                row.Problem is null && columns.Exists(column => CellText.RoughNumber(row[column]) is < LeastThreshold);
            return hasRatios
                ? columns.Select((column, i) => row with { Cells = [.. shared, thresholds[i], row[column]] })
                : [row with { Cells = shared }];
        }

        string[] names = [.. others.Select(column => header.Names[column]), Roles.SplitPoint.Name, Roles.DRatio.Name];
        return new RearrangedSource(
            source,
            names,
            rows => rows.SelectMany(Melt),
            new(Fault.ThresholdsMelted, columns.Count)
        );
    }

    /// <summary>From a header such as 18,500 or D-Ratio at $18,500.</summary>
    private static double? ThresholdIn(HeaderMeaning header)
    {
        var digits = string.Concat(header.Words.Where(NumberParser.IsDigits));
        var rest = new HeaderMeaning(
            string.Join(" ", header.Words.Where(word => !NumberParser.IsDigits(word) && word != "AT"))
        );
        var isPlain = !header.Text.Contains('/') && !header.Text.Contains('.');
        var isRatio = rest.Key.Length == 0 || rest.FitsAny(Roles.DRatio, Roles.SplitPoint);
        return isPlain && isRatio && Tokens.Number(digits) is >= LeastThreshold and < 10_000_000 and var threshold
            ? threshold
            : null;
    }
}
