namespace Credibility.Data;

/// <summary>The roles of each kind of table, and which of their cells may be blank.</summary>
internal static class RecordSchema
{
    /// <summary>The first kind that fits the headers.</summary>
    public static RecordKind Detect(Binding table)
    {
        var (weight, loss) = (
            table.Offers(Roles.Weight) || table.IsNamed(Roles.Payroll),
            ClaimAmounts.InUsualColumns(table)
        );

        // -Weight names the payroll of a table that is known to be exposure, and does not make it one.
        var payroll = table.IsNamed(Roles.Weight)
            ? table.Header.Keys.Any(key => Roles.Payroll.Rank(key) >= 0)
            : table.Offers(Roles.Payroll);
        return weight && (table.Offers(Roles.Loss) || table.Offers(Roles.Ratio)) ? RecordKind.Experience
            : !loss
            && (payroll || table.Offers(Roles.Expected) || (table.Offers(BookRoles.Hours) && table.Offers(Roles.Class)))
                ? RecordKind.Exposure
            : table.Offers(Roles.Elr) ? RecordKind.Rate
            : !weight && (loss || ClaimAmounts.InAnyColumns(table)) ? RecordKind.Claim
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
                ClaimAmounts.Bind(table, importing);
                Optional(
                    table,
                    Roles.Claim,
                    Roles.Accident,
                    Roles.InjuryType,
                    Roles.ClaimType,
                    Roles.MedicalOnly,
                    Roles.ClaimCount,
                    Roles.Disease,
                    Roles.Catastrophe,
                    Roles.State,
                    Roles.Expense
                );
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

        var useRatio =
            table.IsNamed(Roles.Ratio)
            || !table.Offers(Roles.Loss)
            || (!table.OffersValues(Roles.Loss) && table.OffersValues(Roles.Ratio));
        return table.Add(useRatio ? Roles.Ratio : Roles.Loss, need, beside: Roles.Weight);
    }

    /// <summary>A calculation needs the role. Records are made of whatever the table has.</summary>
    private static void Key(Binding table, Role role, bool importing) =>
        _ = importing ? table.Add(role, Need.IfUsed) : table.Require(role);

    private static void BindExposure(Binding table, bool importing)
    {
        Key(table, Roles.Risk, importing);
        BindWhen(table, Roles.Year, Roles.PolicyDate);
        if (
            table[Roles.PolicyDate] is not null
            && (table.IsNamed(Roles.ExpirationDate) || HoldsDates(table, Roles.ExpirationDate))
        )
        {
            table.Add(Roles.ExpirationDate);
        }

        Optional(table, Roles.Class, Roles.State, Roles.ExpectedPrimary);
        if (importing && !table.Offers(Roles.Payroll) && !table.Offers(Roles.Expected))
        {
            table.Add(BookRoles.Hours, Need.Required);
        }

        var payroll = table.Add(Roles.Payroll, Need.Required, unless: [Roles.Expected, BookRoles.Hours]);
        payroll ??= table[BookRoles.Hours];
        if (table.Add(Roles.Expected, payroll is null ? Need.Required : Need.Optional) is null)
        {
            _ = payroll ?? throw table.Missing(Roles.Payroll, "Expected");
            _ = importing ? null : table[Roles.Class] ?? throw table.Missing(Roles.Class);
        }

        Optional(table, [.. ((Role[])[Roles.Premium]).Where(table.OffersOne), Roles.PriorMod, Roles.DevelopmentShare]);
    }

    private static bool HoldsDates(Binding table, Role role) =>
        table.Candidates(role) is { Count: > 0 } columns
        && columns
            .SelectMany(table.Header.Cells)
            .Select(CellText.Of)
            .All(text => CellText.IsPlaceholder(text) || DateParser.Read(text).IsDate);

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
