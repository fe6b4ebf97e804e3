namespace Credibility;

/// <summary>Joins the tables of a class review, class by class, and refuses those that do not fit together.</summary>
internal sealed class ClassReview
{
    private readonly IndicationData _data;
    private readonly int[] _periods;
    private readonly Dictionary<string, ClassTotals> _byCode = [];
    private readonly List<ClassTotals> _classes = [];

    private ClassReview(IndicationData data)
    {
        _data = data;
        _periods = [.. data.Experience.Select(row => row.Period).Distinct().OrderBy(period => period)];
        foreach (var row in data.Experience)
        {
            Add(row);
        }

        _classes.ForEach(RequirePayrollUnderLosses);

        // A class that has only a complement is new, and takes that complement.
        foreach (var complement in data.Complements)
        {
            if (data.Components.Any(component => Serves(complement, component)))
            {
                TotalsOf(complement.Class).Complements.Add(complement);
            }
        }
    }

    /// <summary>The components of a class come together, and the classes in the order of the experience.</summary>
    public static List<ClassIndication> Indications(IndicationData data, IndicationOptions options, Work work)
    {
        var review = new ClassReview(data);
        var components = data.Components.Select(review.ExperienceOf).ToList();
        var fits = components.ConvertAll(component => new ComponentFit(component, options, work));
        var classes = Enumerable.Range(0, review._classes.Count);
        return [.. classes.SelectMany(index => fits.Select(fit => fit.Indications[index]))];
    }

    private static bool Serves(ClassComplement complement, string component) =>
        complement.Component?.Equals(component, StringComparison.OrdinalIgnoreCase) ?? true;

    private static ClassComplement? ComplementOf(ClassTotals totals, string component)
    {
        var found = totals.Complements.FindAll(complement => Serves(complement, component));
        if (found is [var first, var second, ..])
        {
            var remedy = "Keep one row for each class and component, and name the components in a column Component.";
            throw ErrorCode.DuplicateId.Error(
                $"{second.Where}: class '{totals.Class}' is also at {first.Where}, for {component}. {remedy}",
                totals.Class
            );
        }

        return found.FirstOrDefault();
    }

    private ComponentExperience ExperienceOf(string component, int index)
    {
        var periods = PeriodFactors.For(component, _periods, _data.Factors);
        var histories = new List<ClassHistory>();
        var missing = new List<string>();
        foreach (var totals in _classes)
        {
            if (ComplementOf(totals, component) is { } complement)
            {
                histories.Add(new(totals.Class, complement, totals.Payrolls, totals.Losses[index], periods));
            }
            else
            {
                missing.Add(totals.Class);
            }
        }

        if (missing.Count > 0)
        {
            var classes = $"{Counted(missing.Count, "class", "classes")} ({Listed(missing)})";
            throw ErrorCode.ClassNotFound.Error(
                $"-Complement has no '{component}' row for {classes}. Add a present pure premium for each.",
                missing[0]
            );
        }

        return new(component, periods, histories);
    }

    private void Add(ClassLossRow row)
    {
        var totals = TotalsOf(row.Class);
        var period = Array.BinarySearch(_periods, row.Period);
        totals.Payrolls[period] += row.Payroll;
        for (var component = 0; component < row.Losses.Length; component++)
        {
            totals.Losses[component][period] += row.Losses[component];
        }
    }

    private ClassTotals TotalsOf(string code)
    {
        var canonical = ClassCode.Canonical(code);
        if (!_byCode.TryGetValue(canonical, out var totals))
        {
            var losses = _data.Components.Select(_ => new double[_periods.Length]);
            totals = new(code, new double[_periods.Length], [.. losses], []);
            _byCode[canonical] = totals;
            _classes.Add(totals);
        }

        return totals;
    }

    private void RequirePayrollUnderLosses(ClassTotals totals)
    {
        for (var i = 0; i < _periods.Length; i++)
        {
            var payroll = totals.Payrolls[i];
            if (payroll < 0)
            {
                throw ErrorCode.NegativeWeight.Error(
                    $"Class '{totals.Class}' has a negative payroll ({payroll:N0}) in {_periods[i]}. Correct its rows.",
                    totals.Class
                );
            }

            if (payroll == 0 && totals.Losses.Any(losses => losses[i] != 0))
            {
                throw ErrorCode.LossWithoutWeight.Error(
                    $"Class '{totals.Class}' has losses and no payroll in {_periods[i]}. Correct its rows.",
                    totals.Class
                );
            }
        }
    }

    /// <param name="Losses">By component, and then by period.</param>
    private sealed record ClassTotals(
        string Class,
        double[] Payrolls,
        double[][] Losses,
        List<ClassComplement> Complements
    );
}
