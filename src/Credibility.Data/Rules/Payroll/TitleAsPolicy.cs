namespace Credibility.Data;

/// <summary>A report for a calendar year is no policy's, where the policies renew in July.</summary>
internal static class TitleAsPolicy
{
    public static Rule Rule { get; } = new(Step.Use, Apply);

    private static void Apply(Table table)
    {
        if (
            !table.Binding.Header.GuessesPolicy
            || table.FieldOf(Roles.PolicyDate) is not { IsNamed: false } field
            || table.Options.Rating.Run?.EffectiveDate is not { } rating
        )
        {
            return;
        }

        var starts = table.IntegerColumn(Roles.PolicyDate);
        if (
            table.RowsWhere(row => Days.ToDate(starts[row]) is { } start && start.Month != rating.Month)
            is [var first, ..] rows
        )
        {
            table.Report(
                new(Fault.TitleMayBeNoPolicy, Days.ToDate(starts[first] ?? 0))
                {
                    Rows = rows,
                    Remedies = [Remedy.Column(Roles.PolicyDate, field.Header)],
                }
            );
        }
    }
}
