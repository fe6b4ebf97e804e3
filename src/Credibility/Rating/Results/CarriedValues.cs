namespace Credibility;

/// <summary>The values of the exposure columns that a user asked to keep on each mod.</summary>
internal static class CarriedValues
{
    /// <summary>
    /// Each comes from the newest policy that has one, and there from the row with the most payroll. A carried Class
    /// is therefore the governing class.
    /// </summary>
    public static string?[] Of(Risk risk, Exposures exposures)
    {
        if (exposures.Carried.Count == 0)
        {
            return [];
        }

        var rows = risk
            .Exposure.Items()
            .OrderByDescending(line => line.Policy.Index)
            .ThenByDescending(line => exposures.Payroll[line.Row] ?? exposures.Hours[line.Row])
            .Select(line => line.Row)
            .ToList();
        return [.. exposures.Carried.Select(column => rows.Select(row => column[row]).FirstOrDefault(IsGiven))];
    }

    private static bool IsGiven(string? value) => value is not null;
}
