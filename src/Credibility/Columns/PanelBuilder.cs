using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>Rows in any order, with zero for a blank amount. Building a panel uses their arrays up.</summary>
internal sealed record PanelRows(int Count, LabelColumn[] Levels, int[] Period, double[] Weight, double[][] Values)
{
    public LabelColumn? Groups { get; init; }

    public RatingVariables? Variables { get; init; }

    public PanelLayout Layout { get; init; } = new();
}

/// <summary>
/// Sorts rows into entities and periods, and sums the rows of each cell. Rows that are in order are not copied.
/// </summary>
internal static class PanelBuilder
{
    // An entity with more cells than this is sorted by counting, and one with fewer by insertion.
    private const int FewCells = 16;

    /// <param name="onInvalid">
    /// Is told what is wrong with each cell that no model can use, which is then left out. Without it that is an error.
    /// </param>
    public static Panel Build(PanelRows rows, Work work, Action<Diagnostic>? onInvalid = null)
    {
        var keys = rows.Groups is null ? rows.Levels : [rows.Groups, .. rows.Levels];
        var (entities, labels) = NumberEntities(keys, rows.Count);
        var start = Rows.Starts(entities, labels[0].Codes.Length, rows.Count, out var sorted);
        var detail = rows.Variables is { } variables
            ? PanelDetailBuilder.Build(rows, variables, entities, start.Length - 1)
            : null;
        var period = rows.Period;
        double[][] amounts = [rows.Weight, .. rows.Values];
        if (!sorted)
        {
            Rows.Destinations(entities, start, rows.Count, entities);
            work.For(amounts.Length + 1, column =>
            {
                if (column == amounts.Length)
                {
                    period = Rows.Scatter(period, entities, rows.Count);
                }
                else
                {
                    amounts[column] = Rows.Scatter(amounts[column], entities, rows.Count);
                }
            });
        }

        var panel = new Panel
        {
            Layout = rows.Layout,
            Groups = rows.Groups is null ? null : labels[0],
            Levels = rows.Groups is null ? labels : [.. labels.Skip(1)],
            Start = start,
            Period = period,
            Weight = amounts[0],
            Values = [.. amounts.Skip(1)],
        };
        MergeCells(panel, amounts, onInvalid);
        return detail is null ? panel : panel with { Detail = PanelDetailBuilder.Check(detail.LinkedTo(panel), panel) };
    }

    /// <summary>
    /// Entries that reverse each other must leave zero. A rounding error would make a cell of tiny weight.
    /// </summary>
    /// <param name="size">The sum of the entries' absolute values.</param>
    [MethodImpl(Hot.Inline)]
    public static double WithoutRounding(double sum, double size) => Math.Abs(sum) <= 1e-14 * size ? 0 : sum;

    private static (int[] Entities, LabelColumn[] Labels) NumberEntities(LabelColumn[] keys, int count)
    {
        var top = keys[0];
        if (keys.Length == 1 && InOrderOfAppearance(top.Codes, count) is { } distinct)
        {
            return (top.Codes, [new LabelColumn(top.Labels, [.. Enumerable.Range(0, distinct)])]);
        }

        var entities = Uninitialized<int>(count);
        var outer = keys.Length == 1 ? null : top.Codes;
        int[] firstRows = [];
        foreach (var key in keys.Skip(keys.Length == 1 ? 0 : 1))
        {
            firstRows = Rows.Number(outer, key.Codes, key.Labels.Count, count, entities);
            outer = entities;
        }

        return (entities, [.. keys.Select(key => key.Take(firstRows))]);
    }

    /// <summary>The number of distinct codes when they first appear as 0, 1, 2 and so on; otherwise null.</summary>
    [MethodImpl(Hot.Loop)]
    private static int? InOrderOfAppearance(int[] codes, int count)
    {
        var next = 0;
        for (var row = 0; row < count; row++)
        {
            if ((uint)codes[row] > (uint)next)
            {
                return null;
            }

            next += codes[row] == next ? 1 : 0;
        }

        return next;
    }

