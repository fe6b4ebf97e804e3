namespace Credibility.Data;

/// <summary>Policy wins over Account as the Id, which is wrong where the number changes at renewal.</summary>
internal static class PolicyAsId
{
    public static Rule Rule { get; } = RivalColumns.Rule([Roles.Risk], IsRival, Compare);

    private static bool IsRival(Binding binding, Field id, int column) =>
        id.Meaning.Mentions("POLICY") && binding.Header.Meanings[column].Fits(Roles.Risk);

    private static void Compare(Table table, Field id, List<Field> rivals)
    {
        var policies = table.LabelsOf(id);
        foreach (var rival in rivals)
        {
            var owners = table.LabelsOf(rival);
            var policyOf = new int?[owners.Labels.Count];
            for (var row = 0; row < table.Count; row++)
            {
                if (owners.Code(row) is { } owner && (policyOf[owner] ??= policies.Code(row)) != policies.Code(row))
                {
                    Remedy[] remedies = [Remedy.Name(id.Role, rival.Header), Remedy.Name(id.Role, id.Header)];
                    table.Report(
                        new(Fault.PolicyAsId, owners.Labels[owner], rival.Header)
                        {
                            Column = id.Header,
                            Remedies = remedies,
                        }
                    );
                    return;
                }
            }
        }
    }
}
