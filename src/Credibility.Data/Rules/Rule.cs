namespace Credibility.Data;

/// <summary>When a rule runs. Each source goes through the steps up to Use, and is then joined.</summary>
internal enum Step
{
    /// <summary>On the rows as they are printed, with their totals and notes. Records have been through this.</summary>
    Printing,

    /// <summary>On the rows of data, before their dates are read.</summary>
    Layout,

    /// <summary>When the bad cells are known, and before they are an error.</summary>
    BadCells,

    /// <summary>On the choice of columns. Records have been through this too.</summary>
    Headers,

    /// <summary>On one source's finished rows. An import stops after this step.</summary>
    Source,

    /// <summary>On one source's rows, for a command that calculates with them.</summary>
    Use,

    /// <summary>On the rows of all the sources together.</summary>
    Table,
}

/// <summary>One thing that is checked or corrected in a table. It reports what it finds to that table.</summary>
internal sealed record Rule(Step Step, Action<Table> Apply)
{
    /// <summary>Asks for the columns that the rule needs and that play no role, before the rows are read.</summary>
    public Action<Binding>? Watch { get; init; }

    /// <summary>Whether a column's codes could raise its doubt, and so are worth a saved layout's knowing.</summary>
    public Func<CodeColumn, bool>? DependsOn { get; init; }
}
