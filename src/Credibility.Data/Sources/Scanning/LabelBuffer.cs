using System.Buffers.Text;
using System.Runtime.CompilerServices;
using System.Text;

namespace Credibility.Data;

/// <summary>
/// One block's cells of a text column. They are packed or hashed on any thread, and looked up when the block's turn
/// comes.
/// </summary>
/// <param name="index">The field's place among the table's fields.</param>
internal sealed class LabelBuffer(Field field, int index, Block block)
{
    private const int MostStrayLabels = 100;
    private const ulong BlankKey = 0;
    private readonly bool _ignoreCase = field.Role.Type != CellType.Text;

    // A packed label, or LabelKey.Long over an index into _longLabels.
    private ulong[] _keys = [];
    private LongLabel[] _longLabels = [];
    private int _longCount;
    private byte[] _text = [];
    private int _textLength;
    private byte[] _scratch = new byte[16];
    private object? _lastCell;
    private ulong _lastKey = BlankKey;

    public Field Field { get; } = field;

    public int Index { get; } = index;

    public int Column { get; } = field.Column;

    public bool IsKey { get; } = field.IsKey;

    public void Reserve(int rows) => Array.Resize(ref _keys, rows);

    public void Clear()
    {
        _longCount = 0;
        _textLength = 0;
        _lastCell = null;
        _lastKey = BlankKey;
    }

    /// <summary>Returns whether the cell has any text.</summary>
    [MethodImpl(Hot.Inline)]
    public bool Set(int row, ReadOnlySpan<byte> cell)
    {
        var key = LabelKey.Pack(cell);
        if (key == BlankKey || !HasCleanEnds(cell))
        {
            key = cell.IsEmpty ? BlankKey : KeyOfUnpacked(cell);
        }

        _keys[row] = key;
        return key != BlankKey;
    }

    [MethodImpl(Hot.Loop)]
    public bool Set(int row, object? cell)
    {
        // An error such as #N/A is a label like any other, unless the row is known by it.
        if (
            cell is BrokenCell broken
            && !Field.ToleratesBadCells
            && (broken.IsUnsavedFormula || Field.Need != Need.Optional)
        )
        {
            block.Refuse(ErrorCode.MissingValue, Field, broken.Fault);
        }

        // A workbook gives one string for an employer on all its rows, and one number for a year on many.
        if (!ReferenceEquals(cell, _lastCell) && !(cell is double number && _lastCell is double last && number == last))
        {
            _lastCell = cell;
            _lastKey = cell is double whole && whole == (int)whole ? KeyOf((int)whole) : KeyOf(CellText.Of(cell));
        }

        _keys[row] = _lastKey;
        return _lastKey != BlankKey;
    }

    [MethodImpl(Hot.Loop)]
    public bool Set(int row, double number)
    {
        _keys[row] = number == (int)number ? KeyOf((int)number) : KeyOf(CellText.Of(number));
        return true;
    }

    [MethodImpl(Hot.Loop)]
    public void Commit(int rows, LabelSet labels, Span<int> codes)
    {
        const int PrefetchAhead = 32;
        const int LabelsInCache = 4096;
        var keys = _keys;
        var previous = BlankKey;
        var code = LabelSet.Blank;
        for (var row = 0; row < rows; row++)
        {
            var key = keys[row];
            if (key != previous)
            {
                if (labels.Count > LabelsInCache && row + PrefetchAhead < rows)
                {
                    var coming = keys[row + PrefetchAhead];
                    labels.Prefetch(coming < LabelKey.Long ? coming : _longLabels[(int)coming].Hash);
                }

                previous = key;
                code = Lookup(labels, key);
            }

            codes[row] = code;
        }
    }

    // Spaces, and the = and ' of a spreadsheet's wrappings, are left to the slow way.
    [MethodImpl(Hot.Inline)]
    private static bool HasCleanEnds(ReadOnlySpan<byte> cell) =>
        cell[0] > '\'' && cell[0] != '=' && cell[cell.Length - 1] > ' ';

    [MethodImpl(Hot.Inline)]
    private int Lookup(LabelSet labels, ulong key)
    {
        if (key == BlankKey)
        {
            return LabelSet.Blank;
        }

        return key < LabelKey.Long
            ? labels.LookupPacked(key, add: true)
            : labels.LookupLong(_longLabels[(int)key].Hash, Text((int)key), add: true);
    }

    private Span<byte> Text(int longIndex) => _text.AsSpan(_longLabels[longIndex].Start, _longLabels[longIndex].Length);

    [MethodImpl(Hot.Loop)]
    private ulong KeyOfUnpacked(ReadOnlySpan<byte> cell)
    {
        var allBits = 0;
        foreach (var each in cell)
        {
            allBits |= each;
        }

        var isAscii = allBits < 0x80;
        if (isAscii && HasCleanEnds(cell))
        {
            return KeyOf(cell);
        }

        var text = CellText.Decode(cell);
        if (!isAscii)
        {
            NoteEncoding(cell, text);
        }

        return KeyOf(text);
    }

    private void NoteEncoding(ReadOnlySpan<byte> cell, string text)
    {
        if (Encodings.IsUtf8(cell))
        {
            block.HasUtf8 = true;
        }
        else if (!Field.ToleratesBadCells && block.StrayLabels.Count < MostStrayLabels)
        {
            block.StrayLabels.Add(new(Field, block.Line, text));
        }
    }

    [MethodImpl(Hot.Loop)]
    private ulong KeyOf(int number)
    {
        Utf8Formatter.TryFormat(number, _scratch, out var length);
        return KeyOf(_scratch.AsSpan(0, length));
    }

    [MethodImpl(Hot.Loop)]
    private ulong KeyOf(string text)
    {
        if (text.Length == 0)
        {
            return BlankKey;
        }

        if (_scratch.Length < 3 * text.Length)
        {
            _scratch = new byte[6 * text.Length];
        }

        return KeyOf(_scratch.AsSpan(0, Encoding.UTF8.GetBytes(text, 0, text.Length, _scratch, 0)));
    }

    [MethodImpl(Hot.Loop)]
    private ulong KeyOf(ReadOnlySpan<byte> text)
    {
        var packed = LabelKey.Pack(text);
        if (packed != BlankKey)
        {
            return packed;
        }

        var repeatsLast = _longCount > 0 && text.SequenceEqual(Text(_longCount - 1));
        if (!repeatsLast)
        {
            Store(text);
        }

        return LabelKey.Long | (uint)(_longCount - 1);
    }

    [MethodImpl(Hot.Inline)]
    private void Store(ReadOnlySpan<byte> text)
    {
        if (_longCount == _longLabels.Length)
        {
            Array.Resize(ref _longLabels, (2 * _longCount) + 16);
        }

        if (_textLength + text.Length > _text.Length)
        {
            Array.Resize(ref _text, 2 * (_textLength + text.Length));
        }

        text.CopyTo(_text.AsSpan(_textLength));
        _longLabels[_longCount++] = new(LabelKey.Hash(text, _ignoreCase), _textLength, text.Length);
        _textLength += text.Length;
    }

    private readonly record struct LongLabel(ulong Hash, int Start, int Length);
}
