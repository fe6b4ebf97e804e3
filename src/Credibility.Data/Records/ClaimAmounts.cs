namespace Credibility.Data;

/// <summary>The columns that a claim's incurred loss is read from: one, or its parts.</summary>
internal static class ClaimAmounts
{
    /// <summary>How far a total may be from the sum of its parts, each of which may be rounded to a dollar.</summary>
    public const double Rounding = 1.5;

    private static readonly Role Paid = Roles.Paid.Or("AMOUNTPAID");
    private static readonly Role Reserve = Roles.Reserve.Or(
        "OS",
        "OSRESERVE",
        "OSRESERVES",
        "OPENRESERVE",
        "OPENRESERVES",
        "RESERVED",
        "AMOUNTRESERVED"
    );
    private static readonly Role[] PaidAndReserve = [Roles.Paid, Roles.Reserve];
    private static readonly Role[] ByBenefit = [Roles.Indemnity, Roles.Medical];
    private static readonly Role[] Parts =
    [
        .. PaidAndReserve,
        .. ByBenefit,
        Roles.IndemnityPaid,
        Roles.MedicalPaid,
        Roles.IndemnityReserve,
        Roles.MedicalReserve,
    ];

    /// <summary>The sets of columns that add up to it, in the order in which they are tried where there is no Incurred.</summary>
    private static readonly Role[][] Sums =
    [
        PaidAndReserve,
        [Roles.Incurred.Or("INC", "AMOUNTINCURRED")],
        [Paid, Reserve],
        [Roles.IndemnityPaid, Roles.MedicalPaid, Roles.IndemnityReserve, Roles.MedicalReserve],
        [Roles.IndemnityPaid, Roles.MedicalPaid, Reserve],
        [Paid, Roles.IndemnityReserve, Roles.MedicalReserve],
        ByBenefit,
    ];

    public static bool InUsualColumns(Binding table) =>
        table.Offers(Roles.Incurred) || PaidAndReserve.All(table.Offers);

    public static bool InAnyColumns(Binding table) => SumOf(table) is not null;

    public static bool IsPart(Role role) => Array.Exists(Parts, part => part.Name == role.Name);

    public static bool IsReserve(string key) =>
        Reserve.Rank(key) >= 0 || Roles.IndemnityReserve.Rank(key) >= 0 || Roles.MedicalReserve.Rank(key) >= 0;

    public static void Bind(Binding table, bool keepParts = false)
    {
        // Named parts win over a column that was only found. Paid and Reserve may stand beside it, and so do not.
        var named = table.IsNamed(Roles.Incurred)
            ? null
            : Array.Find(Sums, parts =>
                parts.All(table.IsNamed) && parts.Any(part => part.Name is not (nameof(Paid) or nameof(Reserve)))
            );
        var both = PaidAndReserve.All(table.Offers);
        if (named is null && table.Add(Roles.Incurred, Need.Required, unless: both ? PaidAndReserve : null) is not null)
        {
            // Beside an incurred column, paid indemnity and paid medical are just more columns.
            foreach (var role in PaidAndReserve.Where(role => (both || keepParts) && table.OffersOne(role)))
            {
                table.Add(role);
            }

            return;
        }

        // A row needs one of the parts, and the others may be blank.
        var roles = named
            ?? SumOf(table)
            ?? throw table.Missing(Roles.Incurred, "Paid and Reserve, or Indemnity and Medical");
        table.Add(roles[0], Need.Required, unless: [.. roles.Skip(1)]);
        foreach (var role in roles.Skip(1))
        {
            table.Add(role);
        }

        table.TurnedOff.UnionWith(table.Header.Columns(column => Roles.Incurred.Rank(table.Header.Keys[column]) >= 0));
    }

    /// <summary>Each row's incurred loss, or else the sum of its parts. A table has only one set of them.</summary>
    public static double[] Of(Table claims)
    {
        var (whole, parts) = (
            claims.Numbers(Roles.Incurred),
            Parts.Select(claims.Numbers).OfType<double[]>().ToArray()
        );
        return parts.Length < 2
            ? whole!
            :
            [
                .. Enumerable
                    .Range(0, claims.Count)
                    .Select(row =>
                        whole is not null && !double.IsNaN(whole[row])
                            ? whole[row]
                            : parts.Aggregate(0.0, (sum, part) => Add(sum, OrZero(part[row])))
                    ),
            ];
    }

    private static Role[]? SumOf(Binding table) =>
        Array.Find(Sums, roles => roles.All(table.Offers) && !(roles == ByBenefit && MayBePaid(table)));

    /// <summary>Indemnity (paid) is only a part, and so may a bare Indemnity be beside a column of reserves.</summary>
    private static bool MayBePaid(Binding table)
    {
        var (header, reserves) = (table.Header, table.Spare.Exists(column => IsReserve(table.Header.Keys[column])));
        bool Says(int column, string word) => header.Names[column].Contains(word, StringComparison.OrdinalIgnoreCase);
        return !ByBenefit.All(role =>
            table
                .Candidates(role)
                .Exists(column =>
                    header.Origins?[column] is not null
                    || Says(column, "incurred")
                    || !(reserves || Says(column, "paid"))
                )
        );
    }

    // In decimal, so that 0.1 and 0.2 make 0.3.
    private static double Add(double a, double b) =>
        Math.Abs(a) + Math.Abs(b) < Money.Most ? (double)(Money.Of(a) + Money.Of(b)) : a + b;
}
