using System.Text;

namespace Credibility.Data;

/// <summary>The container of an .xls workbook: streams in chains of sectors. See Microsoft's [MS-CFB].</summary>
internal sealed class CompoundFile
{
    private const int EntryBytes = 128;
    private const int SmallSectorBytes = 64;
    private readonly byte[] _file;
    private readonly int _sectorBytes;
    private readonly int[] _nextSector;

    public CompoundFile(byte[] file)
    {
        _file = file;
        _sectorBytes = 1 << BitConverter.ToUInt16(file, 0x1E);
        _nextSector = [.. TableSectors().SelectMany(sector => Integers(Sector(sector)))];
    }

    /// <summary>The first stream that has one of the names.</summary>
    public byte[] Read(params string[] names)
    {
        var directory = Chain(BitConverter.ToInt32(_file, 0x30), _nextSector, Sector);
        for (var at = 0; at + EntryBytes <= directory.Length; at += EntryBytes)
        {
            var name = Encoding.Unicode.GetString(directory, at, 64).Split('\0')[0];
            if (!names.Contains(name, StringComparer.OrdinalIgnoreCase))
            {
                continue;
            }

            var first = BitConverter.ToInt32(directory, at + 0x74);
            var isSmall = BitConverter.ToInt32(directory, at + 0x78) < BitConverter.ToInt32(_file, 0x38);
            return isSmall ? SmallStream(directory, first) : Chain(first, _nextSector, Sector);
        }

        throw new InvalidDataException("It has no workbook inside.");
    }

    private static int[] Integers(byte[] bytes) =>
        [.. Enumerable.Range(0, bytes.Length / 4).Select(i => BitConverter.ToInt32(bytes, 4 * i))];

    private static byte[] Slice(byte[] bytes, long start, int length) =>
        bytes.AsSpan(checked((int)start), (int)Math.Min(length, bytes.Length - start)).ToArray();

    private static byte[] Chain(int first, int[] next, Func<int, byte[]> sector)
    {
        using var bytes = new MemoryStream();
        var visited = new HashSet<int>();
        for (var at = first; at >= 0 && visited.Add(at); at = next[at])
        {
            var content = sector(at);
            bytes.Write(content, 0, content.Length);
        }

        return bytes.ToArray();
    }

    private byte[] Sector(int index) => Slice(_file, (index + 1L) * _sectorBytes, _sectorBytes);

    /// <summary>
    /// The sectors of the table of chains. The header lists 109, and a chain of its own lists the rest.
    /// </summary>
    private IEnumerable<int> TableSectors()
    {
        var sectors = Integers(Slice(_file, 0x4C, 109 * 4)).ToList();
        var visited = new HashSet<int>();
        for (var more = BitConverter.ToInt32(_file, 0x44); more >= 0 && visited.Add(more); )
        {
            var listed = Integers(Sector(more));
            sectors.AddRange(listed.Take(listed.Length - 1));
            more = listed[listed.Length - 1];
        }

        return sectors.Take(BitConverter.ToInt32(_file, 0x2C)).Where(sector => sector >= 0).Distinct();
    }

    /// <summary>Small streams share one large stream, which is the root entry's.</summary>
    private byte[] SmallStream(byte[] directory, int first)
    {
        var shared = Chain(BitConverter.ToInt32(directory, 0x74), _nextSector, Sector);
        var next = Integers(Chain(BitConverter.ToInt32(_file, 0x3C), _nextSector, Sector));
        return Chain(first, next, index => Slice(shared, (long)index * SmallSectorBytes, SmallSectorBytes));
    }
}
