using System.IO.Compression;
using System.Security;
using System.Text;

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
            var copy = to.CreateEntry(entry.FullName, CompressionLevel.Fastest);
            copy.LastWriteTime = FixedTime;
            using var source = entry.Open();
            using var part = copy.Open();
            if (entry.FullName.StartsWith("xl/worksheets/sheet", StringComparison.Ordinal))
            {
                CopySheet(source, entry.Length, part, work);
            }
            else if (entry.FullName == "xl/workbook.xml")
            {
                using var reader = new StreamReader(source);
                Write(part, reader.ReadToEnd().Replace("</sheets>", "</sheets>" + RepeatedRows(sheets)));
            }
            else
            {
                source.CopyTo(part);
            }
        }
    }

    /// <summary>A sheet may be too large to hold as text. Only its first and last tags are touched.</summary>
    private static void CopySheet(Stream source, long length, Stream target, Work work)
    {
        var start = ReadThroughRootTag(source);
        Write(target, start + FitToPage);

        var buffer = new byte[1 << 16];
        var left = length - start.Length - SheetEnd.Length;
        while (left > 0 && source.Read(buffer, 0, (int)Math.Min(buffer.Length, left)) is > 0 and var count)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            target.Write(buffer, 0, count);
            left -= count;
        }

        using var reader = new StreamReader(source);
        Write(target, reader.ReadToEnd().Replace(SheetEnd, PageSettings + SheetEnd));
    }

    /// <summary>The XML declaration and the root's start tag, which are ASCII.</summary>
    private static string ReadThroughRootTag(Stream source)
    {
        var text = new StringBuilder();
        var tagCount = 0;
        while (tagCount < 2 && source.ReadByte() is >= 0 and var next)
        {
            text.Append((char)next);
            tagCount += next == '>' ? 1 : 0;
        }

        return text.ToString();
    }

    private static void Write(Stream target, string text)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        target.Write(bytes, 0, bytes.Length);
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
