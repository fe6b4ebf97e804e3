namespace Credibility;

/// <summary>Class codes match across files without the leading zeros that Excel drops, or the ".0" that data frames add.</summary>
internal static class ClassCode
{
    public static string Canonical(string code)
    {
        var digits = code.EndsWith(".0", StringComparison.Ordinal) ? code.Substring(0, code.Length - 2) : code;
        return digits.Length > 0 && digits.All(c => c is >= '0' and <= '9') ? digits.TrimStart('0').PadLeft(1, '0') : code.ToUpperInvariant();
    }

    public static bool IsClassColumn(string? header) => header?.Contains("class", StringComparison.OrdinalIgnoreCase) == true;
}
