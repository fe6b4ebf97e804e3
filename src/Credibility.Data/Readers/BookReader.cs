namespace Credibility.Data;

/// <summary>The tables that mods are computed from.</summary>
internal sealed record BookInputs(List<Input> Exposure, List<Input> Claims, List<Input> Rates)
{
    public List<Input> this[RecordKind kind] =>
        kind == RecordKind.Exposure ? Exposure
        : kind == RecordKind.Claim ? Claims
        : Rates;
}

/// <summary>Exposure, claims and rates, as a book.</summary>
internal static class BookReader
{
    public static Book Read(TableReader reader, BookInputs inputs)
    {
        string? hint = null;
        Table? Read(RecordKind kind) => inputs[kind].Count == 0 ? null : reader.Read(inputs[kind], binding =>
                {
                    RecordSchema.Bind(binding, kind);
                    hint = kind == RecordKind.Claim ? InjuryTypes.Hint(binding) ?? hint : hint;
                });

        reader.Options.Names.Shared = true;
        var exposure = Read(RecordKind.Exposure)?.NotEmpty()
            ?? throw ErrorCode.NoData.Error(
                $"No exposure was given. Give -Exposure a table of Id, Period, Class and Payroll, or pipe such records in."
            );
        var (claims, rates) = (Read(RecordKind.Claim), Read(RecordKind.Rate)?.NotEmpty());
        reader.Options.Names.CheckAllUsed();

        Cautions.OfExposure(reader, exposure);
        if (claims is not null)
        {
            Cautions.OfClaims(reader, claims);
        }

        var book = new Book(
            Exposures(exposure),
            claims is null ? Claims.None : ClaimsOf(reader, claims) with { MedicalOnlyHint = hint },
            rates is null ? null : Rates(rates)
        )
        {
            Sources = [.. exposure.Sources, .. claims?.Sources ?? [], .. rates?.Sources ?? []],
        };
        DateColumn?[] dates =
        [
            exposure.Dates(Roles.PolicyDate),
            exposure.Dates(Roles.ExpirationDate),
            claims?.Dates(Roles.PolicyDate),
            claims?.Dates(Roles.AccidentDate),
        ];
        if (dates.All(column => column?.Other is null))
        {
            return book;
        }

        var other = dates.Select(column => column?.Other ?? column?.Days).ToArray();
        var dayFirst = book with
        {
            Exposures = book.Exposures with { PolicyDate = other[0], ExpirationDate = other[1] },
            Claims = book.Claims with { PolicyDate = other[2], AccidentDate = other[3] },
        };

        // The files may come from different systems, so the claims' order serves the policies only where it starts them all on the first of a month.
        var shown =
            claims?.Order is { } order && dates[2]?.Other is null && dates[3]?.Other is null
                ? order == DateOrder.MonthFirst
                    ? book
                    : dayFirst
                : null;
        return
            shown?.Exposures.PolicyDate?.Take(exposure.Count).All(day => day == Days.None || Days.ToDate(day).Day == 1)
            == true
            ? shown
            : book with
            {
                OtherReading = dayFirst,
            };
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

    public static Exposures Exposures(Table table) =>
        new(table.Count, table.Labels(Roles.Risk)!)
        {
            Period = table.Integers(Roles.Year),
            PolicyDate = table.Dates(Roles.PolicyDate)?.Days,
            ExpirationDate = table.Dates(Roles.ExpirationDate)?.Days,
            Class = table.Labels(Roles.Class),
            State = table.Labels(Roles.State),
            Payroll = table.Numbers(Roles.Payroll),
            Expected =
                table.Numbers(Roles.Expected) is { } expected
                && expected.Take(table.Count).Any(value => !double.IsNaN(value))
                    ? expected
                    : null,
            ExpectedPrimary = table.Numbers(Roles.ExpectedPrimary),
            Premium = table.Numbers(Roles.Premium),
            PriorMod = table.Numbers(Roles.PriorMod),
            DevelopmentShare = table.Numbers(Roles.DevelopmentShare),
        };

    private static Claims ClaimsOf(TableReader reader, Table table) =>
        new(table.Count, table.Labels(Roles.Risk)!, ClaimAmounts.Of(table))
        {
            Period = table.Integers(Roles.Year),
            PolicyDate = table.Dates(Roles.PolicyDate)?.Days,
            AccidentDate = table.Dates(Roles.AccidentDate)?.Days,
            Claim = table.Labels(Roles.Claim),
            Accident = table.Labels(Roles.Accident),
            InjuryType = InjuryTypes.Of(reader, table),
            Catastrophe = table.Labels(Roles.Catastrophe),
            State = table.Labels(Roles.State),
            ClaimCount = table.Numbers(Roles.ClaimCount),
            Expense = table.Numbers(Roles.Expense),
            Disease = table.Integers(Roles.Disease),
        };

    public static ClassRateRow[] Rates(Table table) =>
        [
            .. Enumerable
                .Range(0, table.Count)
                .Select(row => new ClassRateRow(
                    table.Labels(Roles.Class)![row]!,
                    Money.Of(table.Numbers(Roles.Elr)![row]),
                    Money.OrNull(table.Numbers(Roles.DRatio), row),
                    table.Labels(Roles.State)?[row],
                    table.Integers(Roles.PerCapita)?[row] == 1,
                    Money.OrNull(table.Numbers(Roles.SplitPoint), row)
                )),
        ];
}
