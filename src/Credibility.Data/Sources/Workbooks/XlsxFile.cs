using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace Credibility.Data;

/// <summary>
/// The parts of an .xlsx workbook that its sheets share. Elements are matched by their local names, so the
/// transitional and the strict form of the format read alike.
/// </summary>
internal sealed class XlsxFile
{
    private readonly Dictionary<string, ZipArchiveEntry> _entries = new(StringComparer.OrdinalIgnoreCase);
    private List<Relationship> _parts = [];

    private XlsxFile(string name, byte[] bytes)
    {
        Name = name;
        Length = bytes.Length;

        // The archive is in memory, so it holds nothing that needs to be disposed of.
        var archive = new ZipArchive(new MemoryStream(bytes));
        Limits.CheckExpansion(name, bytes.Length, archive.Entries.Sum(entry => entry.Length));
        foreach (var entry in archive.Entries)
        {
            _entries[entry.FullName.Replace('\\', '/').TrimStart('/')] = entry;
        }
    }

    public string Name { get; }

    public long Length { get; }

    public bool CountsFrom1904 { get; private set; }

    public string[] SharedStrings => field ??= ReadSharedStrings();

    public CellStyle[] Styles => field ??= CellStyle.AllOf(PartOfType("styles") is { } part ? Load(part) : null);

    public static Workbook Open(string name, byte[] bytes) => new XlsxFile(name, bytes).ReadWorkbook();

    public static IEnumerable<XElement> Elements(XContainer? parent, string name) =>
        parent?.Descendants().Where(element => element.Name.LocalName == name) ?? [];

    public static string? Attribute(XElement element, string name) =>
        element.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value;

    private static XDocument Load(ZipArchiveEntry entry)
    {
        using var stream = entry.Open();
        using var xml = XmlReader.Create(stream, new() { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null });
        return XDocument.Load(xml);
    }

    private Workbook ReadWorkbook()
    {
        var main = Relationships("").Find(part => part.Is("officeDocument"))?.Path ?? "xl/workbook.xml";
        RefuseOtherFormats(main);
        _parts = Relationships(main);
        var workbook = Load(_entries[main]);
        CountsFrom1904 = Elements(workbook, "workbookPr").Any(each => Attribute(each, "date1904") is "1" or "true");
        var sheets = new List<Sheet>();
        foreach (var sheet in Elements(workbook, "sheet"))
        {
            var part = _parts.Find(each => each.Id == Attribute(sheet, "id"));
            if (part is not null && part.Is("worksheet"))
            {
                var isVisible = Attribute(sheet, "state") is null or "visible";
                sheets.Add(new XlsxSheet(this, _entries[part.Path], Attribute(sheet, "name") ?? "", isVisible));
            }
        }

        return new(Name, sheets, CountsFrom1904);
    }

    private void RefuseOtherFormats(string main)
    {
        string? kind = null;
        if (_entries.ContainsKey("xl/workbook.bin"))
        {
            kind = "a binary workbook (.xlsb), which cannot be read. Open it in Excel and save it as .xlsx or .csv";
        }
        else if (_entries.ContainsKey("content.xml"))
        {
            kind = "an OpenDocument file (.ods), which cannot be read. Save it as .xlsx or .csv";
        }
        else if (!_entries.ContainsKey(main) || _entries.ContainsKey("word/document.xml"))
        {
            kind = "a zip archive with no workbook in it. Unpack it, and give the table that it holds";
        }

        if (kind is not null)
        {
            throw ErrorCode.FileUnreadable.Error($"{Name} is {kind}.", Name);
        }
    }

    private List<Relationship> Relationships(string owner)
    {
        var folder = owner.Substring(0, owner.LastIndexOf('/') + 1);
        if (!_entries.TryGetValue($"{folder}_rels/{owner.Substring(folder.Length)}.rels", out var entry))
        {
            return [];
        }

        var relationships = new List<Relationship>();
        foreach (var element in Elements(Load(entry), "Relationship"))
        {
            var target = Attribute(element, "Target") ?? "";
            var path = target.StartsWith("/", StringComparison.Ordinal) ? target.Substring(1) : folder + target;
            relationships.Add(new(Attribute(element, "Id"), Attribute(element, "Type") ?? "", path));
        }

        return relationships;
    }

    private ZipArchiveEntry? PartOfType(string type) =>
        _entries.GetValueOrDefault(_parts.Find(part => part.Is(type))?.Path ?? $"xl/{type}.xml");

    private string[] ReadSharedStrings()
    {
        if (PartOfType("sharedStrings") is not { } part)
        {
            return [];
        }

        var strings = new List<string>();
        using var stream = part.Open();
        var tags = new XmlTags(stream);
        while (tags.Next())
        {
            if (tags.Opens("si"u8))
            {
                strings.Add(tags.ReadRichText("si"u8));
            }
        }

        return [.. strings];
    }

    private sealed record Relationship(string? Id, string Type, string Path)
    {
        public bool Is(string type) => Type.EndsWith("/" + type, StringComparison.Ordinal);
    }
}
