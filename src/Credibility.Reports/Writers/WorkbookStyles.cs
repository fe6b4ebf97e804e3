using System.Drawing;
using SpreadCheetah;
using SpreadCheetah.Styling;

namespace Credibility.Reports;

/// <summary>The look of a workbook. Each style is added to it once.</summary>
internal sealed class WorkbookStyles(Spreadsheet book)
{
    private static readonly Color Blue = Color.FromArgb(0x1F, 0x5A, 0x96),
        Pale = Color.FromArgb(0xE8, 0xEF, 0xF7),
        Soft = Color.FromArgb(0x5B, 0x67, 0x75);
    private readonly Dictionary<(string, bool), StyleId> _styles = [];

    public StyleId Title =>
        Get(nameof(Title), false, static (style, _) =>
            (style.Font.Bold, style.Font.Size, style.Font.Color) = (true, 14, Blue)
        );

    public StyleId Note => Get(nameof(Note), false, static (style, _) => style.Font.Color = Soft);

    public StyleId Wrapped =>
        Get(nameof(Wrapped), false, static (style, _) =>
            (style.Alignment.WrapText, style.Alignment.Vertical) = (true, VerticalAlignment.Top)
        );

    /// <summary>A column's number.</summary>
    public StyleId Number(bool right) =>
        Get(nameof(Number), right, static (style, _) => (style.Font.Color, style.Font.Size) = (Soft, 9));

    public StyleId Header(bool right) =>
        Get(nameof(Header), right, static (style, _) =>
            (style.Font.Bold, style.Font.Color, style.Fill.Color, style.Alignment.WrapText) = (
                true,
                Color.White,
                Blue,
                true
            )
        );

    public StyleId Formula(bool right) =>
        Get(nameof(Formula), right, static (style, _) =>
            (style.Font.Color, style.Font.Size, style.Fill.Color, style.Alignment.WrapText, style.Alignment.Vertical) =
                (Soft, 8, Pale, true, VerticalAlignment.Top)
        );

    /// <summary>The text format keeps a class code as text even when its cell is edited.</summary>
    public StyleId Text(bool right) =>
        Get("@", right, static (style, _) => style.Format = NumberFormat.Standard(StandardNumberFormat.Text));

    public StyleId Of(string format) =>
        Get(format, true, static (style, name) => style.Format = NumberFormat.Custom(name));

    private StyleId Get(string name, bool right, Action<Style, string> set)
    {
        if (!_styles.TryGetValue((name, right), out var id))
        {
            var style = new Style();
            (style.Alignment.Horizontal, style.Alignment.Indent) = right
                ? (HorizontalAlignment.Right, 0)
                : (HorizontalAlignment.Left, name is nameof(Title) or nameof(Note) ? 0 : 1);
            set(style, name);
            _styles[(name, right)] = id = book.AddStyle(style);
        }

        return id;
    }
}
