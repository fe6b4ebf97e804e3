using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Credibility.Data;

/// <summary>What a cell's number format says about its value.</summary>
/// <param name="Zeros">The digits of a format such as 0000; zero for any other.</param>
internal readonly record struct CellStyle(bool IsDate, int Zeros)
{
    /// <summary>Whether it is such as [h]:mm, which shows a number of days as hours.</summary>
    public bool IsElapsed { get; private init; }

    /// <summary>The style of each cell format of an .xlsx workbook, in order.</summary>
    public static CellStyle[] AllOf(XDocument? styles)
    {
        var custom = new Dictionary<string, string>();
        foreach (var format in XlsxFile.Elements(XlsxFile.Elements(styles, "numFmts").FirstOrDefault(), "numFmt"))
        {
            custom[XlsxFile.Attribute(format, "numFmtId") ?? ""] = XlsxFile.Attribute(format, "formatCode") ?? "";
        }

        var cellFormats = XlsxFile.Elements(XlsxFile.Elements(styles, "cellXfs").FirstOrDefault(), "xf");
        var ids = cellFormats.Select(format => XlsxFile.Attribute(format, "numFmtId") ?? "0");
        return [.. ids.Select(id => custom.TryGetValue(id, out var code) ? OfCode(code) : OfBuiltIn(id))];
    }

    // These are the date and time formats that ECMA-376 numbers, those of East Asia among them.
    private static CellStyle OfBuiltIn(string id) =>
        new(Tokens.Number(id) is (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 45 and <= 47) or (>= 50 and <= 58), 0)
        {
            IsElapsed = id == "46",
        };

    private static CellStyle OfCode(string code)
    {
        // Quoted text, escaped letters, padding, colors and locales say nothing of the value.
        var symbols = Regex.Replace(code, "\"[^\"]*\"|[\\\\_*].|\\[[^\\]]*\\]", "").ToUpperInvariant();
        var isDate = symbols.IndexOfAny(['Y', 'M', 'D']) >= 0 && symbols.IndexOfAny(['#', '?', '0']) < 0;
        return new(isDate || symbols.Contains("YY", StringComparison.Ordinal), Workbook.ZerosIn(code))
        {
            IsElapsed = Regex.IsMatch(code, @"\[[hH]+\]"),
        };
    }
}
