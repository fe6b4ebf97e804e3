namespace Credibility.Data;

/// <summary>What a claim type means for a rating. A layout's Codes use these names.</summary>
internal enum ClaimMeaning
{
    MedicalOnly,
    LostTime,
    Death,

    /// <summary>A report with no benefits. Any dollars that it has count in full.</summary>
    RecordOnly,
}

/// <summary>The words and codes that carriers and bureaus use for types of claim.</summary>
internal static class ClaimTypeCodes
{
    /// <summary>The injury types of the unit statistical plan.</summary>
    public static IReadOnlyDictionary<string, ClaimMeaning> OfBureaus { get; } =
        new Dictionary<string, ClaimMeaning>
        {
            ["1"] = ClaimMeaning.Death,
            ["2"] = ClaimMeaning.LostTime,
            ["3"] = ClaimMeaning.LostTime,
            ["4"] = ClaimMeaning.LostTime,
            ["5"] = ClaimMeaning.LostTime,
            ["6"] = ClaimMeaning.MedicalOnly,
            ["9"] = ClaimMeaning.LostTime,
        };

    /// <summary>The meaning of a type that is in words, which unlike the code 6 mean the same in any column.</summary>
    public static ClaimMeaning? InWords(Phrase label)
    {
        // Compensation alone is indemnity, and Workers' Compensation is the whole line.
        if (label.Words.FindAll(word => word != "S") is ["WORKERS" or "WORKER", "COMP" or "COMPENSATION"])
        {
            return null;
        }

        var words = label.Words.FindAll(word => !Word.TypePadding.Has(word));
        var name = string.Concat(words);
        var meaning = OfName(name);

        // A code beside its description: "06 - Medical Only", "Lost Time (LT)".
        if (words is [{ Length: <= 3 } leadingCode, _, ..])
        {
            meaning ??= Described(leadingCode, words.Skip(1));
        }

        if (words is [_, _, .., var trailingCode])
        {
            meaning ??= Described(trailingCode, words.Take(words.Count - 1));
        }

        var saysLostTime = label.Has(Word.LostTimeWord) || name.Contains("LOSTTIME", StringComparison.Ordinal);
        if (saysLostTime && !label.Has(Word.Denial))
        {
            meaning ??= ClaimMeaning.LostTime;
        }

        // As in "Non-Disabling (Med Only)". Any other word beside it, such as Upgraded, may take it back.
        var only = words.IndexOf("ONLY");
        var saysMedicalOnly =
            only > 0
            && Word.ForMedical.Has(words[only - 1])
            && string.Concat(words.Where((_, i) => i != only && i != only - 1)) is var rest
            && (Word.MedicalOnlyType.Has(rest) || Word.TypeCompanion.Has(rest));
        return meaning ?? (saysMedicalOnly ? ClaimMeaning.MedicalOnly : null);
    }

    public static ClaimMeaning? OfLetter(Phrase label) =>
        label switch
        {
            _ when label.Is(Word.MedicalOnlyLetter) => ClaimMeaning.MedicalOnly,
            _ when label.Is(Word.LostTimeLetter) => ClaimMeaning.LostTime,
            _ when label.Is(Word.RecordOnlyLetter) => ClaimMeaning.RecordOnly,
            _ => null,
        };

    public static ClaimMeaning? OfBureauCode(string label) =>
        OfBureaus.TryGetValue(ClassCode.Canonical(label), out var meaning) ? meaning : null;

    public static ClaimMeaning? OfLostTimeFlag(string label) =>
        CellText.Flag(label) switch
        {
            true => ClaimMeaning.LostTime,
            false => ClaimMeaning.MedicalOnly,
            null => null,
        };

    /// <summary>A label that has the meaning in any column.</summary>
    public static string Spelling(ClaimMeaning meaning) =>
        meaning switch
        {
            ClaimMeaning.MedicalOnly => "Medical Only",
            ClaimMeaning.LostTime => "Lost Time",
            ClaimMeaning.RecordOnly => "Record Only",
            _ => "Death",
        };

    public static bool RulesOutMedicalOnly(ClaimMeaning? meaning) =>
        meaning is ClaimMeaning.LostTime or ClaimMeaning.Death;

    /// <summary>The meaning of a description, unless the code beside it says something else or is a word.</summary>
    private static ClaimMeaning? Described(string code, IEnumerable<string> description)
    {
        var name = string.Concat(description);
        var meaning = name.Length > 3 ? OfName(name) : null;
        var agrees = NumberParser.IsDigits(code) || code.Length == 1 || OfName(code) == meaning;
        return agrees ? meaning : null;
    }

    private static ClaimMeaning? OfName(string name) =>
        (name is ['W', 'C', _, _, ..] ? name.Substring(2) : name) switch
        {
            var type when Word.MedicalOnlyType.Has(type) => ClaimMeaning.MedicalOnly,
            var type when Word.LostTimeType.Has(type) => ClaimMeaning.LostTime,
            var type when Word.DeathType.Has(type) => ClaimMeaning.Death,
            var type when Word.RecordOnlyType.Has(type) => ClaimMeaning.RecordOnly,
            _ => null,
        };
}
