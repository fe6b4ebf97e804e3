namespace Credibility.Data;

/// <summary>The one way from files and objects into columns.</summary>
internal sealed class TableReader(ReadOptions options, Work work)
{
    public ReadOptions Options { get; } = options;

    public Work Work { get; } = work;

    /// <summary>The same reader, for a look at a table that is then read in earnest.</summary>
    public TableReader Quiet() => new(Options, Work.Quiet());

    /// <summary>Reads each source by its own headers and formats, and joins the rows.</summary>
    /// <param name="bind">Says which roles to read.</param>
    /// <param name="kind">The kind of table, where it is one of the four. It picks the layout and the shape.</param>
    public Table Read(IEnumerable<Input> inputs, Action<Binding> bind, RecordKind? kind = null)
    {
        var tables = new List<Table>();
        foreach (var input in inputs)
        {
            tables.Add(Read(input, bind, kind));
        }

        if (!Options.Names.Shared)
        {
            Options.Names.CheckAllUsed();
        }

        var joined = Table.Join(tables);
        if (tables.Count > 1)
        {
            TwoDigitYears.Expand(joined);
        }

        return joined;
    }

    public Table Read(Input input, Action<Binding> bind, RecordKind? kind = null)
    {
        var layout = LayoutChoice.For(this, input, kind);
        var reader = layout is null ? this : new(Options.With(layout), Work);
        return reader.ReadSheets(input, bind, kind ?? layout?.Kind);
    }

    /// <summary>
    /// Reports a doubt about a table, and keeps it with the table's source so that exhibits repeat it.
    /// </summary>
    /// <param name="row">The first row that it concerns; null for a doubt about the whole table.</param>
    public void Doubt(Table table, Check check, int? row, Role? role, FormattableString message) =>
        Report(table, Diagnostic.Doubt(check, message), row, role);

    /// <summary>Reports how a table was read, where its own contents prove the reading.</summary>
    public void Notice(Table table, Check check, int? row, Role? role, FormattableString message) =>
        Report(table, Diagnostic.Notice(check, message), row, role);

    public void Report(TablePart part, Diagnostic diagnostic)
    {
        if (diagnostic.Level == DiagnosticLevel.Doubt)
        {
            part.Doubts.Add(diagnostic);
        }

        Work.Report(diagnostic);
    }

    private void Report(Table table, Diagnostic diagnostic, int? row, Role? role)
    {
        var part = row is null ? table.Parts[0] : table.PartOf(row.Value);
        long? line = row is null ? null : table.Locate(row.Value).Line;
        var column = role is null ? null : table.HeaderOf(role);
        SourceKey[] sources = [.. table.Parts.Select(each => each.Source.Key)];
        Report(part, diagnostic with { Location = part.Source.At(line, column), DrawnFrom = sources });
    }

    private Table ReadSheets(Input input, Action<Binding> bind, RecordKind? kind)
    {
        using var source = input.Open(this, header => Fits(header, bind, kind));
        var tables = new List<Table>();
        foreach (var sheet in source.Sheets)
        {
            tables.Add(ReadSource(Shapes.Unfold(sheet, this, kind), bind));
        }

        return Table.Join(tables);
    }

    private Table ReadSource(TableSource source, Action<Binding> bind)
    {
        LayoutRules.CheckColumns(source.Header, Options);
        var binding = new Binding(source.Header, Options.Names, Options.Layout);
        bind(binding);
        binding.BeforeRead.ForEach(step => step());
        LayoutRules.Watch(binding);
        if (!binding.IsSettled)
        {
            ColumnDoubts.Watch(binding);
        }

        var roles = binding.Fields.FindAll(field => field.PlaysRole);
        var chosen = string.Join(", ", roles.Select(field => $"{field.Role.Name} is '{field.Header}'"));
        Work.Note($"{source.Name}: {chosen}.");

        var scan = new TableScan(source, binding, this).Run();
        var table = new TableFinisher(scan, binding, this).Finish();
        if (!binding.IsSettled)
        {
            UnitDoubts.Report(this, table, binding);
            new ColumnDoubts(this, table, binding).Report();
        }

        foreach (var step in binding.AfterRead)
        {
            step(this, table);
        }

        return table;
    }

    /// <summary>Whether a sheet has the columns that are wanted.</summary>
    private bool Fits(Header header, Action<Binding> bind, RecordKind? kind)
    {
        try
        {
            header = WideSource.Melted(header, Options, kind) ?? header;
            LayoutRules.CheckColumns(header, Options);
            var binding = new Binding(header, Options.Names, Options.Layout);
            bind(binding);
            return binding.Fields.Count(field => field.PlaysRole) > 1;
        }
        catch (CredibilityException error) when (error.Code is ErrorCode.ColumnNotFound or ErrorCode.LayoutMismatch)
        {
            return false;
        }
        catch (CredibilityException error) when (error.Code == ErrorCode.AmbiguousColumn)
        {
            return true;
        }
    }
}
