namespace Credibility.Data;

/// <summary>The injury types that mark a medical-only claim.</summary>
internal static class MedicalOnly
{
    private static readonly string[] Names =
    [
        "MO",
        "MED",
        "MEDICAL",
        "MEDONLY",
        "MEDICALONLY",
        "MOMEDONLY",
        "MOMEDICALONLY",
        "MEDICALONLYMO",
        "MMEDICALONLY",
    ];
    private static readonly string[] Endings = ["", "CLAIM", "CLAIMS", "CASE"];

    // Beside these, M can only mean medical.
    private static readonly string[] LetterCodes = ["M", "I", "L", "LT", "IND", "R", "RO", "N", "NO"];

    /// <summary>For each label of a column of injury types.</summary>
    public static bool[] Marks(LabelColumn types)
    {
        var lettered = Array.TrueForAll(types.PerLabel(Letters), type =>
            LetterCodes.Contains(type) || Names.Contains(type)
        );
        return types.PerLabel(type => IsSpeltOut(type) || Letters(type) == "6" || (lettered && Letters(type) == "M"));
    }

    /// <summary>In words, which unlike the code 6 mean the same in any column.</summary>
    public static bool IsSpeltOut(string type)
    {
        var name = Letters(type).TrimStart('6');
        return Array.Exists(Names, known =>
            name.StartsWith(known, StringComparison.Ordinal) && Endings.Contains(name.Substring(known.Length))
        );
    }

    /// <summary>Whether a type that is not known to mark one might.</summary>
    public static bool MayBe(string type) =>
        Letters(type) is var name
        && !name.Contains("INDEMNITY", StringComparison.Ordinal)
        && !name.Contains("LOSTTIME", StringComparison.Ordinal)
        && (
            name == "M"
            || name.StartsWith("MED", StringComparison.Ordinal)
            || name.Contains("MEDICAL", StringComparison.Ordinal)
        );

    /// <summary>Whether a type says that a claim is not one: a bureau's code for a benefit, or words to that effect.</summary>
    public static bool RulesOut(string type) =>
        Letters(type)
            is "1"
                or "2"
                or "3"
                or "4"
                or "5"
                or "9"
                or "LT"
                or "LOSTTIME"
                or "IND"
                or "INDEMNITY"
                or "TT"
                or "TTD"
                or "PP"
                or "PPD"
                or "PT"
                or "PTD"
                or "FATAL"
                or "DEATH";

    private static string Letters(string type) =>
        new string([.. ClassCode.Canonical(type).Where(char.IsLetterOrDigit)]).TrimStart('0');
}
