namespace Credibility.Data;

/// <summary>Which columns a panel is made of, beyond the usual roles.</summary>
internal sealed record PanelSpec
{
    public string? Within { get; init; }

    /// <summary>The label columns, top first, in place of the Id.</summary>
    public IReadOnlyList<string> Levels { get; init; } = [];

    /// <summary>Columns of counts, in place of the loss.</summary>
    public IReadOnlyList<string> Measures { get; init; } = [];

    /// <summary>Amounts to read after the loss.</summary>
    public IReadOnlyList<Role> Extra { get; init; } = [];

    /// <summary>Whether an extra amount that the table lacks is left out of the panel, and is no error.</summary>
    public bool ExtraIsOptional { get; init; }

    /// <summary>The columns of rating factors.</summary>
    public IReadOnlyList<string> Factors { get; init; } = [];

    /// <summary>The columns of numbers that describe a row, and are not summed.</summary>
    public IReadOnlyList<string> Covariates { get; init; } = [];

    public bool Unweighted { get; init; }

    /// <summary>
    /// Whether each row is an observation of its entity where the table has no periods, as a policy is.
    /// </summary>
    public bool RowsAreObservations { get; init; }

    public bool NeedsPeriod { get; init; }

    /// <summary>Whether all periods are summed into one.</summary>
    public bool Pooled { get; init; }

    public Role Weight { get; init; } = Roles.Weight;
}
