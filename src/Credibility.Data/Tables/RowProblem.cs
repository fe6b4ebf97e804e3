namespace Credibility.Data;

/// <summary>Something wrong with one row.</summary>
/// <param name="Code">Null for a row that is left out and is no fault, such as a total.</param>
/// <param name="Row">Its index in the table; -1 for a row that is not in it.</param>
internal sealed record RowProblem(ErrorCode? Code, long Line, string? Column, string Fault, int Row = -1)
{
    public string Describe(string source, string unit) =>
        Invariant($"{source}, {unit} {Line}{(Column is null ? "" : $", column '{Column}'")}: {Fault}");

    public CredibilityException ToError(string source, string unit) =>
        new(Code!.Value, Describe(source, unit) + " " + Remedy, source);

    public Diagnostic ToDiagnostic(TableSource source)
    {
        var location = new Location(source.Name, Line, Column, source.Unit);
        return Code is { } code
            ? Diagnostic.Error(code, $"{char.ToUpperInvariant(Fault[0])}{Fault.Substring(1)}", location)
            : Diagnostic.Notice(Check.RowLeftOut, $"This is {Fault}, and is left out.", location);
    }

    private string Remedy =>
        Code switch
        {
            ErrorCode.FileCutOff => "Export the file again, or use -SkipInvalid to go on without the row.",
            ErrorCode.InvalidRow or ErrorCode.InvalidQuote =>
                "Correct the row, or use -SkipInvalid to go on without it.",
            _ => "Correct the cell, or use -SkipInvalid to go on without the row.",
        };
}

/// <summary>The line of each row, held only where it is not the line before plus one.</summary>
internal sealed class LineMap
{
    private readonly List<int> _rows = [];
    private readonly List<long> _lines = [];

    public long this[int row] =>
        _rows.BinarySearch(row) is var found && (found >= 0 ? found : ~found - 1) is var at
            ? _lines[at] + row - _rows[at]
            : 0;

    public void Add(int row, long line)
    {
        if (_rows.Count == 0 || _lines[_lines.Count - 1] + row - _rows[_rows.Count - 1] != line)
        {
            _rows.Add(row);
            _lines.Add(line);
        }
    }
}
