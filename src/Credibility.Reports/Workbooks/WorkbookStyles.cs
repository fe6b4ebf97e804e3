using System.Drawing;
using SpreadCheetah;
using SpreadCheetah.Styling;

namespace Credibility.Reports;

/// <summary>The part that a cell plays on its sheet, which decides its look.</summary>
internal enum CellRole
{
    Title,
    Paragraph,
    ColumnNumber,
    Header,
    FormulaNote,
    Body,

    /// <summary>Text that takes several lines.</summary>
    Wrapped,
    Input,
    Total,
}

/// <summary>The look of a workbook. Each style is added to it once.</summary>
internal sealed class WorkbookStyles(Spreadsheet book)
{
    /// <summary>This format keeps a class code as text even when its cell is edited.</summary>
    public const string TextFormat = "@";

    private static readonly Color Blue = Color.FromArgb(0x1F, 0x5A, 0x96);
    private static readonly Color PaleBlue = Color.FromArgb(0xE8, 0xEF, 0xF7);
    private static readonly Color PaleYellow = Color.FromArgb(0xFF, 0xFB, 0xE6);
    private static readonly Color Gray = Color.FromArgb(0x5B, 0x67, 0x75);
    private readonly Dictionary<(CellRole, bool, string?), StyleId> _styles = [];

    public StyleId Of(CellRole role, bool alignRight = false, string? format = null)
    {
        var key = (role, alignRight, format);
        if (!_styles.TryGetValue(key, out var id))
        {
            id = book.AddStyle(NewStyle(role, alignRight, format));
            _styles[key] = id;
        }

        return id;
    }

    private static Style NewStyle(CellRole role, bool alignRight, string? format)
    {
        var style = new Style();
        style.Alignment.Horizontal = alignRight ? HorizontalAlignment.Right : HorizontalAlignment.Left;
        style.Alignment.Vertical = role is CellRole.Header ? VerticalAlignment.Bottom : VerticalAlignment.Top;
        style.Alignment.WrapText = role is not (CellRole.Body or CellRole.Input or CellRole.Total);

        // The indent keeps each cell clear of its neighbor.
        style.Alignment.Indent = role is CellRole.Title or CellRole.Paragraph ? 0 : 1;
        if (format == TextFormat)
        {
            style.Format = NumberFormat.Standard(StandardNumberFormat.Text);
        }
        else if (format is not null)
        {
            style.Format = NumberFormat.Custom(format);
        }

        SetEmphasis(style, role);
        return style;
    }

    private static void SetEmphasis(Style style, CellRole role)
    {
        switch (role)
        {
            case CellRole.Title:
                style.Font = new()
                {
                    Bold = true,
                    Size = 14,
                    Color = Blue,
                };
                break;
            case CellRole.ColumnNumber:
                style.Font = new() { Size = 9, Color = Gray };
                break;
            case CellRole.Header:
                style.Font = new() { Bold = true, Color = Color.White };
                style.Fill.Color = Blue;
                break;
            case CellRole.FormulaNote:
                style.Font = new() { Size = 8, Color = Gray };
                style.Fill.Color = PaleBlue;
                break;
            case CellRole.Input:
                style.Font.Color = Color.Blue;
                style.Fill.Color = PaleYellow;
                break;
            case CellRole.Total:
                style.Font.Bold = true;
                style.Border.Top.BorderStyle = BorderStyle.Thin;
                break;
        }
    }
}
