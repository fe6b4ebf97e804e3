namespace Credibility;

/// <summary>One class's experience in one component. The arrays go by the component's periods.</summary>
internal sealed class ClassHistory
{
    public ClassHistory(
        string code,
        ClassComplement complement,
        double[] payrolls,
        double[] losses,
        IReadOnlyList<PeriodFactors> periods
    )
    {
        Class = code;
        Complement = complement;
        Payrolls = payrolls;
        Losses = losses;
        for (var i = 0; i < periods.Count; i++)
        {
            Payroll += payrolls[i];
            Loss += losses[i];
            AdjustedLoss += losses[i] * periods[i].Product;
        }
    }

    public string Class { get; }

    public ClassComplement Complement { get; }

    public double[] Payrolls { get; }

    public double[] Losses { get; }

    public double Payroll { get; }

    public double Loss { get; }

    public double AdjustedLoss { get; }

    /// <summary>The losses that the present pure premium gives on the payroll.</summary>
    public double Expected => Payroll / 100 * Complement.Present;
}

/// <summary>Every class's experience in one component, with its factors and complements.</summary>
internal sealed record ComponentExperience(
    string Name,
    IReadOnlyList<PeriodFactors> Periods,
    IReadOnlyList<ClassHistory> Classes
)
{
    public ComponentExperience WithoutLastPeriod()
    {
        var periods = Periods.Take(Periods.Count - 1).ToList();
        var classes = Classes.Select(each => new ClassHistory(
            each.Class,
            each.Complement,
            each.Payrolls,
            each.Losses,
            periods
        ));
        return new(Name, periods, [.. classes]);
    }

    /// <summary>Meyers' table of expected and adjusted losses. Entity i is class i.</summary>
    public Panel ToPanel()
    {
        List<int> starts = [0];
        var periods = new List<int>();
        var weights = new List<double>();
        var losses = new List<double>();
        foreach (var history in Classes)
        {
            for (var i = 0; i < Periods.Count; i++)
            {
                var weight = history.Payrolls[i] / 100 * history.Complement.Present;
                if (weight > 0)
                {
                    periods.Add(Periods[i].Period);
                    weights.Add(weight);
                    losses.Add(history.Losses[i] * Periods[i].Product);
                }
            }

            starts.Add(periods.Count);
        }

        return new()
        {
            Layout = new() { Levels = ["Class"] },
            Levels = [LabelColumn.Of(Classes.Select(history => history.Class))],
            Start = [.. starts],
            Period = [.. periods],
            Weight = [.. weights],
            Values =
            [
                [.. losses],
            ],
        };
    }
}
