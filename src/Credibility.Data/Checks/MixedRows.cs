namespace Credibility.Data;

/// <summary>
/// Finds a column that shows that a table's rows are not all alike: several lines of coverage or currencies, voided
/// claims among live ones, or estimated payroll beside audited.
/// </summary>
internal sealed class MixedRows(TableReader reader, Table table, RecordKind kind)
{
    /// <summary>A column with more values than this in its first rows holds names or text, and not codes.</summary>
    public const int MostCodes = 30;

    private static readonly HashSet<string> CoverageHeaders = Words.Set(
        "COVERAGE COVERAGETYPE COVERAGECODE COVERAGELINE COVERAGEDESCRIPTION COVERAGENAME COV COVCODE COVTYPE CVG LINE "
            + "LINETYPE LINECODE LOB LOBCODE LINEOFBUSINESS LINEOFCOVERAGE LINEOFINSURANCE INSURANCELINE "
            + "MAJORLINE PRODUCT "
            + "PRODUCTLINE POLICYTYPE"
    );

    private static readonly HashSet<string> OtherLines = Words.Set(
        "GL CGL AL APD AUTO AUTOMOBILE AUTOLIABILITY COMMERCIALAUTO GENERALLIABILITY LIABILITY PROPERTY PROP UMBRELLA "
            + "UMB BOP CYBER CRIME INLANDMARINE"
    );

    private static readonly HashSet<string> VoidWords = Words.Set(
        "VOID VOIDED DELETED DUPLICATE DENIED NONCOMPENSABLE"
    );

    private bool HasSavedLayout => table.Parts[0].Layout?.IsExact == true;

    public static bool IsCoverageHeader(string header) =>
        CoverageHeaders.Contains(Role.Key(header))
        || Words.OfName(header)
            is ["COVERAGE" or "LOB", "DESC" or "CD" or "ID" or "PART" or "GROUP"]
                or ["BUSINESS" or "POLICY" or "STATEMENT", "LINE"]
                or ["TYPE", "OF", "COVERAGE"];

    /// <summary>Whether a column holds lines of coverage, by its header or by its values.</summary>
    public static bool IsCoverage(string header, string[] values)
    {
        // A column called Line may only number the rows.
        var isNumbering = Role.Key(header) == "LINE" && values.All(NumberParser.IsDigits);
        var isByValues = values.Any(IsWorkersCompensation) && values.Any(value => OtherLines.Contains(Role.Key(value)));
        return values.Length <= MostCodes && !isNumbering && (IsCoverageHeader(header) || isByValues);
    }

    /// <summary>Whether a column's values could raise a doubt, and so are worth a saved layout's knowing.</summary>
    public static bool TellsRowsApart(string header, string[] values, RecordKind kind)
    {
        var marksClaims = (IsStatus(header) && values.Any(IsVoid)) || AreKindsOfAmount(values);
        return IsCoverage(header, values)
            || IsCurrency(header)
            || (kind == RecordKind.Claim && marksClaims)
            || (kind == RecordKind.Exposure && values.Length <= MostCodes && values.Any(IsEstimate));
    }

    /// <summary>Reads the spare columns that hold codes. In a table of experience only the header can tell.</summary>
    public static void Watch(Binding binding, RecordKind kind)
    {
        var header = binding.Header;
        foreach (var column in header.Columns(column => binding.IsSpare(column) || binding.IsOnlyListed(column)))
        {
            var isCoverage = IsCoverageHeader(header.Names[column]);
            if (isCoverage || (kind != RecordKind.Experience && MayHoldCodes(header, column)))
            {
                binding.Watch(column, CellType.Label);
            }
        }
    }

