namespace Credibility.Data;

/// <summary>The tables that mods are computed from.</summary>
internal sealed record BookInputs(List<Input> Exposure, List<Input> Claims, List<Input> Rates)
{
    /// <summary>Whether the exposure is a table of totals, with its actual losses beside its expected ones.</summary>
    public bool AreTotals { get; init; }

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
    private string? _medicalOnlyHint;
    private bool _exposureIsByAccidentYear;

    public static Book Read(TableReader reader, BookInputs inputs, RatingRun? run = null)
    {
        if (inputs.Exposure.Count == 0)
        {
            throw ErrorCode.NoData.Error(
                $"No exposure was given. Give -Exposure a table of Id, Period, Class and Payroll, or pipe such records in."
            );
        }

        var books = new BookReader(reader, inputs, run);
        var exposure = books.ReadTable(inputs.Exposure, RecordKind.Exposure)?.NotEmpty();
        var claims = books.ReadTable(inputs.Claims, RecordKind.Claim);
        var rates = books.ReadTable(inputs.Rates, RecordKind.Rate)?.NotEmpty();
        reader.Options.Names.CheckAllUsed();
        return books.ToBook(exposure, claims, rates);
    }

    /// <summary>The kind of table that a file or a set of objects is.</summary>
    public static (RecordKind Kind, string Name) KindOf(TableReader reader, Input input)
    {
        if (input is RecordSource records)
        {
            return (records.Table.Kind, records.Name);
        }

        using var source = input.Open(new(reader.Options, reader.Work.Quiet()), _ => true);
        reader.Options.Names.Shared = true;
        return (RecordSchema.Detect(new(source.Header, reader.Options.Names)), source.Name);
    }

    /// <summary>The exposure is read before the claims, whose years depend on it.</summary>
    public Table? ReadTable(List<Input> sources, RecordKind kind)
    {
        reader.Options.Names.Shared = true;
        return sources.Count == 0 ? null : reader.Read(sources, binding => Bind(binding, kind));
    }

    public Book ToBook(Table? exposure, Table? claims, Table? rates)
    {
        if (exposure is not null && !inputs.AreTotals)
        {
            Cautions.OfExposure(reader, exposure);
        }

        if (claims is not null)
        {
            Cautions.OfClaims(reader, claims);
        }

        var book = new Book(
            exposure is null ? Exposures.None : BookTables.Exposures(exposure),
            claims is null ? Claims.None : BookTables.Claims(reader, claims, _medicalOnlyHint),
            rates is null ? null : BookTables.Rates(rates, DateOrder.MonthFirst)
        )
        {
            LookalikeKey = LookalikeIds.KeyOf,
            Sources = [.. exposure?.Sources ?? [], .. claims?.Sources ?? [], .. rates?.Sources ?? []],
        };
        return BookDates.Settle(book, exposure, claims, rates);
    }

    private void Bind(Binding table, RecordKind kind)
    {
        if (inputs.AreTotals)
        {
            BookRoles.BindTotals(table, run);
            return;
        }

        BookRoles.Bind(table, kind, run, _exposureIsByAccidentYear);
        if (kind == RecordKind.Exposure && table[Roles.Year] is { } year && table[Roles.PolicyDate] is null)
        {
            _exposureIsByAccidentYear = BookRoles.AccidentYear.Rank(Role.Key(year.Header)) >= 0;
        }
        else if (kind == RecordKind.Claim)
        {
            _medicalOnlyHint = InjuryTypes.Hint(table) ?? _medicalOnlyHint;
        }
    }
}
