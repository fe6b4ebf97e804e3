using System.Runtime.CompilerServices;

namespace Credibility.Data;

/// <summary>Fills a table from rows whose cells are text, numbers or dates.</summary>
internal static class RowScanner
{
    public const int BlockRows = 1 << 14;

    /// <param name="onKept">Hears of each row that enters the table, as it does.</param>
    [MethodImpl(Hot.Loop)]
    public static void Scan(IEnumerable<SourceRow> rows, TableBuilder builder, Action? onKept = null)
    {
        // The number of rows is not known, so the columns grow by doubling.
        const double UnknownShare = 0.999;
        var block = builder.NewBlock();
        foreach (var row in rows)
        {
            var before = block.Rows;
            Fill(block, row);
            if (block.Rows > before)
            {
                onKept?.Invoke();
            }

            if (block.Rows == BlockRows)
            {
                builder.Commit(block, 0, UnknownShare);
                if (builder.MustStop)
                {
                    return;
                }
            }
        }

        builder.Commit(block, 0, 1);
    }

    [MethodImpl(Hot.Loop)]
    private static void Fill(Block block, SourceRow row)
    {
        var at = block.Begin(row.Line);
        var hasAllKeys = true;
        var hasNumber = false;
        foreach (var label in block.Labels)
        {
            hasAllKeys &= label.Set(at, row[label.Column]) | !label.IsKey;
        }

        foreach (var number in block.Numbers)
        {
            hasNumber |= number.Set(at, row[number.Column]);
        }

        if (row.Problem is null && block.IsPlain(hasAllKeys, hasNumber) && !MayBeTotal(row.Cells))
        {
            block.Keep();
        }
        else
        {
            block.Examine(row.Texts(), row.Problem);
        }
    }

    [MethodImpl(Hot.Inline)]
    private static bool MayBeTotal(object?[] cells)
    {
        foreach (var cell in cells)
        {
            if (cell is string text && TotalLabel.MayBeIn(text))
            {
                return true;
            }
        }

        return false;
    }
}
