namespace Credibility.Data;

/// <summary>What expected losses come from: payroll or hours by class, or a column of their own.</summary>
internal static class PayrollColumns
{
    public static Slot Slot { get; } = new([Roles.Payroll, Roles.Expected, Roles.Hours], Bind);

    public static bool AreIn(Binding table) => table.Offers(PayrollRole(table.Header));

    private static void Bind(Binding table)
    {
        if (table.Options.Rating.Run?.Plan.RatesHours == true || !(AreIn(table) || table.Offers(Roles.Expected)))
        {
            table.Add(Roles.Hours, Need.Required, unless: [Roles.Expected]);
        }

        var measure = BindPayroll(table) ?? table[Roles.Hours];
        var expected = table.Add(Roles.Expected, measure is null ? Need.Required : Need.Optional);
        if (expected is null && measure is null)
        {
            throw table.Missing(Roles.Payroll, "Expected");
        }

        if (expected is null)
        {
            table.Require(Roles.Class);
        }
    }

    /// <summary>Of several columns of pay, the audited or subject one is read. A rule names the others.</summary>
    private static Field? BindPayroll(Binding table)
    {
        Role[] unless = [Roles.Expected, Roles.Hours];
        var payroll = PayrollRole(table.Header);
        var candidates = table.IsNamed(payroll) || table.HasOwnName(payroll) ? [] : table.Candidates(payroll);
        var gross = candidates.FindAll(column => !table.Header.Meanings[column].Is(Word.NotPayroll));
        var rated = gross.Count > 1 ? gross.FindAll(column => table.Header.Meanings[column].Has(Word.RatedPay)) : gross;
        return rated is [_] preferred
            ? table.Assign(payroll, preferred, Need.Required, unless: unless)
            : table.Add(payroll, Need.Required, unless: unless);
    }

    /// <summary>Payroll, under its usual names and those that payroll systems give the rated pay.</summary>
    private static Role PayrollRole(Header header)
    {
        var rated = header.Meanings.Where(name => name.IsRatedPay).Select(name => name.Text);
        var payroll = Roles.Payroll with { Headers = new(() => [.. Roles.Payroll.Headers.Phrases, .. rated]) };
        return header.Has(payroll) ? payroll : payroll.Under("VaguePayroll");
    }
}
