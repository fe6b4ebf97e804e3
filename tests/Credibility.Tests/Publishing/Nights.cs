using static Credibility.Tests.Books;

namespace Credibility.Tests;

/// <summary>
/// A synthetic book of twenty like risks, from A to T, published night after night. Each has expected losses of 300,000,
/// 40% of them primary, so that its mod is (140,000 + primary + excess / 2) / 350,000.
/// </summary>
internal sealed class Nights
{
    public static readonly RatingPlan Plan = SplitPlan(("ModDecimals", 4));

    public Nights()
    {
        foreach (var id in "ABCDEFGHIJKLMNOPQRST")
        {
            Payroll[$"{id}"] =
                "2023,1,5000000|2023,2,2500000|2024,1,5000000|2024,2,2500000|2025,1,5000000|2025,2,2500000";
            Claims[$"{id}"] = SixClaims;
        }
    }

    /// <summary>70,000 in all.</summary>
    public const string SixClaims = "2023,a,11111|2023,b,12889|2024,c,9001|2024,d,14999|2025,e,17001|2025,f,4999";

    public Dictionary<string, string> Payroll { get; } = [];

    public Dictionary<string, string> Claims { get; } = [];

    public string Rates { get; set; } = "1,1,0.4|2,2,0.4|3,3,0.4";

    public DateTime Date { get; set; } = new(2027, 1, 1);

    public Publication? Last { get; private set; }

    public int Number { get; private set; }

    public Publication Publish(string? accept = null, bool acceptsAll = false)
    {
        static string Rows(Dictionary<string, string> byId) =>
            string.Concat(
                byId.SelectMany(risk =>
                    risk.Value.Split('|', StringSplitOptions.RemoveEmptyEntries).Select(row => $"|{risk.Key},{row}")
                )
            );

        var run = new RatingRun(Plan) { EffectiveDate = Date };
        var book = BookOf(
            "Id,Year,Class,Payroll" + Rows(Payroll),
            "Id,Year,Claim,Incurred" + Rows(Claims),
            "Class,ELR,DRatio|" + Rates,
            run: run
        );
        var night = new Night(
            ++Number,
            DateTime.UnixEpoch,
            RatingTerms.Of(run, "plan"),
            Last,
            new(accept is null ? [] : [accept], acceptsAll)
        );
        var publication = night.Judge(book, run, new RecordedWork());
        Last = publication.Run.IsPublished ? publication : Last;
        return publication;
    }

    public PublishedRisk? Risk(string id) => Last!.Risks.SingleOrDefault(risk => risk.Id == id);

    public static string Held(Publication night) =>
        string.Join(
            " ",
            night.Run.Findings.Where(finding => finding.Held).Select(finding => $"{finding.Id}:{finding.Code}")
        );
}
