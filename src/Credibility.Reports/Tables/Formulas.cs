using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Credibility.Reports;

/// <summary>A run of one column's cells, which a formula of any table of the exhibit may refer to.</summary>
/// <param name="FirstRow">Counted from 0. The total row comes after the last.</param>
internal sealed record CellRange(Column Column, int FirstRow, int Count);

/// <summary>
/// A formula is an interpolated string in the spreadsheet's own language. [Name] is that column's cell in the same
/// row. A hole holds a <see cref="CellRange"/>, a number, another formula, or text, which is quoted and so stays text:
/// <code>$"SUMIFS({claims.AllCells},{years.AllCells},[Period])*{inputs.Cell(0)}"</code>
/// SUMIFS takes * and ? in a label for wildcards, and 0042 for 42. Where the key is a user's label, keep its rows
/// together and sum <see cref="Column.Cells"/> instead.
/// </summary>
internal static class Formulas
{
    private static readonly Regex ColumnName = new(@"\[(\w+)\]");

    /// <summary>A formula with no holes.</summary>
    public static FormattableString Of(string text) =>
        FormattableStringFactory.Create(text.Replace("{", "{{").Replace("}", "}}"));

    /// <summary>Several formulas with an operator or a comma between them.</summary>
    public static FormattableString Join(string separator, IEnumerable<FormattableString> parts)
    {
        object[] all = [.. parts];
        var holes = all.Select((_, i) => Invariant($"{{{i}}}"));
        return FormattableStringFactory.Create(string.Join(separator, holes), all);
    }

    public static IEnumerable<string> ColumnsIn(string text) =>
        ColumnName.Matches(text).Cast<Match>().Select(match => match.Groups[1].Value);

    public static string ReplaceColumns(string text, Func<string, string> replacement) =>
        ColumnName.Replace(text, match => replacement(match.Groups[1].Value));
}
