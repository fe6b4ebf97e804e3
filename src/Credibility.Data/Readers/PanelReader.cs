using System.Runtime.CompilerServices;

namespace Credibility.Data;

/// <summary>Which columns a panel is made of, beyond the usual roles.</summary>
internal sealed record PanelSpec
{
    public string? Within { get; init; }

    /// <summary>The label columns, top first, in place of the Id.</summary>
    public IReadOnlyList<string> Levels { get; init; } = [];

    /// <summary>Columns of counts, in place of the loss.</summary>
    public IReadOnlyList<string> Measures { get; init; } = [];

    /// <summary>Amounts to read after the loss.</summary>
    public IReadOnlyList<Role> Extra { get; init; } = [];

    /// <summary>Whether an extra amount that the table lacks is left out of the panel, and is no error.</summary>
    public bool ExtraIsOptional { get; init; }

    /// <summary>The columns of rating factors.</summary>
    public IReadOnlyList<string> Factors { get; init; } = [];

    /// <summary>The columns of numbers that describe a row, and are not summed.</summary>
    public IReadOnlyList<string> Covariates { get; init; } = [];

    public bool Unweighted { get; init; }

    public bool NeedsPeriod { get; init; }

    /// <summary>Whether all periods are summed into one.</summary>
    public bool Pooled { get; init; }

    public Role Weight { get; init; } = Roles.Weight;
}

/// <summary>Experience tables, as panels.</summary>
internal static class PanelReader
{
    public static readonly Role Within = new("Within column", CellType.Label);

    public static Panel Read(TableReader reader, IEnumerable<Input> inputs, PanelSpec spec)
    {
        var names = reader.Options.Names;
        var levels = Name(names, "Level", spec.Levels, CellType.Label);
        var measures = Name(names, "Measure", spec.Measures, CellType.Number);
        var variables = new VariableColumns(names, spec);
        names.Add(Within.Name, spec.Within);
        if (
            names.Find(Roles.Id) is var (_, id)
            && levels.Length > 0
            && id.Equals(spec.Levels[levels.Length - 1], StringComparison.OrdinalIgnoreCase)
        )
        {
            names.MarkUsed(Roles.Id.Name);
        }
        else if (levels.Length == 0 || names.Has(Roles.Id.Name))
        {
            levels = [.. levels, Roles.Id];
        }

        var table = reader
            .Read(inputs, binding =>
            {
                foreach (var role in spec.Within is null ? levels : [Within, .. levels])
                {
                    binding.Require(role);
                }

                if (
                    !spec.Pooled
                    && binding.Add(Roles.Period, spec.NeedsPeriod ? Need.Required : Need.IfUsed) is null
                    && spec.NeedsPeriod
                )
                {
                    throw binding.Missing(Roles.Period);
                }

                if (binding.Add(spec.Weight) is null && !spec.Unweighted)
                {
                    throw binding.Missing(spec.Weight);
                }

                if (measures.Length == 0 && RecordSchema.BindLoss(binding, Need.Required) is null)
                {
                    throw binding.Missing(Roles.Loss, "Ratio");
                }

                foreach (
                    var role in measures.Concat(spec.Extra.Where(role => !spec.ExtraIsOptional || binding.Offers(role)))
                )
                {
                    binding.Require(role, beside: Roles.Weight);
                }

                variables.Bind(binding);
            })
            .NotEmpty();

        Cautions.OfIds(reader, table, levels[levels.Length - 1]);
        var panel = Build(
            reader,
            table,
            levels,
            measures.Length == 0 ? [Roles.Loss, .. spec.Extra.Where(role => table[role] is not null)] : measures,
            spec.Measures,
            variables.Of(table)
        );
        if (!spec.Unweighted)
        {
            return panel;
        }

        // Losses with no weights are summed over a cell's rows, where ratios are averaged.
        return (
            table[Roles.Weight] is null && table[Roles.Ratio] is null
                ? panel with
                {
                    Weight = Filled(panel.CellCount, 1.0),
                }
                : panel
        ).Unweighted();
    }

