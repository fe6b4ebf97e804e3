namespace Credibility.Data;

internal enum Need
{
    Optional,
    Required,

    /// <summary>Required, unless the whole column is blank.</summary>
    IfUsed,
}

/// <summary>What has been said about a column, which decides whether a rule may still doubt it.</summary>
internal enum Standing
{
    /// <summary>It plays a role, or the user has said that it plays none.</summary>
    Decided,

    /// <summary>It plays no role, and the user has said nothing about it.</summary>
    Spare,

    /// <summary>A saved layout lists it as unused, as it must, so its values are still checked.</summary>
    Listed,
}

/// <summary>A column that is to be read, and what its cells must be.</summary>
/// <param name="Meaning">The header that users know it by.</param>
internal sealed record Field(Role Role, int Column, HeaderMeaning Meaning, Need Need)
{
    public string Header => Meaning.Text;

    /// <summary>A blank is fine where one of these roles has a value.</summary>
    public Role[] Unless { get; init; } = [];

    /// <summary>A blank is fine where this role is blank or zero.</summary>
    public Role? Beside { get; init; }

    /// <summary>Whether a parameter or a layout gave it its role.</summary>
    public bool IsNamed { get; init; }

    /// <summary>Whether the column is read only to be checked or shown.</summary>
    public bool IsWatched { get; init; }

    /// <summary>Whether it plays a role for the rules' sake, and the command does not need it.</summary>
    public bool IsIncidental { get; init; }

    public Standing Standing { get; init; }

    /// <summary>For one of several columns that are added up: the role of their sum.</summary>
    public Role? AddsTo { get; init; }

    /// <summary>Whether the values are worked out from other columns, and are not in the file.</summary>
    public bool IsComputed { get; init; }

    public bool IsNumber => Role.Type == CellType.Number;

    /// <summary>Whether a cell that cannot be read is a blank, and no error.</summary>
    public bool ToleratesBadCells => IsWatched || IsIncidental;

    /// <summary>Whether the field plays a role that users know by name.</summary>
    public bool PlaysRole => !IsWatched && AddsTo is null;

    /// <summary>Whether it says whose row this is, or when, and every row must have it.</summary>
    public bool IsKey => Need != Need.Optional && !IsNumber && Unless.Length == 0;

    public bool IsTime => Role.Type is CellType.Period or CellType.Year or CellType.Date;

    /// <summary>Whether it tells one row from another, so that a total row leaves it blank or writes in it.</summary>
    public bool Identifies => !IsNumber && (Need != Need.Optional || Role.IsAny(Roles.Id, Roles.Claim, Roles.Class));

    /// <summary>Whether a sum over the rows means something, as it does for payroll and not for a rate.</summary>
    public bool AddsUp => IsNumber && ((AddsTo ?? Role).AddsUp || (Beside is not null && !Role.Is(Roles.Ratio)));
}