    public void Report()
    {
        var candidates = table.Fields.Where(field =>
            field.Role.Type == CellType.Label && (field.IsWatched || field.Role.Name == "Status")
        );
        foreach (var field in candidates.Where(field => !IsSettled(field)).ToList())
        {
            var column = table.LabelsOf(field);
            if (column.Labels.Count is < 2 or > MostCodes)
            {
                continue;
            }

            var values = column.PerLabel(value => value);
            if (IsCoverage(field.Header, values))
            {
                ReportCoverages(field, values);
            }
            else if (IsCurrency(field.Header))
            {
                Report(field, values, value => value == values[0], "Amounts in several currencies are added up");
            }
            else if (kind == RecordKind.Claim && IsStatus(field.Header))
            {
                Report(field, values, value => !IsVoid(value), "Claims that may not be owed are counted");
            }
            else if (kind == RecordKind.Claim && AreKindsOfAmount(values))
            {
                ReportRowsByAmount(field, values);
            }
            else if (kind == RecordKind.Claim && table[Roles.Valuation] is null && PeriodParser.AreDates(values))
            {
                ReportUnnamedValuations(field);
            }
            else if (kind == RecordKind.Exposure && values.Any(IsEstimate) && IsBesideOtherRows(column, IsEstimate))
            {
                Report(
                    field,
                    values,
                    value => !IsEstimate(value),
                    "Estimated payroll is added to other payroll of its policy and class"
                );
            }
        }
    }

    private static bool MayHoldCodes(Header header, int column)
    {
        var values = header.Values(column).Distinct().Take(MostCodes + 1).ToList();
        var isAmount = values.Count > 0 && values.TrueForAll(value => NumberParser.Read(value).IsNumber);
        return values.Count <= MostCodes && !isAmount;
    }

    public static bool IsWorkersCompensation(string value)
    {
        var key = Role.Key(value);
        var words = Words.OfName(value);
        return key.StartsWith("WC", StringComparison.Ordinal)
            || key is "COMP" or "EL" or "EMPLOYERSLIABILITY" or "WKCOMP" or "WKRSCOMP"
            || (key.StartsWith("WORK", StringComparison.Ordinal) && key.Contains("COMP", StringComparison.Ordinal))
            || words.Contains("WC");
    }

    private static bool IsCurrency(string header) => Role.Key(header) is "CURRENCY" or "CURRENCYCODE" or "CCY";

    private static bool IsStatus(string header) => Role.Key(header).Contains("STATUS", StringComparison.Ordinal);

    private static bool IsVoid(string value) => VoidWords.Contains(Role.Key(value));

    private static bool IsEstimate(string value) =>
        Role.Key(value) is "EST" or "ESTIMATE" or "ESTIMATED" or "DEPOSIT" or "PROJECTED";

    /// <summary>A saved layout lists every column, so there only a rule for its values settles one.</summary>
    private static bool Settles(Layout layout, Field field)
    {
        if (layout.Include.ContainsKey(field.Header) || layout.KnownValues.ContainsKey(field.Header))
        {
            return true;
        }

        var isListed = layout.AllHeaders.Contains(field.Header, StringComparer.OrdinalIgnoreCase);
        var hasRole = layout.RoleHeaders.Contains(field.Header, StringComparer.OrdinalIgnoreCase);
        return field.IsWatched && (layout.IsExact ? hasRole : isListed);
    }

    private bool IsSettled(Field field) => table.Parts.Any(part => part.Layout is { } layout && Settles(layout, field));

    /// <summary>How a user says that every row counts, whatever the column holds.</summary>
    private string KeepAll(Field field, string[] values)
    {
        if (HasSavedLayout)
        {
            return $"the layout KnownValues = @{{ {Advice.Quoted(field.Header)} = {Advice.List(values)} }}";
        }

        return field.IsWatched ? Advice.Unused(kind, field.Header) : Advice.Include(kind, field.Header, values);
    }

    private void ReportCoverages(Field field, string[] values)
    {
        // Medical Only and Indemnity are kinds of workers' compensation claim, whatever their column is called.
        bool IsRated(string value) =>
            IsWorkersCompensation(value)
            || (
                kind == RecordKind.Claim
                && !OtherLines.Contains(Role.Key(value))
                && ClaimTypes.InWords(value) is not null
            );
        if (values.Any(IsRated))
        {
            Report(field, values, IsRated, "The rows are of several lines of coverage, and all are counted");
        }
        else if (kind != RecordKind.Experience)
        {
            Report(field, values, _ => false, "The rows are of several lines of coverage, and all are counted");
        }
    }

    public static bool AreKindsOfAmount(string[] values)
    {
        var meanings = Array.ConvertAll(values, AmountHeader.Of);
        return meanings.All(meaning => meaning.IsUnderstood)
            && meanings.Any(meaning => meaning.Kind is AmountKind.Expense or AmountKind.Recovery);
    }

