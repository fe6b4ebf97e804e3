namespace Credibility.Data;

/// <summary>
/// A triangle has a row for each age of each period, and only the latest counts. Rows that are increments, or that are
/// groups of something else under a vague header such as Age, are rightly summed.
/// </summary>
internal sealed class LatestDevelopment(Table table, Valuations valuations)
{
    // An audit moves a period's payroll by less than this share.
    private const double MostRevision = 0.05;

    private readonly Role _weight = table.Has(Roles.Weight) ? Roles.Weight : Roles.Payroll;
    private readonly List<Field> _losses = [.. table.Fields.Where(field => field.Beside is not null)];

    public static Rule Rule { get; } = new(Step.Table, Apply) { Watch = Watch };

    /// <summary>Each policy or state of a class is valued at its own time.</summary>
    private static void Watch(Binding binding)
    {
        foreach (
            var column in binding[Roles.Valuation] is null
                ? []
                : binding.Header.Columns(column => binding.StandingOf(column) != Standing.Decided)
        )
        {
            if (Divides(binding.Header.Meanings[column]))
            {
                binding.Watch(column, CellType.Label);
            }
        }
    }

    private static bool Divides(HeaderMeaning header) => header.FitsAny(Roles.Id, Roles.State);

    private static void Apply(Table table)
    {
        static bool NamesEntity(Field field) =>
            field.Role is { Type: CellType.Label, OnlyDescribes: false }
            && (field.PlaysRole ? field.Need != Need.Optional : Divides(field.Meaning));

        RowKeys Cells() =>
            RowKeys.Of(table, [.. table.Fields.Where(NamesEntity).Select(field => field.Role), Roles.Period]);

        if (!table.Has(Roles.Period) || Valuations.Of(table, Cells) is not { Earlier.Count: > 0 } valuations)
        {
            return;
        }

        // Files that are dated in their titles, and a column that the user chose, are valuations for certain.
        var triangle = new LatestDevelopment(table, valuations);
        var age = table.FieldOf(Roles.Valuation);
        var isChosen = age is { IsNamed: true } && table.Binding.Guesses;
        if (age is null || isChosen || table.Binding.IsNamedByCommand(Roles.Valuation) || triangle.HoldsValuations(age))
        {
            triangle.KeepLatest();
        }
    }

    private bool HoldsValuations(Field age)
    {
        var weights = table.NumberColumn(_weight);
        var pairs = valuations.Earlier.ConvertAll(row =>
            (Earlier: weights[row] ?? 0, Latest: weights[valuations.LatestRowLike(row)] ?? 0)
        );
        var isVague = age.Meaning.Is(Word.VagueAge);
        var hasWeightOnce = weights.Exists && !pairs.Exists(pair => pair is { Earlier: not 0, Latest: not 0 });
        var unlike = pairs.Count(pair => Math.Abs(pair.Earlier - pair.Latest) > MostRevision * pair.Latest);
        var areGroups = isVague && (!weights.Exists || 2 * unlike > pairs.Count);
        var areIncrements = LookLikeIncrements();
        if (areGroups || (hasWeightOnce && areIncrements))
        {
            return false;
        }

        var toDate = Remedy.Column(Roles.Valuation, age.Header);
        if (isVague && pairs.Exists(pair => pair.Earlier != pair.Latest))
        {
            table.Report(
                new(Fault.RevisedWeights) { Column = age.Header, Remedies = [Remedy.TurnOff(Roles.Valuation), toDate] }
            );
        }
        else if (areIncrements)
        {
            table.Report(new(Fault.FallingLosses) { Column = age.Header, Remedies = [toDate] });
        }
        else if (hasWeightOnce && !_losses.Exists(loss => loss.Meaning.Has(Word.Cumulative)))
        {
            table.Report(
                new(Fault.WeightGivenOnce) { Column = age.Header, Remedies = [Remedy.TurnOff(Roles.Valuation), toDate] }
            );
        }

        return true;
    }

    private void KeepLatest()
    {
        valuations.SetAsideEarlier("period");
        if (table.Numbers(_weight) is { } values)
        {
            CarryWeightsForward(values);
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
    private void CarryWeightsForward(double[] weights)
    {
        var weighted = table.RowsWhere(row => OrZero(weights[row]) != 0);
        var times = Filled<double?>(table.Count, null);
        weighted.ForEach(row => times[row] = valuations.Times[row]);
        var lastWeighted = new Valuations(table, times, valuations.Keys);
        foreach (var row in weighted.Where(row => valuations.IsEarlier(row) && !lastWeighted.IsEarlier(row)))
        {
            var latest = valuations.LatestRowLike(row);
            weights[latest] = Exact.Add(OrZero(weights[latest]), weights[row]);
        }
    }
}
