namespace Credibility.Data;

/// <summary>Names the claims that stand twice, for a command that has no rating to refuse them.</summary>
internal static class RepeatedClaims
{
    public static Rule Rule { get; } = new(Step.Table, Apply);

    private static void Apply(Table claims)
    {
        if (claims.Labels(Roles.Claim) is not { } numbers || numbers.Labels.Count == claims.Count)
        {
            return;
        }

        var numbering = new ClaimNumbers(claims);
        var keys = RowKeys.Of(claims, Roles.Within, Roles.Risk, numbering.Identity);
        if (numbering.Repeats(keys) is [var first, ..] rows)
        {
            claims.Report(
                new(Fault.RepeatedClaims, numbers[first] ?? "")
                {
                    Rows = rows,
                    Column = claims.HeaderOf(Roles.Claim),
                    Remedies = [Remedy.TurnOff(Roles.Claim)],
                }
            );
        }
    }
}
