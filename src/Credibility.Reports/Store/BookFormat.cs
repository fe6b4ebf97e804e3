namespace Credibility.Reports;

/// <summary>
/// Some risks' rows in a run's file: all that a rating takes, and nothing that may name a claimant. The order of the
/// values is the format, so each writer here has its reader beside it.
/// </summary>
internal static class BookFormat
{
    /// <param name="risks">By their places in the book's index. Read back, they are numbered in this order.</param>
    public static void Write(RunWriter file, RatedBook rated, List<int> risks)
    {
        var exposureRows = new List<int>();
        var claimRows = new List<int>();
        foreach (var risk in risks)
        {
            Append(exposureRows, rated.Index.ExposureRows(risk));
            Append(claimRows, rated.Index.ClaimRows(risk));
        }

        file.Whole(rated.Number);
        WriteTerms(file, rated.Terms);
        file.List(rated.Run.Carry, file.Text);
        WriteSources(file, rated.Book.Sources);
        WriteExposures(file, rated.Book.Exposures, [.. exposureRows]);
        WriteClaims(file, rated.Book.Claims, [.. claimRows]);
        if (file.Flag(rated.Book.Rates is not null))
        {
            WriteRates(file, rated.Book.Rates ?? []);
        }
    }

    public static RatedBook Read(RunReader file, Func<string, RatingPlan> planOf, Work work)
    {
        var number = file.Integer();
        var terms = ReadTerms(file);
        var carry = file.List(file.RequiredText);
        var sources = ReadSources(file);
        var book = new Book(ReadExposures(file), ReadClaims(file), file.Flag() ? ReadRates(file) : null)
        {
            Sources = sources,
        };
        var run = new RatingRun(planOf(terms.PlanText))
        {
            EffectiveDate = terms.EffectiveDate,
            RatingYear = terms.RatingYear,
            Weighting = terms.Weighting,
            Ballast = terms.Ballast,
            Carry = carry,
            Sources = sources,
        };
        return new(number, terms, book, run, new(book, work));
    }

    public static void WriteTerms(RunWriter file, RatingTerms terms)
    {
        file.Text(terms.PlanText);
        file.Date(terms.EffectiveDate);
        file.Optional(terms.RatingYear);
        file.Exact(terms.Weighting);
        file.Exact(terms.Ballast);
    }

    public static RatingTerms ReadTerms(RunReader file) =>
        new(file.RequiredText(), file.Date(), file.Optional(), file.Exact(), file.Exact());

    /// <summary>A source's remarks are left out, since they may quote any cell.</summary>
    public static void WriteSources(RunWriter file, IReadOnlyList<InputSource> sources) => file.List(sources, source =>
        {
            file.Text(source.Name);
            file.Text(source.Sha256?.Value);
            file.Whole(source.Rows);
            file.Whole(source.RowsInAll);
            file.List(source.SkippedIds, file.Text);
        });

    public static InputSource[] ReadSources(RunReader file) =>
        file.List(() =>
            new InputSource(file.RequiredText(), file.Text() is { } hash ? new(() => hash) : null, file.Integer(), [])
            {
                Key = new(),
                RowsInAll = file.Integer(),
                SkippedIds = file.List(file.RequiredText),
            }
        );

    public static void WriteRates(RunWriter file, IReadOnlyList<ClassRateRow> rates) => file.List(rates, rate =>
        {
            file.Text(rate.Class);
            file.Exact(rate.Elr);
            file.Exact(rate.DRatio);
            file.Text(rate.State);
            file.Flag(rate.PerCapita);
            file.Exact(rate.SplitPoint);
            file.Date(rate.EffectiveDate);
            file.Optional(rate.Period);
            file.Text(rate.Description);
        });

    public static ClassRateRow[] ReadRates(RunReader file) =>
        file.List(() =>
            new ClassRateRow(
                file.RequiredText(),
                file.RequiredExact(),
                file.Exact(),
                file.Text(),
                file.Flag(),
                file.Exact()
            )
            {
                EffectiveDate = file.Date(),
                Period = file.Optional(),
                Description = file.Text(),
            }
        );

    private static void Append(List<int> rows, ReadOnlySpan<int> more)
    {
        foreach (var row in more)
        {
            rows.Add(row);
        }
    }