    /// <summary>Leaving the expense rows out would not do: each claim would still be split over several rows.</summary>
    private void ReportRowsByAmount(Field field, string[] values)
    {
        var column = table.LabelsOf(field);
        var isLoss = Array.ConvertAll(values, value => AmountHeader.Of(value).IsLoss);
        var rows = Enumerable
            .Range(0, table.Count)
            .Where(row => column.Code(row) is { } code && !isLoss[code])
            .ToList();
        var fault = $"Each row counts as a claim, though {Listed(values)} look like the parts of one.";
        var extent = $"Expense or recoveries stand in {new RowAmounts(table).Extent(rows)}.";
        var remedy = "Give each claim one row, with a column for each part. If each row is a claim, give ";
        reader.Doubt(
            table,
            Check.MixedRows,
            rows[0],
            field.Role,
            $"{fault} {extent} {remedy}{KeepAll(field, values)}."
        );
    }

    /// <summary>
    /// A column of a few dates, under each of which the same claims come again, holds their valuations.
    /// </summary>
    private void ReportUnnamedValuations(Field field)
    {
        var dates = table.LabelsOf(field);
        if (
            Valuations.ClaimKeys(table) is not { } claims
            || reader.Options.Names.IsOff(Roles.Valuation)
            || HasSavedLayout
        )
        {
            return;
        }

        bool ComesAgain(int row) => dates.Codes[row] != dates.Codes[claims.FirstRows[claims.Groups[row]]];
        var repeats = Enumerable.Range(0, table.Count).Where(ComesAgain).ToList();
        var isCommon = repeats.Count > 0 && 5 * repeats.Count >= table.Count;
        if (isCommon && (table[Roles.Claim] is not null || repeats.Count >= dates.Labels.Count))
        {
            var fault =
                $"Claims come again under another date in {new RowAmounts(table).Extent(repeats)}, and all count.";
            var use = $"If these are valuation dates, give {Advice.Column(Roles.Valuation, field.Header)}.";
            reader.Doubt(
                table,
                Check.MixedRows,
                repeats[0],
                field.Role,
                $"{fault} {use} If not, give {Advice.Unused(kind, field.Header)}."
            );
        }
    }

    private bool IsBesideOtherRows(LabelColumn column, Func<string, bool> isOdd)
    {
        var odd = column.PerLabel(isOdd);
        var keys = RowKeys.Of(table, Roles.Risk, Roles.PolicyDate, Roles.Year, Roles.State, Roles.Class);
        bool IsOdd(int row) => column.Code(row) is { } code && odd[code];
        return Enumerable.Range(0, table.Count).Any(row => IsOdd(row) != IsOdd(keys.FirstRows[keys.Groups[row]]));
    }

    /// <param name="belongs">Whether the rows with a value are the ones that the table is about.</param>
    private void Report(Field field, string[] values, Func<string, bool> belongs, string fault)
    {
        var column = table.LabelsOf(field);
        var isOther = Array.ConvertAll(values, value => !belongs(value));
        var rows = Enumerable
            .Range(0, table.Count)
            .Where(row => column.Code(row) is { } code && isOther[code])
            .ToList();
        var amounts = new RowAmounts(table);
        if (rows.TrueForAll(row => amounts[row] == 0))
        {
            return;
        }

        var others = rows.GroupBy(row => column.Codes[row])
            .Select(same => $"'{Shortened(values[same.Key])}' has {amounts.Extent([.. same])}");
        string[] blank = column.HasBlank(table.Count) ? [""] : [];
        var kept = values.Where(belongs).Concat(blank).ToList();
        var choice =
            kept.Count > blank.Length
                ? $"To leave those out, give {Advice.Include(kind, field.Header, kept)}."
                : $"Give {Advice.Include(kind, field.Header, ["value"])} with the values to rate.";
        var keep = KeepAll(field, [.. values, .. blank]);
        reader.Doubt(
            table,
            Check.MixedRows,
            rows[0],
            field.Role,
            $"{fault}: {string.Join("; ", others.Take(8))}. {choice} To keep them all, give {keep}."
        );
    }
}
