namespace Credibility.Data;

/// <summary>Names a second date of loss or policy date that differs from the one in use.</summary>
internal static class RivalDates
{
    public static Rule Rule { get; } = RivalColumns.Rule([Roles.AccidentDate, Roles.PolicyDate], IsRival, Compare);

    private static bool IsRival(Binding binding, Field field, int column) =>
        binding.Header.Meanings[column] is { IsBareDate: false } name && name.Fits(field.Role);

    private static void Compare(Table table, Field field, List<Field> rivals)
    {
        var used = table.IntegerColumn(field.Role);
        foreach (var rival in rivals)
        {
            var other = table.IntegerColumn(rival.Role);
            if (table.RowsWhere(row => other[row] is { } day && used[row] != day) is [_, ..] rows)
            {
                Remedy[] remedies = [Remedy.Column(field.Role, rival.Header), Remedy.Column(field.Role, field.Header)];
                table.Report(
                    new(Fault.RivalDate, rival.Header)
                    {
                        Rows = rows,
                        Column = field.Header,
                        Remedies = remedies,
                    }
                );
                return;
            }
        }
    }
}
