using System.Text;

namespace Credibility.Reports;

/// <summary>An exhibit as one page that needs nothing else: no script, font or other file.</summary>
internal sealed class HtmlWriter(HtmlPage page, Work work)
{
    private const int MostListed = 200;

    public static void Write(Exhibit exhibit, Stream stream, Work work)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
        writer.NewLine = "\n";
        new HtmlWriter(new(writer), work).Write(exhibit);
    }

    private static string StyleSheet(string name)
    {
        var resource = typeof(HtmlWriter).Assembly.GetManifestResourceStream(name);
        using var reader = new StreamReader(resource ?? Stream.Null);
        return reader.ReadToEnd().Replace("\r", "");
    }

    private void Write(Exhibit exhibit)
    {
        page.Markup("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">");
        page.Markup("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">");
        page.Block("title", exhibit.Title);
        var ownStyles = exhibit.StyleSheet is { } name ? StyleSheet(name) : "";
        page.Markup($"<style>\n{StyleSheet("exhibit.css")}{ownStyles}</style>\n</head>\n<body>");
        WriteHeader(exhibit);
        if (exhibit.Provenance.DoubtNotice is { } notice)
        {
            page.Block("p", notice, "cut");
        }

        foreach (var section in exhibit.Sections)
        {
            if (section.IsOnPage)
            {
                WriteSection(section, exhibit, section.StartsPage ? "new-page" : null);
            }

            foreach (var sheet in section.Pages)
            {
                WriteSection(sheet, exhibit, sheet.StartsPage ? "sheet new-page" : "sheet");
            }
        }

        WriteBasis(exhibit);
        page.Markup("</body>\n</html>");
    }

    private void WriteHeader(Exhibit exhibit)
    {
        if (exhibit.Cover.Logo is { } logo)
        {
            page.Markup($"<img class=\"logo\" alt=\"Logo\" src=\"{logo.DataUri}\">");
        }

        page.Block("h1", exhibit.Title);
        WriteFigures(exhibit.Cover.Lines, "cover");
    }

    private void WriteSection(Section section, Exhibit exhibit, string? cssClass)
    {
        work.Cancellation.ThrowIfCancellationRequested();
        page.Open("section", cssClass);
        if (section.Title != exhibit.Title)
        {
            page.Block("h2", section.Title);
        }

        page.Paragraphs(section.Notes);
        WriteFigures(section.Headlines, "headlines");
        section.Cautions.ForEach(caution => page.Block("p", caution, "cut"));
        if (!section.ChartsFollowTables)
        {
            WriteCharts([.. section.Charts]);
        }

        var tables = section.Tables.FindAll(table => table.IsIn(Media.Page));
        foreach (var table in tables)
        {
            new HtmlTable(page, table).Write(section.Title, needsHeading: tables.Count > 1);
        }

        if (section.ChartsFollowTables)
        {
            WriteCharts([.. section.Charts]);
        }

        page.Paragraphs(section.Remarks);
        page.Close("section");
    }

    private void WriteFigures(IReadOnlyList<(string Name, string Value)> figures, string cssClass)
    {
        if (figures.Count == 0)
        {
            return;
        }

        page.Open("dl", cssClass);
        foreach (var (name, value) in figures)
        {
            page.Open("div");
            page.Inline("dt", name);
            page.Inline("dd", value);
            page.Close("div");
        }

        page.Close("dl");
    }

    private void WriteCharts(List<Chart> charts)
    {
        if (charts.Count == 0)
        {
            return;
        }

        page.Open("div", "charts");
        foreach (var chart in charts)
        {
            page.Open("figure");
            page.Block("figcaption", chart.Title);
            page.Markup(SvgWriter.Of(chart));
            if (!string.IsNullOrEmpty(chart.Note))
            {
                page.Block("p", chart.Note, "note");
            }

            page.Close("figure");
        }

        page.Close("div");
    }

    private void WriteBasis(Exhibit exhibit)
    {
        var provenance = exhibit.Provenance;
        var isPaged = exhibit.Sections[exhibit.Sections.Count - 1].StartsPage;
        page.Open("section", isPaged ? "basis new-page" : "basis");
        page.Block("h2", "Basis");
        page.Block("p", $"Made with Credibility {Exhibit.Version}.");
        page.Block("h3", "Input");
        page.Pairs(provenance.Inputs);
        if (provenance.Doubts.Count > 0)
        {
            WriteList("Doubts about the input", provenance.Doubts);
        }

        WriteList("Rows left out", provenance.LeftOut);
        foreach (var basis in exhibit.Bases)
        {
            page.Block("h3", basis.Name);
            page.Pairs(basis.Values);
        }

        page.Close("section");
    }

    private void WriteList(string heading, IReadOnlyList<string> lines)
    {
        page.Block("h3", heading);
        if (lines.Count == 0)
        {
            page.Block("p", "None.");
            return;
        }

        page.Open("ul");
        foreach (var line in lines.Take(MostListed))
        {
            page.Block("li", line);
        }

        page.Close("ul");
        if (lines.Count > MostListed)
        {
            var shown = Invariant($"{MostListed} of {lines.Count:N0}");
            page.Block("p", $"This list is cut: it shows {shown}. A workbook has them all.", "cut");
        }
    }
}
