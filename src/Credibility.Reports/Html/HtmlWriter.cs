using System.Net;
using System.Text;

namespace Credibility.Reports;

/// <summary>An exhibit as one page that needs nothing else: no script, font or image.</summary>
internal sealed class HtmlWriter(TextWriter page, Work work)
{
    private const int MostRows = 1000,
        MostLeftOut = 200;

    public static void Write(Exhibit exhibit, Stream stream, Work work)
    {
        using var page = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };
        new HtmlWriter(page, work).Write(exhibit);
    }

    public static string Encode(string? text) => WebUtility.HtmlEncode(text ?? "");

    private static string Cells(string tag, IEnumerable<(string? Text, string Class)> cells) =>
        "<tr>"
        + string.Concat(
            cells.Select(cell =>
                $"<{tag}{(cell.Class.Length == 0 ? "" : $" class=\"{cell.Class}\"")}>{Encode(cell.Text)}</{tag}>"
            )
        )
        + "</tr>";

    private void Write(Exhibit exhibit)
    {
        using var style = new StreamReader(typeof(HtmlWriter).Assembly.GetManifestResourceStream("exhibit.css")!);
        page.WriteLine(
            $"<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>{Encode(exhibit.Title)}</title>"
        );
        page.WriteLine(
            $"<style>\n{style.ReadToEnd().Replace("\r", "")}</style>\n</head>\n<body>\n<h1>{Encode(exhibit.Title)}</h1>"
        );
        foreach (var section in exhibit.Sections.SelectMany(section => section.Pages.Prepend(section)))
        {
            work.Cancellation.ThrowIfCancellationRequested();
            Write(section, titled: section.Title != exhibit.Title, sheet: !exhibit.Sections.Contains(section));
        }

        WriteBasis(exhibit);
        page.WriteLine("</body>\n</html>");
    }

    private void Write(Section section, bool titled, bool sheet)
    {
        page.WriteLine(
            (sheet ? "<section class=\"sheet\">" : "<section>") + (titled ? $"<h2>{Encode(section.Title)}</h2>" : "")
        );
        section.Notes.ForEach(note => page.WriteLine($"<p>{Encode(note)}</p>"));
        if (section.Headlines.Count > 0)
        {
            page.WriteLine(
                $"<dl class=\"headlines\">{string.Concat(section.Headlines.Select(each => $"<div><dt>{Encode(each.Name)}</dt><dd>{Encode(each.Value)}</dd></div>"))}</dl>"
            );
        }

        page.WriteLine("<div class=\"charts\">");
        foreach (var chart in section.Charts)
        {
            page.WriteLine(
                $"<figure><figcaption>{Encode(chart.Title)}</figcaption>\n{SvgWriter.Of(chart)}{(string.IsNullOrEmpty(chart.Note) ? "" : $"<p class=\"note\">{Encode(chart.Note)}</p>")}</figure>"
            );
        }

        page.WriteLine("</div>");

        // A lone model is set out under the basis, where it has room.
        var tables = section.Tables.FindAll(table =>
            table.Use != TableUse.NotOnPage && !(table.Rows is [CredibilityModel] && section.Tables.Count > 1)
        );
        tables.ForEach(table => Write(table, titled: tables.Count > 1));
        page.WriteLine("</section>");
    }

    private void Write(ExhibitTable table, bool titled)
    {
        page.WriteLine(titled ? $"<h3>{Encode(table.Name)}</h3>" : "");
        if (
            table.Rows.Count == 1
            && table.Columns.Count > 8
            && table.Rows[0] is not (ExperienceMod or ClaimImpact or ClassLine)
        )
        {
            WritePairs(table.Columns.Select(column => (column.Header, column.Text(column.Value(table.Rows[0])))));
            return;
        }

        if (table.Rows.Count > MostRows)
        {
            page.WriteLine(
                Invariant(
                    $"<p class=\"cut\">This table is cut: it shows the first {MostRows:N0} of {table.Rows.Count:N0} rows. A workbook or CSV file has them all.</p>"
                )
            );
        }

        // What is the same for every model of a fit stands under the basis.
        var columns =
            table.Rows[0] is CredibilityModel && table.Rows.Count > 1
                ? table.Columns.FindAll(column =>
                    column.Sample.Distinct().Skip(1).Any()
                    && !column.Sample.Any(cell => cell is string { Length: > 40 })
                )
                : table.Columns;
        var sides = columns.Select(column => column.IsNumeric ? "n" : "").ToArray();
        var numbered = columns == table.Columns && columns.Exists(column => column.Note is not null);
        page.WriteLine($"<div class=\"table\"><table{(columns.Count > 11 ? " class=\"wide\"" : "")}><thead>");
        page.WriteLine(
            numbered ? Cells("td", columns.Select((_, i) => ((string?)Invariant($"({i + 1})"), sides[i]))) : ""
        );
        page.WriteLine(
            Cells("th", columns.Select((column, i) => ((string?)column.Header, sides[i]))) + "</thead><tbody>"
        );
        foreach (var row in table.Rows.Take(MostRows))
        {
            page.WriteLine(
                Cells("td", columns.Select((column, i) => ((string?)column.Text(column.Value(row)), sides[i])))
            );
        }

        page.WriteLine("</tbody></table></div>");
        var notes = columns.Select(
            (column, i) => table.NoteOf(column) is { } note ? Invariant($"<span>({i + 1}) = {Encode(note)}</span>") : ""
        );
        page.WriteLine(numbered ? $"<p class=\"note formulas\">{string.Concat(notes)}</p>" : "");
    }

    private void WritePairs(IEnumerable<(string Key, string Value)> pairs) =>
        page.WriteLine(
            $"<dl class=\"pairs\">\n{string.Concat(pairs.Select(pair => $"<dt>{Encode(pair.Key)}</dt><dd>{Encode(pair.Value)}</dd>\n"))}</dl>"
        );

    private void WriteBasis(Exhibit exhibit)
    {
        page.WriteLine(
            $"<section class=\"basis\"><h2>Basis</h2>\n<p>Made with Credibility {Exhibit.Version}.</p>\n<h3>Input</h3>"
        );
        WritePairs(Provenance.Of(exhibit));
        page.WriteLine("<h3>Rows left out</h3>");
        page.WriteLine(
            exhibit.LeftOut.Count == 0
                ? "<p>None.</p>"
                : $"<ul>{string.Concat(exhibit.LeftOut.Take(MostLeftOut).Select(line => $"<li>{Encode(line)}</li>\n"))}</ul>"
        );
        page.WriteLine(
            exhibit.LeftOut.Count > MostLeftOut
                ? Invariant(
                    $"<p class=\"cut\">This list is cut: it shows {MostLeftOut} of {exhibit.LeftOut.Count:N0}. A workbook has them all.</p>"
                )
                : ""
        );
        foreach (var basis in exhibit.Bases)
        {
            page.WriteLine($"<h3>{Encode(basis.Name)}</h3>");
            WritePairs(basis.Values);
        }

        page.WriteLine("</section>");
    }
}
