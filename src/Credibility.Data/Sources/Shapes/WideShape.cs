namespace Credibility.Data;

/// <summary>One amount of a wide table.</summary>
/// <param name="Columns">Its column for each period, where it has one.</param>
internal sealed record WideAmount(string Name, int?[] Columns);

/// <summary>The columns of a table that has its periods across the page.</summary>
/// <param name="Fixed">The columns that hold for every period.</param>
internal sealed record WideShape(int[] Fixed, string PeriodName, string[] Periods, WideAmount[] Amounts)
{
    /// <summary>
    /// A table is wide where it has no column of periods, and a loss, a ratio or payroll has a column for each of two
    /// periods or more. Null for any other table.
    /// </summary>
    public static WideShape? Of(Header header, SourceOptions options, RecordKind? kind)
    {
        var mayBeWide = header.Origins.Length == 0 && header.Names.Count(name => name.Any(char.IsDigit)) >= 2;
        return mayBeWide && !HasOwnPeriods(header, options, kind) ? Find(header, options, kind) : null;
    }

    public string[] Names(Header header) =>
        [.. Fixed.Select(column => header.Names[column]), PeriodName, .. Amounts.Select(amount => amount.Name)];

    /// <summary>In a list of claims, "Incurred 2024" and "Incurred 2025" are valuations and not periods.</summary>
    private static bool HasOwnPeriods(Header header, SourceOptions options, RecordKind? kind)
    {
        var isNamed = options.PeriodHeaders.Any(name => header.IndexOf(name) >= 0);
        var hasDateOfLoss = header.Meanings.Any(meaning => !meaning.IsBareDate && meaning.Fits(Roles.AccidentDate));
        var listsClaims = hasDateOfLoss || (kind is null or RecordKind.Claim && header.Has(Roles.Claim));
        return isNamed
            || listsClaims
            || header.Has(Roles.Year)
            || header.Has(Roles.AccidentYear)
            || kind == RecordKind.Rate;
    }

    private static WideShape? Find(Header header, SourceOptions options, RecordKind? kind)
    {
        var series = DatedColumns(header, kind)
            .GroupBy(each => each.Stem.Key)
            .Where(group => group.Count() > 1)
            .ToList();
        var stems = series.ConvertAll(group => group.First().Stem);
        var named = new HashSet<string>(options.NamedHeaders.Select(Phrase.KeyOf));
        var melted = new HashSet<int>(series.SelectMany(group => group.Select(each => each.Column)));

        // Payroll by year beside other amounts by year is experience whose losses have headers of their own.
        var mayBeExperience = kind is null || (kind == RecordKind.Experience && series.Count > 1);
        var isPayroll = kind == RecordKind.Exposure || (mayBeExperience && !header.Meanings.Any(IsLoss));
        bool IsMain(HeaderMeaning stem) =>
            IsLoss(stem) || named.Contains(stem.Key) || (isPayroll && (stem.Fits(Roles.Payroll) || stem.IsRatedPay));

        if (!stems.Exists(IsMain) || melted.Any(column => named.Contains(header.Meanings[column].Key)))
        {
            return null;
        }

        // A column of totals, such as "Total Premium", is not another weight.
        bool IsTotal(HeaderMeaning name) =>
            name.Is(Word.TotalMark)
            || (IsLoss(name) && stems.Exists(IsLoss))
            || (name.Fits(Roles.Weight) && stems.Exists(stem => stem.Fits(Roles.Weight)));

        var periods = series.SelectMany(group => group.Select(each => each.Period)).Distinct().ToArray();
        var amounts = series.Select(group => AmountOf(header, [.. group], periods)).ToArray();
        var fixedColumns = header.Columns(column => !melted.Contains(column) && !IsTotal(header.Meanings[column]));
        var arePolicyDates = kind == RecordKind.Exposure && PeriodParser.AreDates(periods);
        return new([.. fixedColumns], arePolicyDates ? "Policy Date" : "Period", periods, amounts);
    }

    private static List<DatedColumn> DatedColumns(Header header, RecordKind? kind)
    {
        var dated = new List<DatedColumn>();
        for (var column = 0; column < header.Names.Length; column++)
        {
            if (header.Meanings[column].Period is { } period && (period.IsBare || period.Stem.Text.Length > 0))
            {
                dated.Add(new(column, period.IsBare ? new(NameOfBareAmount(header, kind)) : period.Stem, period.Label));
            }
        }

        // The latest year is often estimated, and the earlier ones audited.
        var pay = kind == RecordKind.Exposure ? dated.FindAll(each => each.Stem.IsRatedPay) : [];
        var arePayByYear =
            pay.Select(each => each.Period).Distinct().Count() == pay.Count
            && !pay.TrueForAll(each => each.Stem.Key == pay[0].Stem.Key);
        return dated.ConvertAll(each =>
            arePayByYear && pay.Contains(each) ? each with { Stem = new(Roles.Payroll.Name) } : each
        );
    }

    private static bool IsLoss(HeaderMeaning name) => name.FitsAny(Roles.Loss, Roles.Ratio);

    /// <summary>Columns headed only by their years hold what the command is looking for.</summary>
    private static string NameOfBareAmount(Header header, RecordKind? kind)
    {
        var looksLikePayroll =
            kind is null && header.Has(Roles.Class) && (header.Has(Roles.Risk) || !header.Has(Roles.Id));
        return kind == RecordKind.Exposure || looksLikePayroll ? "Payroll" : "Loss";
    }

    private static WideAmount AmountOf(Header header, List<DatedColumn> series, string[] periods)
    {
        var columns = new Dictionary<string, int?>();
        foreach (var each in series)
        {
            if (!columns.TryAdd(each.Period, each.Column))
            {
                throw ErrorCode.AmbiguousColumn.Error(
                    $"{header.Source} has two columns called '{header.Names[each.Column]}'. Rename one.",
                    header.Source
                );
            }
        }

        return new(series[0].Stem.Text, Array.ConvertAll(periods, period => columns.GetValueOrDefault(period)));
    }

    private sealed record DatedColumn(int Column, HeaderMeaning Stem, string Period);
}
