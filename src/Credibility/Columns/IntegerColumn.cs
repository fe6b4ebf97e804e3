using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>
/// A period, a day number or a flag for each row, with null for a blank cell or a column that the table lacks.
/// </summary>
internal readonly struct IntegerColumn(int[]? stored)
{
    /// <summary>How the array underneath stores a blank. Only code that fills such an array needs it.</summary>
    public const int StoredBlank = int.MinValue;

    public bool Exists => stored is not null;

    public int? this[int row]
    {
        [MethodImpl(Hot.Inline)]
        get => stored is null || stored[row] == StoredBlank ? null : stored[row];
    }
}
