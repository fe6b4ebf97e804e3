using System.IO.Compression;
using System.Security;
using System.Text;

namespace Credibility.Tests;

/// <summary>Writes small .xlsx workbooks by hand, so that a test can say exactly what is in one.</summary>
internal static class SheetBuilder
{
    private const string Relationships = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>A sheet's XML, from text with | for a line end. A number is stored as one.</summary>
    public static string Xml(string table, params string[] merges)
    {
        static string Cell(string text) =>
            text switch
            {
                "" => "<c/>",
                ['<', ..] => text,
                _ when double.TryParse(text, out _) => $"<c><v>{text}</v></c>",
                _ => $"<c t=\"inlineStr\"><is><t>{SecurityElement.Escape(text)}</t></is></c>",
            };

        var rows = table.Split('|').Select(row => $"<row>{string.Concat(row.Split(',').Select(Cell))}</row>");
        var merged = string.Concat(merges.Select(range => $"<mergeCell ref=\"{range}\"/>"));
        return $"<worksheet><sheetData>{string.Concat(rows)}</sheetData><mergeCells>{merged}</mergeCells></worksheet>";
    }

    public static FileInput Book(params (string Name, string Xml)[] sheets) => Zip(Parts(sheets));

    public static (string Path, string Text)[] Parts(params (string Name, string Xml)[] sheets)
    {
        var entries = sheets.Select((sheet, i) => Invariant($"<sheet name=\"{sheet.Name}\" r:id=\"s{i}\"/>"));
        var links = sheets.Select(
            (_, i) => Invariant($"<Relationship Id=\"s{i}\" Type=\"{Relationships}/worksheet\" Target=\"{i}.xml\"/>")
        );
        return
        [
            ("xl/workbook.xml", $"<workbook xmlns:r=\"{Relationships}\">{string.Concat(entries)}</workbook>"),
            ("xl/_rels/workbook.xml.rels", $"<Relationships>{string.Concat(links)}</Relationships>"),
            .. sheets.Select((sheet, i) => (Invariant($"xl/{i}.xml"), sheet.Xml)),
        ];
    }

    public static FileInput Zip((string Path, string Text)[] parts, Encoding? encoding = null)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (path, text) in parts)
            {
                using var writer = new StreamWriter(
                    archive.CreateEntry(path, CompressionLevel.NoCompression).Open(),
                    encoding
                );
                writer.Write(text);
            }
        }

        return FileOf(bytes.ToArray(), "book.xlsx");
    }
}
