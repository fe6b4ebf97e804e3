using static Credibility.Data.PlanTables;

namespace Credibility.Data;

/// <summary>Reads a table of State, EffectiveDate and any of a plan's numbers, as changes to the plan's keys.</summary>
internal static class StateValueReader
{
    public static RatingPlan Apply(RatingPlan plan, TableReader reader, IEnumerable<Input> inputs)
    {
        var rows = PlanTableRows.Read(reader, inputs, plan, Values);
        var editions = new List<(Edition Edition, Dictionary<string, object?> Keys)>();
        foreach (var edition in rows.Editions)
        {
            if (edition.Skip(1).Any())
            {
                var subject = edition.Key == default ? "with no State or EffectiveDate" : $"for {edition.Key}";
                var first = rows.Table.Where(edition.First());
                throw rows.Invalid(
                    edition.ElementAt(1),
                    $"This is a second row {subject}, after {first}. Keep one for each state and date."
                );
            }

            var keys = KeysOf(rows, edition.First(), plan);
            try
            {
                PlanConsistency.Check(PlanSchema.Read(plan.Values.Merge(keys)));
            }
            catch (CredibilityException fault)
            {
                throw rows.Invalid(edition.First(), $"{fault.Message}");
            }

            editions.Add((edition.Key, keys));
        }

        DoubtDroppedValues(rows);
        reader.Publish(rows.Table);
        return plan.With(PlanEditions.Changes(editions, "StateValues"), rows.Table.Sources);
    }

    /// <summary>A value that a state had in one year and lacks in the next was probably just not typed.</summary>
    private static void DoubtDroppedValues(PlanTableRows rows)
    {
        foreach (var ofState in rows.Editions.GroupBy(edition => edition.Key.State))
        {
            var byDate = ofState
                .OrderBy(edition => edition.Key.EffectiveDate)
                .Select(edition => edition.First())
                .ToList();
            foreach (var (earlier, later) in byDate.Zip(byDate.Skip(1), (first, second) => (first, second)))
            {
                var dropped = StateValues.Where(role =>
                    rows.Number(role, earlier) is not null && rows.Number(role, later) is null
                );
                if (dropped.Select(role => role.Name).ToList() is [_, ..] keys)
                {
                    rows.Table.Report(new(Fault.ValueDropped, keys) { Rows = [later] });
                }
            }
        }
    }

    /// <summary>A blank cell leaves the plan's own value. It never takes that of an earlier date.</summary>
    private static Dictionary<string, object?> KeysOf(PlanTableRows rows, int row, RatingPlan plan)
    {
        var keys = new Dictionary<string, object?>();
        var parts = new Dictionary<string, Dictionary<string, object?>>();
        foreach (var role in StateValues)
        {
            if (rows.Number(role, row) is not { } value)
            {
                continue;
            }

            if (role.Name.Split('.') is [var part, var key])
            {
                parts.TryAdd(part, []);
                parts[part][key] = value;
            }
            else
            {
                keys[role.Name] = value;
            }
        }

        foreach (var (part, values) in parts)
        {
            keys[part] = plan.Values.Part(part)?.Merge(values) ?? values;
        }

        if (rows.Table.Labels(Deductibles)?[row] is { } deductibles)
        {
            keys[Deductibles.Name] = deductibles;
        }

        return keys;
    }
}
