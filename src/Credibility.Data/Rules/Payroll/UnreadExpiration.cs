namespace Credibility.Data;

/// <summary>Names a column of expiration dates that was passed over because some of its cells are no dates.</summary>
internal static class UnreadExpiration
{
    public static Rule Rule { get; } = new(Step.Headers, Apply);

    private static void Apply(Table table)
    {
        var role = Roles.ExpirationDate;
        if (table.Has(Roles.PolicyDate) && !table.Has(role) && table.Binding.Candidates(role) is [var column, ..])
        {
            var header = table.Binding.Header.Names[column];
            table.Report(
                new(Fault.UnreadExpiration, header, Remedy.Column(role, header))
                {
                    Column = table.HeaderOf(Roles.PolicyDate),
                    Remedies = [Remedy.TurnOff(role)],
                }
            );
        }
    }
}
