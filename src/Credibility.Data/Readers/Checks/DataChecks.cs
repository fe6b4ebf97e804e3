namespace Credibility.Data;

/// <summary>What a check of a book is told beside its tables.</summary>
/// <param name="Run">Null where no plan is given. The checks that need none are then made.</param>
internal sealed record BookCheck(BookInputs Inputs, RatingRun? Run = null)
{
    public static BookCheck None => new(new BookInputs([], [], []));

    /// <summary>Whether a doubt would stop the rating, as it does under -Strict.</summary>
    public bool IsStrict { get; init; }

    /// <summary>Whether the user has said that there are no claims, and has not only forgotten them.</summary>
    public bool HasNoClaims { get; init; }

    public Baseline? Baseline { get; init; }
}

/// <summary>
/// Lists every problem of some tables, without stopping at any. A book goes the same way as in a rating.
/// </summary>
internal sealed class DataChecks
{
    private const string UnknownPlanName = "No plan";

    private static readonly Role[] FitRoles = [Roles.Id, Roles.Period, Roles.Weight, Roles.Loss];

    private readonly List<DataFinding> _findings = [];
    private readonly List<InputSource> _sources = [];
    private readonly BookCheck _check;
    private readonly TableReader _reader;

    /// <summary>For the checks of this command alone, whose errors -SkipInvalid does not excuse.</summary>
    private readonly TableReader _checker;
    private readonly Work _work;
    private bool _hasUnreadTable;

    private DataChecks(TableReader reader, BookCheck check)
    {
        _check = check;
        _work = reader.Work;
        _reader = new(reader.Options with { ListsEveryRow = true }, _work.ReportingTo(CollectFromReader))
        {
            OnFinding = reader.OnFinding,
        };
        _checker = new(reader.Options, _work.ReportingTo(Collect)) { OnFinding = reader.OnFinding };
    }

    /// <summary>
    /// Stands in where no plan is given. It has the usual experience period, and asks nothing of the data.
    /// </summary>
    public static RatingPlan UnknownPlan { get; } =
        new(
            new Dictionary<string, object>
            {
                ["SchemaVersion"] = 1,
                ["Name"] = UnknownPlanName,
                ["Form"] = nameof(PlanForm.SingleSplit),
                ["SplitPoint"] = 250_000,
                ["MedicalOnlyShare"] = 0.3,
                ["Table"] = new Dictionary<string, object> { ["From"] = 0, ["Credibility"] = 1 },
            }
        );

    /// <param name="tables">Tables of any kind, beside those that the check has by kind.</param>
    /// <param name="kind">Their kind; by default each is told by its headers.</param>
    public static List<DataFinding> Run(
        TableReader reader,
        IReadOnlyList<Input> tables,
        RecordKind? kind,
        BookCheck? check = null
    )
    {
        var checks = new DataChecks(reader, check ?? BookCheck.None);
        checks.CheckExperience(
            checks.SortByKind(tables, kind),
            kind is null ? checks._reader.AmongOthers() : checks._reader
        );
        checks.CheckBook();
        if (!checks._hasUnreadTable)
        {
            reader.Options.Names.CheckAllUsed();
        }

        checks._findings.ForEach(finding => finding.Sources = checks._sources);
        return
        [
            .. checks
                ._findings.GroupBy(finding => finding.File)
                .SelectMany(file => file.OrderBy(finding => finding.Line)),
        ];
    }

    /// <summary>Adds the tables of a book to its inputs, and returns the others.</summary>
    private List<Input> SortByKind(IReadOnlyList<Input> tables, RecordKind? kind)
    {
        var experience = new List<Input>();
        foreach (var input in tables)
        {
            Try(() =>
            {
                if (kind is not (null or RecordKind.Experience))
                {
                    _check.Inputs[kind.Value].Add(input);
                }
                else if (kind is not null || !_check.Inputs.TryAdd(_reader, input))
                {
                    experience.Add(input);
                }
            });
        }

        return experience;
    }

