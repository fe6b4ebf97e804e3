namespace Credibility.Data;

/// <summary>Notes which claims have indemnity, by which <see cref="ClaimTypes"/> tells those that have no type.</summary>
internal static class IndemnityShown
{
    public static Rule Rule { get; } = new(Step.Use, Apply) { Watch = binding => Watch(binding) };

    private static List<Field> Watch(Binding binding)
    {
        if (!(binding.Layout?.TypeFromIndemnity ?? binding.Guesses) || binding.IsOff(Roles.InjuryType))
        {
            return [];
        }

        var header = binding.Header;
        bool IsBenefit(int column) =>
            header.Meanings[column].Likely.Name.Amount
                is { IsUnderstood: true, Purpose: Purpose.Indemnity or Purpose.Medical }
            && DollarColumns.IsCurrent(header, column)
            && header.MayBeNumbers(column);

        // The parts that the user has named may have any header.
        var parts = binding.Fields.FindAll(field => field.Role.IsAny(Roles.Benefits));
        var others = header.Columns(column => IsBenefit(column) && !parts.Exists(part => part.Column == column));
        return [.. parts, .. others.Select(column => binding.Watch(column, CellType.Number))];
    }

    private static void Apply(Table claims)
    {
        if (
            Watch(claims.Binding) is not [_, ..] fields
            || UnnamedTypes.HasFlags(claims)
            || TypeColumn.Both.Any(role => SettlesAll(claims, role))
        )
        {
            return;
        }

        var benefits = fields.ConvertAll(field => AmountOf(claims, field));

        // In a system for several lines, Indemnity may be all the loss, with the medical in it.
        bool HoldsMedical(Amount column) =>
            IdentitySearch.Find(column, benefits, _ => [1], claims.Count).Exists(sum => sum.Holds(Purpose.Medical) > 0);

        var indemnity = benefits.FindAll(column => column is { Purpose: Purpose.Indemnity } && !HoldsMedical(column));
        var medical = benefits.FindAll(column => column.Purpose == Purpose.Medical);

        // One kind of benefit alone, such as TTD, does not show that a claim has none of the others.
        var hasWhole = indemnity.Exists(column =>
            column.Meaning is { IsKindOfIndemnity: false, IsRehabilitation: false }
        );
        if (!hasWhole && !(indemnity.Count > 0 && MakeUpTheLoss(claims, benefits)))
        {
            return;
        }

        int Flag(int row)
        {
            if (indemnity.Exists(column => Math.Abs(column[row]) > 0))
            {
                return 1;
            }

            var isShown =
                medical.Count > 0
                    ? medical.Exists(column => column[row] != 0)
                    : indemnity.Exists(column => Defined(column.Values[row]) is not null);
            return isShown ? 0 : IntegerColumn.StoredBlank;
        }

        claims.SetComputed(Roles.HasIndemnity, claims.Each(Flag).ToArray());
    }

    /// <summary>In a column that marks only the medical-only claims, a blank says that a claim is not one.</summary>
    private static bool SettlesAll(Table claims, Role role) =>
        TypeColumn.Of(claims, role) is { IsDescription: false } types
        && !types.Meanings.Contains(null)
        && !(types.HasLostTime && types.Labels.HasBlank(claims.Count));

    private static bool MakeUpTheLoss(Table claims, List<Amount> benefits)
    {
        var losses = claims.NumberColumn(Roles.Incurred);
        bool HasMore(int row) => losses[row] > benefits.Sum(column => column[row]) + IdentitySearch.Rounding;

        return claims.RowsWhere(HasMore).Count == 0;
    }

    private static Amount AmountOf(Table claims, Field field)
    {
        var name = field.PlaysRole ? new(field.Role.Name) : field.Meaning.Likely.Name;
        return Amount.Of(claims, field, name.Amount.Purpose, name);
    }
}
