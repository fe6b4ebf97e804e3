namespace Credibility.Data;

/// <summary>
/// A triangle has a row for each age of each period, and only the latest counts. Rows that are increments, or that are
/// groups of something else under a vague header such as Age, are rightly summed.
/// </summary>
internal sealed class LatestDevelopment(Table table, Field age, Valuations valuations)
{
    private readonly Role _weight = table.Has(Roles.Weight) ? Roles.Weight : Roles.Payroll;
    private readonly List<Field> _losses = [.. table.Fields.Where(field => field.Beside is not null)];
    private readonly bool _isChosen = table.Parts.Any(part => part.Binding.IsNamedByCommand(Roles.Development));

    public static Rule Rule { get; } = new(Step.Table, Apply);

    private static void Apply(Table table)
    {
        if (
            table.FieldOf(Roles.Valuation) is not { } age
            || !table.Has(Roles.Period)
            || Valuations.TimesOf(table) is not { } times
        )
        {
            return;
        }

        var entity = table.Fields.Where(field =>
            field is { PlaysRole: true, Need: not Need.Optional, Role: { Type: CellType.Label, OnlyDescribes: false } }
        );
        var cells = RowKeys.Of(table, [.. entity.Select(field => field.Role), Roles.Period]);
        if (new Valuations(table, times, cells) is { Earlier.Count: > 0 } valuations)
        {
            new LatestDevelopment(table, age, valuations).KeepLatest(cells);
        }
    }

    private void KeepLatest(RowKeys cells)
    {
        var weights = table.NumberColumn(_weight);
        var pairs = valuations.Earlier.ConvertAll(row =>
            (Earlier: weights[row] ?? 0, Latest: weights[valuations.LatestRowLike(row)] ?? 0)
        );
        var isVague = age.Meaning.Is(Word.VagueAge);
        var hasWeightOnce = weights.Exists && !pairs.Exists(pair => pair is { Earlier: not 0, Latest: not 0 });
        var areGroups = isVague && (!weights.Exists || pairs.Exists(pair => pair.Earlier != pair.Latest));
        var areIncrements = LookLikeIncrements();
        if (!_isChosen && (areGroups || (hasWeightOnce && areIncrements)))
        {
            return;
        }

        var toDate = Remedy.Column(Roles.Valuation, age.Header);
        if (!_isChosen && areIncrements)
        {
            table.Report(new(Fault.FallingLosses) { Column = age.Header, Remedies = [toDate] });
        }
        else if (!_isChosen && hasWeightOnce && !_losses.Exists(loss => loss.Meaning.Has(Word.Cumulative)))
        {
            table.Report(
                new(Fault.WeightGivenOnce) { Column = age.Header, Remedies = [toDate, Remedy.TurnOff(Roles.Valuation)] }
            );
        }

        valuations.SetAsideEarlier("period");
        if (table.Numbers(_weight) is { } values)
        {
            CarryWeightsForward(values, cells);
        }
    }

    /// <summary>Losses to date seldom fall by half, and each year's own movement usually does.</summary>
    private bool LookLikeIncrements()
    {
        var columns = _losses.ConvertAll(loss => table.NumberColumn(loss.Role));
        double LossOf(int row) => columns.Sum(column => column[row] ?? 0);

        var falls = valuations.Earlier.Count(row => LossOf(valuations.LatestRowLike(row)) < 0.6 * LossOf(row));
        var saysToDate = _losses.Exists(loss => loss.Meaning.Has(Word.Cumulative));
        return _losses.Exists(loss => loss.Meaning.Has(Word.Incremental))
            || (!saysToDate && 2 * falls > valuations.Earlier.Count);
    }

    /// <summary>A period whose latest rows have no weight takes that of the last valuation that had one.</summary>
    private void CarryWeightsForward(double[] weights, RowKeys cells)
    {
        var weighted = table.RowsWhere(row => OrZero(weights[row]) != 0);
        var times = Filled<double?>(table.Count, null);
        weighted.ForEach(row => times[row] = valuations.TimeOf(row));
        var lastWeighted = new Valuations(table, times, cells);
        foreach (var row in weighted.Where(row => valuations.IsEarlier(row) && !lastWeighted.IsEarlier(row)))
        {
            var latest = valuations.LatestRowLike(row);
            weights[latest] = Exact.Add(OrZero(weights[latest]), weights[row]);
        }
    }
}