    private static void WriteExposures(RunWriter file, Exposures table, int[] rows)
    {
        var columns = new ColumnWriter(file, rows);
        file.Whole(rows.Length);
        columns.Labels(table.Id);
        columns.Integers(table.PolicyYear);
        columns.Integers(table.PolicyDate);
        columns.Integers(table.ExpirationDate);
        columns.Integers(table.RatingDate);
        columns.Labels(table.Class);
        columns.Labels(table.State);
        columns.Numbers(table.Payroll);
        columns.Numbers(table.Hours);
        columns.Numbers(table.Expected);
        columns.Numbers(table.ExpectedPrimary);
        columns.Numbers(table.Premium);
        columns.Numbers(table.PriorMod);
        columns.Numbers(table.DevelopmentShare);
        columns.Labels(table.PolicyNumber);
        columns.Labels(table.Description);
        file.List(table.Carried, columns.Labels);
    }

    private static Exposures ReadExposures(RunReader file)
    {
        var columns = new ColumnReader(file);
        return new(columns.RowCount, columns.RequiredLabels())
        {
            PolicyYear = columns.Integers(),
            PolicyDate = columns.Integers(),
            ExpirationDate = columns.Integers(),
            RatingDate = columns.Integers(),
            Class = columns.Labels(),
            State = columns.Labels(),
            Payroll = columns.Numbers(),
            Hours = columns.Numbers(),
            Expected = columns.Numbers(),
            ExpectedPrimary = columns.Numbers(),
            Premium = columns.Numbers(),
            PriorMod = columns.Numbers(),
            DevelopmentShare = columns.Numbers(),
            PolicyNumber = columns.Labels(),
            Description = columns.Labels(),
            Carried = file.List(columns.RequiredLabels),
        };
    }

    private static void WriteClaims(RunWriter file, Claims table, int[] rows)
    {
        var columns = new ColumnWriter(file, rows);
        file.Whole(rows.Length);
        columns.Labels(table.Id);
        columns.Numbers(new(table.Incurred));
        columns.Integers(table.PolicyYear);
        columns.Integers(table.PolicyDate);
        columns.Integers(table.AccidentYear);
        columns.Integers(table.AccidentDate);
        columns.Labels(table.Claim);

        // An identity only tells claims apart, so its number serves as well as its text.
        columns.Integers(table.Identity is { } identity ? identity.Code : null);
        columns.Labels(table.Accident);
        columns.Labels(table.InjuryType);
        columns.Integers(table.Traits is { } traits ? row => (int)traits[row] : null);
        columns.Labels(table.Catastrophe);
        columns.Labels(table.State);
        file.Optional(table.Valuation.OfTable);
        columns.Integers(table.Valuation.OfRow);
        columns.Numbers(table.ClaimCount);
        columns.Numbers(table.Expense);
        columns.Numbers(table.Deductible);
        columns.Numbers(table.ExpenseRemoved);
        columns.Numbers(table.RecoveryRemoved);
    }

    private static Claims ReadClaims(RunReader file)
    {
        static string? TextOf(int code) => code == IntegerColumn.StoredBlank ? null : Invariant($"{code}");

        var columns = new ColumnReader(file);
        return new(columns.RowCount, columns.RequiredLabels(), columns.Amounts() ?? [])
        {
            PolicyYear = columns.Integers(),
            PolicyDate = columns.Integers(),
            AccidentYear = columns.Integers(),
            AccidentDate = columns.Integers(),
            Claim = columns.Labels(),
            Identity = columns.Codes() is { } identities ? LabelColumn.Of(identities.Select(TextOf)) : null,
            Accident = columns.Labels(),
            InjuryType = columns.Labels(),
            Traits = columns.Codes() is { } traits ? Array.ConvertAll(traits, bits => (ClaimTraits)bits) : null,
            Catastrophe = columns.Labels(),
            State = columns.Labels(),
            Valuation = new(file.Optional(), columns.Integers() is { Exists: true } days ? row => days[row] : null),
            ClaimCount = columns.Numbers(),
            Expense = columns.Numbers(),
            Deductible = columns.Numbers(),
            ExpenseRemoved = columns.Numbers(),
            RecoveryRemoved = columns.Numbers(),
        };
    }
}
