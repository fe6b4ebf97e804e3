namespace Credibility.Data;

/// <summary>The columns that a claim's incurred loss is read from: one, or its parts.</summary>
internal static class ClaimAmounts
{
    private static readonly Role[] PaidAndReserve = [Roles.Paid, Roles.Reserve];
    private static readonly Role[] ByBenefit = [Roles.Indemnity, Roles.Medical];
    private static readonly Role[] InFour = [Roles.IndemnityPaid, Roles.MedicalPaid, Roles.IndemnityReserve, Roles.MedicalReserve];

    /// <summary>The sets of columns that add up to it, in the order in which they are tried where there is no Incurred.</summary>
    private static readonly Role[][] Sums =
    [
        PaidAndReserve,
        [Roles.Incurred.Or("INC", "AMOUNTINCURRED")],
        [Roles.Paid.Or("AMOUNTPAID"), Roles.Reserve.Or("OS", "OSRESERVE", "OSRESERVES", "OPENRESERVE", "OPENRESERVES", "RESERVED", "AMOUNTRESERVED")],
        InFour,
        ByBenefit,
    ];

    public static bool InUsualColumns(Binding table) => table.Offers(Roles.Incurred) || PaidAndReserve.All(table.Offers);

    public static bool InAnyColumns(Binding table) => Parts(table) is not null;

    public static void Bind(Binding table, bool keepParts = false)
    {
        // Parts that the user names win over a column that was only found.
        var named = table.IsNamed(Roles.Incurred) ? null : Array.Find([InFour, ByBenefit], parts => parts.All(table.IsNamed));
        var both = PaidAndReserve.All(table.Offers);
        if (named is null && table.Add(Roles.Incurred, Need.Required, unless: both ? PaidAndReserve : null) is { } whole)
        {
            if (!table.Offers(Roles.Paid) && table.Candidates(Roles.Reserve) is [var reserve, ..] && Role.Key(whole.Header) is var key && !key.Contains("INCURRED", StringComparison.Ordinal) && !key.Contains("TOTAL", StringComparison.Ordinal))
            {
                table.Doubt(whole, $"'{whole.Header}' is taken as the incurred loss, so '{table.Header.Names[reserve]}' is not added to it. Say which it is, with -Column @{{ Incurred = '{whole.Header}' }} or @{{ Paid = '{whole.Header}' }}.");
            }

            // Beside an incurred column, paid indemnity and paid medical are just more columns.
            foreach (var role in PaidAndReserve.Where(role => (both || keepParts) && table.OffersOne(role)))
            {
                table.Add(role);
            }

            return;
        }

        // A row needs one of the parts, and the others may be blank.
        var roles = named ?? Parts(table) ?? throw table.Missing(Roles.Incurred, "Paid and Reserve, or Indemnity and Medical");
        table.Add(roles[0], Need.Required, unless: [.. roles.Skip(1)]);
        foreach (var role in roles.Skip(1))
        {
            table.Add(role);
        }
    }

    /// <summary>Each row's incurred loss.</summary>
    public static double[] Of(Table claims)
    {
        var whole = claims.Numbers(Roles.Incurred);
        var parts = ((Role[][])[PaidAndReserve, InFour, ByBenefit]).Select(roles => Array.ConvertAll(roles, claims.Numbers)).Where(columns => !columns.Contains(null)).ToArray();
        if (parts.Length == 0)
        {
            return whole!;
        }

        // Joined tables may each have their own set, so a row takes the first in which it has a value.
        var amounts = whole?.AsSpan(0, claims.Count).ToArray() ?? Filled(claims.Count, double.NaN);
        for (var row = 0; row < amounts.Length; row++)
        {
            if (double.IsNaN(amounts[row]))
            {
                var at = row;
                amounts[row] = Array.Find(parts, columns => Array.Exists(columns, column => !double.IsNaN(column![at])))?.Aggregate(0.0, (sum, column) => Add(sum, OrZero(column![at]))) ?? 0;
            }
        }

        return amounts;
    }

    private static Role[]? Parts(Binding table) => Array.Find(Sums, roles => roles.All(table.Offers) && !(roles == ByBenefit && MayBePaid(table)));

    /// <summary>Beside a column of reserves, a bare Indemnity may be only what has been paid.</summary>
    private static bool MayBePaid(Binding table) => ((Role[])[Roles.Reserve, Roles.IndemnityReserve, Roles.MedicalReserve]).Any(table.Offers)
        && !ByBenefit.All(role => table.Candidates(role).Exists(column => table.Header.Keys[column].Contains("INCURRED", StringComparison.Ordinal)));

    // In decimal, so that 0.1 and 0.2 make 0.3.
    private static double Add(double a, double b) => Math.Abs(a) + Math.Abs(b) < Money.Most ? (double)(Money.Of(a) + Money.Of(b)) : a + b;
}
