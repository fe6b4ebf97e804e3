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

    /// <summary>The Ids to rate; null for all.</summary>
    public IReadOnlyList<string>? Only { get; init; }

    public List<Input> this[RecordKind kind] =>
        kind switch
        {
            RecordKind.Exposure => Exposure,
            RecordKind.Claim => Claims,
            _ => Rates,
        };

    /// <summary>
    /// Adds a table under its kind, or a workbook under the kind of each of its sheets that was not given by name.
    /// Returns false for a table of experience, which is no part of a book.
    /// </summary>
    public bool TryAdd(TableReader reader, Input input)
    {
        var kinds = Kinds.Of(reader, input);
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
}

/// <summary>Reads exposure, claims and rates as a book.</summary>
/// <param name="run">The rating that it is for, which says what columns matter; null where none is known.</param>
internal sealed class BookReader(TableReader given, BookInputs inputs, RatingRun? run)
{
    private readonly TableReader _reader = given.AmongOthers();
    private RatingContext _context = new(run);
    private RatedClasses? _classes;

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
        var exposure = books.ReadTable(RecordKind.Exposure)?.NotEmpty();
        var claims = books.ReadTable(RecordKind.Claim);
        var rates = books.ReadTable(RecordKind.Rate)?.NotEmpty();
        reader.Options.Names.CheckAllUsed();
        return books.ToBook(exposure, claims, rates);
    }

    /// <summary>The exposure is read first: the claims' years, and which rates are needed, depend on it.</summary>
    public Table? ReadTable(RecordKind kind)
    {
        if (inputs[kind].Count == 0)
        {
            return null;
        }

        var schema = kind switch
        {
            _ when inputs.AreTotals => TotalsTable.Schema.WithCarried(run),
            RecordKind.Exposure => ExposureTable
                .Schema.WithCarried(run)
                .WithDetails(run, ShownColumns.PolicyNumber, ShownColumns.Description),
            RecordKind.Claim => ClaimTable.Schema.WithDetails(run, ShownColumns.OfClaims),
            _ => RateTable.Schema.WithDetails(run, ShownColumns.Description),
        };
        var table = _reader.With(_reader.Options with { Rating = _context }).Read(inputs[kind], schema);
        if (schema.Kind == RecordKind.Exposure)
        {
            _classes = new(table);
            _context = _context with
            {
                PayrollYears = table.Parts.Select(part => part.FiscalYears).FirstOrDefault(years => years is not null),
                PayrollIsByAccidentYear =
                    table.FieldOf(Roles.Year)?.Meaning.Fits(Roles.AccidentYear) == true && !table.Has(Roles.PolicyDate),
                NeedsClass = _classes.MayUse,
                LastDayCovered = new CountedRows(table).LastDayCovered(),
            };
        }

        return table;
    }

    public Book ToBook(Table? exposure, Table? claims, Table? rates)
    {
        Table[] tables = [.. new[] { exposure, claims, rates }.OfType<Table>()];
        CheckLayoutsServe(tables);
        if (exposure is not null && !inputs.AreTotals)
        {
            Reconcile(exposure, claims, rates);
        }
        else
        {
            SingleRisk.NameIfNeeded(exposure ?? claims, inputs.RiskName);
        }

        Array.ForEach(tables, _reader.Publish);
        claims?.MedicalOnlyFindings.ForEach(finding => _reader.OnFinding?.Invoke(finding));
        var book = new Book(
            exposure is null ? Exposures.None : BookTables.Exposures(exposure, run),
            claims is null ? Claims.None : BookTables.Claims(claims),
            rates is null ? null : BookTables.Rates(rates, DateOrder.MonthFirst)
        )
        {
            Only = inputs.Only,
            LookalikeKey = LookalikeIds.KeyOf,
            Sources = [.. tables.SelectMany(table => table.Sources)],
        };
        return BookDates.WithOtherOrder(book, exposure, claims, rates);
    }

    /// <summary>Makes the three tables agree on the risks, the years and the classes.</summary>
    private void Reconcile(Table exposure, Table? claims, Table? rates)
    {
        RequireTime(exposure, Roles.PolicyDate);
        RequireTime(claims, Roles.AccidentDate);
        new SingleRisk(exposure, claims).GiveIds(inputs.RiskName);
        if (claims is not null)
        {
            TwoDigitYears.Align(exposure, claims);
        }

        if (rates is not null)
        {
            _classes?.Match(rates);
        }
    }

    /// <summary>The rating would refuse each row, and knows no headers to advise.</summary>
    private void RequireTime(Table? table, Role date)
    {
        Role[] times = [Roles.Year, Roles.PolicyDate, Roles.AccidentDate, Roles.AccidentYear];
        var isNeeded = run?.EffectiveDate is not null && !_reader.Options.ListsEveryRow;
        if (!isNeeded || table is not { Count: > 0 } || Array.Exists(times, table.Has))
        {
            return;
        }

        var header = table.Binding.Header;
        Remedy Likely(Role role, string word) =>
            Remedy.Column(
                role,
                Array
                    .Find(header.Meanings, name =>
                        name.SpelledOut.Words.Contains(word)
                        && !name.SpelledOut.Has(Word.OtherDate)
                        && !name.Mentions("PAY")
                    )
                    ?.Text
                    ?? "header"
            );

        var fault = $"{header.Source} has no column for Period or {date.Name}, which -EffectiveDate needs.";
        var remedy = $"Name one with {Likely(Roles.Year, "YEAR")} or {Likely(date, "DATE")}.";
        if (date.Is(Roles.PolicyDate))
        {
            remedy += $" For the end of a pay period, give {Remedy.Column(Roles.PayDate, "header")}.";
        }

        throw ErrorCode.MissingValue.Error($"{fault} Its columns are {header.Listing}. {remedy}", header.Source);
    }

    private void CheckLayoutsServe(Table[] tables)
    {
        var parts = tables.SelectMany(table => table.Parts);
        if (
            _reader.Options is { Layouts: [_, ..] layouts, ListsEveryRow: false }
            && parts.All(part => part.Layout is null)
        )
        {
            throw LayoutChoice.NoneOfKind(layouts, "none that it fits");
        }
    }
}
