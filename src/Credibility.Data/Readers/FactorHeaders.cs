using System.Text.RegularExpressions;

namespace Credibility.Data;

/// <summary>What the header of a column in a table of loss factors says of it.</summary>
/// <param name="components">Those that are being reviewed.</param>
/// <param name="unreadColumns">The experience's other headers, which may be components that are not.</param>
internal sealed class FactorHeaders(IReadOnlyList<string> components, IReadOnlyList<string> unreadColumns)
{
    private static readonly string[] FactorWords = ["FACTOR", "LDF", "CDF"];
    private static readonly string[] KindWords = [.. FactorWords, "DEVELOPMENT", "TREND", "BENEFIT"];
    private static readonly string[] ProductWords = ["TOTAL", "COMBINED", "COMPOSITE", "PRODUCT", "OVERALL"];
    private static readonly string[] AgeWords = ["AGE", "MONTHS", "MATURITY", "YEARS", "DATE", "PERIOD", "LAG"];
    private static readonly string[] LabelWords = ["REPORT", "VALUATION", "EVALUATION", "YEAR", "NOTE", "SOURCE"];

    public static bool IsFactor(string header, bool hasNumbers)
    {
        if (HasWord(header, AgeWords) && !HasWord(header, FactorWords))
        {
            return false;
        }

        return HasWord(header, KindWords) || (hasNumbers && !HasWord(header, LabelWords));
    }

    public static bool IsCalledProduct(string header) => HasWord(header, ProductWords);

    public bool IsReviewed(string component) => components.Contains(component);

    /// <summary>A column such as Medical Trend is for that component alone. Null is for every component.</summary>
    /// <param name="headers">Those of all the table's factors.</param>
    public string? ComponentOf(string header, IEnumerable<string> headers)
    {
        // Beside Medical, a column Serious is another component's if the experience has losses under that header.
        var reviewed = components.Where(component => component != IndicationReader.WholeLoss).ToList();
        var goesByComponent = headers.Any(other => reviewed.Exists(component => Names(other, component)));
        var unreviewed = unreadColumns.Where(column => goesByComponent && !HasWord(column, KindWords));
        var named = reviewed
            .Concat(unreviewed)
            .Where(component => Names(header, component))
            .OrderByDescending(component => WordsOf(component).Length)
            .FirstOrDefault();
        return named ?? ComponentByBenefit(header);
    }

    /// <summary>The words of a header in capitals, whether spaces, marks or capitals part them.</summary>
    private static string[] WordsOf(string header)
    {
        var words = Regex.Split(header, @"[^\p{L}\p{N}]+|(?<=\p{Ll})(?=\p{Lu})");
        return [.. words.Where(word => word.Length > 0).Select(word => word.ToUpperInvariant())];
    }

    private static bool HasWord(string header, string[] words) => WordsOf(header).Intersect(words).Any();

    private static bool Names(string header, string component) =>
        WordsOf(component) is [_, ..] words && !words.Except(WordsOf(header)).Any();

    /// <summary>Indemnity or Medical, where a header or a component is named for one.</summary>
    private static string? BenefitOf(string name)
    {
        var isIndemnity = HasWord(name, ["INDEMNITY", "INDEM", "IND"]);
        var isMedical = HasWord(name, ["MEDICAL", "MED"]);
        if (isIndemnity == isMedical)
        {
            return null;
        }

        return isIndemnity ? "Indemnity" : "Medical";
    }

    private string? ComponentByBenefit(string header)
    {
        if (BenefitOf(header) is not { } benefit)
        {
            return null;
        }

        var alike = components.Where(component => BenefitOf(component) == benefit).ToList();
        if (alike is [var only])
        {
            return only;
        }

        if (alike.Count == 0 && components.All(component => BenefitOf(component) is not null))
        {
            return benefit;
        }

        var remedy = "Give the factors a row for each component, and name it in a column Component.";
        throw ErrorCode.AmbiguousColumn.Error(
            $"It is not clear whether the factor '{header}' is for {Listed(components)}. {remedy}"
        );
    }
}
