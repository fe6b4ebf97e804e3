namespace Credibility.Data;

/// <summary>A look at a held-out table for what the test itself does not read.</summary>
internal static class HeldOutColumns
{
    public static bool Has(TableReader reader, Input input, string column)
    {
        try
        {
            using var source = input.Open(reader.Quiet(), header => header.IndexOf(column) >= 0);
            return source.Header.IndexOf(column) >= 0;
        }
        catch (CredibilityException error) when (error.Code == ErrorCode.WorksheetNotFound)
        {
            return false;
        }
    }

    /// <summary>None where the table does not say.</summary>
    public static HashSet<int> Years(TableReader reader, IEnumerable<Input> inputs)
    {
        try
        {
            var table = reader.Quiet().Read(inputs, Bind);
            var years = table.IntegerColumn(Roles.Year);
            var dates = table.IntegerColumn(Roles.PolicyDate);
            return
            [
                .. Enumerable
                    .Range(0, table.Count)
                    .Select(row => years[row] ?? Days.ToDate(dates[row])?.Year)
                    .OfType<int>(),
            ];
        }
        catch (CredibilityException)
        {
            // The test needs no years, so a table whose years cannot be read is still good for it.
            return [];
        }
    }

    private static void Bind(Binding binding)
    {
        binding.Add(Roles.Id);
        if (binding.Add(Roles.Year) is null)
        {
            binding.Require(Roles.PolicyDate);
        }
    }
}
