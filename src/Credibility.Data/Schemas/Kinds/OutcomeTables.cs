namespace Credibility.Data;

/// <summary>The tables of the tests of accuracy: predictions, or predictions beside what happened.</summary>
internal static class OutcomeTables
{
    public static readonly Role TestWeight = Roles.Weight.Under("TestWeight");
    public static readonly Role Raw = new("Raw", CellType.Number);
    public static readonly Role Current = Role.Usual("Current", CellType.Number);
    public static readonly Role Proposed = Role.Usual("Proposed", CellType.Number);
    public static readonly Role Group = Role.Own("Group", CellType.Label);
    public static readonly Role Parent = Role.Own("Parent", CellType.Label);
    public static readonly Role Measure = Role.Own("Measure", CellType.Label);
    public static readonly Role Estimate = Role.Own("Estimate", CellType.Number);
    public static readonly Role Observed = Role.Own("Observed", CellType.Number);
    private static readonly Role OwnWeight = Roles.Weight with { Headers = Lexicon.Own(Roles.Weight.Name) };

    /// <summary>One row for each entity, with its prediction, weight and loss.</summary>
    public static TableSchema Outcomes { get; } =
        new([
            Slot.IfThere(Roles.Within),
            Slot.IfUsed(Roles.Id),
            Slot.Required(Roles.Prediction),
            Slot.IfThere(Raw),
            Slot.Column(TestWeight),
            ExperienceTable.LossOrRatio,
        ]);

    /// <summary>Estimates or mods that were saved, or that come from elsewhere.</summary>
    public static TableSchema Predictions { get; } =
        new([
            Slot.IfThere(Roles.Within),
            Slot.Required(Roles.Id, Roles.Prediction),
            Slot.Optional(Group, Parent, Measure, Estimate, Observed, OwnWeight).When(table => table.Offers(Estimate)),
            Slot.Optional(Roles.Expected, Roles.ActualPrimary, Roles.ActualExcess)
                .When(table => table[Estimate] is null),
            Slot.IfThere(Raw),
        ]);

    /// <summary>The years of held-out experience, to see that they went into no prediction.</summary>
    public static TableSchema Years { get; } =
        new([
            Slot.Optional(Roles.Id, Roles.Year),
            Slot.Required(Roles.PolicyDate).When(table => table[Roles.Year] is null),
        ]);

    /// <summary>One row for each entity, with two expected losses and the actual one.</summary>
    public static TableSchema Rivals(bool isWeighted) =>
        new([
            Slot.IfUsed(Roles.Id),
            Slot.Required(Current, Proposed, Roles.Loss),
            Slot.IfThere(Roles.Weight).When(table => isWeighted || table.IsNamed(Roles.Weight)),
        ]);
}
