using System.Runtime.CompilerServices;
using System.Text;

namespace Credibility.Data;

/// <summary>One block's cells of a text column. They are packed or hashed on any thread, and looked up when the block's turn comes.</summary>
internal sealed class LabelBuffer(Field field)
{
    private readonly bool _ignoreCase = field.Role.Type != CellType.Text;

    // 0 for a blank, a packed label, or LabelKey.Long over an index into _long.
    private ulong[] _keys = [];
    private (ulong Hash, int Start, int Length)[] _long = [];
    private byte[] _text = [];
    private byte[] _scratch = [];
    private int _longCount,
        _textLength;

    public Field Field { get; } = field;

    public int Column { get; } = field.Column;

    public bool IsKey { get; } = field.IsKey;

    public void Reserve(int rows) => Array.Resize(ref _keys, rows);

    public void Clear() => (_longCount, _textLength) = (0, 0);

    /// <summary>Returns whether the cell has any text.</summary>
    [MethodImpl(Hot.Inline)]
    public bool Set(int row, ReadOnlySpan<byte> cell)
    {
        // Spaces, and the = and ' of a spreadsheet's wrappings, are left to the slow way.
        var key = LabelKey.Pack(cell);
        if (key == 0 || cell[0] <= '\'' || cell[0] == '=' || cell[cell.Length - 1] <= ' ')
        {
            key = cell.IsEmpty ? 0 : Untidy(cell);
        }

        _keys[row] = key;
        return key != 0;
    }

    [MethodImpl(Hot.Loop)]
    public bool Set(int row, string text) => (_keys[row] = Key(text)) != 0;

    [MethodImpl(Hot.Loop)]
    public void Commit(int rows, LabelSet labels, Span<int> codes)
    {
        const int Ahead = 32;
        var (keys, previous, code) = (_keys, 0UL, LabelSet.Blank);
        for (var row = 0; row < rows; row++)
        {
            var key = keys[row];
            if (key != previous)
            {
                if (labels.Count > 4096 && row + Ahead < rows)
                {
                    var coming = keys[row + Ahead];
                    labels.Prefetch(coming < LabelKey.Long ? coming : _long[(int)coming].Hash);
                }

                previous = key;
                code =
                    key == 0 ? LabelSet.Blank
                    : key < LabelKey.Long ? labels.LookupPacked(key, add: true)
                    : labels.LookupLong(_long[(int)key].Hash, Text((int)key), add: true);
            }

            codes[row] = code;
        }
    }

    private Span<byte> Text(int index) => _text.AsSpan(_long[index].Start, _long[index].Length);

    [MethodImpl(Hot.Loop)]
    private ulong Untidy(ReadOnlySpan<byte> cell)
    {
        var all = 0;
        foreach (var each in cell)
        {
            all |= each;
        }

        return all < 0x80 && cell[0] > '\'' && cell[0] != '=' && cell[cell.Length - 1] > ' '
            ? Key(cell)
            : Key(CellText.Decode(cell));
    }

    [MethodImpl(Hot.Loop)]
    private ulong Key(string text)
    {
        if (_scratch.Length < 3 * text.Length)
        {
            _scratch = new byte[6 * text.Length];
        }

        return text.Length == 0
            ? 0
            : Key(_scratch.AsSpan(0, Encoding.UTF8.GetBytes(text, 0, text.Length, _scratch, 0)));
    }

    [MethodImpl(Hot.Loop)]
    private ulong Key(ReadOnlySpan<byte> text)
    {
        if (LabelKey.Pack(text) is not 0 and var packed)
        {
            return packed;
        }

        if (_longCount == 0 || !text.SequenceEqual(Text(_longCount - 1)))
        {
            if (_longCount == _long.Length)
            {
                Array.Resize(ref _long, (2 * _longCount) + 16);
            }

            if (_textLength + text.Length > _text.Length)
            {
                Array.Resize(ref _text, 2 * (_textLength + text.Length));
            }

            text.CopyTo(_text.AsSpan(_textLength));
            _long[_longCount++] = (LabelKey.Hash(text, _ignoreCase), _textLength, text.Length);
            _textLength += text.Length;
        }

        return LabelKey.Long | (uint)(_longCount - 1);
    }
}
