namespace Credibility.Data;

/// <summary>A source under other headers, whose rows a function makes from the original ones.</summary>
/// <param name="finding">Tells the user what was done.</param>
internal sealed class RearrangedSource(
    TableSource original,
    string[] names,
    Func<IEnumerable<SourceRow>, IEnumerable<SourceRow>> rearrange,
    Finding finding
) : ReshapedSource(original)
{
    public bool GuessesPolicy { get; init; }

    public override Header Header =>
        field ??= new(Original.Name, names, [.. rearrange(Original.Header.SampleAsRows).Select(row => row.Cells)])
        {
            Titles = Original.Header.Titles,
            GuessesPolicy = GuessesPolicy,
            IsCutShort = !Original.Header.HoldsEveryRow,
        };

    public override IEnumerable<Finding> Findings => Original.Findings.Append(finding);

    public override IEnumerable<SourceRow> Rows(Work work) => rearrange(Original.Rows(work));
}
