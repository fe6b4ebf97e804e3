namespace Credibility.Data;

/// <summary>A column of claim types, with the meaning of each label; null where that is not known.</summary>
internal sealed class TypeColumn
{
    public TypeColumn(Field field, LabelColumn labels, int count)
    {
        Field = field;
        Labels = labels;
        var codes = labels.PerLabel(label => new Phrase(label));
        Meanings = Array.ConvertAll(codes, ClaimTypeCodes.InWords);
        if (IsLostTimeFlag(field.Meaning) && codes.Any(code => CellText.Flag(code.Text) is not null))
        {
            Fill(code => ClaimTypeCodes.OfLostTimeFlag(codes[code].Text));
            return;
        }

        var areNatureCodes =
            field.Meaning.SpelledOut.Has(Word.Injury)
            && 2 * codes.Count(code => Tokens.Number(code.Text) is >= 10 and < 100) > codes.Length;
        IsDescription =
            Array.TrueForAll(Meanings, meaning => meaning is null)
            && (
                areNatureCodes
                || codes.Any(code => code.Has(Word.Nature))
                || codes.All(code => code.Key == "WC" || code.Mentions("WORK"))
            );
        if (!IsDescription && HasBureauCodes(count))
        {
            Fill(code => ClaimTypeCodes.OfBureauCode(codes[code].Text));
        }

        // Beside Medical Only, Other is every claim that is not.
        if (codes.Length == 2 && HasMedicalOnly)
        {
            Fill(code => codes[code].Is(Word.OtherType) ? ClaimMeaning.LostTime : null);
        }

        var letters = Array.ConvertAll(codes, ClaimTypeCodes.OfLetter);
        if (Meanings.Zip(letters, (meaning, letter) => meaning ?? letter).All(meaning => meaning is not null))
        {
            Fill(code => letters[code]);
        }
    }

    /// <summary>The first role may hold the nature of the injury, and the second the type of claim.</summary>
    public static Role[] Both => [Roles.InjuryType, Roles.ClaimType];

    public Field Field { get; }

    public LabelColumn Labels { get; }

    public ClaimMeaning?[] Meanings { get; }

    public bool HasMedicalOnly => Meanings.Contains(ClaimMeaning.MedicalOnly);

    /// <summary>In a column with no such label, a blank says that a claim is not medical-only.</summary>
    public bool HasLostTime => Meanings.Any(ClaimTypeCodes.RulesOutMedicalOnly);

    /// <summary>
    /// Whether it holds no types, but the line of coverage or the injury's nature, in words or in numbers.
    /// </summary>
    public bool IsDescription { get; }

    /// <summary>Null where the table lacks the column, or has nothing in it.</summary>
    public static TypeColumn? Of(Table claims, Role role) =>
        claims.FieldOf(role) is { } field && claims.HasLabels(role)
            ? new(field, claims.LabelsOf(field), claims.Count)
            : null;

    public static bool IsLostTimeFlag(HeaderMeaning header) =>
        header.Is(Word.LostTimeFlag) || header.Resembles(Word.LostTimeFlag.List());

    public ClaimMeaning? MeaningAt(int row) => Labels.Code(row) is { } code ? Meanings[code] : null;

    public bool IsOpen(int row) =>
        !IsDescription && (Labels.Code(row) is { } code ? Meanings[code] is null : HasLostTime);

    private void Fill(Func<int, ClaimMeaning?> meaningOf)
    {
        for (var code = 0; code < Meanings.Length; code++)
        {
            Meanings[code] ??= meaningOf(code);
        }
    }

    /// <summary>
    /// Any system may number its types 1, 2, 3. They are the bureau's where the user or the header says so, or where
    /// the bureau's commonest codes are among them. Its 1 is a death, which most claims never are.
    /// </summary>
    private bool HasBureauCodes(int count)
    {
        var isInjuryType = Field.Role.Is(Roles.InjuryType);
        if (isInjuryType && Field.IsNamed)
        {
            return true;
        }

        var numbers = Labels.PerLabel(ClassCode.Canonical);
        var saysInjury = Field.Meaning.SpelledOut.Has(Word.Injury) || Field.Meaning.Key is ['I', 'N', 'J', ..];
        var hasCommonCodes = isInjuryType && numbers.Any(number => number is "5" or "6" or "9");
        var death = Array.IndexOf(numbers, "1");
        var deaths = death < 0 ? 0 : Labels.CountOf(death, count);
        return (saysInjury || hasCommonCodes) && (deaths < 3 || 2 * deaths <= count);
    }
}
