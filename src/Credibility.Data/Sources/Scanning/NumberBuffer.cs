using System.Runtime.CompilerServices;

namespace Credibility.Data;

/// <summary>One block's cells of a number column, stored as under a <see cref="NumberColumn"/>.</summary>
/// <param name="index">The field's place among the table's fields.</param>
internal sealed class NumberBuffer(Field field, int index, Block block, NumberFormat format)
{
    private readonly byte _decimalMark = (byte)(format == NumberFormat.Point ? '.' : ',');
    private double[] _values = [];

    public Field Field { get; } = field;

    public int Index { get; } = index;

    public int Column { get; } = field.Column;

    public bool HasBlanks { get; private set; }

    /// <summary>Whether a watched column has a cell that is no number.</summary>
    public bool HasText { get; private set; }

    public void Reserve(int rows) => Array.Resize(ref _values, rows);

    public void Commit(int rows, Span<double> values) => _values.AsSpan(0, rows).CopyTo(values);

    /// <summary>Returns whether the cell has any text.</summary>
    [MethodImpl(Hot.Inline)]
    public bool Set(int row, ReadOnlySpan<byte> cell)
    {
        if (PlainNumber.TryShort(cell, out var value))
        {
            _values[row] = value;
            return true;
        }

        return SetLong(row, cell);
    }

    [MethodImpl(Hot.Loop)]
    public bool Set(int row, object? cell) =>
        cell switch
        {
            double number => Set(row, number),
            string or null or DBNull => SetText(row, CellText.Of(cell)),

            // An amount that is merged over several rows counts once.
            MergedCell merged => Field.AddsUp || Field.IsWatched ? Set(row, 0.0) : Set(row, merged.Value),
            // A sum that rests on such a column would be wrong, so even a watched one cannot pass it over.
            BrokenCell { IsUnsavedFormula: true } unsaved
                when Field is { IsWatched: true, Standing: not Standing.Decided } => Insist(row, unsaved.Fault),
            BrokenCell broken => Refuse(row, broken.Fault),
            _ when CellText.Number(cell) is { } number => Set(row, number),
            _ => Refuse(row, CellText.Of(cell), "is not a number."),
        };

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
        var isPlain = PlainNumber.TryDecimal(cell, _decimalMark, out var value, out var hasMark);
        if (isPlain && (!hasMark || block.Shown is not null || Field.ToleratesBadCells))
        {
            _values[row] = value;
            return true;
        }

        return cell.IsEmpty ? SetBlank(row) : SetText(row, CellText.Decode(cell));
    }

    private bool SetBlank(int row)
    {
        _values[row] = double.NaN;
        HasBlanks = true;
        return false;
    }

    private bool SetText(int row, string text)
    {
        if (CellText.IsPlaceholder(text) || Array.IndexOf(Field.Role.MarksOfNone, text) >= 0)
        {
            return SetBlank(row);
        }

        if (Field.Role.NoPercent is { } instead && text.Contains('%'))
        {
            return Refuse(row, text, "is a percentage. " + instead);
        }

        var reading = NumberParser.Read(text);
        var value = reading[format];
        if (Field.ToleratesBadCells)
        {
            // A watched column has no say in the file's format.
            value ??= reading.Point ?? reading.Comma;
        }
        else
        {
            NoteFormat(text, reading);
        }

        if (value is not null)
        {
            return Set(row, value.Value);
        }

        var inWhichFormat = reading.IsNumber ? $" in this file's format ({NumberParser.Example(format)})" : "";
        return Refuse(row, text, $"is not a number{inWhichFormat}.");
    }

    private void NoteFormat(string text, NumberReading reading)
    {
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
    }

    private bool Refuse(int row, string text, string fault) => Refuse(row, $"'{Shortened(text)}' {fault}");

    private bool Refuse(int row, string fault)
    {
        if (Field.ToleratesBadCells)
        {
            HasText = true;
            return SetBlank(row);
        }

        return Insist(row, fault);
    }

    private bool Insist(int row, string fault)
    {
        _values[row] = 0;
        block.Refuse(ErrorCode.InvalidNumber, Field, fault);
        return true;
    }
}
