namespace Credibility.Reports;

/// <summary>Where a table or a column is shown.</summary>
[Flags]
internal enum Media
{
    None = 0,
    Terminal = 1,
    Page = 2,
    Sheet = 4,
    Csv = 8,
    Files = Sheet | Csv,
    Everywhere = Terminal | Page | Files,

    /// <summary>For what supports the results, since a CSV file has the results alone.</summary>
    NotInCsv = Everywhere & ~Csv,
}
