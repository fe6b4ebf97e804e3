using System.Runtime.CompilerServices;

namespace Credibility.Data;

/// <summary>The checks of a whole table that are quick enough to run before every calculation.</summary>
internal static class Cautions
{
    /// <summary>Such as 0042 and 42, which are one risk if a spreadsheet has dropped the zeros.</summary>
    [MethodImpl(Hot.Loop)]
    public static void OfIds(TableReader reader, Table table, Role role)
    {
        var (labels, scratch) = (table.Labels(role)!.Labels, new byte[8]);
        for (var code = 0; code < labels.Count; code++)
        {
            if (
                labels.StartsWithZero(code)
                && labels.Bytes(code, scratch) is var text
                && labels.Find(WithoutZeros(text)) is >= 0 and var bare
                && bare != code
            )
            {
                reader.Doubt(
                    table,
                    Check.LookalikeId,
                    null,
                    role,
                    $"'{labels[code]}' and '{labels[bare]}' under '{table.HeaderOf(role)}' differ only in leading zeros, and are taken as two. If they are one, write them alike."
                );
                return;
            }
        }
    }

    public static void OfExposure(TableReader reader, Table exposure)
    {
        OfIds(reader, exposure, Roles.Risk);
        if (!reader.Options.Names.Has(Roles.Risk.Name) && NoIdSpansYears(exposure))
        {
            reader.Doubt(
                exposure,
                Check.DoubtfulColumn,
                null,
                Roles.Risk,
                $"The table has several years, and no '{exposure.HeaderOf(Roles.Risk)}' has more than one, so each year is rated alone. If it is a policy or row number, name the employer's column with -Id."
            );
        }
    }

    public static void OfClaims(TableReader reader, Table claims)
    {
        if (
            reader.Options.Names.Find(Roles.Incurred) is not null
            || (claims.Numbers(Roles.Incurred), claims.Numbers(Roles.Paid), claims.Numbers(Roles.Reserve))
                is not
                ({ } incurred, { } paid, { } reserve)
        )
        {
            return;
        }

        // A net amount is less its recoveries. A blank makes NaN, which differs from nothing.
        var net = Role.Key(claims.HeaderOf(Roles.Incurred)!).Contains("NET", StringComparison.Ordinal);
        var rows = Enumerable
            .Range(0, claims.Count)
            .Where(row =>
                incurred[row] - paid[row] - reserve[row] is var gap
                && (gap > ClaimAmounts.Rounding || (gap < -ClaimAmounts.Rounding && !net))
            )
            .ToList();
        if (rows is [var first, ..])
        {
            reader.Doubt(
                claims,
                Check.AmountsDisagree,
                first,
                Roles.Incurred,
                $"'{claims.HeaderOf(Roles.Paid)}' and '{claims.HeaderOf(Roles.Reserve)}' do not add up to '{claims.HeaderOf(Roles.Incurred)}', which is used, in {Counted(rows.Count, "row")}; first at {claims.Where(first)}. If it is right, name it as Incurred with -Column; for their sum, give @{{ Incurred = $null }}."
            );
        }
    }

    private static ReadOnlySpan<byte> WithoutZeros(ReadOnlySpan<byte> text)
    {
        while (text.Length > 1 && text[0] == '0')
        {
            text = text.Slice(1);
        }

        return text;
    }

    private static bool NoIdSpansYears(Table table)
    {
        var ids = table.Labels(Roles.Risk)!;
        var years = Filled(ids.Labels.Count, Days.None);
        for (var row = 0; row < table.Count; row++)
        {
            var (id, year) = (ids.Codes[row], HistoryChecks.PeriodOf(table, row));
            if (id != LabelSet.Blank && year != Days.None)
            {
                if (years[id] != Days.None && years[id] != year)
                {
                    return false;
                }

                years[id] = year;
            }
        }

        return years.Where(year => year != Days.None).Distinct().Skip(1).Any();
    }
}
