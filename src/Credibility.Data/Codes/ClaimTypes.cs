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
internal static class ClaimTypes
{
    private static readonly HashSet<string> MedicalOnlyNames = Words.Set(
        "MO MED MEDICAL MEDONLY MEDICALONLY MEDICALSONLY MEDSONLY MEDO MONLY ONLYMEDICAL MEDICALTREATMENTONLY "
            + "NOLOSTTIME NONLOSTTIME NLT NOTIMELOSS NONTIMELOSS NONINDEMNITY NONDISABLING"
    );

    private static readonly HashSet<string> LostTimeNames = Words.Set(
        "LT LTI LOSTTIME LOSSTIME TL TIMELOSS TIMELOST IN IND INDM INDEM INDEMNITY COMP COMPENSATION "
            + "DISABLING WAGELOSS "
            + "TT TTD TP TPD TD PP PPD PT PTD PD TEMPORARY PERMANENT MAJOR MINOR SERIOUS NONSERIOUS "
            + "MAJORPP MINORPP PPMAJOR PPMINOR LOSTWAGES BECAMELOSTTIME"
    );

    private static readonly HashSet<string> LostTimeWords = Words.Set(
        "INDEMNITY TEMPORARY PERMANENT TEMP PERM DISABILITY"
    );
    private static readonly HashSet<string> DeathNames = Words.Set("DEATH FATAL FATALITY DTH");

    private static readonly HashSet<string> RecordOnlyNames = Words.Set(
        "RO RECORDONLY REPORTONLY REPORTINGONLY INCIDENT INCIDENTONLY IO NOTICEONLY NOTICE NOTIFICATIONONLY FYI "
            + "INFOONLY INFORMATIONONLY EVENTONLY"
    );

    private static readonly HashSet<string> LostTimeFlags = Words.Set(
        "LOSTTIME LOSTTIMEFLAG LOSTTIMECLAIM LOSTTIMEYN LOSTTIMEIND LOSTTIMEINDICATOR ISLOSTTIME "
            + "LTFLAG LTFLG LTIND LTINDICATOR LTYN TIMELOSS TIMELOSSFLAG TIMELOSSIND"
    );

    // Words around a type that do not change it, as in "WC Medical Only Claim".
    private static readonly HashSet<string> Padding = Words.Set("WC WORKERS CLAIM CLAIMS CASE TYPE");

    /// <summary>Single letters mean what they seem to only in a column that has no other kind of value.</summary>
    private static readonly Dictionary<string, ClaimMeaning> Letters = new()
    {
        ["M"] = ClaimMeaning.MedicalOnly,
        ["I"] = ClaimMeaning.LostTime,
        ["L"] = ClaimMeaning.LostTime,
        ["R"] = ClaimMeaning.RecordOnly,
        ["N"] = ClaimMeaning.RecordOnly,
        ["NO"] = ClaimMeaning.RecordOnly,
    };

    /// <summary>The injury types of the unit statistical plan.</summary>
    public static IReadOnlyDictionary<string, ClaimMeaning> BureauCodes { get; } =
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

    public static bool IsTypeRole(Role role) => role.Is(Roles.InjuryType) || role.Is(Roles.ClaimType);

    /// <summary>A column of yes and no under "Lost Time" says each claim's type.</summary>
    public static void BindLostTimeFlag(Binding table)
    {
        var header = table.Header;
        bool IsFlag(int column) =>
            AsksLostTime(header.Names[column])
            && header.Values(column).Any()
            && header.Values(column).All(text => CellText.Flag(text) is not null);
        if (table[Roles.ClaimType] is null && table.Candidates(Roles.ClaimType, IsFlag) is [var only])
        {
            table.Assign(Roles.ClaimType, [only], Need.Optional);
        }
    }

    /// <summary>A column that a layout gives codes for holds claim types, whatever its header.</summary>
    public static void BindCodedColumns(Binding table)
    {
        foreach (var header in table.Layout is { IsExact: false } layout ? layout.Codes.Keys.ToList() : [])
        {
            var column = table.Header.Require(header);
            Role[] roles = [Roles.InjuryType, Roles.ClaimType];
            var free = Array.Find(roles, role => table[role] is null && !table.Offers(role));
            if (
                free is not null
                && table.IsSpare(column)
                && !Array.Exists(roles, role => role.Matches(table.Header.Keys[column]))
            )
            {
                table.Assign(free, [column], Need.Optional);
            }
        }
    }

