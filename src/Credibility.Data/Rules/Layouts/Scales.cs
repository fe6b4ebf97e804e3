namespace Credibility.Data;

/// <summary>Multiplies the numbers by the layout's Scale.</summary>
internal static class Scales
{
    public static Rule Rule { get; } = new(Step.Layout, Apply);

    /// <summary>A loss run has one unit, so the scale of Incurred holds for all its dollars.</summary>
    public static double? Of(Field field, Binding binding)
    {
        if (binding.Layout is not { Scale.Count: > 0 } layout)
        {
            return null;
        }

        var role = field.AddsTo ?? binding.Fields.Find(other => other.Column == field.Column && other.PlaysRole)?.Role;
        var isClaimAmount = layout.Kind == RecordKind.Claim && role?.Is(Roles.ClaimCount) != true;

        // A command may read the layout's column under a role of its own, as an indication does with Weight.
        var inLayout = layout.Columns.FirstOrDefault(each => each.Value.Contains(field.Header)).Key;
        string?[] keys = [role?.Name, role?.General, inLayout, isClaimAmount ? Roles.Incurred.Name : null];
        return keys.OfType<string>().FirstOrDefault(layout.Scale.ContainsKey) is { } key ? layout.Scale[key] : null;
    }

    private static void Apply(Table table)
    {
        foreach (var field in table.Fields)
        {
            if (field.IsNumber && Of(field, table.Binding) is { } scale)
            {
                var values = table.NumbersOf(field);
                for (var row = 0; row < table.Count; row++)
                {
                    values[row] = Exact.Multiply(values[row], scale);
                }
            }
        }
    }
}
