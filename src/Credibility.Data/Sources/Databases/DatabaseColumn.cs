using System.Runtime.CompilerServices;
using System.Text;

namespace Credibility.Data;

/// <summary>One column of a query. Numbers stay numbers and the rest is UTF-8, with no object for a cell.</summary>
/// <param name="capacity">The number of rows, where it is known.</param>
internal sealed class DatabaseColumn(int capacity = 0)
{
    /// <summary>A double would not give back every digit of a longer number, which is then an Id.</summary>
    private const long LongestExact = 999_999_999_999_999;

    private double[] _numbers = Uninitialized<double>(capacity);
    private int[] _textEnds = new int[capacity + 1];
    private byte[] _text = [];
    private int _textLength;

    public int Count { get; private set; }

    /// <summary>Whether some cell may be the label of a total row, as ROLLUP queries have.</summary>
    public bool MayHaveTotals => TotalLabel.MayBeIn(_text.AsSpan(0, _textLength));

    public object? this[int row] => IsNumber(row) ? _numbers[row] : CellText.Decode(Text(row));

    [MethodImpl(Hot.Inline)]
    public bool IsNumber(int row) => !double.IsNaN(_numbers[row]);

    [MethodImpl(Hot.Inline)]
    public double Number(int row) => _numbers[row];

    [MethodImpl(Hot.Inline)]
    public ReadOnlySpan<byte> Text(int row) => _text.AsSpan(_textEnds[row], _textEnds[row + 1] - _textEnds[row]);

    [MethodImpl(Hot.Loop)]
    public void Add(object? cell)
    {
        if (Count == _numbers.Length)
        {
            Array.Resize(ref _numbers, (2 * Count) + 64);
            Array.Resize(ref _textEnds, _numbers.Length + 1);
        }

        var number = NumberIn(cell);
        if (double.IsNaN(number))
        {
            AddText(cell as string ?? CellText.Of(cell));
        }

        _numbers[Count++] = number;
        _textEnds[Count] = _textLength;
    }

    [MethodImpl(Hot.Inline)]
    private static double NumberIn(object? cell) =>
        cell switch
        {
            string or DBNull or DateTime => double.NaN,
            double number => number,
            int number => number,
            long number => number is >= -LongestExact and <= LongestExact ? number : double.NaN,
            decimal number => number is >= -LongestExact and <= LongestExact ? (double)number : double.NaN,
            _ => CellText.Number(cell) ?? double.NaN,
        };

    [MethodImpl(Hot.Inline)]
    private void AddText(string text)
    {
        var needed = _textLength + (3L * text.Length);
        if (needed > _text.Length)
        {
            Array.Resize(ref _text, Limits.TextCapacity(needed));
        }

        _textLength += Encoding.UTF8.GetBytes(text, 0, text.Length, _text, _textLength);
    }
}
