namespace Credibility.Data;

/// <summary>Rows that already hold a risk's expected, primary and excess losses for a period.</summary>
internal static class HistoryReader
{
    public static bool IsSplit(TableReader reader, Input input)
    {
        bool Split(Header header) =>
            new Binding(header, reader.Options.Names) is var binding
            && binding.Offers(Roles.ActualPrimary)
            && binding.Offers(Roles.ActualExcess);
        try
        {
            using var source = input.Open(reader.Quiet(), Split);
            return Split(source.Header);
        }
        catch (CredibilityException error) when (error.Code == ErrorCode.WorksheetNotFound)
        {
            return false;
        }
    }

    public static Panel Read(TableReader reader, IEnumerable<Input> inputs)
    {
        var table = reader.Read(inputs, binding =>
        {
            binding.Require(Roles.Id);
            binding.Require(Roles.Year);
            Bind(binding);
        });
        return PanelReader.Build(
            reader,
            table.NotEmpty(),
            [Roles.Id],
            [Roles.ActualPrimary, Roles.ActualExcess],
            ["ActualPrimary", "ActualExcess"]
        );
    }

    /// <summary>Expected losses are the weight.</summary>
    public static void Bind(Binding binding)
    {
        var expected = binding.Require(Roles.Expected);
        binding.Fields[binding.Fields.IndexOf(expected)] = expected with { Role = Roles.Weight };
        binding.Require(Roles.ActualPrimary, beside: Roles.Weight);
        binding.Require(Roles.ActualExcess, beside: Roles.Weight);
    }
}
