using System.Runtime.CompilerServices;

namespace Credibility.Data;

/// <summary>Experience tables, as panels.</summary>
internal static class PanelReader
{
    public static readonly Role Within = new("Within column", CellType.Label);

    public static Panel Read(TableReader reader, IEnumerable<Input> inputs, PanelSpec spec)
    {
        var names = reader.Options.Names;
        var levels = Levels(names, spec);
        var measures = Name(names, "Measure", spec.Measures, CellType.Number);
        var variables = new VariableColumns(names, spec);
        names.Add(Within.Name, spec.Within);
        Role[] entity = spec.Within is null ? levels : [Within, .. levels];

        void Bind(Binding binding)
        {
            variables.SharePeriod(binding);
            BindRoles(binding, spec, entity, measures);
            variables.Bind(binding);
            TableKinds.WatchRows(binding, RecordKind.Experience);
        }

        var table = reader.Read(inputs, Bind, RecordKind.Experience).NotEmpty();
        TableKinds.SettleExperience(reader, table, entity);
        IdDoubts.ReportLeadingZeros(reader, table, levels[levels.Length - 1]);
        if (spec is { Unweighted: true, Pooled: false })
        {
            NumberObservations(table, entity);
        }

        var amounts =
            measures.Length > 0 ? measures : [Roles.Loss, .. spec.Extra.Where(role => table[role] is not null)];
        var panel = Build(reader, table, levels, amounts, spec.Measures, variables.Of(table));
        return spec.Unweighted ? WithoutWeights(panel, table) : panel;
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
        var periods = Periods(table);
        var weights = table.Numbers(Roles.Weight) ?? Filled(table.Count, 1.0);
        var values = Array.ConvertAll(amounts, role => table.Numbers(role) ?? Filled(table.Count, double.NaN));
        if (table.Numbers(Roles.Ratio) is { } ratios)
        {
            LossesFromRatios(values[0], ratios, weights, table.Count);
        }

        foreach (var column in (double[][])[weights, .. values])
        {
            ZeroBlanks(column, table.Count);
        }

        var skipped = new List<string>();
        var levelFields = Array.ConvertAll(levels, table.RequiredField);
        var hasOwnPeriods = periods is not null && table.FieldOf(Roles.Period) is { IsComputed: false };
        var rows = new PanelRows(
            table.Count,
            Array.ConvertAll(levelFields, table.LabelsOf),
            periods ?? new int[table.Count],
            weights,
            values
        )
        {
            Groups = table.Labels(Within),
            Variables = variables,
            Layout = new()
            {
                Within = table.HeaderOf(Within),
                Levels = Array.ConvertAll(levelFields, field => field.Header),
                Period = hasOwnPeriods ? table.HeaderOf(Roles.Period) : null,
                Weight = table.HeaderOf(Roles.Weight),
                Loss = table.HeaderOf(Roles.Loss),
                Ratio = table.HeaderOf(Roles.Ratio),
                Measures = measures,
                Sources = [.. table.Sources, new("Fit", null, 0, skipped)],
            },
        };
        var panel = PanelBuilder.Build(
            rows,
            reader.Work,
            reader.Options.SkipInvalid ? fault => skipped.Add(fault.Message) : null
        );
        if (skipped.Count > 0)
        {
            ReportSkipped(reader.Work, skipped);
        }

        return panel;
    }

    /// <summary>
    /// The labels that make an entity: the levels that were named, and the Id unless it is the last of them.
    /// </summary>
    private static Role[] Levels(ColumnNames names, PanelSpec spec)
    {
        var levels = Name(names, "Level", spec.Levels, CellType.Label);
        var id = names.Find(Roles.Id)?.Headers[0];
        if (levels.Length > 0 && string.Equals(id, spec.Levels[levels.Length - 1], StringComparison.OrdinalIgnoreCase))
        {
            names.MarkUsed(Roles.Id.Name);
            return levels;
        }

        return levels.Length == 0 || id is not null ? [.. levels, Roles.Id] : levels;
    }

    private static void BindRoles(Binding binding, PanelSpec spec, Role[] entity, Role[] measures)
    {
        foreach (var role in entity)
        {
            binding.Require(role);
        }

        if (spec is { Pooled: false, NeedsPeriod: true })
        {
            binding.Require(Roles.Period);
        }
        else if (!spec.Pooled)
        {
            binding.Add(Roles.Period, Need.IfUsed);
        }

        if (binding.Add(spec.Weight) is null && !spec.Unweighted)
        {
            throw binding.Missing(spec.Weight);
        }

        if (measures.Length == 0 && RecordSchema.BindLoss(binding, Need.Required) is null)
        {
            throw MissingLoss(binding);
        }

        foreach (var role in measures.Concat(spec.Extra.Where(role => !spec.ExtraIsOptional || binding.Offers(role))))
        {
            binding.Require(role, beside: Roles.Weight);
        }
    }

    /// <summary>An average that was given as the loss would be divided by its weight a second time.</summary>
    private static CredibilityException MissingLoss(Binding binding)
    {
        var averageWords = Words.Set("SEVERITY FREQUENCY AVERAGE AVG MEAN RATE PER RATIO");
        var spare = binding.Spare.ConvertAll(column => binding.Header.Names[column]);
        var advice = spare.FindAll(header => Words.OfName(header).Exists(averageWords.Contains)) is [var only]
            ? $"'{only}' looks like an average. If so, give {Binding.Parameter(Roles.Ratio, only)}."
            : "Name a column of totals with -Loss, or one of amounts per unit of weight with -Ratio.";
        return binding.Missing(Roles.Loss, "Ratio", advice);
    }

    /// <summary>With no periods and no weights, each row is one observation of its entity.</summary>
    private static void NumberObservations(Table table, Role[] entity)
    {
        if (Periods(table) is null)
        {
            var entities = RowKeys.Of(table, entity);
            var observations = new int[entities.Count];
            table.SetComputed(Roles.Period, Array.ConvertAll(entities.Groups, group => ++observations[group]));
        }
    }

    /// <summary>Losses with no weights are summed over a cell's rows, where ratios are averaged.</summary>
    private static Panel WithoutWeights(Panel panel, Table table)
    {
        if (table[Roles.Weight] is null && table[Roles.Ratio] is null)
        {
            panel = panel with { Weight = Filled(panel.CellCount, 1.0) };
        }

        return panel.Unweighted();
    }

    /// <summary>Every row's period; null where no row has one.</summary>
    private static int[]? Periods(Table table)
    {
        var periods = table.Integers(Roles.Period);
        var blankRow = periods.AsSpan(0, periods is null ? 0 : table.Count).IndexOf(IntegerColumn.StoredBlank);
        if (periods is null || blankRow < 0)
        {
            return periods;
        }

        if (periods.Take(table.Count).Any(period => period != IntegerColumn.StoredBlank))
        {
            throw ErrorCode.MissingValue.Error(
                $"{table.Where(blankRow)} has no period, and the other tables have. Give each the same columns."
            );
        }

        return null;
    }

    private static void ReportSkipped(Work work, List<string> skipped)
    {
        var cells = Counted(skipped.Count, "cell");
        work.Report(
            Diagnostic.Notice(
                Check.RowLeftOut,
                $"Skipped {cells} with a negative weight, or a loss and no weight. -Verbose lists them."
            )
        );
        skipped.ForEach(cell => work.Note($"Left out {cell}"));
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
            if (double.IsNaN(loss[row]))
            {
                loss[row] = double.IsNaN(weight[row]) ? ratio[row] : ratio[row] * weight[row];
            }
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
