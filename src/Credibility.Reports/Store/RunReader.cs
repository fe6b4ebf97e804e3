using System.Buffers.Binary;
using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Text;

namespace Credibility.Reports;

/// <summary>Reads what <see cref="RunWriter"/> wrote. A file that is not whole is an InvalidDataException.</summary>
internal sealed class RunReader
{
    // Cents are stored doubled, which leaves the odd numbers for these.
    public const long BlankAmount = 1;
    public const long AmountInBits = -1;

    private readonly byte[] _bytes;
    private readonly int _end;
    private int _next;

    public RunReader(byte[] bytes)
    {
        _bytes = bytes;
        _end = bytes.Length - sizeof(ulong);
        if (
            _end < 0
            || XxHash64.HashToUInt64(bytes.AsSpan(0, _end))
                != BinaryPrimitives.ReadUInt64LittleEndian(bytes.AsSpan(_end))
        )
        {
            throw new InvalidDataException("is cut off or has been changed");
        }
    }

    public static InvalidDataException NotARun() => new("does not hold this run");

    [MethodImpl(Hot.Loop)]
    public long Whole()
    {
        ulong bits = 0;
        for (var shift = 0; _next < _end; shift += 7)
        {
            var next = _bytes[_next++];
            bits |= (ulong)(next & 0x7F) << shift;
            if (next < 0x80)
            {
                return (long)(bits >> 1) ^ -(long)(bits & 1);
            }
        }

        throw NotARun();
    }

    public int Integer() => (int)Whole();

    /// <summary>Each item takes at least a byte, so a count can be checked before memory is taken for it.</summary>
    public int Count() => Whole() is >= 0 and var count && count <= _end - _next ? (int)count : throw NotARun();

    public bool Flag() => Whole() != 0;

    public int? Optional() => Flag() ? Integer() : null;

    public DateTime? Date(DateTimeKind kind = DateTimeKind.Unspecified) => Flag() ? new(Whole(), kind) : null;

    /// <summary>As a <see cref="NumberColumn"/> stores it, with NaN for a blank.</summary>
    [MethodImpl(Hot.Loop)]
    public double Amount() =>
        Whole() switch
        {
            BlankAmount => double.NaN,
            AmountInBits => BitConverter.Int64BitsToDouble(Whole()),
            var doubledCents => (doubledCents >> 1) / 100.0,
        };

    public decimal? Exact() => Flag() ? new decimal([Integer(), Integer(), Integer(), Integer()]) : null;

    public decimal RequiredExact() => Exact() ?? throw NotARun();

    public string? Text() => Flag() ? Encoding.UTF8.GetString(Bytes()) : null;

    public string RequiredText() => Text() ?? throw NotARun();

    public ReadOnlySpan<byte> Bytes()
    {
        var length = Count();
        _next += length;
        return _bytes.AsSpan(_next - length, length);
    }

    public T[] List<T>(Func<T> read)
    {
        var items = new T[Count()];
        for (var i = 0; i < items.Length; i++)
        {
            items[i] = read();
        }

        return items;
    }
}
