using System.Runtime.CompilerServices;

namespace Credibility.Data;

/// <summary>Experience tables, as panels.</summary>
internal static class PanelReader
{
    public static Panel Read(TableReader reader, IEnumerable<Input> inputs, PanelSpec spec)
    {
        var names = reader.Options.Names;
        var levels = Levels(names, spec);
        var measures = Name(names, "Measure", spec.Measures, CellType.Number);
        var variables = new VariableColumns(names, spec);
        names.Add(Roles.Within.Name, spec.Within);
        Role[] entity = spec.Within is null ? levels : [Roles.Within, .. levels];

        var table = reader.Read(inputs, variables.In(SchemaOf(spec, entity, measures))).NotEmpty();
        LeadingZeros.Report(table, levels[levels.Length - 1]);
        reader.Publish(table);
        if (spec.Pooled)
        {
            table.Retire(Roles.Period);
        }

        if (spec is { Pooled: false } and ({ Unweighted: true } or { RowsAreObservations: true }))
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
            Groups = table.Labels(Roles.Within),
            Variables = variables,
            Layout = new()
            {
                Within = table.HeaderOf(Roles.Within),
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

    private static TableSchema SchemaOf(PanelSpec spec, Role[] entity, Role[] measures)
    {
        static Slot BesideWeight(Role role) => Slot.Beside(role, Roles.Weight);

        var schema = ExperienceTable
            .Schema.Replacing(Roles.Id, Slot.Required(entity))
            .Replacing(Roles.Weight, Slot.Column(spec.Weight))
            .With(spec.NeedsPeriod ? Demand.AsStated : Demand.MayBeAbsent, Roles.Period)
            .With(Demand.Incidental, spec.Pooled ? [Roles.Period] : [])
            .With(Demand.MayBeAbsent, spec.Unweighted ? [spec.Weight] : [])
            .Then([
                .. spec.Extra.Select(role =>
                    BesideWeight(role).When(table => !spec.ExtraIsOptional || table.Offers(role))
                ),
            ]);
        return measures.Length == 0 ? schema : schema.Replacing(Roles.Loss, Array.ConvertAll(measures, BesideWeight));
    }

    /// <summary>With no periods, each row is one observation of its entity.</summary>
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
