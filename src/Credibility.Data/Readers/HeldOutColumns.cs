namespace Credibility.Data;

/// <summary>A look at a held-out table for what the test itself does not read.</summary>
internal static class HeldOutColumns
{
    public static bool Has(TableReader reader, Input input, string column) =>
        reader.Peek(input, header => header.IndexOf(column) >= 0)?.IndexOf(column) >= 0;

    /// <summary>None where the table does not say.</summary>
    public static HashSet<int> Years(TableReader reader, IEnumerable<Input> inputs)
    {
        try
        {
            var table = reader.Quiet().Read(inputs, OutcomeTables.Years);
            return [.. table.Each(table.PolicyYear).OfType<int>()];
        }
        catch (CredibilityException)
        {
            // The test needs no years, so a table whose years cannot be read is still good for it.
            return [];
        }
    }
}
