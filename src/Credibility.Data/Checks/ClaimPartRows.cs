namespace Credibility.Data;

/// <summary>
/// Refuses a loss run that has a row for each part of a claim. Neither row is the claim, and its parts are no types.
/// </summary>
internal static class ClaimPartRows
{
    public static void Refuse(Table claims)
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
                const string Remedy =
                    "Add the rows up into one for each claim, with a column for each part, such as Indemnity "
                    + "Incurred, Medical Incurred and Expense Incurred. Leaving rows out would understate the loss.";
                throw ErrorCode.DuplicateClaim.Error($"{fault} {Remedy}", numbers[row]);
            }
        }
    }

    private static bool NamesParts(LabelColumn column)
    {
        if (column.Labels.Count is < 2 or > MixedRows.MostCodes)
        {
            return false;
        }

        var meanings = column.PerLabel(AmountHeader.Of);
        var kinds = meanings.Where(meaning => meaning.IsUnderstood).Select(meaning => meaning.Kind).ToList();
        return kinds.Contains(AmountKind.Medical)
            && kinds.Exists(kind => kind is AmountKind.Indemnity or AmountKind.Expense);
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
