namespace Credibility.PowerShell;

/// <summary>A cmdlet that takes its table from files or from the pipeline, with the same result.</summary>
public abstract class TableCommand : ReaderCommand
{
    /// <summary>
    /// The parameter set in which a cmdlet reads tables. Some cmdlets have another, for figures given directly.
    /// </summary>
    private protected const string TableSet = "Tables";

    private protected TableCommand() { }

    /// <summary>
    /// Files of delimited text, gzip archives of it, or workbooks. A path is tried as it stands, and then with
    /// wildcards. A DataTable or a data reader may stand in place of a path.
    /// </summary>
    [Parameter(Position = 0, ParameterSetName = TableSet)]
    [SupportsWildcards]
    [PathOrDatabase]
    [ValidateNotNullOrEmpty]
    public string[]? Path { get; set; }

    /// <summary>Files, with no wildcards.</summary>
    [Parameter(ParameterSetName = TableSet)]
    [Alias("PSPath", "LP")]
    [ValidateNotNullOrEmpty]
    public string[]? LiteralPath { get; set; }

    /// <summary>
    /// Rows as objects (this module's records and results, Import-Csv rows, data rows, hashtables), or files from
    /// Get-ChildItem.
    /// </summary>
    [Parameter(ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    /// <summary>The column that says whose row it is.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    [ValidateNotNullOrEmpty]
    public string? Id { get; set; }

    /// <summary>The column of years, quarters, months or dates.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    [ValidateNotNullOrEmpty]
    public string? Period { get; set; }

    /// <summary>The column of premium, payroll or another exposure.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    [ValidateNotNullOrEmpty]
    public string? Weight { get; set; }

    /// <summary>The column of losses or claim counts.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    [ValidateNotNullOrEmpty]
    public string? Loss { get; set; }

    /// <summary>The column of losses per unit of weight, in place of -Loss.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    [ValidateNotNullOrEmpty]
    public string? Ratio { get; set; }

    private protected InputCollector Piped => field ??= new(this, "The pipeline", Work) { ByShape = MixesKinds };

    /// <summary>Whether objects of several kinds of table may come down one pipeline.</summary>
    private protected virtual bool MixesKinds => false;

    private protected override void Take() => Piped.Add(InputObject);

    /// <summary>The files, then the objects. There may be none.</summary>
    private protected List<Input> OptionalTables()
    {
        var files = new InputCollector(this, "-Path", Work);
        files.Add(Path);
        foreach (var path in LiteralPath ?? [])
        {
            files.AddFile(Paths.Literal(this, path));
        }

        if (files.Inputs.Count > 0 && MyInvocation.ExpectingInput && !MixesKinds)
        {
            throw ErrorCode.InvalidParameter.Error($"Both a path and the pipeline give a table. Give one of them.");
        }

        return [.. files.Inputs, .. Piped.Inputs];
    }

    private protected List<Input> Tables()
    {
        var tables = OptionalTables();
        if (tables.Count > 0)
        {
            return tables;
        }

        var fault = MyInvocation.ExpectingInput
            ? "No rows came down the pipeline."
            : "No table was given. Give a path, or pipe rows in.";
        throw ErrorCode.NoData.Error($"{fault}");
    }

    private protected override void NameColumns(ColumnNames names)
    {
        base.NameColumns(names);
        names.Add("Id", Id);
        names.Add("Period", Period);
        names.Add("Weight", Weight);
        names.Add("Loss", Loss);
        names.Add("Ratio", Ratio);
    }
}
