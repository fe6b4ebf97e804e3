namespace Credibility.Data;

/// <summary>Where a table's headers and first rows suggest that a role has the wrong column. One that the user named is never doubted.</summary>
internal static class ColumnDoubts
{
    /// <summary>Records are not doubted again: their roles were settled when they were imported.</summary>
    public static List<Diagnostic> Of(Binding table)
    {
        var cautions = new List<Diagnostic>();
        foreach (var field in table.Fields)
        {
            if (!table.IsSettled && !table.IsNamed(field.Role) && Doubt(table, field) is { } doubt)
            {
                cautions.Add(
                    Diagnostic.Doubt(Check.DoubtfulColumn, $"{doubt}", new(table.Header.Source, null, field.Header))
                );
            }
        }

        return cautions;
    }

    private static string? Doubt(Binding table, Field field) =>
        field.Role.Name switch
        {
            nameof(Roles.Loss) or nameof(Roles.Payroll) => LongerHeader(table, field),
            nameof(Roles.Incurred) => LongerHeader(table, field) ?? ReserveBeside(table, field),
            _ when ClaimAmounts.IsPart(field.Role) && field.Need == Need.Required => LargerTotal(table),
            nameof(Roles.Id) when IsExposure(table) => PolicyAsId(table, field),
            nameof(Roles.Accident) => CauseAsAccident(table, field),
            nameof(Roles.PolicyDate) when IsExposure(table) => UnreadExpiry(table),
            _ => null,
        };

    private static bool IsExposure(Binding table) => (table[Roles.Payroll] ?? table[Roles.Expected]) is not null;

    /// <summary>Incurred wins over Total Incurred, which may be the one that is meant.</summary>
    private static string? LongerHeader(Binding table, Field field)
    {
        var (header, key) = (table.Header, Role.Key(field.Role.Name));
        var rivals =
            header.Keys[field.Column] != key
                ? []
                : table
                    .Candidates(field.Role)
                    .FindAll(column =>
                        header.Keys[column].Contains(key, StringComparison.Ordinal) && !header.LooksEmpty(column)
                    );
        return rivals.Count > 0 && !rivals.Exists(column => header.Agree(field.Column, column))
            ? $"'{field.Header}' is used, and not {Listed(rivals.Select(column => header.Names[column]))}, whose amounts differ. Name the right one with {Binding.Parameter(field.Role)}."
            : null;
    }

    private static string? ReserveBeside(Binding table, Field whole)
    {
        var (header, key) = (table.Header, Role.Key(whole.Header));
        return
            !key.Contains("INC", StringComparison.Ordinal)
            && !key.Contains("TOTAL", StringComparison.Ordinal)
            && !header.Keys.Any(each => each.Contains("PAID", StringComparison.Ordinal))
            && header.Columns(column => ClaimAmounts.IsReserve(header.Keys[column])) is [var reserve, ..]
            ? $"'{whole.Header}' is taken as the incurred loss, so '{header.Names[reserve]}' is not added to it. Say which it is, with -Column @{{ Incurred = '{whole.Header}' }} or @{{ Paid = '{whole.Header}' }}."
            : null;
    }

    /// <summary>A total above the sum of the parts shows that a part is missing.</summary>
    private static string? LargerTotal(Binding table)
    {
        var (header, parts) = (table.Header, table.Fields.FindAll(field => ClaimAmounts.IsPart(field.Role)));
        var totals = table.Spare.FindAll(column =>
            header.Keys[column] is "TOTAL" or "TOTALPAID" or "TOTALCOST" or "TOTALCLAIM" or "GRANDTOTAL" or "CLAIMTOTAL"
            && header.Sample.Any(row =>
                Header.Amount(row, column) > ClaimAmounts.Rounding + parts.Sum(part => Header.Amount(row, part.Column))
            )
        );
        return totals is [var total, ..]
            ? $"A claim is taken as the sum of {Listed(parts.Select(part => part.Header))}, and '{header.Names[total]}' is more than that. Name the parts, or the Incurred, with -Column."
            : null;
    }

    /// <summary>Policy wins over Account as the Id, which is wrong where an employer gets a new number at renewal.</summary>
    private static string? PolicyAsId(Binding table, Field id)
    {
        var header = table.Header;
        var policies = header.Cells(id.Column).Select(CellText.Of).ToList();
        foreach (
            var column in header.Keys[id.Column].Contains("POLICY", StringComparison.Ordinal)
                ? table.Candidates(Roles.Risk)
                : []
        )
        {
            var owners = header
                .Cells(column)
                .Select((cell, row) => (Name: CellText.Of(cell), Policy: policies[row]))
                .Distinct()
                .GroupBy(pair => pair.Name);
            if (owners.FirstOrDefault(owner => owner.Key.Length > 0 && owner.Count() > 1) is { } shared)
            {
                return $"Each '{id.Header}' is rated as a risk of its own, and '{Shortened(shared.Key)}' under '{header.Names[column]}' has several. Name the employer's column with -Id.";
            }
        }

        return null;
    }

    /// <summary>With dates of loss, claims that only share a cause are told apart.</summary>
    private static string? CauseAsAccident(Binding table, Field accident) =>
        (table[Roles.AccidentDate] is not { } date || table.Header.LooksEmpty(date.Column))
        && Role.Key(accident.Header) is var key
        && (
            key.EndsWith("CODE", StringComparison.Ordinal)
            || key.EndsWith("CD", StringComparison.Ordinal)
            || key == "EVENT"
        )
            ? $"Claims that share a value under '{accident.Header}' are limited as one accident. If it holds causes, give -Column @{{ Accident = $null }}; if not, name it there."
            : null;

    private static string? UnreadExpiry(Binding table) =>
        table[Roles.ExpirationDate] is null && table.Candidates(Roles.ExpirationDate) is [var column, ..]
            ? $"'{table.Header.Names[column]}' is not read, since not all of it is dates, so each policy runs for a year or until the next. Name it with -Column to see the cells, or give @{{ ExpirationDate = $null }}."
            : null;
}
