namespace Credibility;

/// <summary>Each entity's own complement, from a column that is the panel's one covariate.</summary>
internal static class OwnComplements
{
    /// <summary>The fit of x / c with the weight w c, for the complement c of each row.</summary>
    public static Restatement Restate(Panel panel, Work work) =>
        Restatement.RelativeTo(panel, panel.RequireDetail().Variables.Covariates[0], Of(panel, work), power: 1);

    /// <summary>The complement in each entity's latest period.</summary>
    public static double[] Of(Panel panel, Work work)
    {
        var detail = panel.RequireDetail();
        var column = detail.Variables.CovariateNames[0];
        var values = detail.Variables.Covariates[0];
        var complements = new double[panel.EntityCount];
        var varyingIds = new List<string>();
        for (var entity = 0; entity < complements.Length; entity++)
        {
            var own = new ArraySegment<double>(
                values,
                detail.Start[entity],
                detail.Start[entity + 1] - detail.Start[entity]
            );
            var least = own.Min();
            if (least <= 0)
            {
                var id = panel.Id(entity);
                throw ErrorCode.ValueOutOfRange.Error(
                    $"Id '{id}': the complement in '{column}' is {least}. It must be above zero.",
                    id
                );
            }

            if (own.Max() > least)
            {
                varyingIds.Add(panel.Id(entity));
            }

            complements[entity] = detail.Latest(entity, values);
        }

        if (varyingIds.Count > 0)
        {
            const string Rule = "Each estimate uses the weighted average of its latest period's rows.";
            var ids = $"{Counted(varyingIds.Count, "Id")} ({Listed(varyingIds)})";
            work.Report(Diagnostic.Doubt(Check.ComplementVaries, $"'{column}' varies within {ids}. {Rule}"));
        }

        return complements;
    }
}
