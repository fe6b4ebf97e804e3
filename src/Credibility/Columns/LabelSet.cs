using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Credibility;

/// <summary>Distinct labels, numbered in order of appearance and held once, as UTF-8 in their first spelling.</summary>
internal sealed class LabelSet(bool ignoreCase = true)
{
    /// <summary>How an array of codes stores a blank cell.</summary>
    public const int Blank = -1;

    // Each label's packed text, or LabelKey.Long over the offset of its length and text in _text.
    private ulong[] _spellings = new ulong[16];
    private byte[] _text = [];
    private int _textLength;
    private Slot[] _slots = new Slot[32];
    private int _shift = 64 - 5;

    public bool IgnoreCase { get; } = ignoreCase;

    public int Count { get; private set; }

    public string this[int code] => Encoding.UTF8.GetString(Bytes(code, new byte[8]));

    /// <summary>The label's text, which for a short label is written to the eight bytes of scratch.</summary>
    public ReadOnlySpan<byte> Bytes(int code, Span<byte> scratch)
    {
        var spelling = _spellings[code];
        if (spelling < LabelKey.Long)
        {
            return scratch.Slice(0, LabelKey.Unpack(spelling, scratch));
        }

        return _text.AsSpan((int)spelling + 4, BitConverter.ToInt32(_text, (int)spelling));
    }

    public int Add(string label) => Lookup(Encoding.UTF8.GetBytes(label), add: true);

    public int Add(ReadOnlySpan<byte> label) => Lookup(label, add: true);

    public int Find(string label) => Lookup(Encoding.UTF8.GetBytes(label), add: false);

    public int Find(ReadOnlySpan<byte> label) => Lookup(label, add: false);

    [MethodImpl(Hot.Inline)]
    public bool StartsWithZero(int code) =>
        (_spellings[code] < LabelKey.Long ? (byte)_spellings[code] : _text[(int)_spellings[code] + 4]) == '0';

    /// <summary>This set's code for each label of another set, or Blank for one that is not found or added.</summary>
    [MethodImpl(Hot.Loop)]
    public int[] Translate(LabelSet other, bool add)
    {
        var codes = new int[other.Count];
        var scratch = new byte[8];
        for (var i = 0; i < codes.Length; i++)
        {
            var spelling = other._spellings[i];
            Prefetch(other._spellings[Math.Min(i + 16, codes.Length - 1)]);
            codes[i] = spelling < LabelKey.Long ? LookupPacked(spelling, add) : Lookup(other.Bytes(i, scratch), add);
        }

        return codes;
    }

    [MethodImpl(Hot.Inline)]
    public int LookupPacked(ulong packed, bool add)
    {
        var key = IgnoreCase ? LabelKey.Fold(packed) : packed;
        var slots = _slots;
        for (var at = Home(key); ; at = (at + 1) & (slots.Length - 1))
        {
            if (slots[at].Key == key)
            {
                return slots[at].Code;
            }

            if (slots[at].Key == 0)
            {
                return add ? Insert(at, key, packed) : Blank;
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    public int LookupLong(ulong hash, ReadOnlySpan<byte> text, bool add)
    {
        for (var at = Home(hash); ; at = (at + 1) & (_slots.Length - 1))
        {
            if (_slots[at].Key == hash && (hash < LabelKey.Long || Matches(Bytes(_slots[at].Code, default), text)))
            {
                return _slots[at].Code;
            }

            if (_slots[at].Key == 0)
            {
                return add ? Insert(at, hash, Store(text)) : Blank;
            }
        }
    }

    /// <summary>Asks the processor for the slot of a packed label or hash that is soon to be looked up.</summary>
    [MethodImpl(Hot.Inline)]
    public unsafe void Prefetch(ulong key)
    {
        ref var slot = ref _slots[Home(IgnoreCase && key < LabelKey.Long ? LabelKey.Fold(key) : key)];
#if NET
        if (System.Runtime.Intrinsics.X86.Sse.IsSupported)
        {
            System.Runtime.Intrinsics.X86.Sse.Prefetch0(Unsafe.AsPointer(ref slot));
        }
#endif
    }

    private int Lookup(ReadOnlySpan<byte> text, bool add)
    {
        if (text.IsEmpty)
        {
            return Blank;
        }

        var packed = LabelKey.Pack(text);
        return packed != 0 ? LookupPacked(packed, add) : LookupLong(LabelKey.Hash(text, IgnoreCase), text, add);
    }

    [MethodImpl(Hot.Inline)]
    private int Home(ulong key) => (int)(((key ^ (key >> 32)) * LabelKey.Golden) >> _shift);

    private bool Matches(ReadOnlySpan<byte> held, ReadOnlySpan<byte> text) =>
        held.SequenceEqual(text) || (IgnoreCase && LabelKey.Folded(held) == LabelKey.Folded(text));

    private ulong Store(ReadOnlySpan<byte> text)
    {
        var needed = (long)_textLength + 4 + text.Length;
        if (needed > _text.Length)
        {
            const int Most = 2_000_000_000;
            if (needed > Most)
            {
                throw ErrorCode.LimitExceeded.Error(
                    $"One column holds more than 2 GB of distinct text. Remove the column, or split the file."
                );
            }

            Array.Resize(ref _text, (int)Math.Min(2 * needed, Most));
        }

        var offset = _textLength;
        System.Buffers.Binary.BinaryPrimitives.WriteInt32LittleEndian(_text.AsSpan(offset), text.Length);
        text.CopyTo(_text.AsSpan(offset + 4));
        _textLength = (int)needed;
        return LabelKey.Long | (uint)offset;
    }

    [MethodImpl(Hot.Loop)]
    private int Insert(int at, ulong key, ulong spelling)
    {
        if (Count == _spellings.Length)
        {
            var larger = Uninitialized<ulong>(2 * Count);
            _spellings.CopyTo(larger, 0);
            _spellings = larger;
        }

        _spellings[Count] = spelling;
        _slots[at] = new Slot { Key = key, Code = Count };
        if (++Count > _slots.Length / 8 * 5)
        {
            Grow();
        }

        return Count - 1;
    }

    // The top bits choose the slot, so this walks both tables in order.
    [MethodImpl(Hot.Loop)]
    private void Grow()
    {
        var slots = new Slot[2 * _slots.Length];
        _shift--;
        foreach (var slot in _slots)
        {
            if (slot.Key != 0)
            {
                var at = Home(slot.Key);
                while (slots[at].Key != 0)
                {
                    at = (at + 1) & (slots.Length - 1);
                }

                slots[at] = slot;
            }
        }

        _slots = slots;
    }

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private struct Slot
    {
        public ulong Key;
        public int Code;
    }
}
