namespace Credibility.Reports;

/// <summary>Labelled cells that the formulas of other tables refer to, and that a workbook's reader may edit.</summary>
internal sealed class InputTable
{
    private readonly List<Input> _inputs = [];
    private readonly Column _values;

    public InputTable(string name)
    {
        var table = new ExhibitTable<Input>(name, _inputs) { Shown = Media.NotInCsv };
        table.Column("Input", input => input.Label);
        _values = table.Column("Value", input => input.Value);
        _values.IsInput = true;
        table.FormatByRow("Value", input => input.Format);
        table.Formula("Value", input => input.Formula);
        table.Column("Meaning", input => input.Meaning);
        Table = table;
    }

    public ExhibitTable Table { get; }

    /// <param name="formula">For a figure that follows from others, and is listed among them.</param>
    /// <returns>The cell, to put in a formula.</returns>
    public CellRange Add(string label, object? value, string format, string meaning, FormattableString? formula = null)
    {
        _inputs.Add(new(label, value, format, meaning, formula));
        return _values.Cell(_inputs.Count - 1);
    }

    private sealed record Input(string Label, object? Value, string Format, string Meaning, FormattableString? Formula);
}
