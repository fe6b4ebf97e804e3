namespace Credibility.Data;

/// <summary>The tables that mods are computed from.</summary>
internal sealed record BookInputs(List<Input> Exposure, List<Input> Claims, List<Input> Rates)
{
    private readonly RecordKind[] _givenByName =
    [
        .. Exposure.Select(_ => RecordKind.Exposure),
        .. Claims.Select(_ => RecordKind.Claim),
        .. Rates.Select(_ => RecordKind.Rate),
    ];

    /// <summary>Whether the exposure is a table of totals, with its actual losses beside its expected ones.</summary>
    public bool AreTotals { get; init; }

    /// <summary>The one risk that all the rows are of, where the user says so.</summary>
    public string? RiskName { get; init; }

    /// <summary>
    /// Adds a table under its kind, or a workbook under the kind of each of its sheets that was not given by name.
    /// Returns
    /// false for a table of experience, which is no part of a book.
    /// </summary>
    public bool TryAdd(TableReader reader, Input input)
    {
        var kinds = TableKinds.Of(reader, input);
        if (kinds is [RecordKind.Experience])
        {
            return false;
        }

        foreach (var kind in kinds.Where(kind => kinds.Count == 1 || !_givenByName.Contains(kind)))
        {
            this[kind].Add(input);
        }

        return true;
    }

    public List<Input> this[RecordKind kind] =>
        kind switch
        {
            RecordKind.Exposure => Exposure,
            RecordKind.Claim => Claims,
            _ => Rates,
        };
}

/// <summary>Reads exposure, claims and rates as a book.</summary>
/// <param name="run">The rating that it is for, which says what columns matter; null where none is known.</param>
internal sealed class BookReader(TableReader reader, BookInputs inputs, RatingRun? run)
{
    private RatedClasses? _classes;
    private bool _exposureIsByAccidentYear;

    public static Diagnostic ClaimsNotGiven =>
        Diagnostic.Doubt(
            Check.NoClaims,
            $"No claims were given, so every risk is rated as having none. Give -Claim @() if that is meant."
        );

    public static Book Read(TableReader reader, BookInputs inputs, RatingRun? run = null)
    {
        if (inputs.Exposure.Count == 0)
        {
            throw ErrorCode.NoData.Error(
                $"No exposure was given. Give -Exposure a table of Period, Class and Payroll, or pipe it in."
            );
        }

        var books = new BookReader(reader, inputs, run);
        var exposure = books.ReadTable(inputs.Exposure, RecordKind.Exposure)?.NotEmpty();
        var claims = books.ReadTable(inputs.Claims, RecordKind.Claim);
        var rates = books.ReadTable(inputs.Rates, RecordKind.Rate)?.NotEmpty();
        reader.Options.Names.CheckAllUsed();
        return books.ToBook(exposure, claims, rates);
    }

    /// <summary>The exposure is read first: the claims' years, and which rates are needed, depend on it.</summary>
    public Table? ReadTable(List<Input> sources, RecordKind kind)
    {
        reader.Options.Names.Shared = true;
        if (sources.Count == 0)
        {
            return null;
        }

        var table = reader.Read(sources, binding => Bind(binding, kind), inputs.AreTotals ? null : kind);
        if (kind != RecordKind.Exposure && run?.Plan.Experience.FiscalYearStart is not null)
        {
            FiscalYears.Settle(reader, table, run);
        }

        if (kind == RecordKind.Claim)
        {
            TableKinds.SettleClaims(reader, table);
            if (run is not null)
            {
                Valuations.ReportIfEarly(reader, table, run);
            }
        }
        else if (kind == RecordKind.Exposure && !inputs.AreTotals)
        {
            TableKinds.SettleExposure(reader, table, run);
            _classes = new(table);
        }

        return table;
    }

