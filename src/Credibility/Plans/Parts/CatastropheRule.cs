using System.Globalization;

namespace Credibility;

/// <summary>A catastrophe whose claims are left out, for accidents within its dates. Both ends are included.</summary>
internal sealed record ExcludedCatastrophe(string Code, DateTime? From = null, DateTime? To = null)
{
    public bool Covers(DateTime accident) => !(accident < From) && !(accident > To);
}

/// <summary>What a claim's catastrophe number does.</summary>
/// <param name="LinksAccidents">Whether the numbers 01 to 10 mark the claims of one accident, as NCCI's do.</param>
internal sealed record CatastropheRule(ExcludedCatastrophe[] Excluded, bool LinksAccidents)
{
    public ExcludedCatastrophe? Find(string code) => Array.Find(Excluded, catastrophe => catastrophe.Code == code);

    public bool IsAccidentNumber(string code) =>
        LinksAccidents
        && int.TryParse(code, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
        && number is >= 1 and <= 10;
}
