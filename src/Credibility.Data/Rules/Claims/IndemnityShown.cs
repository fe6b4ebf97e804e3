namespace Credibility.Data;

/// <summary>
/// Notes which claims have indemnity, by which <see cref="ClaimTypes"/> tells those that have no type.
/// </summary>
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
        var purposes = header.Columns(IsBenefit).Select(column => header.Meanings[column].Likely.Name.Amount.Purpose);
        var hasOnlyMedical = purposes.Distinct().ToList() is [Purpose.Medical];
        bool MayBeTheRest(int column) =>
            hasOnlyMedical && header.Meanings[column].Likely.Name.Amount.IsLoss && header.MayBeNumbers(column);

        var others = header.Columns(column =>
            (IsBenefit(column) || MayBeTheRest(column)) && !parts.Exists(part => part.Column == column)
        );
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

        var indemnity = benefits.FindAll(column =>
            column.Purpose == Purpose.Indemnity && !IsFlag(column) && !HoldsMedical(column)
        );
        var medical = benefits.FindAll(column => column.Purpose == Purpose.Medical);

        var rest = indemnity.Count == 0 ? RestOfTheLoss(claims, benefits) : [];
        indemnity.AddRange(rest);
        bool HasNone(int row) => indemnity.TrueForAll(column => column[row] == 0);

        var losses = claims.NumberColumn(Roles.Incurred);
        double BeyondMedical(int row) => (losses[row] ?? 0) - MedicalOf(medical, row);

        // A reserve, a flag or one kind of benefit does not show that a claim has no indemnity. Its medical would.
        var isAllMedical =
            medical.Count > 0
            && claims.RowsWhere(row => HasNone(row) && BeyondMedical(row) > IdentitySearch.Rounding) is [];
        if (indemnity.Count == 0 || !(isAllMedical || rest.Count > 0 || indemnity.Exists(IsAllIndemnity)))
        {
            return;
        }

        int Flag(int row)
        {
            if (!HasNone(row))
            {
                return 1;
            }

            var isShown =
                medical.Count > 0
                    ? medical.Exists(column => column[row] != 0)
                    : indemnity.Exists(column => Defined(column.Values[row]) is not null);
            return isShown ? 0 : IntegerColumn.StoredBlank;
        }

        var flags = claims.Each(Flag).ToArray();
        claims.SetComputed(Roles.HasIndemnity, flags);
        if (medical.Count > 0 && claims.Options.Layout?.TypeFromIndemnity is null)
        {
            claims.SetComputed(
                Roles.UnsplitReserve,
                claims.Each(row => flags[row] == 0 ? BeyondMedical(row) : 0).ToArray()
            );
        }
    }

    /// <summary>In a column that marks only the medical-only claims, a blank says that a claim is not one.</summary>
    private static bool SettlesAll(Table claims, Role role) =>
        TypeColumn.Of(claims, role) is { IsDescription: false } types
        && !types.Meanings.Contains(null)
        && !(types.HasLostTime && types.Labels.HasBlank(claims.Count));

    /// <summary>What the loss holds beside its medical is indemnity, though some carriers head it only Claim.</summary>
    private static List<Amount> RestOfTheLoss(Table claims, List<Amount> columns)
    {
        double[]?[] parts = [claims.Numbers(Roles.Incurred), claims.Numbers(Roles.RecoveryRemoved)];
        var loss = new Amount(
            new(Roles.Incurred.Name),
            Exact.Sum([.. parts.OfType<double[]>()], claims.Count),
            claims.Count
        );
        var rests = IdentitySearch
            .Find(loss, columns, _ => [1], claims.Count)
            .Where(sum => sum.Holds(Purpose.Medical) > 0)
            .Select(sum => sum.Columns.Where(column => column.Purpose == Purpose.Whole).ToList());
        return rests.FirstOrDefault(rest =>
            rest.Exists(column => column.Meaning.Stage != Stage.Reserve && !column.Meaning.SaysTotal)
        ) ?? [];
    }

    /// <summary>Open Ind, with 0 and 1, is an indicator.</summary>
    private static bool IsFlag(Amount column) => column is { Largest: 1, Meaning.Stage: Stage.Unstated };

    private static bool IsAllIndemnity(Amount column) =>
        column
            is {
                HasDollars: true,
                Meaning: { IsKindOfIndemnity: false, IsRehabilitation: false, Stage: not Stage.Reserve }
            }
        && column.Field is { PlaysRole: true } or { Meaning.Likely.HasUnknownWords: false };

    /// <summary>What is incurred, or else what is paid and reserved.</summary>
    private static double MedicalOf(List<Amount> medical, int row)
    {
        double Most(Func<AmountMeaning, bool> isOfStage) =>
            medical.Where(column => isOfStage(column.Meaning)).Select(column => column[row]).DefaultIfEmpty().Max();

        return Math.Max(
            Most(each => each.IsUltimate),
            Most(each => each.Stage == Stage.Paid) + Most(each => each.Stage == Stage.Reserve)
        );
    }

    private static Amount AmountOf(Table claims, Field field)
    {
        var name = field.PlaysRole ? new(field.Role.Name) : field.Meaning.Likely.Name;
        return Amount.Of(claims, field, name.Amount.Purpose, name);
    }
}
