using System.IO.Compression;
using System.IO.Hashing;
using System.Text;

namespace Credibility.Data;

/// <summary>The parts of a zip archive. .NET checks no CRC, so one flipped bit would change a number unseen.</summary>
internal sealed class ZipParts
{
    private readonly Dictionary<string, (ZipArchiveEntry Entry, uint Crc)> _parts = new(
        StringComparer.OrdinalIgnoreCase
    );

    public ZipParts(string name, byte[] bytes)
    {
        // The archive is in memory, so it holds nothing that needs to be disposed of.
        var entries = new ZipArchive(new MemoryStream(bytes)).Entries;
        Limits.CheckExpansion(name, bytes.Length, entries.Sum(entry => entry.Length));
        foreach (var (entry, crc) in entries.Zip(StatedCrcs(bytes), (entry, crc) => (entry, crc)))
        {
            _parts[entry.FullName.Replace('\\', '/').TrimStart('/')] = (entry, crc);
        }
    }

    public bool Has(string path) => _parts.ContainsKey(path);

    public long LengthOf(string path) => _parts[path].Entry.Length;

    /// <summary>The part's XML in UTF-8. Reading to its end checks the CRC.</summary>
    public Stream Open(string path)
    {
        var (entry, crc) = _parts[path];
        var start = new byte[4];
        using (var peek = entry.Open())
        {
            start = start.AsSpan(0, peek.Read(start, 0, start.Length)).ToArray();
        }

        var content = new CheckedPart(entry, crc);
        if (Encodings.Detect(start).Encoding is not UnicodeEncoding utf16)
        {
            return content;
        }

        using var text = new StreamReader(content, utf16);
        return new MemoryStream(Encoding.UTF8.GetBytes(text.ReadToEnd()));
    }

    /// <summary>From the central directory, in its order. .NET Framework has no property for them.</summary>
    private static IEnumerable<uint> StatedCrcs(byte[] zip)
    {
        const int FixedLength = 46;
        var end = zip.AsSpan().LastIndexOf("PK\u0005\u0006"u8);
        long at = BitConverter.ToUInt32(zip, end + 16);
        if (at == uint.MaxValue)
        {
            at = BitConverter.ToInt64(zip, zip.AsSpan(0, end).LastIndexOf("PK\u0006\u0006"u8) + 48);
        }

        while (true)
        {
            var entry = checked((int)at);
            yield return BitConverter.ToUInt32(zip, entry + 16);

            // The entry's name, extra field and comment follow, each with a length of two bytes.
            at += FixedLength + Enumerable.Range(0, 3).Sum(i => BitConverter.ToUInt16(zip, entry + 28 + (2 * i)));
        }
    }

    private sealed class CheckedPart(ZipArchiveEntry entry, uint statedCrc) : ForwardStream
    {
        private readonly Stream _inflated = entry.Open();
        private readonly Crc32 _crc = new();
        private long _read;

        public override long Length => entry.Length;

        public override long Position
        {
            get => _read;
            set => throw new NotSupportedException();
        }

        public override int Read(byte[] buffer, int offset, int count)
        {
            var read = _inflated.Read(buffer, offset, count);
            _crc.Append(buffer.AsSpan(offset, read));
            _read += read;

            // The stated length was checked against the limit on expansion, so it must be true too.
            var isAtEnd = read == 0 && count > 0;
            if (_read > Length || (isAtEnd && _crc.GetCurrentHashAsUInt32() != statedCrc))
            {
                throw new InvalidDataException($"{entry.FullName} fails its checksum.");
            }

            return read;
        }

        protected override void Dispose(bool disposing)
        {
            _inflated.Dispose();
            base.Dispose(disposing);
        }
    }
}
