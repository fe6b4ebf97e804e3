using System.Runtime.CompilerServices;

namespace Credibility.Data;

/// <summary>
/// A run of rows on its way into a table. Every source fills blocks, so all are read by the same rules.
/// Rows and lines count from the block's start, and the block is used again for the next run.
/// </summary>
internal sealed class Block
{
    private readonly NumberFormat? _knownFormat;
    private readonly bool _keysShowData;
    private int _capacity;
    private int _problemsBefore;
    private long _lastLine;

    /// <param name="format">Null where it is not known yet. Numbers are then read with a decimal point.</param>
    public Block(Header header, IReadOnlyList<Field> fields, NumberFormat? format)
    {
        _knownFormat = format;
        var labels = new List<LabelBuffer>();
        var numbers = new List<NumberBuffer>();
        for (var index = 0; index < fields.Count; index++)
        {
            var field = fields[index];
            if (field.IsNumber)
            {
                numbers.Add(new(field, index, this, format ?? NumberFormat.Point));
            }
            else
            {
                labels.Add(new(field, index, this));
            }
        }

        Labels = labels.ToArray();
        Numbers = numbers.ToArray();
        Screen = new(header);
        _keysShowData = labels.FindAll(label => label.IsKey).Count > 1;
        Clear();
    }

    public LabelBuffer[] Labels { get; }

    public NumberBuffer[] Numbers { get; }

    public RowScreen Screen { get; }

    public int Rows { get; private set; }

    /// <summary>The line of the row that is being set.</summary>
    public long Line { get; private set; }

    /// <summary>The rows whose line is not the one before plus one.</summary>
    public List<LineJump> Jumps { get; } = [];

    public List<RowProblem> Problems { get; } = [];

    public List<OddRow> OddRows { get; } = [];

    /// <summary>The first labels whose bytes are not UTF-8.</summary>
    public List<StrayLabel> StrayLabels { get; } = [];

    /// <summary>Whether some label is UTF-8 and not plain ASCII.</summary>
    public bool HasUtf8 { get; set; }

    /// <summary>The format of the first number that showed one.</summary>
    public NumberFormat? Shown { get; set; }

    /// <summary>The first number that could be read either way.</summary>
    public RowProblem? Ambiguous { get; set; }

    public void Clear()
    {
        Rows = 0;
        _lastLine = long.MinValue;
        Shown = _knownFormat;
        Ambiguous = null;
        Jumps.Clear();
        Problems.Clear();
        OddRows.Clear();
        StrayLabels.Clear();
        foreach (var buffer in Labels)
        {
            buffer.Clear();
        }
    }

    /// <summary>Returns the index at which the buffers take the row's cells.</summary>
    [MethodImpl(Hot.Inline)]
    public int Begin(long line)
    {
        if (Rows == _capacity)
        {
            Grow();
        }

        Line = line;
        _problemsBefore = Problems.Count;
        return Rows;
    }

    /// <summary>Whether the row that is being set can be kept without a look at its other cells.</summary>
    [MethodImpl(Hot.Inline)]
    public bool IsPlain(bool hasAllKeys, bool hasNumber) =>
        hasAllKeys && (hasNumber || _keysShowData) && Problems.Count == _problemsBefore;

    [MethodImpl(Hot.Inline)]
    public void Keep()
    {
        if (Line != _lastLine + 1)
        {
            Jumps.Add(new(Rows, Line));
        }

        _lastLine = Line;
        Rows++;
    }

    /// <summary>Notes a bad cell in the row that is being set.</summary>
    public void Refuse(ErrorCode code, Field field, string fault) =>
        Problems.Add(new(code, Line, field.Header, fault, Rows));

    /// <summary>
    /// Ends a row that is not plain: it has a blank key, a bad cell, the word Total, or too few cells.
    /// </summary>
    /// <param name="misshapen">What is wrong with the row as a whole, if it turns out to be data.</param>
    public void Examine(string[] cells, RowProblem? misshapen = null)
    {
        if (misshapen?.Code == ErrorCode.InvalidQuote)
        {
            Drop();
            Problems.Add(misshapen with { Line = Line });
            return;
        }

        var odd = Screen.Oddness(cells, Rows, Line);
        if (odd?.Oddity == Oddity.Prose && misshapen?.Code == ErrorCode.FileCutOff)
        {
            odd = null;
        }

        if (odd is not null)
        {
            OddRows.Add(odd);
        }

        if (odd is { Oddity: not Oddity.TotalLabel } || Array.TrueForAll(cells, cell => cell.Length == 0))
        {
            Drop();
            return;
        }

        if (misshapen is not null)
        {
            // The cells may be in the wrong columns, so their own problems would only mislead.
            Drop();
            Problems.Add(misshapen with { Line = Line, Row = Rows });
        }

        Keep();
    }

    private void Drop() => Problems.RemoveRange(_problemsBefore, Problems.Count - _problemsBefore);

    private void Grow()
    {
        _capacity = (2 * _capacity) + 64;
        Array.ForEach(Labels, buffer => buffer.Reserve(_capacity));
        Array.ForEach(Numbers, buffer => buffer.Reserve(_capacity));
    }

    internal sealed record LineJump(int Row, long Line);
}

/// <summary>A label that was read as Windows-1252, because its bytes are not UTF-8.</summary>
internal sealed record StrayLabel(Field Field, long Line, string Text);
