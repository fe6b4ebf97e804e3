namespace Credibility;

/// <summary>
/// Experience by entity and period. An entity's cells are in period order, and have positive weights.
/// </summary>
internal sealed record Panel
{
    public required PanelLayout Layout { get; init; }

    /// <summary>Each entity's label at each level, top first.</summary>
    public required LabelColumn[] Levels { get; init; }

    public LabelColumn? Groups { get; init; }

    /// <summary>Entity i has the cells from Start[i] up to Start[i + 1]. One that never had weight has none.</summary>
    public required int[] Start { get; init; }

    public required int[] Period { get; init; }

    public required double[] Weight { get; init; }

    /// <summary>The amounts of each cell: the loss, or one column for each measure.</summary>
    public required double[][] Values { get; init; }

    /// <summary>The cells' rating factors and covariates, where any were read.</summary>
    public PanelDetail? Detail { get; init; }

    public double[] Loss => Values[0];

    public int EntityCount => Start.Length - 1;

    public int CellCount => Start[EntityCount];

    public string Id(int entity) => Label(Levels.Length - 1, entity);

    /// <summary>The entity's label at one level. The reader lets no level be blank.</summary>
    public string Label(int depth, int entity) => Levels[depth][entity] ?? "";

    public int CellCountOf(int entity) => Start[entity + 1] - Start[entity];

    /// <summary>The entity's cells of one column.</summary>
    public ReadOnlySpan<double> Of(int entity, double[] column) => column.AsSpan(Start[entity], CellCountOf(entity));

    public string? Group(int entity) => Groups?[entity];

    /// <summary>The periods that have weight, in order.</summary>
    public int[] Periods()
    {
        var periods = new HashSet<int>();
        for (var cell = 0; cell < CellCount; cell++)
        {
            periods.Add(Period[cell]);
        }

        return [.. periods.OrderBy(period => period)];
    }

    /// <summary>Whether the losses are of a positive quantity, so that any negative ones are only recoveries.</summary>
    public bool HasPositiveLosses()
    {
        const double RecoveryShare = 0.05;
        double positive = 0;
        double negative = 0;
        foreach (var loss in Loss.AsSpan(0, CellCount))
        {
            positive += Math.Max(loss, 0);
            negative -= Math.Min(loss, 0);
        }

        return negative <= RecoveryShare * positive;
    }

    public long NextPeriod() => Period.Take(CellCount).Max() + 1L;

    public PanelDetail RequireDetail() =>
        Detail ?? throw new InvalidOperationException("No rating variables were read.");

    /// <summary>The entity's cell in a period; null where it has no weight then.</summary>
    public int? CellOf(int entity, int period)
    {
        var cell = Array.BinarySearch(Period, Start[entity], CellCountOf(entity), period);
        return cell >= 0 ? cell : null;
    }

    /// <summary>
    /// The same entities, with only the cells before a period. That period's rating variables are kept.
    /// </summary>
    public Panel Before(int period) => Select([.. Enumerable.Range(0, EntityCount)], period);

    public Panel Select(int[] entities, long before = long.MaxValue)
    {
        var start = new int[entities.Length + 1];
        var kept = new List<int>();
        for (var i = 0; i < entities.Length; i++)
        {
            for (var cell = Start[entities[i]]; cell < Start[entities[i] + 1] && Period[cell] < before; cell++)
            {
                kept.Add(cell);
            }

            start[i + 1] = kept.Count;
        }

        var cells = kept.ToArray();
        var selected = this with
        {
            Levels = [.. Levels.Select(level => level.Take(entities))],
            Groups = Groups?.Take(entities),
            Start = start,
            Period = Rows.Take(Period, cells),
            Weight = Rows.Take(Weight, cells),
            Values = [.. Values.Select(values => Rows.Take(values, cells))],
        };
        return selected with { Detail = Detail?.Select(entities, through: before).LinkedTo(selected) };
    }

    /// <summary>The panel with other losses. The parts of a cell change in proportion.</summary>
    public Panel WithLosses(double[] losses)
    {
        if (Detail is not { } detail)
        {
            return this with { Values = [losses] };
        }

        var partLosses = new double[detail.Count];
        for (var part = 0; part < partLosses.Length; part++)
        {
            if (detail.Cell[part] is { } cell)
            {
                partLosses[part] = detail.Loss[part] * (Ratio(losses[cell], Loss[cell]) ?? 1);
            }
        }

        return this with
        {
            Values = [losses],
            Detail = detail with { Loss = partLosses },
        };
    }

    /// <summary>Bühlmann's model: each cell keeps its ratio and counts once.</summary>
    public Panel Unweighted() =>
        this with
        {
            Layout = Layout with { Unweighted = true },
            Weight = Filled(CellCount, 1.0),
            Values =
            [
                [.. Enumerable.Range(0, CellCount).Select(cell => Loss[cell] / Weight[cell])],
            ],
        };
}
