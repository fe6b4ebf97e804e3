namespace Credibility.Data;

/// <summary>
/// A claim, or a year of a triangle, may stand once for each date at which it was valued. Only the latest counts.
/// </summary>
internal sealed class Valuations
{
    // In a table of claims these could be the claimant's age, or the days that a report took.
    private static readonly Role OfTriangles = Roles.Valuation.Or([
        .. "DEVELOPMENTLAG DEVLAG DEVELOPMENTYEAR DEVYEAR DEVELOPMENTAGE DEVAGE DEVELOPMENTPERIOD".Split(' '),
        .. "DEVPERIOD DEVELOPMENTMONTHS DEVELOPMENTMONTH DEVMONTHS DEVELOPMENT DEV MONTHSOFDEVELOPMENT".Split(' '),
        .. "MATURITY LAG AGEMONTHS AGEINMONTHS AGE MONTHS REPORT".Split(' '),
    ]);

    private readonly TableReader _reader;
    private readonly Table _table;
    private readonly double?[] _times;
    private readonly RowKeys _keys;
    private readonly double?[] _latest;

    private Valuations(TableReader reader, Table table, double?[] times, RowKeys keys)
    {
        _reader = reader;
        _table = table;
        _times = times;
        _keys = keys;
        _latest = Latest(keys);
    }

    private Role? Column => _table[Roles.Valuation] is null ? null : Roles.Valuation;

    public static void Bind(Binding table, RecordKind kind)
    {
        if (table[Roles.Valuation] is null)
        {
            table.Add(kind == RecordKind.Claim ? Roles.Valuation : OfTriangles);
        }
    }

    public static void KeepLatestClaims(TableReader reader, Table claims)
    {
        if (reader.Options.Names.IsOff(Roles.Valuation) || claims.Parts.Any(IsTurnedOff))
        {
            return;
        }

        if (TimesOf(claims) is not { } times)
        {
            ReportRunsGivenTogether(reader, claims);
            return;
        }

        var keys = ClaimKeys(claims)
            ?? RowKeys.Of(claims, Roles.Risk, Roles.PolicyDate, Roles.Year, Roles.AccidentYear);
        var valuations = new Valuations(reader, claims, times, keys);
        if (valuations.EarlierRows() is { Count: > 0 } earlier)
        {
            valuations.ReportDroppedClaims();
            valuations.SetAside(earlier, "claim");
        }
    }

    /// <summary>Last year's loss run lacks the newest policy's later claims, and gives too low a mod.</summary>
    public static void ReportIfEarly(TableReader reader, Table claims, RatingRun run)
    {
        // The newest policy usually ends 9 months after the latest start that counts. One more month is slack.
        var monthsBefore = run.Plan.Experience.NewestMonths - 8;
        var valued = Days.ToDate((int?)claims.Parts.Max(TimeInTitle));
        if (valued < run.EffectiveDate?.AddMonths(-monthsBefore))
        {
            var fault = Invariant($"The loss run is valued as of {valued:yyyy-MM-dd}, which is early for this rating");
            const string Effect = "It may lack claims of the newest policy that counts. Give a later loss run.";
            reader.Notice(claims, Check.OldValues, null, null, $"{fault} date. {Effect}");
        }
    }

    /// <summary>
    /// Which rows are the same claim. Null where the table has neither claim numbers nor dates of loss.
    /// </summary>
    public static RowKeys? ClaimKeys(Table claims)
    {
        if (claims.Labels(Roles.Claim)?.HasBlank(claims.Count) == false)
        {
            return RowKeys.Of(claims, Roles.Risk, Roles.Claim);
        }

        // With no claim numbers, the claims of one day stand or fall together.
        var canTell = claims[Roles.AccidentDate] is not null || claims[Roles.Claim] is not null;
        return canTell
            ? RowKeys.Of(claims, Roles.Risk, Roles.Claim, Roles.AccidentDate, Roles.PolicyDate, Roles.Year)
            : null;
    }

    /// <param name="cell">The roles that make one entity's period.</param>
    public static void KeepLatestOfTriangle(TableReader reader, Table table, Role[] cell)
    {
        if (table[Roles.Valuation] is null || TimesOf(table) is not { } times)
        {
            return;
        }

        var valuations = new Valuations(reader, table, times, RowKeys.Of(table, cell));
        if (valuations.EarlierRows() is { Count: > 0 } earlier && valuations.IsTriangle(earlier))
        {
            valuations.ReportIncrements(earlier);
            valuations.SetAside(earlier, "period");
        }
    }

