namespace Credibility.Data;

/// <summary>Rows that already hold a risk's expected, primary and excess losses for a period.</summary>
internal static class HistoryReader
{
    public static bool IsSplit(TableReader reader, Input input)
    {
        bool Fits(Header header) => TotalsTable.Fits(new(header, reader.Options));

        return reader.Peek(input, Fits) is { } found && Fits(found);
    }

    public static Panel Read(TableReader reader, IEnumerable<Input> inputs)
    {
        var table = reader.Read(inputs, TotalsTable.AsExperience.Then(Slot.Required(Roles.Year))).NotEmpty();
        return PanelReader.Build(
            reader,
            table,
            [Roles.Id],
            [Roles.ActualPrimary, Roles.ActualExcess],
            ["ActualPrimary", "ActualExcess"]
        );
    }
}