    /// <summary>A table that cannot be read is a finding, and the others are still checked.</summary>
    private void Try(Action read)
    {
        try
        {
            read();
        }
        catch (CredibilityException error) when (error.Code != ErrorCode.InvalidParameter)
        {
            _hasUnreadTable = true;
            Collect(Diagnostic.Of(error));
        }
    }

    private void CheckExperience(List<Input> inputs, TableReader reader)
    {
        var schema = ExperienceTable.Alone.Showing(RecordTable.WatchOwnColumns);
        var tables = new List<Table>();
        foreach (var input in inputs)
        {
            Try(() => tables.Add(reader.Import(input, RecordKind.Experience, _ => schema)));
        }

        foreach (var table in tables)
        {
            CheckTable(table, RecordKind.Experience);
            var lacking = FitRoles.Where(role =>
                table[role] is null && (role != Roles.Loss || table[Roles.Ratio] is null)
            );
            foreach (var role in lacking)
            {
                AddToTable(
                    FindingSeverity.Warning,
                    ErrorCode.ColumnNotFound,
                    table,
                    $"No column is known as the {role.Name}. It will have to be named."
                );
            }
        }

        // A history may be spread over several files.
        if (tables.FindAll(table => table.Labels(Roles.Id)?.Labels.Count > 0) is { Count: > 0 } withIds)
        {
            var joined = reader.Finish(withIds, schema);
            LeadingZeros.Report(joined, Roles.Id);
            Histories.Report(joined, RecordKind.Experience);
            _checker.Publish(joined);
        }
    }

    private void CheckBook()
    {
        var books = new BookReader(_reader, _check.Inputs, _check.Run);
        Table? Read(RecordKind kind)
        {
            Table? table = null;
            if (_check.Inputs[kind].Count > 0)
            {
                Try(() => table = books.ReadTable(kind));
            }

            if (table is not null)
            {
                CheckTable(table, kind);
            }

            return table;
        }

        var exposure = Read(RecordKind.Exposure);
        var claims = Read(RecordKind.Claim);
        var rates = Read(RecordKind.Rate);
        if (exposure is null && claims is null && rates is null)
        {
            return;
        }

        Book? book = null;
        Try(() => book = books.ToBook(exposure, claims, rates));
        if (book is null)
        {
            return;
        }

        if (exposure is not null && !_check.Inputs.AreTotals)
        {
            Histories.Report(exposure, RecordKind.Exposure);
            _checker.Publish(exposure);
        }

        if (claims is not null)
        {
            DominantClaim.Report(claims, book.Claims);
            _checker.Publish(claims);
        }

        Assemble(book);
    }

    private void Assemble(Book book)
    {
        var run = _check.Run ?? new(UnknownPlan);
        var hasPlan = run.Plan != UnknownPlan;
        var canRate = book.Exposures.Count > 0 && (book.Rates is not null || book.Exposures.Expected.Exists);
        if (hasPlan && _check.Inputs.Exposure.Count == 0 && !_hasUnreadTable)
        {
            Collect(Diagnostic.Error(ErrorCode.NoData, $"No exposure was given, so nothing can be rated."));
        }

        if (
            hasPlan
            && _check is { HasNoClaims: false, Inputs: { AreTotals: false, Exposure.Count: > 0, Claims.Count: 0 } }
        )
        {
            Collect(BookReader.ClaimsNotGiven);
        }

        try
        {
            var isWhole = book.Exposures.Count > 0 && !_hasUnreadTable;
            var depth = isWhole && (canRate || hasPlan) ? RatingDepth.Mod : RatingDepth.Assembly;
            var work = _work.ReportingTo(diagnostic => CollectFromRating(diagnostic, hasPlan));
            PlanCautions.Report(run.Plan, work);
            var assembled = new AssembledBook(book, run, work, depth, listsEveryFault: true);
            if (depth == RatingDepth.Mod && _check.Baseline is { } baseline)
            {
                new BaselineCheck(baseline, assembled.Summary, hasPlan).Run().ForEach(Collect);
            }
            else if (_check.Baseline is not null && !_hasUnreadTable)
            {
                Collect(
                    Diagnostic.Error(ErrorCode.NoData, $"-Baseline needs a whole book: exposure, claims and rates.")
                );
            }
        }
        catch (CredibilityException error)
        {
            Collect(Diagnostic.Of(error));
        }
    }

