using static Credibility.Data.PlanTableRows;

namespace Credibility.Data;

/// <summary>Reads a table of State, EffectiveDate and any of a plan's numbers, as changes to the plan's keys.</summary>
internal static class StateValueReader
{
    /// <summary>A role's name is its key. A key within a part, such as MultiSplit.Threshold, has a dot.</summary>
    private static readonly Role[] Values =
    [
        NumberRole("G", "GVALUE", "STATEG"),
        NumberRole("SplitPoint", "SPLIT", "PRIMARYEXCESSSPLITPOINT"),
        NumberRole(
            "AccidentLimit",
            "ACCIDENTLIMITATION",
            "STATEACCIDENTLIMIT",
            "PERCLAIMLIMIT",
            "PERCLAIMACCIDENTLIMIT",
            "PERCLAIMACCIDENTLIMITATION",
            "STATEPERCLAIMACCIDENTLIMITATION",
            "MAXIMUMCLAIM",
            "MAXIMUMCLAIMVALUE"
        ),
        NumberRole("LongshoreLimit", "USLHWLIMIT", "USLHWACCIDENTLIMIT", "USLHWPERCLAIMACCIDENTLIMITATION"),
        NumberRole("DeathValue", "AVERAGEDEATHVALUE"),
        NumberRole("MedicalOnlyDeduction", "MEDONLYDEDUCTION"),
        NumberRole("MultiSplit.Threshold", "THRESHOLD", "PRIMARYTHRESHOLD"),
        NumberRole("MultiSplit.Maximum", "MAXIMUM", "M"),
        NumberRole("MultiSplit.Constant", "CONSTANT", "C"),
        NumberRole("Eligibility.Latest24Months", "LATEST24MONTHS", "COLUMNA"),
        NumberRole("Eligibility.AnnualAverage", "ANNUALAVERAGE", "COLUMNB"),
        NumberRole("Arap", "ARAPMAXIMUM"),
        .. new[]
        {
            "AccidentLimitPerG",
            "BasicLimit",
            "DRatioFactor",
            "Exclusion",
            "MaximumDecrease",
            "MaximumIncrease",
            "MaximumWeighting",
            "MedicalOnlyShare",
            "MinimumExpected",
            "MinimumPremium",
            "MinimumWeighting",
            "MultipleClaimLimit",
            "MultipleClaimPrimaryLimit",
            "ResetToOneAbove",
            "SelfRatingPoint",
            "SingleClaimMaximum",
            "Swing",
            "SwingLimit",
            "MaximumMod.Base",
            "MaximumMod.Slope",
            "MaximumMod.PerDollar",
            "MaximumMod.FromClaimCount",
            "Disease.AccidentLimits",
            "Disease.ExpectedShare",
            "Disease.SplitPoints",
            "Disease.ExpectedPrimaryShare",
            "ClaimSize.Mean",
            "ClaimSize.CV",
            "IncreasedLimits.Limit",
            "IncreasedLimits.ExpectedShare",
            "SelfRating.Start",
            "SelfRating.Ballast",
            "SelfRating.AccidentLimitShare",
        }.Select(key => NumberRole(key)),
    ];

    private static readonly Role Deductibles = Roles.Own("Deductibles", CellType.Label);

    public static RatingPlan Apply(RatingPlan plan, TableReader reader, IEnumerable<Input> inputs)
    {
        var rows = Read(reader, inputs, plan, Bind);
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

        DoubtDroppedValues(reader, rows);
        return plan.With(PlanEditions.Changes(editions, "StateValues"), rows.Table.Sources);
    }

    /// <summary>A value that a state had in one year and lacks in the next was probably just not typed.</summary>
    private static void DoubtDroppedValues(TableReader reader, PlanTableRows rows)
    {
        foreach (var ofState in rows.Editions.GroupBy(edition => edition.Key.State))
        {
            var byDate = ofState
                .OrderBy(edition => edition.Key.EffectiveDate)
                .Select(edition => edition.First())
                .ToList();
            foreach (var (earlier, later) in byDate.Zip(byDate.Skip(1), (first, second) => (first, second)))
            {
                var dropped = Values.Where(role =>
                    rows.Number(role, earlier) is not null && rows.Number(role, later) is null
                );
                if (dropped.Select(role => role.Name).ToList() is [_, ..] keys)
                {
                    var fault = $"This row leaves {Listed(keys)} blank, and the one for the date before it does not.";
                    const string Effect = "An earlier value is never carried on. Fill it in if it still holds.";
                    reader.Doubt(rows.Table, Check.PlanValue, later, null, $"{fault} {Effect}");
                }
            }
        }
    }

    private static void Bind(Binding table)
    {
        var before = table.Fields.Count;
        foreach (var role in Values)
        {
            table.Add(role);
        }

        table.Add(Deductibles);
        if (table.Fields.Count == before)
        {
            var header = table.Header;
            const string Advice = "Head each column with a key, such as G, SplitPoint or AccidentLimit.";
            throw ErrorCode.ColumnNotFound.Error(
                $"{header.Source} has none of a plan's values. Its columns are {header.Listing}. {Advice}",
                header.Source
            );
        }
    }

    /// <summary>A blank cell leaves the plan's own value. It never takes that of an earlier date.</summary>
    private static Dictionary<string, object?> KeysOf(PlanTableRows rows, int row, RatingPlan plan)
    {
        var keys = new Dictionary<string, object?>();
        var parts = new Dictionary<string, Dictionary<string, object?>>();
        foreach (var role in Values)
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
