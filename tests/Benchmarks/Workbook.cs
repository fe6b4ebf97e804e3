using System.IO.Compression;
using static System.FormattableString;

namespace Benchmarks;

/// <summary>A workbook laid out as Excel saves one: shared strings, and an address on every cell.</summary>
internal static class Workbook
{
    private const string Schemas = "http://schemas.openxmlformats.org";
    private const string Main = $"{Schemas}/spreadsheetml/2006/main";
    private const string Relations = $"{Schemas}/officeDocument/2006/relationships";
    private const string Types = "application/vnd.openxmlformats-officedocument.spreadsheetml";
    private static readonly string[] LabelColumns = ["Risk", "Class"];

    /// <summary>The limit: inflates every part, keeps nothing, and gives the number of bytes.</summary>
    public static double Inflate(string path)
    {
        using var archive = ZipFile.OpenRead(path);
        foreach (var entry in archive.Entries)
        {
            using var content = entry.Open();
            content.CopyTo(Stream.Null);
        }

        return archive.Entries.Sum(entry => entry.Length);
    }

    /// <summary>Copies a sample book's table, whose cells need no escaping. Gives the number of rows.</summary>
    public static double FromCsv(string csv, string path)
    {
        var lines = File.ReadAllLines(csv);
        using var archive = new ZipArchive(File.Create(path), ZipArchiveMode.Create);
        WriteStructure(archive);
        var strings = WriteSheet(archive, lines);

        using var part = Open(archive, "xl/sharedStrings.xml");
        part.Write(Invariant($"""<sst xmlns="{Main}" uniqueCount="{strings.Count}">"""));
        foreach (var text in strings.Keys)
        {
            part.Write($"<si><t>{text}</t></si>");
        }

        part.Write("</sst>");
        return lines.Length;
    }

    private static OrderedDictionary<string, int> WriteSheet(ZipArchive archive, string[] lines)
    {
        var strings = new OrderedDictionary<string, int>();
        var headers = lines[0].Split(',');
        var lastCell = Address(headers.Length - 1, lines.Length);

        using var part = Open(archive, "xl/worksheets/sheet1.xml");
        part.Write($"""<worksheet xmlns="{Main}"><dimension ref="A1:{lastCell}"/><sheetData>""");
        for (var row = 1; row <= lines.Length; row++)
        {
            part.Write(Invariant($"""<row r="{row}" spans="1:{headers.Length}">"""));
            foreach (var (column, cell) in lines[row - 1].Split(',').Index())
            {
                var address = Address(column, row);
                if (row == 1 || LabelColumns.Contains(headers[column]))
                {
                    strings.TryAdd(cell, strings.Count);
                    part.Write(Invariant($"""<c r="{address}" t="s"><v>{strings[cell]}</v></c>"""));
                }
                else
                {
                    part.Write($"""<c r="{address}"><v>{cell}</v></c>""");
                }
            }

            part.Write("</row>");
        }

        part.Write("</sheetData></worksheet>");
        return strings;
    }

    private static void WriteStructure(ZipArchive archive)
    {
        var parts = new Dictionary<string, string>
        {
            ["[Content_Types].xml"] = $"""
                <Types xmlns="{Schemas}/package/2006/content-types">
                <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
                <Override PartName="/xl/workbook.xml" ContentType="{Types}.sheet.main+xml"/>
                <Override PartName="/xl/worksheets/sheet1.xml" ContentType="{Types}.worksheet+xml"/>
                <Override PartName="/xl/sharedStrings.xml" ContentType="{Types}.sharedStrings+xml"/>
                </Types>
                """,
            ["_rels/.rels"] = $"""
                <Relationships xmlns="{Schemas}/package/2006/relationships">
                <Relationship Id="rId1" Type="{Relations}/officeDocument" Target="xl/workbook.xml"/>
                </Relationships>
                """,
            ["xl/workbook.xml"] = $"""
                <workbook xmlns="{Main}" xmlns:r="{Relations}">
                <sheets><sheet name="Experience" sheetId="1" r:id="rId1"/></sheets>
                </workbook>
                """,
            ["xl/_rels/workbook.xml.rels"] = $"""
                <Relationships xmlns="{Schemas}/package/2006/relationships">
                <Relationship Id="rId1" Type="{Relations}/worksheet" Target="worksheets/sheet1.xml"/>
                <Relationship Id="rId2" Type="{Relations}/sharedStrings" Target="sharedStrings.xml"/>
                </Relationships>
                """,
        };
        foreach (var (name, xml) in parts)
        {
            using var part = Open(archive, name);
            part.Write(xml);
        }
    }

    private static StreamWriter Open(ZipArchive archive, string name)
    {
        var part = new StreamWriter(archive.CreateEntry(name).Open());
        part.Write("""<?xml version="1.0" encoding="UTF-8" standalone="yes"?>""");
        return part;
    }

    private static string Address(int column, int row) => Invariant($"{(char)('A' + column)}{row}");
}
