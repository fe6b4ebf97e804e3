using System.ComponentModel;
using Credibility.Data;

namespace Credibility;

/// <summary>
/// One row of an imported table. Each of the table's columns is a property too, under its own header.
/// </summary>
public abstract class DataRecord
{
    private protected DataRecord() { }

    // A record is only a place in its table's columns.
    internal RecordTable Table { get; set; } = null!;

    internal int Row { get; set; }

    /// <summary>For the subclass that is made for each table.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected object? Cell(int column) => Table.Columns[column].Shown(Row);

    private protected T Get<T>([System.Runtime.CompilerServices.CallerMemberName] string role = "") =>
        (T)Table.Column(role).Shown(Row)!;
}

/// <summary>An entity's weight and loss in one period.</summary>
public abstract class ExperienceRecord : DataRecord
{
    public string? Id => Get<string?>();

    public int? Period => Get<int?>();

    public double? Weight => Get<double?>();

    public double? Loss => Get<double?>();

    public double? Ratio => Get<double?>();
}

/// <summary>A risk's payroll in one class and policy, or its expected losses.</summary>
public abstract class ExposureRecord : DataRecord
{
    public string? Id => Get<string?>();

    public int? Period => Get<int?>();

    public DateTime? PolicyDate => Get<DateTime?>();

    public string? State => Get<string?>();

    public string? Class => Get<string?>();

    public double? Payroll => Get<double?>();

    public double? Expected => Get<double?>();

    public double? ExpectedPrimary => Get<double?>();

    public double? Premium => Get<double?>();

    public double? PriorMod => Get<double?>();

    public double? DevelopmentShare => Get<double?>();
}

/// <summary>A claim, or a group of small ones.</summary>
public abstract class ClaimRecord : DataRecord
{
    public string? Id => Get<string?>();

    public int? Period => Get<int?>();

    public DateTime? PolicyDate => Get<DateTime?>();

    public DateTime? AccidentDate => Get<DateTime?>();

    public string? Claim => Get<string?>();

    public string? Accident => Get<string?>();

    public string? InjuryType => Get<string?>();

    public double? ClaimCount => Get<double?>();

    public double? Incurred => Get<double?>();

    public double? Paid => Get<double?>();

    public double? Reserve => Get<double?>();

    public double? Expense => Get<double?>();

    public bool? Disease => Get<bool?>();

    public string? Catastrophe => Get<string?>();

    public string? State => Get<string?>();
}

/// <summary>A class's expected loss rate and D-ratio.</summary>
public abstract class RateRecord : DataRecord
{
    public string? Class => Get<string?>();

    public string? State => Get<string?>();

    public double? ELR => Get<double?>();

    public double? DRatio => Get<double?>();

    public bool? PerCapita => Get<bool?>();

    public double? SplitPoint => Get<double?>();
}
