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
    public static WideShape? Of(Header header, ReadOptions options, RecordKind? kind)
    {
        if (header.Origins is not null || Array.FindAll(header.Names, name => name.Any(char.IsDigit)).Length < 2)
        {
            return null;
        }

        return HasOwnPeriods(header, options, kind) ? null : Find(header, options, kind);
    }

    public string[] Names(Header header) =>
        [.. Fixed.Select(column => header.Names[column]), PeriodName, .. Amounts.Select(amount => amount.Name)];

    /// <summary>
    /// In a list of claims, "Incurred 2024" and "Incurred 2025" are two valuations and not two periods.
    /// </summary>
    private static bool HasOwnPeriods(Header header, ReadOptions options, RecordKind? kind)
    {
        var isNamed = options.Names.Find(Roles.Period)?.Headers.Any(name => header.IndexOf(name) >= 0) == true;
        var hasDateOfLoss = header.Keys.Any(key => key != "DATE" && Roles.AccidentDate.Matches(key));
        var listsClaims = hasDateOfLoss || (kind is null or RecordKind.Claim && header.Has(Roles.Claim));
        return isNamed
            || listsClaims
            || header.Has(Roles.Year)
            || header.Has(Roles.AccidentYear)
            || kind == RecordKind.Rate;
    }

    private static WideShape? Find(Header header, ReadOptions options, RecordKind? kind)
    {
        var dated = new List<DatedColumn>();
        for (var column = 0; column < header.Names.Length; column++)
        {
            if (PeriodHeaders.Split(header.Names[column]) is not { } split)
            {
                continue;
            }

            if (PeriodHeaders.IsBare(header.Names[column]))
            {
                dated.Add(new(column, NameOfBareAmount(header, kind), split.Period));
            }
            else if (split.Stem.Length > 0)
            {
                dated.Add(new(column, split.Stem, split.Period));
            }
        }

        // The latest year is often estimated, and the earlier ones audited.
        var pay = kind == RecordKind.Exposure ? dated.FindAll(each => Roles.IsRatedPay(each.Stem)) : [];
        var arePayByYear =
            pay.Select(each => each.Period).Distinct().Count() == pay.Count
            && !pay.TrueForAll(each => Role.Key(each.Stem) == Role.Key(pay[0].Stem));
        if (arePayByYear)
        {
            dated = dated.ConvertAll(each => pay.Contains(each) ? each with { Stem = Roles.Payroll.Name } : each);
        }

        var series = dated.GroupBy(each => Role.Key(each.Stem)).Where(group => group.Count() > 1).ToList();
        var named = new HashSet<string>(options.NamedHeaders.Select(Role.Key));
        var melted = new HashSet<int>(series.SelectMany(group => group.Select(each => each.Column)));
        var isPayroll =
            kind == RecordKind.Exposure || (kind is null && !header.Has(Roles.Loss) && !header.Has(Roles.Ratio));
        var payKeys = dated.Where(each => Roles.IsRatedPay(each.Stem)).Select(each => Role.Key(each.Stem)).ToList();
        bool IsMain(string key) =>
            IsLoss(key) || named.Contains(key) || (isPayroll && (Roles.Payroll.Matches(key) || payKeys.Contains(key)));
        if (!series.Exists(group => IsMain(group.Key)) || melted.Any(column => named.Contains(header.Keys[column])))
        {
            return null;
        }

        var periods = series.SelectMany(group => group.Select(each => each.Period)).Distinct().ToArray();
        var amounts = series.Select(group => AmountOf(header, [.. group], periods)).ToArray();

        // A column of totals, such as "Total Premium", is not another weight.
        var hasLoss = series.Exists(group => IsLoss(group.Key));
        var hasWeight = series.Exists(group => Roles.Weight.Matches(group.Key));
        bool IsTotal(string key) =>
            key is "TOTAL" or "GRANDTOTAL" || (hasLoss && IsLoss(key)) || (hasWeight && Roles.Weight.Matches(key));
        var fixedColumns = header.Columns(column => !melted.Contains(column) && !IsTotal(header.Keys[column]));
        var arePolicyDates = kind == RecordKind.Exposure && PeriodParser.AreDates(periods);
        return new([.. fixedColumns], arePolicyDates ? "Policy Date" : "Period", periods, amounts);
    }

    private static bool IsLoss(string key) => Roles.Loss.Matches(key) || Roles.Ratio.Matches(key);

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

        return new(series[0].Stem, Array.ConvertAll(periods, period => columns.GetValueOrDefault(period)));
    }

    private sealed record DatedColumn(int Column, string Stem, string Period);
}