    /// <summary>
    /// When each row was valued, by its column or its file's title. Null where all were valued at once.
    /// </summary>
    private static double?[]? TimesOf(Table table)
    {
        var column = table.Labels(Roles.Valuation);
        var ofParts = table.Parts.Count > 1 ? table.Parts.Select(TimeInTitle).ToList() : [];
        if ((column?.Labels.Count ?? 0) + ofParts.OfType<double>().Distinct().Count() < 2)
        {
            return null;
        }

        var ofLabels = column is null ? [] : TimesOf(column.PerLabel(label => label), table.Order);
        var times = new double?[table.Count];
        var part = 0;
        for (var row = 0; row < times.Length; row++)
        {
            while (part + 1 < table.Parts.Count && table.Parts[part + 1].FirstRow <= row)
            {
                part++;
            }

            times[row] = column?.Code(row) is { } code ? ofLabels[code] : ofParts.ElementAtOrDefault(part);
        }

        return times;
    }

    /// <summary>
    /// Two runs of the same claims, with nothing to say which is later. Claim numbers would make it an error.
    /// </summary>
    private static void ReportRunsGivenTogether(TableReader reader, Table claims)
    {
        if (
            claims.Parts.Count < 2
            || claims.Labels(Roles.Claim)?.Labels.Count > 0
            || claims[Roles.AccidentDate] is null
        )
        {
            return;
        }

        var days = RowKeys.Of(claims, Roles.Risk, Roles.AccidentDate);
        var laterRows = Enumerable.Range(claims.Parts[1].FirstRow, claims.Count - claims.Parts[1].FirstRow);
        var repeats = laterRows.Where(row => days.FirstRows[days.Groups[row]] < claims.PartOf(row).FirstRow).ToList();
        if (4 * repeats.Count > claims.Count)
        {
            var fault =
                $"An earlier table has the same risk and date of loss as {new RowAmounts(claims).Extent(repeats)}.";
            const string IfSame = "If they are the same claims, give only the latest loss run.";
            var ifNot = $"If not, give {Advice.Column(Roles.Valuation)}.";
            reader.Doubt(claims, Check.SeveralValuations, repeats[0], null, $"{fault} All count. {IfSame} {ifNot}");
        }
    }

    private static bool IsTurnedOff(TablePart part) =>
        part.Layout?.Columns.GetValueOrDefault(Roles.Valuation.Name) is [];

    private static double?[] TimesOf(string[] labels, DateOrder? order)
    {
        if (PeriodParser.AreDates(labels))
        {
            var dates = Array.ConvertAll(labels, label => DateParser.Read(label));
            var settled = DateParser.Settle(dates, []) ?? order ?? DateOrder.MonthFirst;
            return Array.ConvertAll(dates, date => (double?)date[settled]);
        }

        // "12 months" and "2nd report" go by their number.
        var periods = PeriodParser.Read(labels);
        return
        [
            .. labels.Select(
                (label, i) =>
                    (double?)(
                        periods[i]
                        ?? Words.OfName(label).Select(Words.Number).FirstOrDefault(number => number is not null)
                    )
            ),
        ];
    }

    private static double? TimeInTitle(TablePart part)
    {
        static bool SpeaksOfValuation(string title) =>
            Role.Key(title) is var key
            && (key.Contains("VALU", StringComparison.Ordinal) || key.Contains("ASOF", StringComparison.Ordinal));

        // The date may be in the cell after the words.
        var titles = part.Source.Header.Titles;
        var spoken = titles.Select(
            (title, i) => SpeaksOfValuation(title) ? string.Join(" ", titles.Skip(i).Take(2)) : ""
        );
        var date = spoken.Select(DateParser.FindIn).FirstOrDefault(each => each.IsDate);
        return date.MonthFirst ?? date.DayFirst;
    }

    private double?[] Latest(RowKeys keys)
    {
        var latest = new double?[keys.Count];
        for (var row = 0; row < _table.Count; row++)
        {
            if (latest[keys.Groups[row]] is null || _times[row] > latest[keys.Groups[row]])
            {
                latest[keys.Groups[row]] = _times[row];
            }
        }

        return latest;
    }

    private bool IsEarlier(int row) => _times[row] < _latest[_keys.Groups[row]];

    private List<int> EarlierRows() => [.. Enumerable.Range(0, _table.Count).Where(IsEarlier)];

