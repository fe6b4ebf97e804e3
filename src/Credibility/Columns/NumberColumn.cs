using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>
/// A number for each row, with null for a blank cell or a column that the table lacks. Only the array underneath
/// stores a blank as NaN, since nullable numbers would double the memory of a large table.
/// </summary>
internal readonly struct NumberColumn(double[]? stored)
{
    public bool Exists => stored is not null;

    public double? this[int row]
    {
        [MethodImpl(Hot.Inline)]
        get => stored is null || double.IsNaN(stored[row]) ? null : stored[row];
    }
}
