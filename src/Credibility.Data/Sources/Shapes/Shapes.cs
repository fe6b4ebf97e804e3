namespace Credibility.Data;

/// <summary>
/// Turns the shapes that reports and pivot tables have into a plain table, with a row for each period.
/// </summary>
internal static class Shapes
{
    public static TableSource Unfold(TableSource source, SourceOptions options, RecordKind? kind)
    {
        source = SideBySideBlocks.Over(source, options);
        source = ThresholdColumns.Over(source, options, kind);
        source = BenefitRows.Over(source, options, kind);
        source = OutlineSource.Over(source);
        source = WideSource.Over(source, options, kind);
        source = MeasureRowsSource.Over(source, options);
        return TitleDates.Over(source, options, kind);
    }
}

/// <summary>Another source's rows, rearranged. Messages still name its file and its lines.</summary>
internal abstract class ReshapedSource(TableSource original) : TableSource
{
    public override string Unit => original.Unit;

    public override NumberCustom Custom => original.Custom;

    public override bool MustScanAgain => original.MustScanAgain;

    public override int SerialOffset => original.SerialOffset;

    public override char? Delimiter => original.Delimiter;

    protected TableSource Original => original;

    public override InputSource Describe(int rows, IReadOnlyList<string> leftOut) => original.Describe(rows, leftOut);

    public override IEnumerable<Finding> Findings => original.Findings;
}
