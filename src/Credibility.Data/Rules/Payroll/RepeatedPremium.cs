namespace Credibility.Data;

/// <summary>Some payroll reports print the policy's whole premium on each of its class rows. It counts once.</summary>
internal static class RepeatedPremium
{
    private const int RisksInFirstLook = 500;

    public static Rule Rule { get; } = new(Step.Table, Apply);

    private static void Apply(Table exposure)
    {
        if (
            exposure.Numbers(Roles.Premium) is not { } premiums
            || exposure[Roles.Payroll] is null
            || IsPlainlyByRow(exposure)
        )
        {
            return;
        }

        var policies = RowKeys.Of(exposure, Roles.Risk, Roles.PolicyDate, Roles.Year);
        var verdicts = Verdicts(exposure, policies.Groups, policies.FirstRows);
        var repeating = verdicts.Count(verdict => verdict == true);
        var varying = verdicts.Count(verdict => verdict == false);
        if (repeating <= varying)
        {
            return;
        }

        bool IsRepeat(int row) =>
            verdicts[policies.Groups[row]] == true && policies.FirstRows[policies.Groups[row]] != row;
        var repeats = exposure.RowsWhere(IsRepeat);
        var fault = varying == 0 ? Fault.PremiumCountedOnce : Fault.PremiumGivenBothWays;
        exposure.Report(
            new(fault, repeating, varying)
            {
                Rows = repeats,
                Column = exposure.HeaderOf(Roles.Premium),
                Dollars = repeats.Sum(row => premiums[row]),
            }
        );
        repeats.ForEach(row => premiums[row] = 0);
    }

    /// <summary>
    /// Grouping a whole book takes time, and its first risks nearly always show that there is no need.
    /// </summary>
    private static bool IsPlainlyByRow(Table exposure)
    {
        var ids = exposure.Labels(Roles.Risk);
        if (ids is null || ids.Labels.Count <= RisksInFirstLook)
        {
            return false;
        }

        var years = exposure.IntegerColumn(Roles.Year);
        var dates = exposure.IntegerColumn(Roles.PolicyDate);
        var premiums = exposure.NumberColumn(Roles.Premium);
        var firstRows = new Dictionary<(int, int?, int?), int>();
        var balance = 0;
        var codes = ids.Codes;
        for (var row = 0; row < exposure.Count; row++)
        {
            if (codes[row] < RisksInFirstLook && !firstRows.TryAdd((codes[row], years[row], dates[row]), row))
            {
                balance += premiums[row] == premiums[firstRows[(codes[row], years[row], dates[row])]] ? 1 : -1;
            }
        }

        return balance < 0
            || (
                balance == 0
                && firstRows.Count > 0
                && exposure.Count <= 1.001 * firstRows.Count * ids.Labels.Count / RisksInFirstLook
            );
    }

    /// <summary>
    /// For each policy: true where rows of different payroll have one premium, false where they do not, and null where
    /// its rows cannot tell.
    /// </summary>
    private static bool?[] Verdicts(Table exposure, int[] policies, int[] firstRows)
    {
        var premiums = exposure.NumberColumn(Roles.Premium);
        var payrolls = exposure.NumberColumn(Roles.Payroll);
        var verdicts = new bool?[firstRows.Length];
        for (var row = 0; row < exposure.Count; row++)
        {
            var policy = policies[row];
            var first = firstRows[policy];
            if (premiums[row] != premiums[first])
            {
                verdicts[policy] = false;
            }
            else if (premiums[row] > 0 && payrolls[row] != payrolls[first])
            {
                verdicts[policy] ??= true;
            }
        }

        return verdicts;
    }
}