    /// <summary>Uses the table up.</summary>
    public static Panel Build(
        TableReader reader,
        Table table,
        Role[] levels,
        Role[] amounts,
        IReadOnlyList<string> measures,
        RatingVariables? variables = null
    )
    {
        var (period, weight, ratio) = (
            table.Integers(Roles.Period),
            table.Numbers(Roles.Weight),
            table.Numbers(Roles.Ratio)
        );
        if (period is not null && period.AsSpan(0, table.Count).IndexOf(Days.None) is >= 0 and var blank)
        {
            period = period.Take(table.Count).All(each => each == Days.None)
                ? null
                : throw ErrorCode.MissingValue.Error(
                    $"{table.Where(blank)} has no period, and the other tables have. Give each the same columns."
                );
        }

        weight ??= Filled(table.Count, 1.0);
        var values = Array.ConvertAll(amounts, role => table.Numbers(role) ?? Filled(table.Count, double.NaN));
        if (ratio is not null)
        {
            LossesFromRatios(values[0], ratio, weight, table.Count);
        }

        foreach (var column in (double[][])[weight, .. values])
        {
            ZeroBlanks(column, table.Count);
        }

        var skipped = new List<string>();
        var layout = new PanelLayout
        {
            Within = table.HeaderOf(Within),
            Levels = Array.ConvertAll(levels, role => table.HeaderOf(role)!),
            Period = period is null ? null : table.HeaderOf(Roles.Period),
            Weight = table.HeaderOf(Roles.Weight),
            Loss = table.HeaderOf(Roles.Loss),
            Ratio = table.HeaderOf(Roles.Ratio),
            Measures = measures,
            Sources = [.. table.Sources, new("Fit", null, 0, skipped)],
        };
        var rows = new PanelRows(
            table.Count,
            Array.ConvertAll(levels, role => table.Labels(role)!),
            period ?? new int[table.Count],
            weight,
            values
        )
        {
            Groups = table.Labels(Within),
            Variables = variables,
            Layout = layout,
        };
        var panel = PanelBuilder.Build(
            rows,
            reader.Work,
            reader.Options.SkipInvalid
                ? error =>
                    skipped.Add(
                        error.Message.Substring(0, error.Message.LastIndexOf(" Correct", StringComparison.Ordinal))
                    )
                : null
        );
        if (skipped.Count > 0)
        {
            reader.Work.Warn(
                $"Skipped {Counted(skipped.Count, "cell")} with a negative weight, or a loss and no weight. -Verbose lists them."
            );
            skipped.ForEach(cell => reader.Work.Note($"Left out {cell}"));
        }

        return panel;
    }

    private static Role[] Name(ColumnNames names, string kind, IReadOnlyList<string> headers, CellType type)
    {
        var roles = new Role[headers.Count];
        for (var i = 0; i < roles.Length; i++)
        {
            if (headers.Take(i).Contains(headers[i], StringComparer.OrdinalIgnoreCase))
            {
                throw ErrorCode.InvalidParameter.Error($"-{kind} names '{headers[i]}' twice.");
            }

            roles[i] = new(Invariant($"{kind} {i + 1}"), type);
            names.Add(roles[i].Name, headers[i]);
        }

        return roles;
    }

    // A ratio beside a blank weight stays as a loss, so that it is reported and not dropped.
    [MethodImpl(Hot.Loop)]
    private static void LossesFromRatios(double[] loss, double[] ratio, double[] weight, int count)
    {
        for (var row = 0; row < count; row++)
        {
            loss[row] =
                !double.IsNaN(loss[row]) ? loss[row]
                : double.IsNaN(weight[row]) ? ratio[row]
                : ratio[row] * weight[row];
        }
    }

    [MethodImpl(Hot.Loop)]
    private static void ZeroBlanks(double[] values, int count)
    {
        for (var row = 0; row < count; row++)
        {
            if (double.IsNaN(values[row]))
            {
                values[row] = 0;
            }
        }
    }
}