    public Book ToBook(Table? exposure, Table? claims, Table? rates)
    {
        CheckLayoutsServe(exposure, claims, rates);
        if (exposure is not null && !inputs.AreTotals)
        {
            Reconcile(exposure, claims, rates);
        }
        else
        {
            SingleRisk.NameIfNeeded(exposure ?? claims, inputs.RiskName);
        }

        var book = new Book(
            exposure is null ? Exposures.None : BookTables.Exposures(exposure, run),
            claims is null ? Claims.None : BookTables.Claims(reader, claims),
            rates is null ? null : BookTables.Rates(rates, DateOrder.MonthFirst)
        )
        {
            LookalikeKey = LookalikeIds.KeyOf,
            Sources = [.. exposure?.Sources ?? [], .. claims?.Sources ?? [], .. rates?.Sources ?? []],
        };
        return BookDates.Settle(book, exposure, claims, rates);
    }

    /// <summary>
    /// Makes the three tables agree on who the risks are, which years are meant, and what each class is called.
    /// </summary>
    private void Reconcile(Table exposure, Table? claims, Table? rates)
    {
        RequireTime(exposure, Roles.PolicyDate);
        RequireTime(claims, Roles.AccidentDate);
        new SingleRisk(reader, exposure, claims).Settle(inputs.RiskName);
        RepeatedPremium.CountOnce(reader, exposure);
        if (claims is not null)
        {
            TwoDigitYears.Align(exposure, claims);
        }

        if (rates is not null)
        {
            _classes?.Match(reader, rates);
            DoubtHourlyRates(exposure, rates);
        }
    }

    /// <summary>The rating would refuse each row, and knows no headers to advise.</summary>
    private void RequireTime(Table? table, Role date)
    {
        Role[] times = [Roles.Year, Roles.PolicyDate, Roles.AccidentDate, Roles.AccidentYear];
        var isNeeded = run?.EffectiveDate is not null && !reader.Options.ListsEveryRow;
        if (!isNeeded || table is not { Count: > 0 } || Array.Exists(times, role => table[role] is not null))
        {
            return;
        }

        var header = table.Parts[0].Source.Header;
        string Likely(params string[] words) =>
            Array.Find(header.Names, name => Words.OfName(name).Intersect(words).Any()) ?? "header";
        var fault = $"{header.Source} has no column for Period or {date.Name}, which -EffectiveDate needs.";
        var remedy =
            $"Name one with {Advice.Column(Roles.Year, Likely("YEAR", "YR"))} or "
            + $"{Advice.Column(date, Likely("DATE", "DT"))}.";
        throw ErrorCode.MissingValue.Error($"{fault} Its columns are {header.Listing}. {remedy}", header.Source);
    }

    private void DoubtHourlyRates(Table exposure, Table rates)
    {
        var isHourly = Roles.HourlyElr.Matches(Role.Key(rates.HeaderOf(Roles.Elr) ?? ""));
        if (isHourly && exposure[BookRoles.Hours] is null && !reader.Options.Names.Has(Roles.Elr.Name))
        {
            var remedy = $"Name the column of rates per 100 of payroll with {Binding.Parameter(Roles.Elr)}.";
            reader.Doubt(
                rates,
                Check.ImplausibleRate,
                null,
                Roles.Elr,
                $"The header says that the rates are per hour, and no hours are rated. {remedy}"
            );
        }
    }

    private void CheckLayoutsServe(params Table?[] tables)
    {
        var parts = tables.OfType<Table>().SelectMany(table => table.Parts);
        if (
            reader.Options is { Layouts: [_, ..] layouts, ListsEveryRow: false }
            && parts.All(part => part.Layout is null)
        )
        {
            throw LayoutChoice.NoneOfKind(layouts, "none that it fits");
        }
    }

    private void Bind(Binding table, RecordKind kind)
    {
        if (inputs.AreTotals)
        {
            BookRoles.BindTotals(table, run);
            return;
        }

        BookRoles.Bind(table, kind, run, _exposureIsByAccidentYear);
        TableKinds.WatchRows(table, kind);
        if (kind == RecordKind.Exposure && table[Roles.Year] is { } year && table[Roles.PolicyDate] is null)
        {
            _exposureIsByAccidentYear = Roles.AccidentYear.Matches(Role.Key(year.Header));
        }
        else if (kind == RecordKind.Rate)
        {
            table.NeedsClass = code => _classes?.MayUse(code) == true;
        }
    }
}