    [MethodImpl(Hot.Loop)]
    private static void MergeCells(Panel panel, double[][] amounts, Action<Diagnostic>? onInvalid)
    {
        var start = panel.Start;
        var period = panel.Period;
        var weight = panel.Weight;
        var from = 0;
        var kept = 0;
        for (var entity = 0; entity < start.Length - 1; entity++)
        {
            var to = start[entity + 1];
            SortByPeriod(period, amounts, from, to);
            var row = from;
            while (row < to)
            {
                var end = row + 1;
                while (end < to && period[end] == period[row])
                {
                    end++;
                }

                var isInPlace = kept == row && end == row + 1;
                if (!isInPlace)
                {
                    period[kept] = period[row];
                    foreach (var column in amounts)
                    {
                        column[kept] = Sum(column, row, end);
                    }
                }

                if (weight[kept] > 0)
                {
                    kept++;
                }
                else
                {
                    CheckWeightless(panel, entity, kept, onInvalid);
                }

                row = end;
            }

            from = to;
            start[entity + 1] = kept;
        }
    }

    [MethodImpl(Hot.Inline)]
    private static double Sum(double[] column, int from, int to)
    {
        double sum = 0;
        double size = 0;
        for (var row = from; row < to; row++)
        {
            sum += column[row];
            size += Math.Abs(column[row]);
        }

        return WithoutRounding(sum, size);
    }

    [MethodImpl(Hot.Inline)]
    private static void SortByPeriod(int[] period, double[][] amounts, int from, int to)
    {
        for (var row = from + 1; row < to; row++)
        {
            if (period[row] < period[row - 1] && to - from > FewCells)
            {
                SortMany(period, amounts, from, to);
                return;
            }

            for (var at = row; at > from && period[at] < period[at - 1]; at--)
            {
                (period[at], period[at - 1]) = (period[at - 1], period[at]);
                foreach (var column in amounts)
                {
                    (column[at], column[at - 1]) = (column[at - 1], column[at]);
                }
            }
        }
    }

    private static void SortMany(int[] period, double[][] amounts, int from, int to)
    {
        var count = to - from;
        var own = period.AsSpan(from, count).ToArray();
        var distinct = new HashSet<int>(own).OrderBy(value => value).ToArray();
        var places = Array.ConvertAll(own, value => Array.BinarySearch(distinct, value));
        Rows.Destinations(places, Rows.Starts(places, distinct.Length, count, out _), count, places);
        Rows.Scatter(own, places, count).CopyTo(period, from);
        foreach (var column in amounts)
        {
            Rows.Scatter(column.AsSpan(from, count).ToArray(), places, count).CopyTo(column, from);
        }
    }

    /// <summary>A cell with neither weight nor loss is simply absent. Any other without weight is invalid.</summary>
    private static void CheckWeightless(Panel panel, int entity, int cell, Action<Diagnostic>? onInvalid)
    {
        var weight = panel.Weight[cell];
        var loss = panel.Values.Select(values => values[cell]).FirstOrDefault(value => value != 0);
        if (weight == 0 && loss == 0)
        {
            return;
        }

        const string Remedy = "Correct it, filter it out, or use -SkipInvalid to go on without it.";
        var id = panel.Id(entity);
        var where = panel.Layout.Period is null ? $"Id '{id}'" : Invariant($"Id '{id}', period {panel.Period[cell]}");
        var code = weight < 0 ? ErrorCode.NegativeWeight : ErrorCode.LossWithoutWeight;
        var fault =
            weight < 0
                ? Invariant($"{where}: the weight is negative ({weight}).")
                : Invariant($"{where}: there is a loss or count ({loss}) and no weight.");
        if (onInvalid is null)
        {
            throw code.Error($"{fault} {Remedy}", id);
        }

        onInvalid(new(DiagnosticLevel.Error, code, fault) { Target = id });
    }
}