    private void CheckTable(Table table, RecordKind kind)
    {
        _sources.AddRange(table.Sources);
        var name = table.Parts[0].Source.Name;
        if (table.Count == 0 && !_findings.Exists(finding => finding.File == name))
        {
            var severity = kind == RecordKind.Claim ? FindingSeverity.Warning : FindingSeverity.Error;
            AddToTable(severity, ErrorCode.NoData, table, "The table has a header and no rows.");
        }

        foreach (var field in table.Fields)
        {
            if (table[field.Role] is DateColumn { Doubt: { } doubt })
            {
                var message = $"{doubt} {CalendarColumns.OrderRemedy}";
                AddToTable(FindingSeverity.Warning, ErrorCode.AmbiguousDateOrder, table, message, field.Header);
            }
        }

        // Claims that look alike are separate claims, unless they share a number.
        if (kind != RecordKind.Claim)
        {
            new DuplicateRows(table).Report(kind == RecordKind.Rate ? Fault.SameRow : Fault.SameRowCounted);
            _checker.Publish(table);
        }
    }

    private void AddToTable(
        FindingSeverity severity,
        ErrorCode code,
        Table table,
        string message,
        string? column = null
    ) => _findings.Add(new(severity, code.ToString(), table.Parts[0].Source.Name, null, column, message));

    /// <summary>Under -SkipInvalid a bad row would not stop the command.</summary>
    private void CollectFromReader(Diagnostic diagnostic)
    {
        var isSkipped = diagnostic.Level == DiagnosticLevel.Error && _reader.Options.SkipInvalid;
        Collect(isSkipped ? diagnostic with { Level = DiagnosticLevel.Notice } : diagnostic);
    }

    private void CollectFromRating(Diagnostic diagnostic, bool hasPlan)
    {
        var isRoutine = diagnostic is { Level: DiagnosticLevel.Notice, Code: Check.OutsidePeriod or Check.Catastrophe };
        var isAboutPlan =
            diagnostic
            is { Code: Check.Catastrophe or Check.PartNotApplied or Check.PlanValue or Check.LargeGroup }
                or { Code: Check.MedicalOnly, Level: DiagnosticLevel.Notice };
        var isListedByRow =
            diagnostic.Code is Check.DuplicateRow
            && !_check.IsStrict
            && _findings.Exists(finding => finding.Code == nameof(Check.DuplicateRow));
        if (isRoutine)
        {
            _work.Report(diagnostic with { Level = DiagnosticLevel.Note });
        }
        else if (!isListedByRow && (hasPlan || !isAboutPlan))
        {
            Collect(diagnostic);
        }
    }

    private void Collect(Diagnostic diagnostic)
    {
        if (diagnostic.Code is not { } code || diagnostic.Level == DiagnosticLevel.Note)
        {
            _work.Report(diagnostic);
            return;
        }

        var stops =
            diagnostic.Level == DiagnosticLevel.Error || (diagnostic.Level == DiagnosticLevel.Doubt && _check.IsStrict);
        var place = diagnostic.Location;
        var file = place?.Source ?? diagnostic.Target as string ?? "";
        var severity = stops ? FindingSeverity.Error : FindingSeverity.Warning;
        _findings.Add(new(severity, code.ToString(), file, place?.Line, place?.Column, diagnostic.Message));
    }
}
