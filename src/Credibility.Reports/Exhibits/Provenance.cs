namespace Credibility.Reports;

/// <summary>The words in which pages and workbooks describe their inputs.</summary>
internal static class Provenance
{
    public static IEnumerable<(string Name, string Facts)> Of(Exhibit exhibit) =>
        exhibit
            .Inputs.Select(input => (input.Name, Of(input)))
            .DefaultIfEmpty(
                ("Files", "None is known: the values were given directly, or had lost their origin on the way.")
            );

    private static string Of(InputSource input) =>
        (input.Rows > 0 ? Counted(input.Rows, "row") + "; " : "")
        + (input.Sha256 is null ? "objects, not a file" : "SHA-256 " + input.Sha256.Value);
}
