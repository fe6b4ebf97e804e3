namespace Credibility.Data;

/// <summary>What the header of a column in a table of loss factors says of it.</summary>
/// <param name="components">Those that are being reviewed.</param>
/// <param name="unreadColumns">The experience's other headers, which may be components that are not.</param>
internal sealed class FactorHeaders(IReadOnlyList<string> components, IReadOnlyList<HeaderMeaning> unreadColumns)
{
    /// <summary>One number is enough, so that a slip is an error and does not cost the whole column.</summary>
    public static bool HasNumbers(Header header, int column) =>
        header.Cells(column).Any(cell => (CellText.RoughNumber(cell) ?? 0) != 0);

    public static bool IsFactor(Header header, int column)
    {
        var name = header.Meanings[column];
        var isAge = name.Has(Word.FactorAge) && !name.Has(Word.Factor);
        return !isAge && (name.Has(Word.FactorKind) || (HasNumbers(header, column) && !name.Has(Word.FactorLabel)));
    }

    public static Role RoleOf(string header) => new("Factor " + header, CellType.Number);

    /// <summary>Each factor, with the one component that its header names; null where it names none.</summary>
    public Dictionary<Field, string?> FactorsIn(Table table)
    {
        var factors = table.Fields.Where(field => field is { IsNumber: true, PlaysRole: true }).ToList();
        var names = factors.ConvertAll(factor => factor.Meaning);
        return factors.ToDictionary(
            factor => factor,
            factor => table.HasLabels(Roles.Component) ? null : ComponentOf(factor.Meaning, names)
        );
    }

    public bool IsReviewed(string component) => components.Contains(component);

    /// <summary>A column such as Medical Trend is for that component alone. Null is for every component.</summary>
    /// <param name="headers">Those of all the table's factors.</param>
    private string? ComponentOf(HeaderMeaning header, IEnumerable<HeaderMeaning> headers)
    {
        // Beside Medical, a column Serious is another component's if the experience has losses under that header.
        var reviewed = components
            .Where(component => component != Roles.Loss.Name)
            .Select(name => new Phrase(name))
            .ToList();
        var goesByComponent = headers.Any(other => reviewed.Exists(component => Names(other, component)));
        var unreviewed = unreadColumns.Where(column => goesByComponent && !column.Has(Word.FactorKind));
        var named = reviewed
            .Concat(unreviewed)
            .Where(component => Names(header, component))
            .OrderByDescending(component => component.Words.Count)
            .FirstOrDefault();
        return named?.Text ?? ComponentByBenefit(header);
    }

    private static bool Names(Phrase header, Phrase component) =>
        component.Words.Count > 0 && component.Words.TrueForAll(header.Words.Contains);

    /// <summary>Indemnity or Medical, where a header or a component is named for one.</summary>
    private static string? BenefitOf(Phrase name) =>
        (name.Has(Word.IndemnityFactor), name.Has(Word.MedicalFactor)) switch
        {
            (true, false) => "Indemnity",
            (false, true) => "Medical",
            _ => null,
        };

    private string? ComponentByBenefit(Phrase header)
    {
        if (BenefitOf(header) is not { } benefit)
        {
            return null;
        }

        var alike = components.Where(component => BenefitOf(new(component)) == benefit).ToList();
        if (alike is [var only])
        {
            return only;
        }

        if (alike.Count == 0 && components.All(component => BenefitOf(new(component)) is not null))
        {
            return benefit;
        }

        var remedy = "Give the factors a row for each component, and name it in a column Component.";
        throw ErrorCode.AmbiguousColumn.Error(
            $"It is not clear whether the factor '{header}' is for {Listed(components)}. {remedy}"
        );
    }
}
