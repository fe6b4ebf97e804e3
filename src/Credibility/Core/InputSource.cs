namespace Credibility;

/// <summary>Where a table came from, as a reviewer needs to know it.</summary>
/// <param name="Sha256">The hash of the file's bytes as they were read; null for objects.</param>
/// <param name="LeftOut">A sentence for each kind of row that was not used.</param>
internal sealed record InputSource(string Name, Lazy<string>? Sha256, int Rows, IReadOnlyList<string> LeftOut)
{
    /// <summary>Null for a stage of a calculation, which has remarks and no rows.</summary>
    public SourceKey? Key { get; init; }

    /// <summary>Its rows of data, with those that were skipped, left out or filtered out in the pipeline.</summary>
    public int RowsInAll { get; init; }

    /// <summary>The Id of each invalid row that was skipped, where it could be read.</summary>
    public IReadOnlyList<string> SkippedIds { get; init; } = [];

    /// <summary>The doubts about how it was read, which an exhibit repeats.</summary>
    public IReadOnlyList<Diagnostic> Doubts { get; init; } = [];
}

/// <summary>Stands for one file, sheet or set of objects, and equals no other.</summary>
internal sealed class SourceKey;

/// <summary>A result that knows its inputs.</summary>
internal interface ITraceable
{
    IReadOnlyList<InputSource> Sources { get; }
}
