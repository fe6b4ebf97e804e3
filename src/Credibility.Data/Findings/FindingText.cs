namespace Credibility.Data;

/// <summary>The one place that puts words to findings. It fills the holes in the texts of faults.txt.</summary>
internal static class FindingText
{
    private const int MostListed = 10;
    private static readonly Dictionary<string, string> Entries = DataFile.Read("faults.txt");

    public static (DiagnosticLevel Level, Enum? Code, string Text) EntryOf(Fault fault)
    {
        static Enum CodeOf(string name) =>
            Enum.TryParse(name, out Check check) ? check : (ErrorCode)Enum.Parse(typeof(ErrorCode), name);

        var entry = Entries[fault.ToString()].Split('|');
        var kind = entry[0].Trim().Split(' ');
        var level = (DiagnosticLevel)Enum.Parse(typeof(DiagnosticLevel), kind[0]);
        return (level, kind is [_, var code] ? CodeOf(code) : null, entry[1].Trim());
    }

    public static (string Message, string? Detail) Of(Finding finding)
    {
        var remedies = new Queue<Remedy>(finding.Remedies);
        var parts = EntryOf(finding.Fault).Text.Split([" >> "], StringSplitOptions.None);
        return (
            Filled(parts[0], finding, remedies),
            parts is [_, var detail] ? Filled(detail, finding, remedies) : null
        );
    }

    /// <summary>The first sentence of each text states the fact, and offers no remedy.</summary>
    public static string FactOf(Finding finding) =>
        Filled(FirstSentence(EntryOf(finding.Fault).Text), finding, new(finding.Remedies));

    public static string Dollars(double amount) =>
        Math.Round(amount, 2) % 1 == 0 ? Invariant($"{amount:N0}") : Invariant($"{amount:N2}");

    public static string Extent(int rows, double dollars, string noun = "row") =>
        $"{Counted(rows, noun)} ({Dollars(dollars)})";

    private static string Filled(string text, Finding finding, Queue<Remedy> remedies) =>
        string.Concat(
            text.Split('{', '}').Select((piece, i) => i % 2 == 0 ? piece : Fill(piece.Split(':'), finding, remedies))
        );

    private static string Fill(string[] hole, Finding finding, Queue<Remedy> remedies)
    {
        var form = hole.Length > 1 ? hole[1] : null;
        return hole[0] switch
        {
            "remedy" => remedies.Dequeue().ToString(),
            "column" => finding.Column ?? "",
            "dollars" => Dollars(finding.Dollars ?? 0),
            "count" => Counted(finding.Rows.Count, form ?? "row"),
            "extent" => Extent(finding.Rows.Count, finding.Dollars ?? 0, form ?? "row"),
            var position => Write(finding.Facts[Tokens.Number(position) ?? -1], form),
        };
    }

    private static string Write(object fact, string? form) =>
        fact switch
        {
            string text when form == "quoted" => $"'{Shortened(text)}'",
            int count when form is not null => Counted(count, form, form == "policy" ? "policies" : null),
            double amount when form == "ratio" => Invariant($"{amount:G4}"),
            double amount => Dollars(amount),
            DateTime date => Invariant($"{date:yyyy-MM-dd}"),
            ColumnTotal column => $"'{column.Header}' ({Dollars(column.Dollars)})",
            IEnumerable<string> names => Listed(names, MostListed),
            IEnumerable<ColumnTotal> columns => string.Join(
                ", ",
                columns.Take(MostListed).Select(each => Write(each, null))
            ),
            IReadOnlyList<Share> shares => Write(shares, form),
            _ => Invariant($"{fact}"),
        };

    private static string Write(IReadOnlyList<Share> shares, string? form)
    {
        var verb = form == "has" ? "has" : "in";
        var noun = form == "claims" ? "claim" : "row";
        string Value(Share share) => share.Value is null ? "a blank" : Write(share.Value, "quoted");

        var listed = shares
            .Take(MostListed)
            .Select(share => $"{Value(share)} {verb} {Extent(share.RowCount, share.Dollars, noun)}");
        var more = shares.Count > MostListed ? $"; and {Counted(shares.Count - MostListed, "other")}" : "";
        return string.Join("; ", listed) + more;
    }
}
