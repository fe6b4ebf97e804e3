namespace Credibility.Data;

/// <summary>Checks each entity's weights and losses from period to period.</summary>
internal sealed class HistoryChecks(DataChecks checks, Table table, Role weightRole)
{
    // A slipped digit is a factor of ten, give or take the year's real change.
    private const double Jump = 7;
    private readonly LabelColumn _ids = table.Labels(Roles.Id)!;

    public static void Run(DataChecks checks, Table table, RecordKind kind)
    {
        var role =
            kind == RecordKind.Experience ? Roles.Weight
            : table.Numbers(Roles.Payroll)?.Take(table.Count).Any(value => !double.IsNaN(value)) == true ? Roles.Payroll
            : Roles.Expected;
        if (table[Roles.Id] is not null && table[role] is not null)
        {
            new HistoryChecks(checks, table, role).Check(kind);
        }
    }

    /// <summary>The period of a row, or the year of its policy.</summary>
    public static int PeriodOf(Table table, int row) =>
        Days.OrNull(Days.At(table.Integers(Roles.Period), row))
        ?? (
            Days.OrNull(Days.At(table.Dates(Roles.PolicyDate)?.Days, row)) is { } day
                ? Days.ToDate(day).Year
                : Days.None
        );

    private void Check(RecordKind kind)
    {
        var (weights, losses, ratios) = (
            table.Numbers(weightRole)!,
            table.Numbers(Roles.Loss),
            table.Numbers(Roles.Ratio)
        );
        double Loss(int row) =>
            Defined(losses?[row] ?? double.NaN) ?? OrZero((ratios?[row] ?? 0) * (Defined(weights[row]) ?? 1));

        var rows = Enumerable.Range(0, table.Count).Where(row => _ids.Codes[row] != LabelSet.Blank).ToArray();
        var entities = new RowGroups(Rows.Take(_ids.Codes, rows), _ids.Labels.Count, rows.Length);
        var periods = rows.Select(row => PeriodOf(table, row)).Distinct().OrderBy(period => period).ToArray();
        var step = periods.Length < 2 ? 1 : periods.Zip(periods.Skip(1), (before, after) => (long)after - before).Min();
        var all = new List<Cell>();
        for (var entity = 0; entity < entities.Count; entity++)
        {
            var cells = entities[entity]
                .ToArray()
                .Select(at => rows[at])
                .GroupBy(row => PeriodOf(table, row))
                .Select(cell => new Cell(cell.First(), cell.Key, cell.Sum(row => OrZero(weights[row])), cell.Sum(Loss)))
                .OrderBy(cell => cell.Period)
                .ToList();
            cells.ForEach(cell => CheckCell(cell, kind));
            cells.RemoveAll(cell => cell.Weight <= 0);
            CheckSteps(cells, step);
            all.AddRange(cells);
        }

        CheckDominance(all);
    }

    private string Name(Cell cell) =>
        cell.Period == Days.None ? $"'{_ids[cell.Row]}'" : Invariant($"'{_ids[cell.Row]}' in {cell.Period}");

    private void CheckCell(Cell cell, RecordKind kind)
    {
        if (cell.Weight < 0 && kind == RecordKind.Experience)
        {
            checks.Add(
                FindingSeverity.Error,
                ErrorCode.NegativeWeight,
                table,
                cell.Row,
                weightRole,
                $"{Name(cell)} has a negative weight ({cell.Weight})."
            );
        }
        else if (cell.Weight == 0 && cell.Loss != 0)
        {
            checks.Add(
                FindingSeverity.Error,
                ErrorCode.LossWithoutWeight,
                table,
                cell.Row,
                weightRole,
                $"{Name(cell)} has a loss ({cell.Loss}) and no weight."
            );
        }
    }

    private void CheckSteps(List<Cell> cells, long step)
    {
        for (int i = 1, same = 1; i < cells.Count; i++)
        {
            var (before, cell) = (cells[i - 1], cells[i]);
            if ((long)cell.Period - before.Period > step)
            {
                checks.Add(
                    FindingSeverity.Warning,
                    "PeriodGap",
                    table,
                    cell.Row,
                    Roles.Period,
                    $"'{_ids[cell.Row]}' has no weight between {before.Period} and {cell.Period}."
                );
            }

            if (cell.Weight >= Jump * before.Weight || before.Weight >= Jump * cell.Weight)
            {
                checks.Add(
                    FindingSeverity.Warning,
                    "WeightJump",
                    table,
                    cell.Row,
                    weightRole,
                    $"{Name(cell)} has {cell.Weight:#,0.##}, after {before.Weight:#,0.##} in {before.Period}. A digit may have slipped."
                );
            }

            same = cell.Weight == before.Weight && cell.Weight % 1000 == 0 ? same + 1 : 1;
            if (same == 3)
            {
                checks.Add(
                    FindingSeverity.Warning,
                    "RepeatedWeight",
                    table,
                    cell.Row,
                    weightRole,
                    $"{Name(cell)} has {cell.Weight:N0} for the third period running. It may be an estimate that was never audited."
                );
            }
        }
    }

    /// <summary>One cell with over half of the squares from which the variances are estimated, and five times the ratio of the rest.</summary>
    private void CheckDominance(List<Cell> cells)
    {
        var (weight, loss) = (cells.Sum(cell => cell.Weight), cells.Sum(cell => cell.Loss));
        double Squares(Cell cell) => cell.Weight * Square((cell.Loss / cell.Weight) - (loss / weight));

        var total = cells.Sum(Squares);
        foreach (
            var cell in cells.Where(cell =>
                cells.Count >= 6
                && Squares(cell) > total / 2
                && Math.Abs(cell.Loss / cell.Weight) > 5 * Math.Abs((loss - cell.Loss) / (weight - cell.Weight))
            )
        )
        {
            checks.Add(
                FindingSeverity.Warning,
                "DominantCell",
                table,
                cell.Row,
                table[Roles.Loss] is null ? Roles.Ratio : Roles.Loss,
                $"{Name(cell)}, with a ratio of {cell.Loss / cell.Weight:G4}, makes up {100 * Squares(cell) / total:F0}% of the variance in the table. Check it, or cap large claims before a fit."
            );
        }
    }

    private readonly record struct Cell(int Row, int Period, double Weight, double Loss);
}
