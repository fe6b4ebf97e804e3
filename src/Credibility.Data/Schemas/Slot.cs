namespace Credibility.Data;

/// <summary>A role of a schema, or a few that are chosen together, and how its column is found.</summary>
internal sealed record Slot(Role[] Roles, Action<Binding> Bind)
{
    /// <summary>Required, though a blank is fine where the other role is blank or zero.</summary>
    public static Slot Beside(Role role, Role beside) => new([role], table => table.Require(role, beside: beside));

    public static Slot Required(params Role[] roles) => Each(roles, (table, role) => table.Require(role));

    /// <summary>The table must have the column, though its cells may be blank.</summary>
    public static Slot Column(Role role) => new([role], table => table.Require(role, Need.Optional));

    /// <summary>The table need not have the column. If it has values there, every row must.</summary>
    public static Slot IfUsed(params Role[] roles) => Each(roles, (table, role) => table.Add(role, Need.IfUsed));

    /// <summary>The table need not have the column. If it has, every row must have a value.</summary>
    public static Slot IfThere(Role role) => new([role], table => table.Add(role, Need.Required));

    public static Slot Optional(params Role[] roles) => Each(roles, (table, role) => table.Add(role));

    /// <summary>Optional, and passed over where several columns could play it.</summary>
    public static Slot IfClear(params Role[] roles) =>
        Each(roles, (table, role) => Optional(role).When(each => each.OffersOne(role)).Bind(table));

    /// <summary>For a State that an earlier slot found no usual header for.</summary>
    public static Slot StateByLikeness =>
        new([], table => table.AddByLikeness(Data.Roles.State, text => StateCodes.Of(text) is not null));

    public Slot When(Func<Binding, bool> applies) =>
        this with
        {
            Bind = table =>
            {
                if (applies(table))
                {
                    Bind(table);
                }
            },
        };

    private static Slot Each(Role[] roles, Action<Binding, Role> bind) =>
        new(roles, table => Array.ForEach(roles, role => bind(table, role)));
}
