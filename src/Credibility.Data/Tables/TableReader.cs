namespace Credibility.Data;

/// <summary>The one way from files and objects into columns.</summary>
internal sealed class TableReader(ReadOptions options, Work work)
{
    public ReadOptions Options { get; } = options;

    public Work Work { get; } = work;

    /// <summary>Reads each source by its own headers and formats, and joins the rows.</summary>
    /// <param name="bind">Says which roles to read.</param>
    public Table Read(IEnumerable<Input> inputs, Action<Binding> bind)
    {
        var tables = new List<Table>();
        foreach (var input in inputs)
        {
            tables.Add(Read(input, bind));
        }

        if (!Options.Names.Shared)
        {
            Options.Names.CheckAllUsed();
        }

        return Table.Join(tables);
    }

    public Table Read(Input input, Action<Binding> bind)
    {
        using var source = input.Open(this, header => Fits(header, bind));
        return Read(WideSource.Over(source, this), bind);
    }

    public Table Read(TableSource source, Action<Binding> bind)
    {
        var binding = new Binding(source.Header, Options.Names);
        bind(binding);
        var described = new List<string>();
        var sample = new List<string>();
        foreach (var field in binding.Fields)
        {
            if (field.Role.Type != CellType.Text)
            {
                described.Add($"{field.Role.Name} is '{field.Header}'");
            }

            if (field.IsNumber)
            {
                sample.AddRange(source.Header.Cells(field.Column).OfType<string>());
                WarnOfUnit(source, field);
            }
        }

        ColumnDoubts.Of(binding).ForEach(Work.Report);
        Work.Note($"{source.Name}: {string.Join(", ", described)}.");
        var format = Options.Culture is { } culture
            ? culture.NumberFormat.NumberDecimalSeparator == ","
                ? NumberFormat.Comma
                : NumberFormat.Point
            : NumberParser.Prevailing(sample);
        var builder = Scan(source, binding, format);
        if (format is null && (builder.Shown ?? Guess(source, builder)) is { } late)
        {
            // The first rows showed no format, and were read with a point.
            format = late;
            builder = late == NumberFormat.Point ? builder : Scan(source, binding, late);
        }

        return new TableFinisher(source, builder, Options, Work).Finish(format);
    }

    /// <summary>Reports a doubt about a table, and keeps it with the table's source so that exhibits repeat it.</summary>
    /// <param name="row">The first row that it concerns; null for a doubt about the whole table.</param>
    public void Doubt(Table table, Check check, int? row, Role? role, FormattableString message)
    {
        var (source, line) = row is { } at ? table.Locate(at) : (table.Parts[0].Source, (long?)null);
        var column = role is null ? null : table.HeaderOf(role);
        Work.Report(Diagnostic.Doubt(check, message, new(source.Name, line, column, source.Unit)));
    }

    public TableBuilder Scan(TableSource source, Binding binding, NumberFormat? format)
    {
        var builder = new TableBuilder(
            binding,
            format ?? NumberFormat.Point,
            format is not null,
            strict: !Options.SkipInvalid && !Options.ListsEveryRow
        );
        source.Scan(builder, Work);
        return builder;
    }

    private bool Fits(Header header, Action<Binding> bind)
    {
        try
        {
            var binding = new Binding(WideSource.Melted(header, Options.Names) ?? header, Options.Names);
            bind(binding);
            return binding.Fields.Count(field => field.Role.Type != CellType.Text) > 1;
        }
        catch (CredibilityException error) when (error.Code is ErrorCode.ColumnNotFound or ErrorCode.AmbiguousColumn)
        {
            return error.Code == ErrorCode.AmbiguousColumn;
        }
    }

    /// <summary>Where the only numbers with a mark are such as 1,234: what the other columns and the kind of file say, if they agree.</summary>
    private NumberFormat? Guess(TableSource source, TableBuilder builder)
    {
        if (builder.Ambiguous is not { } ambiguous)
        {
            return null;
        }

        var others = NumberParser.Prevailing(source.Header.Sample.SelectMany(row => row.OfType<string>()));
        var where = ambiguous.Describe(source.Name, source.Unit);
        const string Remedy = "Give -Culture: en-US for 1,234.50, or de-DE for 1.234,50.";
        if (others is null && source.Custom == NumberCustom.Unknown)
        {
            Work.Warn($"{where} It is read with a decimal point. {Remedy}");
            return NumberFormat.Point;
        }

        return (
            source.Custom == NumberCustom.Point
                ? others == NumberFormat.Comma
                    ? null
                    : NumberFormat.Point
                : others
        ) ?? throw ErrorCode.AmbiguousNumberFormat.Error($"{where} {Remedy}", source.Name);
    }

    private void WarnOfUnit(TableSource source, Field field)
    {
        var header = field.Header;
        if (
            header.Contains('(')
            && (
                header.Contains("000", StringComparison.Ordinal)
                || header.Contains("thousand", StringComparison.OrdinalIgnoreCase)
                || header.Contains("million", StringComparison.OrdinalIgnoreCase)
            )
        )
        {
            Work.Warn(
                $"{source.Name}, column '{header}': the numbers are read as they stand, and not multiplied by the unit in the header."
            );
        }
    }
}
