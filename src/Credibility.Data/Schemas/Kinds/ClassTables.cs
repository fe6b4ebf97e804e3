namespace Credibility.Data;

/// <summary>The two tables that class rates are made from.</summary>
internal static class ClassTables
{
    public static readonly Role Class = Roles.Class.Under("ReviewClass");
    public static readonly Role IndustryGroup = Role.Usual("IndustryGroup", CellType.Label);
    public static readonly Role Description = Role.Usual("Description", CellType.Text);
    public static readonly Role BaseRate = Role.Own("BaseRate", CellType.Number);
    public static readonly Role Id = Roles.Id.Under("EstimateId");
    public static readonly Role Estimate = Role.Own("Estimate", CellType.Number);
    public static readonly Role PurePremium = Role.Own("PurePremium", CellType.Number);
    public static readonly Role Z = Role.Own("Z", CellType.Number);

    /// <summary>The payroll and current rate of each class.</summary>
    public static TableSchema Book { get; } =
        new([
            Slot.Required(Class, Roles.Payroll),
            Slot.Optional(IndustryGroup, Description),
            // A new class has no rate yet, and can take its group's.
            new([Roles.Rate], table => table.Require(Roles.Rate, unless: [IndustryGroup])),
            Slot.IfUsed(BaseRate),
        ]);

    /// <summary>Rows of Id and Estimate; or of Id, Component and PurePremium, as indications have.</summary>
    public static TableSchema Estimates { get; } =
        new([
            Slot.Required(Id),
            Slot.Optional(Z),
            Slot.Required(Estimate).When(table => table.Offers(Estimate) || !table.Offers(PurePremium)),
            Slot.Required(PurePremium).When(table => table[Estimate] is null),
            Slot.IfUsed(Roles.Component).When(table => table[Estimate] is null),
            Slot.Optional(ComplementValues.Present).When(table => table[Estimate] is null),
        ]);
}
