namespace Credibility.Data;

/// <summary>Passes over a source's rows, and passes again where the first pass shows that it guessed wrong.</summary>
internal sealed class TableScan(TableSource source, Binding binding, TableReader reader)
{
    private const string FormatRemedy = "Give -Culture: en-US for 1,234.50, or de-DE for 1.234,50.";
    private readonly List<Diagnostic> _doubts = [];

    public TableBuilder Run()
    {
        var format = reader.Options.Format ?? NumberParser.Prevailing(SampleOfNumbers());
        var builder = Pass(format);
        if (format is null)
        {
            // The first rows showed no format, and were read with a point.
            format = builder.Shown ?? Guess(builder);
            if (format == NumberFormat.Comma)
            {
                builder = Pass(format);
            }
        }

        builder.Shown = format;
        builder.Doubts.AddRange(_doubts);
        return builder;
    }

    private IEnumerable<string> SampleOfNumbers() =>
        binding
            .Fields.Where(field => field is { IsNumber: true, IsWatched: false })
            .SelectMany(field => source.Header.Cells(field.Column).OfType<string>());

    private TableBuilder Pass(NumberFormat? format)
    {
        var stopsOnBadCell = reader.Options is { SkipInvalid: false, ListsEveryRow: false, Layout: null };
        var builder = new TableBuilder(source, binding, format, stopsOnBadCell);
        source.Scan(builder, reader.Work);
        return source.MustScanAgain ? Pass(format) : builder;
    }

    /// <summary>
    /// Where the only numbers with a mark are such as 1,234: what the other columns and the kind of file say, if they
    /// agree.
    /// </summary>
    private NumberFormat? Guess(TableBuilder builder)
    {
        if (builder.Ambiguous is not { } ambiguous)
        {
            return null;
        }

        var elsewhere = NumberParser.Prevailing(source.Header.Sample.SelectMany(row => row.OfType<string>()));
        var location = source.At(ambiguous.Line, ambiguous.Column);
        switch (source.Custom, elsewhere)
        {
            case (NumberCustom.Unknown, null):
                _doubts.Add(
                    Diagnostic.Doubt(
                        Check.DoubtfulFormat,
                        $"{ambiguous.Fault} It is read with a decimal point. {FormatRemedy}",
                        location
                    )
                );
                return NumberFormat.Point;
            case (NumberCustom.Point, not NumberFormat.Comma):
                return NumberFormat.Point;
            case (not NumberCustom.Point, not null):
                return elsewhere;
            default:
                throw ErrorCode.AmbiguousNumberFormat.Error(
                    $"{location}: {ambiguous.Fault} {FormatRemedy}",
                    source.Name
                );
        }
    }
}
