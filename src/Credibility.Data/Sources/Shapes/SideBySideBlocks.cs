namespace Credibility.Data;

/// <summary>A list that is printed in several blocks across the page, as a bureau's rates are.</summary>
internal static class SideBySideBlocks
{
    /// <summary>The source itself, unless its headers are one set, several times over.</summary>
    public static TableSource Over(TableSource source, SourceOptions options)
    {
        var header = source.Header;
        var used = header.Columns(header.IsUsed);
        var width = used.Count == 0 ? -1 : used.FindIndex(1, column => header.Names[column] == header.Names[used[0]]);
        if (
            width < 2
            || used.Count % width != 0
            || !header.Has(Roles.Class)
            || used.Exists(column => options.Mentions(header.UniqueName(column)))
        )
        {
            return source;
        }

        var blocks = Enumerable
            .Range(0, used.Count / width)
            .Select(block => used.GetRange(block * width, width))
            .ToList();
        string[] NamesOf(List<int> block) => [.. block.Select(column => header.Names[column])];
        if (!blocks.TrueForAll(block => NamesOf(block).SequenceEqual(NamesOf(blocks[0]))))
        {
            return source;
        }

        IEnumerable<SourceRow> Stack(SourceRow row) =>
            blocks
                .Select(block => row with { Cells = [.. block.Select(column => row[column])] })
                .Where(part => Array.Exists(part.Texts(), text => text.Length > 0));

        return new RearrangedSource(
            source,
            NamesOf(blocks[0]),
            rows => rows.SelectMany(Stack),
            new(Fault.BlocksStacked, blocks.Count)
        );
    }
}