    /// <summary>
    /// A triangle repeats each period's weight at every age. Where the weight stands once the rows are increments, and
    /// where it varies under a vague header such as Age they are groups of something else. Both are rightly summed.
    /// </summary>
    private bool IsTriangle(List<int> earlier)
    {
        if (_reader.Options.Names.Has(Roles.Valuation.Name))
        {
            return true;
        }

        var isVague = Role.Key(_table.HeaderOf(Roles.Valuation) ?? "") is "AGE" or "MONTHS" or "REPORT" or "MATURITY";
        var weights = _table.NumberColumn(Roles.Weight);
        if (!weights.Exists)
        {
            return !isVague;
        }

        var latestRows = LatestRows();
        var pairs = earlier.Select(row =>
            (Earlier: weights[row] ?? 0, Latest: weights[latestRows[_keys.Groups[row]]] ?? 0)
        );
        return isVague
            ? pairs.All(pair => pair.Earlier == pair.Latest)
            : pairs.Any(pair => pair is { Earlier: not 0, Latest: not 0 });
    }

    private int[] LatestRows()
    {
        var rows = new int[_keys.Count];
        for (var row = 0; row < _table.Count; row++)
        {
            rows[_keys.Groups[row]] = IsEarlier(row) ? rows[_keys.Groups[row]] : row;
        }

        return rows;
    }

    /// <summary>Losses to date seldom fall by half, and each year's own movement usually does.</summary>
    private void ReportIncrements(List<int> earlier)
    {
        var losses = _table.NumberColumn(_table[Roles.Loss] is null ? Roles.Ratio : Roles.Loss);
        var latestRows = LatestRows();
        var falls = earlier.Count(row => losses[latestRows[_keys.Groups[row]]] < 0.6 * losses[row]);
        var saysSo = Words.OfName(_table.HeaderOf(Roles.Loss) ?? "").Contains("INCREMENTAL");
        if ((saysSo || 2 * falls > earlier.Count) && !_reader.Options.Names.Has(Roles.Valuation.Name))
        {
            var header = _table.HeaderOf(Roles.Valuation) ?? "";
            var fault =
                $"The losses fall as '{header}' rises, so they may be increments. They are read as losses to date.";
            var remedy =
                "If they are increments, give the table as losses to date. If not, give "
                + $"{Advice.Column(Roles.Valuation, header)}.";
            _reader.Doubt(_table, Check.SeveralValuations, null, Roles.Valuation, $"{fault} {remedy}");
        }
    }

    /// <summary>A claim that the latest run lacks may be closed and purged, or may have been voided.</summary>
    private void ReportDroppedClaims()
    {
        var policies = RowKeys.Of(_table, Roles.Risk, Roles.PolicyDate, Roles.Year);
        var latestOfPolicy = Latest(policies);
        var rows = Enumerable
            .Range(0, _table.Count)
            .Where(row => !IsEarlier(row) && _times[row] < latestOfPolicy[policies.Groups[row]])
            .ToList();
        var isNamed =
            _reader.Options.Names.Has(Roles.Valuation.Name)
            || _table.Parts[0].Layout?.Columns.ContainsKey(Roles.Valuation.Name) == true;
        if (rows.Count == 0 || isNamed)
        {
            return;
        }

        var dollars = Advice.Dollars(new RowAmounts(_table).Sum(rows));
        var fault =
            $"The latest valuation lacks {Counted(rows.Count, "claim")} ({dollars}) that an earlier one has. "
            + "They count, at their last value.";
        var remedy = "To leave them out, give only the latest loss run.";
        if (
            _table.HeaderOf(Roles.Valuation) is { } header
            && _table.Labels(Roles.Valuation)?[Array.IndexOf(_times, _times.Max())] is { } newest
        )
        {
            remedy =
                $"To leave them out, give {Advice.Include(RecordKind.Claim, header, [newest])}. "
                + $"To keep them, give {Advice.Column(Roles.Valuation, header)}.";
        }

        _reader.Doubt(_table, Check.SeveralValuations, rows[0], Column, $"{fault} {remedy}");
    }

    private void SetAside(List<int> earlier, string subject)
    {
        var dollars = new RowAmounts(_table).Sum(earlier);
        var part = _table.PartOf(earlier[0]);
        var sentence =
            $"Each {subject} is taken at its latest valuation, which leaves out "
            + $"{Counted(earlier.Count, "earlier row")} ({Advice.Dollars(dollars)}).";
        part.SetAside.Add(new(RowsSetAside.EarlierValuations, earlier.Count, dollars));
        part.LeftOut.Add($"{part.Source.Name}: {sentence}");
        _reader.Notice(_table, Check.SeveralValuations, earlier[0], Column, $"{sentence}");
        _table.Keep([.. Enumerable.Range(0, _table.Count).Where(row => !IsEarlier(row))]);
    }
}
