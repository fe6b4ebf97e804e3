namespace Credibility.Data;

/// <summary>Checks each entity's weights and losses from period to period.</summary>
internal sealed class Histories(Table table, LabelColumn ids, Role weightRole)
{
    // A slipped digit is a factor of ten, give or take the year's real change.
    private const double Jump = 7;
    private readonly NumberColumn _weights = table.NumberColumn(weightRole);
    private readonly NumberColumn _losses = table.NumberColumn(Roles.Loss);
    private readonly NumberColumn _ratios = table.NumberColumn(Roles.Ratio);
    private readonly IntegerColumn _periods = table.IntegerColumn(Roles.Period);
    private readonly IntegerColumn _policyDates = table.IntegerColumn(Roles.PolicyDate);

    public static void Report(Table table, RecordKind kind)
    {
        var role = kind == RecordKind.Experience ? Roles.Weight : MeasureOfExposure(table);
        if (table.Labels(Roles.Id) is { } ids && table[role] is not null)
        {
            new Histories(table, ids, role).CheckAll(kind);
        }
    }

    private static Role MeasureOfExposure(Table table)
    {
        var payroll = table.NumberColumn(Roles.Payroll);
        return Enumerable.Range(0, table.Count).Any(row => payroll[row] is not null) ? Roles.Payroll : Roles.Expected;
    }

    /// <summary>The period of a row, or the year of its policy.</summary>
    private int? PeriodOf(int row) => _periods[row] ?? Days.ToDate(_policyDates[row])?.Year;

    private double LossOf(int row) => _losses[row] ?? (_ratios[row] ?? 0) * (_weights[row] ?? 1);

    private void CheckAll(RecordKind kind)
    {
        var entities = RowKeys.Of(table, Roles.Id);
        var rowsOf = new RowGroups(entities.Groups, entities.Count, table.Count);
        var step = ShortestStep();
        var withLosses = new List<Cell>();
        var cells = new List<Cell>();
        for (var entity = 0; entity < entities.Count; entity++)
        {
            if (ids.Code(entities.FirstRows[entity]) is null)
            {
                continue;
            }

            SumByPeriod(rowsOf[entity], cells);
            if (kind == RecordKind.Experience)
            {
                cells.ForEach(CheckWeight);
            }

            cells.RemoveAll(cell => cell.Weight <= 0);
            CheckSteps(cells, step);
            if (kind == RecordKind.Experience)
            {
                withLosses.AddRange(cells);
            }
        }

        CheckDominance(withLosses);
    }

    /// <summary>The distance between neighboring periods: 1 for years, and 5 for a study of every fifth.</summary>
    private long ShortestStep()
    {
        var distinct = new HashSet<int>();
        for (var row = 0; row < table.Count; row++)
        {
            if (PeriodOf(row) is { } period)
            {
                distinct.Add(period);
            }
        }

        var periods = distinct.OrderBy(period => period).ToList();
        return periods.Zip(periods.Skip(1), (before, after) => (long)after - before).DefaultIfEmpty(1).Min();
    }

    /// <summary>Replaces the list's cells with one for each period of these rows, in order.</summary>
    private void SumByPeriod(ReadOnlySpan<int> rows, List<Cell> cells)
    {
        cells.Clear();
        var isInOrder = true;
        foreach (var row in rows)
        {
            var cell = new Cell(row, PeriodOf(row), _weights[row] ?? 0, LossOf(row));
            isInOrder &= cells.Count == 0 || Nullable.Compare(cells[cells.Count - 1].Period, cell.Period) <= 0;
            cells.Add(cell);
        }

        if (!isInOrder)
        {
            cells.Sort((a, b) => (a.Period, a.Row).CompareTo((b.Period, b.Row)));
        }

        var last = 0;
        for (var next = 1; next < cells.Count; next++)
        {
            if (cells[next].Period == cells[last].Period)
            {
                cells[last] = cells[last].Plus(cells[next]);
            }
            else
            {
                cells[++last] = cells[next];
            }
        }

        cells.RemoveRange(last + 1, cells.Count - last - 1);
    }

    private string Name(Cell cell) =>
        cell.Period is null ? $"'{ids[cell.Row]}'" : Invariant($"'{ids[cell.Row]}' in {cell.Period}");

    private void Report(Fault fault, Cell cell, Role role, params object[] facts) =>
        table.Report(new(fault, facts) { Rows = [cell.Row], Column = table.HeaderOf(role) });

    private void CheckWeight(Cell cell)
    {
        if (cell.Weight < 0)
        {
            Report(Fault.NegativeWeight, cell, weightRole, Name(cell), cell.Weight);
        }
        else if (cell.Weight == 0 && cell.Loss != 0)
        {
            Report(Fault.LossWithoutWeight, cell, weightRole, Name(cell), cell.Loss);
        }
    }

    private void CheckSteps(List<Cell> cells, long step)
    {
        var periodsAlike = 1;
        for (var i = 1; i < cells.Count; i++)
        {
            var before = cells[i - 1];
            var cell = cells[i];
            if ((long?)cell.Period - before.Period > step)
            {
                Report(Fault.PeriodGap, cell, Roles.Period, ids[cell.Row] ?? "", before.Period ?? 0, cell.Period ?? 0);
            }

            if (cell.Weight >= Jump * before.Weight || before.Weight >= Jump * cell.Weight)
            {
                Report(
                    Fault.WeightJump,
                    cell,
                    weightRole,
                    Name(cell),
                    cell.Weight,
                    before.Weight,
                    Invariant($"{before.Period}")
                );
            }

            var isSameRoundWeight = cell.Weight == before.Weight && cell.Weight % 1000 == 0;
            periodsAlike = isSameRoundWeight ? periodsAlike + 1 : 1;
            if (periodsAlike == 3)
            {
                Report(Fault.RepeatedWeight, cell, weightRole, Name(cell), cell.Weight);
            }
        }
    }

    /// <summary>
    /// One cell with over half of the squares from which the variances are estimated, and five times the ratio of the
    /// rest.
    /// </summary>
    private void CheckDominance(List<Cell> cells)
    {
        const int FewestCells = 6;
        var weight = cells.Sum(cell => cell.Weight);
        var loss = cells.Sum(cell => cell.Loss);
        double Squares(Cell cell) => cell.Weight * Square(cell.Ratio - (loss / weight));
        double RatioOfRest(Cell cell) => (loss - cell.Loss) / (weight - cell.Weight);

        var total = cells.Sum(Squares);
        bool Dominates(Cell cell) =>
            Squares(cell) > total / 2 && Math.Abs(cell.Ratio) > 5 * Math.Abs(RatioOfRest(cell));
        foreach (var cell in cells.Where(cell => cells.Count >= FewestCells && Dominates(cell)))
        {
            var role = _losses.Exists ? Roles.Loss : Roles.Ratio;
            Report(Fault.DominantCell, cell, role, Name(cell), cell.Ratio, Math.Round(100 * Squares(cell) / total));
        }
    }

    /// <param name="Row">The first of the rows that it sums.</param>
    private readonly record struct Cell(int Row, int? Period, double Weight, double Loss)
    {
        public double Ratio => Loss / Weight;

        public Cell Plus(Cell other) => this with { Weight = Weight + other.Weight, Loss = Loss + other.Loss };
    }
}
