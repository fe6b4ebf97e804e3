namespace Credibility.Data;

/// <summary>Refuses Indemnity and Medical rows that are components of one claim, and not claim types.</summary>
internal static class ClaimPartRows
{
    public static Rule Rule { get; } = new(Step.Table, Apply);

    private static void Apply(Table claims)
    {
        if (claims.Labels(Roles.Claim) is not { } numbers || numbers.Labels.Count == claims.Count)
        {
            return;
        }

        foreach (var field in claims.Fields.Where(field => field.Role.Type == CellType.Label))
        {
            var parts = claims.LabelsOf(field);
            if (NamesParts(parts) && SecondPart(claims, numbers, parts) is { } row)
            {
                var fault =
                    $"{claims.Where(row)}: claim '{Shortened(numbers[row] ?? "")}' has a row for each of its parts, "
                    + $"which '{field.Header}' names: {Listed(parts.PerLabel(part => part))}.";
                const string Advice =
                    "Add the rows up into one for each claim, with a column for each part, such as Indemnity "
                    + "Incurred, Medical Incurred and Expense Incurred. Leaving rows out would understate the loss.";
                throw ErrorCode.DuplicateClaim.Error($"{fault} {Advice}", numbers[row]);
            }
        }
    }

    private static bool NamesParts(LabelColumn column)
    {
        if (column.Labels.Count is < 2 or > CodeColumn.MostCodes)
        {
            return false;
        }

        var meanings = column.PerLabel(label => new HeaderMeaning(label).Amount);
        var kinds = meanings.Where(meaning => meaning.IsUnderstood).Select(meaning => meaning.Purpose).ToList();
        return kinds.Contains(Purpose.Medical) && kinds.Exists(kind => kind is Purpose.Indemnity or Purpose.Expense);
    }

    /// <summary>The first row that repeats a claim under another part. A group of small claims may do so.</summary>
    private static int? SecondPart(Table claims, LabelColumn numbers, LabelColumn parts)
    {
        var keys = RowKeys.Of(claims, Roles.Risk, Roles.Claim, Roles.AccidentDate, Roles.PolicyDate, Roles.Year);
        var counts = claims.NumberColumn(Roles.ClaimCount);
        for (var row = 0; row < claims.Count; row++)
        {
            var isOneClaim = numbers.Code(row) is not null && (counts[row] ?? 1) <= 1;
            if (isOneClaim && parts.Code(row) != parts.Code(keys.FirstRows[keys.Groups[row]]))
            {
                return row;
            }
        }

        return null;
    }
}
