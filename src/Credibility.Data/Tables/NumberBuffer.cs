using System.Runtime.CompilerServices;

namespace Credibility.Data;

/// <summary>One block's cells of a number column, with NaN for a blank.</summary>
internal sealed class NumberBuffer(Field field, Block block, NumberFormat format)
{
    private readonly byte _mark = (byte)(format == NumberFormat.Point ? '.' : ',');
    private double[] _values = [];

    public Field Field { get; } = field;

    public int Column { get; } = field.Column;

    public bool HasBlanks { get; private set; }

    public void Reserve(int rows) => Array.Resize(ref _values, rows);

    public void Commit(int rows, Span<double> values) => _values.AsSpan(0, rows).CopyTo(values);

    /// <summary>Returns whether the cell has any text.</summary>
    [MethodImpl(Hot.Inline)]
    public bool Set(int row, ReadOnlySpan<byte> cell)
    {
        if (NumberParser.TryShort(cell, out var value))
        {
            _values[row] = value;
            return true;
        }

        return SetLong(row, cell);
    }

    public bool Set(int row, object? cell) =>
        CellText.Number(cell) is { } number ? Set(row, number)
        : cell is string or null or DBNull ? Set(row, CellText.Of(cell))
        : Refuse(row, CellText.Of(cell), "is not a number.");

    [MethodImpl(Hot.Inline)]
    public bool Set(int row, double number)
    {
        _values[row] = number;
        return Math.Abs(number) <= NumberParser.Largest || Refuse(row, CellText.Of(number), "is not a number.");
    }

    [MethodImpl(Hot.Loop)]
    private bool SetLong(int row, ReadOnlySpan<byte> cell)
    {
        // Until the file has shown its format, a cell with a mark goes the slow way, which notes what it shows.
        if (
            NumberParser.TryPlain(cell, _mark, out var value, out var decimals)
            && (decimals < 0 || block.Shown is not null)
        )
        {
            _values[row] = value;
            return true;
        }

        return Set(row, cell.IsEmpty ? "" : CellText.Decode(cell));
    }

    private bool Set(int row, string text)
    {
        if (CellText.IsPlaceholder(text))
        {
            (_values[row], HasBlanks) = (double.NaN, true);
            return false;
        }

        if (Field.Role.NoPercent is { } instead && text.Contains('%'))
        {
            return Refuse(row, text, "is a percentage. " + instead);
        }

        var reading =
            text.Length <= 15
            && NumberParser.IsDigits(text)
            && long.Parse(text, System.Globalization.CultureInfo.InvariantCulture) is var whole
                ? new(whole, whole)
                : NumberParser.Read(text);
        block.Shown ??= reading.Evidence;
        if (reading.IsAmbiguous)
        {
            block.Ambiguous ??= new(
                ErrorCode.AmbiguousNumberFormat,
                block.Line,
                Field.Header,
                Invariant($"'{text}' could be {reading.Point} or {reading.Comma}, and no other number shows which.")
            );
        }

        _values[row] = reading[format] ?? 0;
        return reading[format] is not null
            || Refuse(
                row,
                text,
                reading.Evidence is null
                    ? "is not a number."
                    : $"is not a number in this file's format ({NumberParser.Example(format)})."
            );
    }

    private bool Refuse(int row, string text, string fault)
    {
        _values[row] = 0;
        block.Problems.Add(new(ErrorCode.InvalidNumber, block.Line, Field.Header, $"'{Shortened(text)}' {fault}", row));
        return true;
    }
}
