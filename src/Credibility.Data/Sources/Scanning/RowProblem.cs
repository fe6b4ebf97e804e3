namespace Credibility.Data;

/// <summary>
/// Something wrong with one row, noted while its block is read. It becomes a <see cref="Diagnostic"/> once the row is
/// known to be data, and not a total or a note.
/// </summary>
/// <param name="Row">Its index in the table; null for a row that is not in it.</param>
internal sealed record RowProblem(ErrorCode Code, long Line, string? Column, string Fault, int? Row = null)
{
    private string Remedy =>
        Code switch
        {
            ErrorCode.FileCutOff => "Export the file again, or use -SkipInvalid to go on without the row.",
            ErrorCode.InvalidRow or ErrorCode.InvalidQuote =>
                "Correct the row, or use -SkipInvalid to go on without it.",
            _ => "Correct the cell, or use -SkipInvalid to go on without the row.",
        };

    public string Describe(TableSource source) => $"{source.At(Line, Column)}: {Fault}";

    public CredibilityException ToError(TableSource source) => new(Code, $"{Describe(source)} {Remedy}", source.Name);

    public Diagnostic ToDiagnostic(TableSource source) =>
        Diagnostic.Error(Code, $"{char.ToUpperInvariant(Fault[0])}{Fault.Substring(1)}", source.At(Line, Column));
}
