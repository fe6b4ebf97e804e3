namespace Credibility;

/// <summary>Sums the rows that agree in their entity, their period and every rating variable.</summary>
internal static class PanelDetailBuilder
{
    /// <param name="entities">The entity of each row.</param>
    public static PanelDetail Build(PanelRows rows, RatingVariables variables, int[] entities, int entityCount)
    {
        var order = Comparer<int>.Create(
            (first, second) =>
            {
                var byPeriod = rows.Period[first].CompareTo(rows.Period[second]);
                return byPeriod != 0 ? byPeriod : variables.Compare(first, second);
            }
        );
        var byEntity = new RowGroups(entities, entityCount, rows.Count);
        var start = new int[entityCount + 1];
        var firstRows = new List<int>(rows.Count);
        var weights = new List<double>(rows.Count);
        var losses = new List<double>(rows.Count);
        for (var entity = 0; entity < entityCount; entity++)
        {
            var own = byEntity[entity].ToArray();
            Array.Sort(own, order);
            for (int from = 0, to; from < own.Length; from = to)
            {
                to = from + 1;
                while (to < own.Length && order.Compare(own[from], own[to]) == 0)
                {
                    to++;
                }

                firstRows.Add(own[from]);
                weights.Add(Sum(rows.Weight, own.AsSpan(from, to - from)));
                losses.Add(Sum(rows.Values[0], own.AsSpan(from, to - from)));
            }

            start[entity + 1] = firstRows.Count;
        }

        var parts = firstRows.ToArray();
        return new(start, Rows.Take(rows.Period, parts), [.. weights], [.. losses], variables.Take(parts));
    }

    /// <summary>A valid cell may still hide an invalid part, whose loss would belong to no rating variables.</summary>
    public static PanelDetail Check(PanelDetail detail, Panel panel)
    {
        for (var entity = 0; entity < panel.EntityCount; entity++)
        {
            for (var part = detail.Start[entity]; part < detail.Start[entity + 1]; part++)
            {
                var weight = detail.Weight[part];
                var isValid = weight > 0 || (weight == 0 && detail.Loss[part] == 0);
                if (isValid || detail.Cell[part] is null)
                {
                    continue;
                }

                var id = panel.Id(entity);
                var columns = Listed(detail.Variables.FactorNames.Concat(detail.Variables.CovariateNames));
                var where = Invariant($"Id '{id}', period {detail.Period[part]}: the rows differ in {columns}");
                var code = weight < 0 ? ErrorCode.NegativeWeight : ErrorCode.LossWithoutWeight;
                var problem = weight < 0 ? "a negative weight" : "a loss and no weight";
                throw code.Error($"{where}, and some of them have {problem}. Correct them, or filter them out.", id);
            }
        }

        return detail;
    }

    private static double Sum(double[] column, ReadOnlySpan<int> rows)
    {
        double sum = 0;
        double size = 0;
        foreach (var row in rows)
        {
            sum += column[row];
            size += Math.Abs(column[row]);
        }

        return PanelBuilder.WithoutRounding(sum, size);
    }
}
