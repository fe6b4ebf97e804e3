using System.Runtime.CompilerServices;

namespace Credibility.Data;

/// <summary>
/// A run of rows on its way into a table. Every source fills blocks, so all are read by the same rules.
/// Rows and lines count from the block's start, and the block is used again for the next run.
/// </summary>
internal sealed class Block
{
    private readonly Header _header;
    private readonly NumberFormat? _settled;
    private int _capacity,
        _problemsBefore;
    private long _lastLine;

    public Block(Binding binding, NumberFormat format, bool settled)
    {
        (_header, _settled) = (binding.Header, settled ? format : null);
        var (labels, numbers) = (new List<LabelBuffer>(), new List<NumberBuffer>());
        foreach (var field in binding.Fields)
        {
            if (field.IsNumber)
            {
                numbers.Add(new(field, this, format));
            }
            else
            {
                labels.Add(new(field));
            }
        }

        (Labels, Numbers) = (labels.ToArray(), numbers.ToArray());
        TotalColumns = _header
            .Columns(column =>
                column == 0
                || labels.Exists(buffer => buffer.Column == column && buffer.Field.Need != Need.Optional)
                || Roles.Id.Rank(_header.Keys[column]) >= 0
                || Roles.Period.Rank(_header.Keys[column]) >= 0
            )
            .ToArray();
        Clear();
    }

    public LabelBuffer[] Labels { get; }

    public NumberBuffer[] Numbers { get; }

    /// <summary>The columns in which the word Total marks a total row.</summary>
    public int[] TotalColumns { get; }

    public int Rows { get; private set; }

    /// <summary>The line of the row that is being set.</summary>
    public long Line { get; private set; }

    /// <summary>The rows whose line is not the one before plus one.</summary>
    public List<LineJump> Jumps { get; } = [];

    public List<RowProblem> Problems { get; } = [];

    /// <summary>Rows with a label such as "Acme Total", which are totals if Acme is a label too; and lines of prose, which are notes if no row follows.</summary>
    public List<Doubt> Doubts { get; } = [];

    /// <summary>The format that the first number to show one showed.</summary>
    public NumberFormat? Shown { get; set; }

    /// <summary>The first number that could be read either way.</summary>
    public RowProblem? Ambiguous { get; set; }

    /// <summary>Whether the row that is being set has a bad cell.</summary>
    public bool HasProblem
    {
        [MethodImpl(Hot.Inline)]
        get => Problems.Count != _problemsBefore;
    }

    public void Clear()
    {
        (Rows, _lastLine, Shown, Ambiguous) = (0, long.MinValue, _settled, null);
        Jumps.Clear();
        Problems.Clear();
        Doubts.Clear();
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

        (Line, _problemsBefore) = (line, Problems.Count);
        return Rows;
    }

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

    /// <summary>Ends a row that is not plainly data: it has a blank key, a bad cell, the word Total, or the wrong number of cells.</summary>
    /// <param name="misshapen">What is wrong with the row as a whole, if it turns out to be data.</param>
    public void Examine(string[] cells, RowProblem? misshapen = null)
    {
        var filled = Array.FindAll(cells, cell => cell.Length > 0);
        var keyBlank = Array.Exists(Labels, buffer =>
            buffer.Field.Need != Need.Optional && (buffer.Column >= cells.Length || cells[buffer.Column].Length == 0)
        );
        string? total = null,
            doubt = null;
        for (var column = 0; column < cells.Length && total is null; column++)
        {
            var marks = Array.IndexOf(TotalColumns, column) >= 0;
            var rest = marks || keyBlank ? TotalLabel.Rest(cells[column], leadingOnly: !marks) : null;
            total =
                (rest is not null && (keyBlank || TotalLabel.Qualifies(rest)))
                || (marks && (keyBlank || HasProblem) && TotalLabel.IsWeak(cells[column]))
                    ? cells[column]
                    : null;
            doubt ??= rest;
        }

        var repeatsHeader =
            filled.Length > 1 && Array.TrueForAll(filled, cell => Array.IndexOf(_header.Names, cell) >= 0);
        var isProse =
            filled.Length == 1
            && cells[0].Length > 0
            && _header.Names.Length > 1
            && (filled[0].Contains(' ') || !char.IsLetterOrDigit(filled[0][0]));
        var isData =
            filled.Length > 0
            && total is null
            && !repeatsHeader
            && (!isProse || misshapen?.Code is ErrorCode.FileCutOff or ErrorCode.InvalidQuote);
        if (isData && misshapen is null)
        {
            if (doubt is not null)
            {
                Doubts.Add(new(Rows, Line, doubt, IsNote: false));
            }

            Keep();
            return;
        }

        Problems.RemoveRange(_problemsBefore, Problems.Count - _problemsBefore);
        if (isData || misshapen?.Code == ErrorCode.InvalidQuote)
        {
            Problems.Add(misshapen!);
        }
        else if (total is not null || repeatsHeader)
        {
            Problems.Add(
                new(null, Line, null, total is null ? "a repeat of the header" : $"a total row ('{Shortened(total)}')")
            );
        }
        else if (isProse)
        {
            Doubts.Add(new(Rows, Line, filled[0], IsNote: true));
        }
    }

    private void Grow()
    {
        _capacity = (2 * _capacity) + 64;
        Array.ForEach(Labels, buffer => buffer.Reserve(_capacity));
        Array.ForEach(Numbers, buffer => buffer.Reserve(_capacity));
    }

    internal sealed record LineJump(int Row, long Line);

    internal sealed record Doubt(int Row, long Line, string Text, bool IsNote);
}
