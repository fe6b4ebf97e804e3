namespace Credibility;

/// <summary>A rating factor in a design, with its levels numbered in order of first appearance.</summary>
/// <param name="FirstColumn">The design's column for the first level.</param>
internal sealed record Factor(string Name, int[] LevelOfRun, LabelColumn Labels, int FirstColumn)
{
    public int LevelCount => Labels.Codes.Length;

    public static Factor Of(string name, LabelColumn labelOfRun, int firstColumn)
    {
        var levels = new int[labelOfRun.Codes.Length];
        var firstRuns = Rows.Number(null, labelOfRun.Codes, labelOfRun.Labels.Count, levels.Length, levels);
        return new(name, levels, labelOfRun.Take(firstRuns), firstColumn);
    }

    /// <summary>The factor's own part of a value for each column.</summary>
    public Span<double> Of(double[] byColumn) => byColumn.AsSpan(FirstColumn, LevelCount);
}
