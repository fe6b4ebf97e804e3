namespace Credibility.Data;

/// <summary>A misspelled header must not leave a plan with its default value in silence.</summary>
internal static class UnreadNumbers
{
    public static Rule Rule { get; } = new(Step.Source, Apply);

    private static void Apply(Table table)
    {
        var header = table.Binding.Header;
        foreach (var column in table.Binding.Spare)
        {
            if (header.Values(column).Any() && header.Values(column).All(text => NumberParser.Read(text).IsNumber))
            {
                table.Report(new(Fault.NoPlanValue) { Column = header.Names[column] });
            }
        }
    }
}