    /// <summary>The meaning of each label of a field's column; null where it is not known.</summary>
    public static ClaimMeaning?[] Meanings(LabelColumn column, Field field)
    {
        if (AsksLostTime(field.Header))
        {
            return column.PerLabel(label => OfLostTimeFlag(label) ?? InWords(label));
        }

        // Numbers are the bureau's injury codes in a column of injuries, and in any other may be a system's own.
        var hasBureauCodes =
            field.Role.Is(Roles.InjuryType) || Role.Key(field.Header).StartsWith("INJ", StringComparison.Ordinal);
        var labels = column.PerLabel(label => label);
        var meanings = Array.ConvertAll(labels, label =>
            InWords(label) ?? (hasBureauCodes ? OfBureauCode(label) : null)
        );

        // Beside Medical Only, Other is every claim that is not.
        var other = Array.FindIndex(labels, label => Role.Key(label) is "OTHER" or "ALLOTHER");
        if (other >= 0 && labels.Length == 2 && meanings.Contains(ClaimMeaning.MedicalOnly))
        {
            meanings[other] = ClaimMeaning.LostTime;
        }

        var hasOnlyLetters = labels
            .Select((label, code) => meanings[code] is not null || Letters.ContainsKey(Role.Key(label)))
            .All(known => known);
        for (var code = 0; hasOnlyLetters && code < labels.Length; code++)
        {
            meanings[code] ??= Letters[Role.Key(labels[code])];
        }

        return meanings;
    }

    /// <summary>The meaning of a type that is in words, which unlike the code 6 mean the same in any column.</summary>
    public static ClaimMeaning? InWords(string label)
    {
        var words = Words.OfName(label);
        words.RemoveAll(Padding.Contains);
        if (OfName(string.Concat(words)) is { } whole)
        {
            return whole;
        }

        // A code beside its description: "06 - Medical Only", "Lost Time (LT)".
        if (words.Count > 1 && words[0].Length <= 3 && Described(words[0], words.Skip(1)) is { } described)
        {
            return described;
        }

        if (words.Count > 2 && Described(words[words.Count - 1], words.Take(words.Count - 1)) is { } abbreviated)
        {
            return abbreviated;
        }

        var denies = words.Exists(word => word is "NO" or "NON" or "NOT" or "WITHOUT" or "ONLY");
        var saysLostTime =
            words.Exists(LostTimeWords.Contains) || string.Concat(words).Contains("LOSTTIME", StringComparison.Ordinal);
        return saysLostTime && !denies ? ClaimMeaning.LostTime : null;
    }

    /// <summary>The column with each label that is given a new meaning spelled so as to have it.</summary>
    /// <param name="given">The meaning that a label is given. The empty label stands for a blank cell.</param>
    public static LabelColumn Respelled(LabelColumn column, Field field, int count, Func<string, ClaimMeaning?> given)
    {
        var known = Meanings(column, field);
        string Spelling(string label)
        {
            // A letter is spelled out too, since its meaning depends on the column's other values.
            var own = known[column.Labels.Find(label)];
            var meaning = given(label) ?? own;
            var isPlain = meaning == own && !Letters.ContainsKey(Role.Key(label));
            return meaning is null || isPlain ? label : SpellingOf(meaning.Value);
        }

        var respelled = column.Renamed(count, Spelling);
        if (given("") is { } ofBlank)
        {
            var code = respelled.Labels.Add(SpellingOf(ofBlank));
            for (var row = 0; row < count; row++)
            {
                respelled.Codes[row] = respelled.Code(row) ?? code;
            }
        }

        return respelled;
    }

    private static bool AsksLostTime(string header) => LostTimeFlags.Contains(Role.Key(header));

    private static ClaimMeaning? OfLostTimeFlag(string label) =>
        CellText.Flag(label) switch
        {
            true => ClaimMeaning.LostTime,
            false => ClaimMeaning.MedicalOnly,
            null => null,
        };

    private static string SpellingOf(ClaimMeaning meaning) =>
        meaning switch
        {
            ClaimMeaning.MedicalOnly => "Medical Only",
            ClaimMeaning.LostTime => "Lost Time",
            ClaimMeaning.RecordOnly => "Record Only",
            _ => "Death",
        };

    /// <summary>
    /// The meaning of a description, unless the code beside it says something else or is a word itself.
    /// </summary>
    private static ClaimMeaning? Described(string code, IEnumerable<string> description)
    {
        var name = string.Concat(description);
        var meaning = name.Length > 3 ? OfName(name) : null;
        var agrees = NumberParser.IsDigits(code) || code.Length == 1 || OfName(code) == meaning;
        return agrees ? meaning : null;
    }

    private static ClaimMeaning? OfName(string name)
    {
        if (name.Length > 3 && name.StartsWith("WC", StringComparison.Ordinal))
        {
            name = name.Substring(2);
        }

        return name switch
        {
            _ when MedicalOnlyNames.Contains(name) => ClaimMeaning.MedicalOnly,
            _ when LostTimeNames.Contains(name) => ClaimMeaning.LostTime,
            _ when DeathNames.Contains(name) => ClaimMeaning.Death,
            _ when RecordOnlyNames.Contains(name) => ClaimMeaning.RecordOnly,
            _ => null,
        };
    }

    private static ClaimMeaning? OfBureauCode(string label) =>
        BureauCodes.TryGetValue(ClassCode.Canonical(label), out var meaning) ? meaning : null;
}
