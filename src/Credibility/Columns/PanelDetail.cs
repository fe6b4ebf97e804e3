namespace Credibility;

/// <summary>
/// A panel's cells, divided into parts by their rating variables: an employer may have two classes in one year. A part
/// with no weight is kept, since it may give the variables of the period that is estimated.
/// </summary>
/// <param name="Start">Entity i has the parts from Start[i] up to Start[i + 1], in period order.</param>
internal sealed record PanelDetail(int[] Start, int[] Period, double[] Weight, double[] Loss, RatingVariables Variables)
{
    public int Count => Period.Length;

    /// <summary>The panel's cell that each part belongs to; null where the panel has none for that period.</summary>
    public int?[] Cell { get; private init; } = [];

    /// <summary>
    /// For a panel with no rating variables: a part for each cell, and one for an entity with no cell.
    /// </summary>
    public static PanelDetail Undivided(Panel panel)
    {
        var start = new int[panel.EntityCount + 1];
        var cells = new List<int?>();
        for (var entity = 0; entity < panel.EntityCount; entity++)
        {
            var own = Enumerable.Range(panel.Start[entity], panel.CellCountOf(entity));
            cells.AddRange(own.Select(cell => (int?)cell).DefaultIfEmpty());
            start[entity + 1] = cells.Count;
        }

        T[] Take<T>(T[] column)
            where T : struct => [.. cells.Select(cell => cell is { } known ? column[known] : default)];
        return new(start, Take(panel.Period), Take(panel.Weight), Take(panel.Loss), RatingVariables.None)
        {
            Cell = [.. cells],
        };
    }

    /// <summary>The parts of some entities, up to and including a period.</summary>
    public PanelDetail Select(int[] entities, long through)
    {
        var start = new int[entities.Length + 1];
        var kept = new List<int>();
        for (var i = 0; i < entities.Length; i++)
        {
            for (var part = Start[entities[i]]; part < Start[entities[i] + 1] && Period[part] <= through; part++)
            {
                kept.Add(part);
            }

            start[i + 1] = kept.Count;
        }

        var parts = kept.ToArray();
        return new(
            start,
            Rows.Take(Period, parts),
            Rows.Take(Weight, parts),
            Rows.Take(Loss, parts),
            Variables.Take(parts)
        );
    }

    /// <summary>Finds each part's cell in a panel of the same entities. A part with no cell loses its loss.</summary>
    public PanelDetail LinkedTo(Panel panel)
    {
        var cells = new int?[Count];
        var losses = new double[Count];
        for (var entity = 0; entity < panel.EntityCount; entity++)
        {
            for (var part = Start[entity]; part < Start[entity + 1]; part++)
            {
                cells[part] = panel.CellOf(entity, Period[part]);
                losses[part] = cells[part] is null ? 0 : Loss[part];
            }
        }

        return this with
        {
            Cell = cells,
            Loss = losses,
        };
    }

    /// <summary>A figure of the parts, averaged over the entity's latest period: by weight, if it has any.</summary>
    /// <returns>0 for an entity that has no part.</returns>
    public double Latest(int entity, double[] figures)
    {
        var end = Start[entity + 1];
        var first = end;
        while (first > Start[entity] && Period[first - 1] == Period[end - 1])
        {
            first--;
        }

        if (end - first <= 1)
        {
            return first < end ? figures[first] : 0;
        }

        var parts = Enumerable.Range(first, end - first).ToArray();
        var weight = parts.Sum(part => Math.Max(Weight[part], 0));
        return weight > 0
            ? parts.Sum(part => Math.Max(Weight[part], 0) * figures[part]) / weight
            : parts.Average(part => figures[part]);
    }
}
