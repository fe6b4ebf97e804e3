namespace Credibility.Data;

/// <summary>Rewrites each claim type to which the layout gives another meaning than its words have.</summary>
internal static class LayoutCodes
{
    public static Rule Rule { get; } = new(Step.Source, Apply);

    private static void Apply(Table table)
    {
        if (table.Options.Layout is not { } layout)
        {
            return;
        }

        foreach (var (header, codes) in layout.Codes)
        {
            var index = table.Binding.Header.Require(header);
            if (
                table.Binding.Fields.Find(field => field.Column == index && field.Role.IsAny(TypeColumn.Both))
                is not { } field
            )
            {
                throw ErrorCode.LayoutInvalid.Error(
                    $"In {layout.Name}, Codes.{header} has no role. Name it as the InjuryType under Columns.",
                    layout.Name
                );
            }

            if (layout.ListsEveryColumn)
            {
                LayoutValues.RefuseOthers([.. codes.Keys, ""], table.LabelsOf(field), table, header);
            }

            var given = codes.ToLookup(code => LayoutValues.Canonical(code.Key), code => (ClaimMeaning?)code.Value);
            var types = new TypeColumn(field, table.LabelsOf(field), table.Count);
            table.SetComputed(
                field.Role,
                Respelled(types, table.Count, label => given[LayoutValues.Canonical(label)].FirstOrDefault())
            );
        }
    }

    /// <param name="given">The meaning that a label is given. The empty label stands for a blank cell.</param>
    private static LabelColumn Respelled(TypeColumn types, int count, Func<string, ClaimMeaning?> given)
    {
        string Spelling(string label)
        {
            // A letter is spelled out too, since its meaning depends on the column's other values.
            var own = types.Meanings[types.Labels.Labels.Find(label)];
            var meaning = given(label) ?? own;
            var isPlain = meaning == own && ClaimTypeCodes.OfLetter(new(label)) is null;
            return meaning is null || isPlain ? label : ClaimTypeCodes.Spelling(meaning.Value);
        }

        var respelled = types.Labels.Renamed(count, Spelling);
        if (given("") is { } ofBlank)
        {
            var code = respelled.Labels.Add(ClaimTypeCodes.Spelling(ofBlank));
            for (var row = 0; row < count; row++)
            {
                respelled.Codes[row] = respelled.Code(row) ?? code;
            }
        }

        return respelled;
    }
}
