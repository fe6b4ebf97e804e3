using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;

namespace Credibility.Reports;

/// <summary>
/// Writes the values of a run's file, and then a hash of them all. docs/store-format.md gives the encoding.
/// </summary>
internal sealed class RunWriter(Stream stream)
{
    private const int LongestNumber = 10;

    private readonly XxHash64 _hash = new();
    private readonly byte[] _buffer = new byte[1 << 16];
    private int _length;

    /// <summary>Seven bits to a byte, with the sign last, so that a small number takes one byte.</summary>
    public void Whole(long value)
    {
        if (_length > _buffer.Length - LongestNumber)
        {
            Flush();
        }

        var bits = (ulong)((value << 1) ^ (value >> 63));
        for (; bits >= 0x80; bits >>= 7)
        {
            _buffer[_length++] = (byte)(bits | 0x80);
        }

        _buffer[_length++] = (byte)bits;
    }

    /// <summary>Returns the flag, so that what it announces can follow.</summary>
    public bool Flag(bool value)
    {
        Whole(value ? 1 : 0);
        return value;
    }

    public void Optional(long? value)
    {
        if (Flag(value is not null))
        {
            Whole(value ?? 0);
        }
    }

    public void Date(DateTime? value) => Optional(value?.Ticks);

    /// <summary>Most amounts are whole cents, which are short. Any other keeps all its bits.</summary>
    public void Amount(double? value)
    {
        const double MostCents = 1e17;
        if (value is not { } amount)
        {
            Whole(RunReader.BlankAmount);
        }
        else if (Math.Round(100 * amount) is var cents && Math.Abs(cents) < MostCents && cents / 100 == amount)
        {
            Whole(2 * (long)cents);
        }
        else
        {
            Whole(RunReader.AmountInBits);
            Whole(BitConverter.DoubleToInt64Bits(amount));
        }
    }

    public void Exact(decimal? value)
    {
        if (Flag(value is not null))
        {
            Array.ForEach(decimal.GetBits(value ?? 0), part => Whole(part));
        }
    }

    public void Text(string? text)
    {
        if (Flag(text is not null))
        {
            Bytes(Encoding.UTF8.GetBytes(text ?? ""));
        }
    }

    public void Bytes(ReadOnlySpan<byte> bytes)
    {
        Whole(bytes.Length);
        while (bytes.Length > _buffer.Length - _length)
        {
            var room = _buffer.Length - _length;
            bytes.Slice(0, room).CopyTo(_buffer.AsSpan(_length));
            bytes = bytes.Slice(room);
            _length += room;
            Flush();
        }

        bytes.CopyTo(_buffer.AsSpan(_length));
        _length += bytes.Length;
    }

    public void List<T>(IReadOnlyCollection<T> items, Action<T> write)
    {
        Whole(items.Count);
        foreach (var item in items)
        {
            write(item);
        }
    }

    public void Finish()
    {
        Flush();
        BinaryPrimitives.WriteUInt64LittleEndian(_buffer, _hash.GetCurrentHashAsUInt64());
        stream.Write(_buffer, 0, sizeof(ulong));
    }

    private void Flush()
    {
        _hash.Append(_buffer.AsSpan(0, _length));
        stream.Write(_buffer, 0, _length);
        _length = 0;
    }
}
