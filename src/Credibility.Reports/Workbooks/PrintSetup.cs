using System.IO.Compression;
using System.Security;
using System.Text;
using System.Text.RegularExpressions;

namespace Credibility.Reports;

/// <param name="HasColumnHeads">Whether it holds a table, whose head is printed on every page.</param>
internal sealed record PrintedSheet(string Name, bool HasColumnHeads);

/// <summary>
/// Makes every sheet print in landscape, one page wide, with its column heads and a page number on each page. The
/// library that writes the cells has no print settings, so they are put into its XML as the archive is copied.
/// </summary>
internal static class PrintSetup
{
    private const string SheetEnd = "</worksheet>";
    private const string FitToPage = "<sheetPr><pageSetUpPr fitToPage=\"1\"/></sheetPr>";
    private const string PageSettings =
        "<pageMargins left=\"0.5\" right=\"0.5\" top=\"0.6\" bottom=\"0.7\" header=\"0.3\" footer=\"0.35\"/>"
        + "<pageSetup orientation=\"landscape\" fitToWidth=\"1\" fitToHeight=\"0\"/>"
        + "<headerFooter><oddFooter>&amp;L&amp;A&amp;RPage &amp;P of &amp;N</oddFooter></headerFooter>";

    /// <summary>The time of writing would make the same input give other bytes.</summary>
    private static readonly DateTime FixedTime = new(2000, 1, 1);

    public static void Copy(Stream draft, Stream target, IReadOnlyList<PrintedSheet> sheets, Work work)
    {
        using var from = new ZipArchive(draft, ZipArchiveMode.Read, leaveOpen: true);
        using var to = new ZipArchive(target, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var entry in from.Entries)
        {
            var copy = to.CreateEntry(entry.FullName);
            copy.LastWriteTime = FixedTime;
            using var reader = new StreamReader(entry.Open());
            using var writer = new StreamWriter(copy.Open(), new UTF8Encoding(false), 1 << 16);
            if (entry.FullName.StartsWith("xl/worksheets/sheet", StringComparison.Ordinal))
            {
                CopySheet(reader, writer, work);
            }
            else if (entry.FullName == "xl/workbook.xml")
            {
                writer.Write(reader.ReadToEnd().Replace("</sheets>", "</sheets>" + RepeatedRows(sheets)));
            }
            else
            {
                writer.Write(reader.ReadToEnd());
            }
        }
    }

    /// <summary>A sheet may be too large to hold as text, so it is copied in pieces. Its ends change.</summary>
    private static void CopySheet(TextReader reader, TextWriter writer, Work work)
    {
        var buffer = new char[1 << 15];
        string NextPiece() => new(buffer, 0, reader.ReadBlock(buffer, 0, buffer.Length));

        var held = Regex.Replace(NextPiece(), "<worksheet[^>]*>", "$0" + FitToPage);
        for (var piece = NextPiece(); piece.Length > 0; piece = NextPiece())
        {
            work.Cancellation.ThrowIfCancellationRequested();

            // The closing tag may begin in one piece and end in the next.
            var safeLength = held.Length - SheetEnd.Length;
            writer.Write(held.Substring(0, safeLength));
            held = held.Substring(safeLength) + piece;
        }

        writer.Write(held.Replace(SheetEnd, PageSettings + SheetEnd));
    }

    private static string RepeatedRows(IReadOnlyList<PrintedSheet> sheets)
    {
        var names = sheets.Select(
            (sheet, index) =>
            {
                // The columns' numbers, headers and formulas are rows 3 to 5. Other sheets repeat their title.
                var rows = sheet.HasColumnHeads ? "$3:$5" : "$1:$1";
                var address = SecurityElement.Escape($"{WorkbookLayout.Quoted(sheet.Name)}!{rows}");
                return Invariant(
                    $"<definedName name=\"_xlnm.Print_Titles\" localSheetId=\"{index}\">{address}</definedName>"
                );
            }
        );
        return $"<definedNames>{string.Concat(names)}</definedNames>";
    }
}
