namespace Credibility.Data;

/// <summary>
/// Excel's compact pivot table, in which one column of "Row Labels" holds each entity and, below it, its years. An
/// entity's own row is the total of its years, and serves as a control total.
/// </summary>
internal sealed class OutlineSource : ReshapedSource
{
    private OutlineSource(TableSource outline)
        : base(outline)
    {
        var sample = Unfold(outline.Header.SampleAsRows);
        string[] names = ["Id", "Period", .. outline.Header.Names.Skip(1)];
        Header = new(outline.Name, names, [.. sample.Select(row => row.Cells)]) { Titles = outline.Header.Titles };
    }

    public override Header Header { get; }

    /// <summary>The source itself, where it is no such table.</summary>
    public static TableSource Over(TableSource source)
    {
        if (source.Header.Meanings is not [var first, _, ..] || !first.Is(Word.PivotLabels))
        {
            return source;
        }

        // A class code may look like a year. Unlike a class, a year stands under more than one entity.
        var labels = source.Header.Values(0).ToList();
        var years = labels.FindAll(PeriodHeader.IsYear);
        var isOutline =
            labels.Count > 0 && 2 * years.Count >= labels.Count - 1 && years.Distinct().Count() < years.Count;
        return isOutline ? new OutlineSource(source) : source;
    }

    public override IEnumerable<SourceRow> Rows(Work work) => Unfold(Original.Rows(work));

    private static IEnumerable<SourceRow> Unfold(IEnumerable<SourceRow> rows)
    {
        string? entity = null;
        foreach (var row in rows)
        {
            var label = CellText.Of(row[0]);
            var amounts = row.Cells.Skip(1).ToArray();
            if (PeriodHeader.IsYear(label))
            {
                yield return row with
                {
                    Cells = [entity, label, .. amounts],
                };
            }
            else if (TotalLabel.Subject(label) is { } subject && (subject.Length == 0 || subject == entity))
            {
                yield return row with
                {
                    Cells = [label, null, .. amounts],
                };
            }
            else if (label.Length > 0)
            {
                entity = label;
                if (amounts.Any(amount => CellText.Of(amount).Length > 0))
                {
                    yield return row with
                    {
                        Cells = [label, "Total", .. amounts],
                    };
                }
            }
            else
            {
                yield return row with
                {
                    Cells = [null, null, .. amounts],
                };
            }
        }
    }
}
