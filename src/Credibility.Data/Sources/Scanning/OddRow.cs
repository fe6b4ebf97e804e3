namespace Credibility.Data;

internal enum Oddity
{
    /// <summary>A cell reads like the label of a total. The row is in the table until that is settled.</summary>
    TotalLabel,

    /// <summary>The row is one cell of words.</summary>
    Prose,

    /// <summary>The row repeats the header or a title, as each page of a printed report does.</summary>
    RepeatedHeader,
}

/// <summary>A row that may not be data.</summary>
/// <param name="Row">Its index in the table, or the index of the next row where it is not in the table.</param>
/// <param name="Text">The cell that makes it odd.</param>
internal sealed record OddRow(Oddity Oddity, int Row, long Line, string Text, int Column = 0);
