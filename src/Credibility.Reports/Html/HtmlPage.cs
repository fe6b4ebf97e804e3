using System.Net;

namespace Credibility.Reports;

/// <summary>Writes a page's elements. Text is always encoded here, so a user's label never becomes markup.</summary>
internal sealed class HtmlPage(TextWriter writer)
{
    public static string Encode(string? text) => WebUtility.HtmlEncode(text ?? "");

    /// <summary>Markup that holds nothing of the user's, or that is encoded already.</summary>
    public void Markup(string markup) => writer.WriteLine(markup);

    public void Open(string tag, string? cssClass = null) => writer.Write(StartTag(tag, cssClass));

    public void Close(string tag) => writer.WriteLine($"</{tag}>");

    /// <summary>An element that shares its line with others, as a cell does.</summary>
    public void Inline(string tag, string? text, string? cssClass = null) =>
        writer.Write($"{StartTag(tag, cssClass)}{Encode(text)}</{tag}>");

    public void Block(string tag, string? text, string? cssClass = null)
    {
        Inline(tag, text, cssClass);
        writer.WriteLine();
    }

    public void Paragraphs(IEnumerable<string> paragraphs)
    {
        foreach (var paragraph in paragraphs)
        {
            Block("p", paragraph);
        }
    }

    public void Pairs(IEnumerable<(string Key, string Value)> pairs)
    {
        Open("dl", "pairs");
        foreach (var (key, value) in pairs)
        {
            Inline("dt", key);
            Block("dd", value);
        }

        Close("dl");
    }

    private static string StartTag(string tag, string? cssClass) =>
        string.IsNullOrEmpty(cssClass) ? $"<{tag}>" : $"<{tag} class=\"{cssClass}\">";
}
