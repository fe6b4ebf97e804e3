using System.Xml;
using System.Xml.Linq;

namespace Credibility.Data;

/// <summary>
/// The parts of an .xlsx workbook that its sheets share. Elements are matched by their local names, so the
/// transitional and the strict form of the format read alike.
/// </summary>
internal sealed class XlsxFile
{
    private List<Relationship> _parts = [];

    private XlsxFile(string name, byte[] bytes)
    {
        Name = name;
        Zip = new(name, bytes);
    }

    public string Name { get; }

    public ZipParts Zip { get; }

    /// <summary>Whether its writer left the formulas for Excel to work out. Such a writer saves 0 for each.</summary>
    public bool AwaitsCalculation { get; private set; }

    public bool CountsFrom1904 { get; private set; }

    public string[] SharedStrings => field ??= ReadSharedStrings();

    public CellStyle[] Styles => field ??= CellStyle.AllOf(PartOfType("styles") is { } part ? Load(part) : null);

    public static Workbook Open(string name, byte[] bytes) => new XlsxFile(name, bytes).ReadWorkbook();

    public static IEnumerable<XElement> Elements(XContainer? parent, string name) =>
        parent?.Descendants().Where(element => element.Name.LocalName == name) ?? [];

    public static string? Attribute(XElement element, string name) =>
        element.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value;

    /// <summary>A relationship's target, which may start at the root or have . and .. in it.</summary>
    private static string Resolve(string folder, string target)
    {
        var path = new List<string>();
        foreach (var step in (target is ['/', ..] ? target : folder + target).Split('/', '\\'))
        {
            if (step == ".." && path.Count > 0)
            {
                path.RemoveAt(path.Count - 1);
            }
            else if (step is not ("" or "." or ".."))
            {
                path.Add(step);
            }
        }

        return string.Join("/", path);
    }

    private XDocument Load(string path)
    {
        // Building a tree takes time that grows with the square of its depth, so the depth is looked at first.
        using (var scan = ReaderOf(path))
        {
            while (scan.Read())
            {
                Limits.CheckDepth(Name, scan.Depth);
            }
        }

        using var xml = ReaderOf(path);
        return XDocument.Load(xml);
    }

    private XmlReader ReaderOf(string path) =>
        XmlReader.Create(
            new StreamReader(Zip.Open(path)),
            new()
            {
                DtdProcessing = DtdProcessing.Prohibit,
                XmlResolver = null,
                CloseInput = true,
            }
        );

    private Workbook ReadWorkbook()
    {
        var main = Relationships("").Find(part => part.Is("officeDocument"))?.Path ?? "xl/workbook.xml";
        RefuseOtherFormats(main);
        _parts = Relationships(main);
        var workbook = Load(main);
        CountsFrom1904 = Elements(workbook, "workbookPr").Any(each => Attribute(each, "date1904") is "1" or "true");
        AwaitsCalculation = Elements(workbook, "calcPr")
            .Any(each => Attribute(each, "fullCalcOnLoad") is "1" or "true");
        var sheets = new List<Sheet>();
        foreach (var sheet in Elements(workbook, "sheet"))
        {
            var part = _parts.Find(each => each.Id == Attribute(sheet, "id"));
            if (part is not null && part.Is("worksheet"))
            {
                var isVisible = Attribute(sheet, "state") is null or "visible";
                sheets.Add(new XlsxSheet(this, part.Path, Attribute(sheet, "name") ?? "", isVisible));
            }
        }

        return new(Name, sheets, CountsFrom1904);
    }

    private void RefuseOtherFormats(string main)
    {
        string? kind = null;
        if (Zip.Has("xl/workbook.bin"))
        {
            kind = "a binary workbook (.xlsb), which cannot be read. Open it in Excel and save it as .xlsx or .csv";
        }
        else if (Zip.Has("content.xml"))
        {
            kind = "an OpenDocument file (.ods), which cannot be read. Save it as .xlsx or .csv";
        }
        else if (!Zip.Has(main) || Zip.Has("word/document.xml"))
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
        var list = $"{folder}_rels/{owner.Substring(folder.Length)}.rels";
        if (!Zip.Has(list))
        {
            return [];
        }

        var relationships = new List<Relationship>();
        foreach (var element in Elements(Load(list), "Relationship"))
        {
            var path = Resolve(folder, Attribute(element, "Target") ?? "");
            path = Zip.Has(path) ? path : Uri.UnescapeDataString(path);
            relationships.Add(new(Attribute(element, "Id"), Attribute(element, "Type") ?? "", path));
        }

        return relationships;
    }

    private string? PartOfType(string type) =>
        (_parts.Find(part => part.Is(type))?.Path ?? $"xl/{type}.xml") is var path && Zip.Has(path) ? path : null;

    private string[] ReadSharedStrings()
    {
        if (PartOfType("sharedStrings") is not { } part)
        {
            return [];
        }

        var strings = new List<string>();
        using var stream = Zip.Open(part);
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
