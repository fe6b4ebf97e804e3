namespace Credibility.Data;

/// <summary>The one way from files, objects and databases into columns.</summary>
internal sealed class TableReader(ReadOptions options, Work work)
{
    public ReadOptions Options { get; } = options;

    public Work Work { get; } = work;

    /// <summary>Hears of each finding as data, before words are put to it.</summary>
    public Action<Finding>? OnFinding { get; init; }

    /// <summary>The same reader, for a look at a table that is then read in earnest.</summary>
    public TableReader Quiet() => new(Options, Work.Quiet());

    public TableReader With(ReadOptions other) => new(other, Work) { OnFinding = OnFinding };

    /// <summary>For a command with several tables. It checks at its end that each named column served one.</summary>
    public TableReader AmongOthers() => With(Options with { HasOtherTables = true, NeedsLayout = false });

    /// <summary>Reads each source by its own headers and formats, joins the rows, and applies the rules.</summary>
    public Table Read(IEnumerable<Input> inputs, TableSchema schema) =>
        With(Options with { JoinsSheets = schema.SpansSheets is not null }).Read(inputs, schema.Kind, _ => schema);

    /// <param name="schemaOf">For tables whose headers say which of two kinds they are.</param>
    public Table Read(IEnumerable<Input> inputs, RecordKind? kind, Func<Binding, TableSchema> schemaOf)
    {
        var sources = inputs.Select(input => ReadSources(input, kind, schemaOf, Step.Table)).ToList();
        if (!Options.HasOtherTables)
        {
            Options.Names.CheckAllUsed();
        }

        return Finish(sources.ConvertAll(source => source.Table), sources[0].Schema);
    }

    /// <summary>Reads one input. The rules that need all the rows wait for the command that gets them.</summary>
    public Table Import(Input input, RecordKind? kind, Func<Binding, TableSchema> schemaOf) =>
        With(Options with { KeepsEveryRow = true }).ReadSources(input, kind, schemaOf, Step.Source).Table;

    public Table Finish(IReadOnlyList<Table> tables, TableSchema schema)
    {
        var joined = Table.Join(tables);
        if (tables.Count > 1)
        {
            TwoDigitYears.Expand(joined);
        }

        Apply(schema.Rules, Step.Table, joined);
        return joined;
    }

    /// <summary>The header of the table or sheet that fits; null where it is not plain which does.</summary>
    public Header? Peek(Input input, Func<Header, bool> fits)
    {
        try
        {
            using var source = input.Open(Options.ForSource(Work.Quiet()), fits);
            return source.Header;
        }
        catch (CredibilityException error) when (error.Code == ErrorCode.WorksheetNotFound)
        {
            return null;
        }
    }

    /// <summary>Passes on what was found. A doubt stays with its source too, so that exhibits repeat it.</summary>
    public void Publish(Table table)
    {
        foreach (var finding in table.Findings)
        {
            var diagnostic = finding.ToDiagnostic();
            if (diagnostic.Level == DiagnosticLevel.Doubt)
            {
                (
                    table.Parts.FirstOrDefault(part => part.Source.Key == finding.Location?.Key) ?? table.Parts[0]
                ).Doubts.Add(diagnostic);
            }

            OnFinding?.Invoke(finding);
            Work.Report(diagnostic);
        }

        table.Findings.Clear();
    }

    /// <summary>For a command under a plan that reduces medical-only claims.</summary>
    public void PublishMedicalOnly(Table claims)
    {
        claims.Findings.AddRange(claims.MedicalOnlyFindings);
        Publish(claims);
    }

    private (Table Table, TableSchema Schema) ReadSources(
        Input input,
        RecordKind? kind,
        Func<Binding, TableSchema> schemaOf,
        Step last
    )
    {
        var layout = LayoutChoice.For(Options, input, kind, Work);
        var settings = layout is null ? Options : Options.With(layout);
        var shape = kind ?? layout?.Kind;
        TableSchema SchemaOf(Header header) => schemaOf(new(header, settings));

        var opening = settings.ForSource(Work);
        using var source = input.Open(opening, header =>
            Fits(WideSource.Melted(header, opening, shape) ?? header, settings, SchemaOf)
        );
        var sheets = source
            .Sheets.Select(sheet => sheet is RecordSource ? sheet : Shapes.Unfold(sheet, opening, shape))
            .ToList();
        var schema = SchemaOf(sheets[0].Header);
        return (Table.Join(sheets.ConvertAll(sheet => ReadSource(sheet, schema, settings, last))), schema);
    }

    private Table ReadSource(TableSource source, TableSchema schema, ReadOptions settings, Step last)
    {
        var records = source as RecordSource;
        var rules = Array.FindAll(schema.Rules, rule =>
            rule.Step <= last && (records is null || rule.Step is not (Step.Printing or Step.Headers))
        );
        var binding = schema.Bind(source.Header, settings);
        Array.ForEach(binding.Fields.Count > 0 ? rules : [], rule => rule.Watch?.Invoke(binding));

        var roles = binding
            .Fields.FindAll(field => field.PlaysRole)
            .ConvertAll(field => $"{field.Role.Name} is '{field.Header}'");
        Work.Note($"{source.Name}: {string.Join(", ", roles)}.");
        var stopsOnBadCell =
            settings is { SkipInvalid: false, SkipsBadCellsOfRisks: false, ListsEveryRow: false, Layout: null };
        var scan = new TableScan(source, binding.Fields, stopsOnBadCell, Work).Run(settings.Format);
        var table = ScannedTable.Of(scan, binding);
        records?.HandDown(table.Parts[0], settings.RepeatsDoubts ? Work : Work.Quiet());
        Apply(rules, Step.Printing, table);
        Apply(rules, Step.Layout, table);

        table.Ledger.ClearLabelsOfRowsLeftOut();
        new BlankCells(table).Check(scan.HasBlanks);
        var calendar = new CalendarColumns(table);
        calendar.Interpret();
        table.Order ??= records?.Table.Table.Order;
        Apply(rules, Step.BadCells, table);
        table.Ledger.Close(Work);
        Publish(table);
        calendar.ThrowIfOpen();
        TwoDigitYears.Expand(table);

        Apply(rules, Step.Headers, table);
        Apply(rules, Step.Source, table);
        Apply(rules, Step.Use, table);
        return table;
    }

    private void Apply(Rule[] rules, Step step, Table table)
    {
        Publish(table);
        foreach (var rule in Array.FindAll(rules, rule => rule.Step == step))
        {
            rule.Apply(table);
            Publish(table);
            if (step > Step.BadCells)
            {
                table.Ledger.DropRows();
            }
        }
    }

    /// <summary>Whether a sheet has the columns that are wanted.</summary>
    private static bool Fits(Header header, ReadOptions settings, Func<Header, TableSchema> schemaOf)
    {
        try
        {
            var schema = schemaOf(header);
            var binding = schema.Bind(header, settings);
            var roles = binding.Fields.Count(field => field is { PlaysRole: true, IsIncidental: false });
            return roles > 1 && schema.SpansSheets?.Invoke(binding) != false;
        }
        catch (CredibilityException error)
            when (error.Code is ErrorCode.ColumnNotFound or ErrorCode.LayoutMismatch or ErrorCode.AmbiguousColumn)
        {
            return error.Code == ErrorCode.AmbiguousColumn;
        }
    }
}
