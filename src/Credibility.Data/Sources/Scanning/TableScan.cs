namespace Credibility.Data;

/// <summary>Passes over a source's rows, and passes again where the first pass shows that it guessed wrong.</summary>
/// <param name="stopsOnBadCell">Whether a bad cell will be an error, so that very many of them end the read.</param>
internal sealed class TableScan(TableSource source, List<Field> fields, bool stopsOnBadCell, Work work)
{
    private const string FormatRemedy = "Give -Culture: en-US for 1,234.50, or de-DE for 1.234,50.";
    private readonly List<Finding> _findings = [];

    /// <param name="given">Null to find the format from the numbers.</param>
    public TableBuilder Run(NumberFormat? given)
    {
        var format = given ?? NumberParser.Prevailing(SampleOfNumbers());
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
        builder.Findings.AddRange(_findings);
        return builder;
    }

    private IEnumerable<string> SampleOfNumbers() =>
        fields
            .Where(field => field is { IsNumber: true, ToleratesBadCells: false })
            .SelectMany(field => source.Header.Cells(field.Column).OfType<string>());

    private TableBuilder Pass(NumberFormat? format)
    {
        var builder = new TableBuilder(source, fields, format, stopsOnBadCell);
        source.Scan(builder, work);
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
                Remedy[] cultures = [new("Culture", "de-DE"), new("Culture", "en-US")];
                _findings.Add(new(Fault.OpenDecimalMark, ambiguous.Fault) { Location = location, Remedies = cultures });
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
