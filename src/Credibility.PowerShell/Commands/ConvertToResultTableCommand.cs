using System.Data;

namespace Credibility.PowerShell;

/// <summary>Turns results into a typed DataTable, for SqlBulkCopy and its like.</summary>
/// <remarks>
/// <para>
/// Each property that a cell can hold is a column of its own type, even where it is blank in every row. So the columns
/// are the same each night. Lists of other results, such as a worksheet's lines, are left out: convert those on their
/// own. Use Select-Object first to choose the columns. Their types then come from their values.
/// </para>
/// </remarks>
/// <example>
/// Make a table of mods.
/// <code>
/// $plan = Get-RatingPlan Ncci2024 -G 10 -SplitPoint 18500 -AccidentLimit 200000
/// $table = Get-ExperienceMod -Plan $plan -Exposure exposure.csv -Claim claims.csv -Rate rates.csv -EffectiveDate 2027-01-01 |
///     ConvertTo-ResultTable -TableName Mods
/// $table.Columns | Select-Object -First 5 ColumnName, DataType
/// </code>
/// </example>
[Cmdlet(VerbsData.ConvertTo, "ResultTable")]
[OutputType(typeof(DataTable))]
public sealed class ConvertToResultTableCommand : CredibilityCommand
{
    private readonly ResultTable _table = new();

    /// <summary>The results, or any other objects.</summary>
    [Parameter(ValueFromPipeline = true, Position = 0)]
    public PSObject? InputObject { get; set; }

    /// <summary>The table's name. The default is Results.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string TableName { get; set; } = "Results";

    private protected override void Take()
    {
        foreach (var item in Values.Items(InputObject))
        {
            _table.Add(item);
        }
    }

    private protected override void Run() => WriteObject(_table.ToDataTable(TableName));
}
