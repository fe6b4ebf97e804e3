namespace Credibility.Data;

/// <summary>The roles of each kind of table, and which of their cells may be blank.</summary>
internal static class RecordSchema
{
    /// <summary>The first kind that fits the headers.</summary>
    public static RecordKind Detect(Binding table)
    {
        var (weight, loss) = (table.Offers(Roles.Weight) || table.IsNamed(Roles.Payroll), table.Offers(Roles.Incurred) || (table.Offers(Roles.Paid) && table.Offers(Roles.Reserve)));

        // -Weight names the payroll of a table that is known to be exposure, and does not make it one.
        var payroll = table.IsNamed(Roles.Weight) ? table.Header.Keys.Any(key => Roles.Payroll.Rank(key) >= 0) : table.Offers(Roles.Payroll);
        return weight && (table.Offers(Roles.Loss) || table.Offers(Roles.Ratio)) ? RecordKind.Experience
            : !loss && (payroll || table.Offers(Roles.Expected)) ? RecordKind.Exposure
            : table.Offers(Roles.Elr) ? RecordKind.Rate
            : loss && !weight ? RecordKind.Claim
            : RecordKind.Experience;
    }

    /// <param name="importing">Whether the rows become records, which keep every role, and not the input of one calculation.</param>
    public static void Bind(Binding table, RecordKind kind, bool importing = false)
    {
        switch (kind)
        {
            case RecordKind.Exposure:
                BindExposure(table, importing);
                break;
            case RecordKind.Claim:
                Key(table, Roles.Risk, importing);
                BindWhen(table, Roles.Year, Roles.PolicyDate, Roles.AccidentDate);
                BindAmount(table, importing);
                Optional(table, Roles.Claim, Roles.Accident, Roles.InjuryType, Roles.MedicalOnly, Roles.ClaimCount, Roles.Disease, Roles.Catastrophe, Roles.State, Roles.Expense);
                break;
            case RecordKind.Rate:
                Key(table, Roles.Class, importing);
                table.Require(Roles.Elr);
                table.Add(Roles.DRatio, Need.IfUsed);
                Optional(table, Roles.State, Roles.PerCapita, Roles.SplitPoint);
                break;
            default:
                table.Add(Roles.Id, Need.IfUsed);
                table.Add(Roles.Period, Need.IfUsed);
                table.Add(Roles.Weight);
                BindLoss(table, Need.IfUsed);
                if (table.HasOwnName(Roles.Ratio) && table[Roles.Ratio] is null && !table.IsNamed(Roles.Loss))
                {
                    table.Add(Roles.Ratio);
                }

                break;
        }
    }

    /// <summary>The loss or the ratio, whichever is named; otherwise the loss wins. It may be blank where the weight is.</summary>
    public static Field? BindLoss(Binding table, Need need)
    {
        if (table.IsNamed(Roles.Loss) && table.IsNamed(Roles.Ratio))
        {
            throw ErrorCode.InvalidParameter.Error($"Give -Loss or -Ratio, not both.");
        }

        var useRatio = table.IsNamed(Roles.Ratio) || !table.Offers(Roles.Loss) || (!table.OffersValues(Roles.Loss) && table.OffersValues(Roles.Ratio));
        return table.Add(useRatio ? Roles.Ratio : Roles.Loss, need, beside: Roles.Weight);
    }

    /// <summary>Incurred, or else Paid and Reserve.</summary>
    public static void BindAmount(Binding table, bool keepParts = false)
    {
        var parts = table.Offers(Roles.Paid) && table.Offers(Roles.Reserve);
        var whole = table.Add(Roles.Incurred, Need.Required, unless: parts ? [Roles.Paid, Roles.Reserve] : null);
        if (whole is null && !parts)
        {
            throw table.Missing(Roles.Incurred, "Paid and Reserve");
        }

        if (whole is null)
        {
            table.Add(Roles.Paid, Need.Required, unless: [Roles.Reserve]);
            table.Add(Roles.Reserve);
        }
        else if (parts || keepParts)
        {
            // Beside an incurred column, paid indemnity and paid medical are just more columns.
            Optional(table, [.. ((Role[])[Roles.Paid, Roles.Reserve]).Where(table.OffersOne)]);
        }
    }

    public static double[] Incurred(Table claims)
    {
        var (whole, paid, reserve) = (claims.Numbers(Roles.Incurred), claims.Numbers(Roles.Paid), claims.Numbers(Roles.Reserve));
        if (paid is null || reserve is null)
        {
            return whole!;
        }

        // In decimal, so that 0.1 and 0.2 make 0.3.
        static double Sum(double a, double b) => Math.Abs(a) + Math.Abs(b) < Money.Most ? (double)(Money.Of(a) + Money.Of(b)) : a + b;
        return [.. Enumerable.Range(0, claims.Count).Select(row => whole is not null && !double.IsNaN(whole[row]) ? whole[row] : Sum(OrZero(paid[row]), OrZero(reserve[row])))];
    }

    /// <summary>A calculation needs the role. Records are made of whatever the table has.</summary>
    private static void Key(Binding table, Role role, bool importing) => _ = importing ? table.Add(role, Need.IfUsed) : table.Require(role);

    private static void BindExposure(Binding table, bool importing)
    {
        Key(table, Roles.Risk, importing);
        BindWhen(table, Roles.Year, Roles.PolicyDate);
        Optional(table, Roles.Class, Roles.State, Roles.ExpectedPrimary);
        var payroll = table.Add(Roles.Payroll, Need.Required, unless: [Roles.Expected]);
        if (table.Add(Roles.Expected, payroll is null ? Need.Required : Need.Optional) is null)
        {
            _ = payroll ?? throw table.Missing(Roles.Payroll, "Expected");
            _ = importing ? null : table[Roles.Class] ?? throw table.Missing(Roles.Class);
        }

        Optional(table, [.. ((Role[])[Roles.Premium]).Where(table.OffersOne), Roles.PriorMod, Roles.DevelopmentShare]);
    }

    /// <summary>A row needs one of these, where the table has any.</summary>
    private static void BindWhen(Binding table, params Role[] roles)
    {
        var present = roles.Where(table.Offers).ToArray();
        foreach (var role in present)
        {
            table.Add(role, Need.IfUsed, unless: [.. present.Where(other => other != role)]);
        }
    }

    private static void Optional(Binding table, params Role[] roles)
    {
        foreach (var role in roles)
        {
            table.Add(role);
        }
    }
}
