namespace Credibility;

/// <summary>
/// The credibilities of one component, and the scales that bring its complements to the level of its adjusted losses.
/// The Bühlmann-Straub method is that of Meyers, "Empirical Bayesian Credibility for Workers' Compensation
/// Classification Ratemaking".
/// </summary>
internal sealed class ComponentFit
{
    public ComponentFit(ComponentExperience experience, IndicationOptions options, Work work)
    {
        Experience = experience;
        Options = options;
        Sources = options.Sources;
        RequireLosses();

        Func<int, double> credibility;
        if (options.Method == IndicationMethod.Classical)
        {
            credibility = ClassicalCredibilityOf;
            PresentScale = ScaleToLosses("present", complement => complement.Present);
            if (DoubtOfUnits() is { } doubt)
            {
                work.Report(doubt);
                Sources = [.. Sources, new("Indications", null, 0, []) { Doubts = [doubt] }];
            }
        }
        else
        {
            var fit = FitBuhlmannStraub(work);
            credibility = index => fit.Estimate(index, 0).Z;
            Model = fit.Models[0];
            PresentScale = Model.Mean;
        }

        if (experience.Classes.Any(history => history.Complement.National is not null))
        {
            NationalScale = ScaleToLosses("national", complement => complement.National);
        }

        Indications =
        [
            .. experience.Classes.Select((history, i) => new ClassIndication(this, history) { Z = credibility(i) }),
        ];
    }

    public ComponentExperience Experience { get; }

    public IndicationOptions Options { get; }

    public IReadOnlyList<InputSource> Sources { get; }

    /// <summary>Null under the classical method.</summary>
    public CredibilityModel? Model { get; }

    public double FullStandard => Options.FullStandards[Experience.Name];

    public double PresentScale { get; }

    /// <summary>Null where no class has a national pure premium.</summary>
    public double? NationalScale { get; }

    public IReadOnlyList<ClassIndication> Indications { get; }

    private void RequireLosses()
    {
        var total = Finite(Experience.Classes.Sum(history => history.AdjustedLoss));
        if (total <= 0)
        {
            throw ErrorCode.NoData.Error(
                $"The {Experience.Name} losses add up to {total:N0}, which indicates no pure premium. Check the column."
            );
        }
    }

    /// <summary>A wrong unit cancels out of Meyers' method, but not out of expected losses over a standard.</summary>
    private Diagnostic? DoubtOfUnits()
    {
        if (PresentScale is > 0.1 and < 10)
        {
            return null;
        }

        var problem = Invariant($"The {Experience.Name} losses are {PresentScale:0.####} times the expected losses");
        var remedy = "Check that payroll and losses are in dollars, and Present per 100 of payroll.";
        return Diagnostic.Doubt(Check.DoubtfulUnit, $"{problem}, from which Z is computed. {remedy}");
    }

    private double ClassicalCredibilityOf(int index) =>
        Math.Min(1, Math.Pow(Experience.Classes[index].Expected / FullStandard, Options.Exponent));

    private Fit FitBuhlmannStraub(Work work)
    {
        var name = Experience.Name;
        if (Experience.Classes.FirstOrDefault(each => each.Expected == 0 && each.AdjustedLoss != 0) is { } unweighted)
        {
            var subject = $"{unweighted.Complement.Where}: class '{unweighted.Class}'";
            throw ErrorCode.LossWithoutWeight.Error(
                $"{subject} has {name} losses and a present pure premium of 0. Give it one above 0.",
                unweighted.Class
            );
        }

        const string Remedy = "so K cannot be estimated. Give more experience, or use -Method Classical.";
        var panel = Experience.ToPanel();
        var classCount = Experience.Classes.Count(history => history.Expected > 0);
        if (classCount < 2)
        {
            throw ErrorCode.TooFewEntities.Error($"Fewer than two classes have payroll, {Remedy}");
        }

        if (panel.CellCount == classCount)
        {
            throw ErrorCode.TooFewPeriods.Error($"No class has payroll in two periods, {Remedy}");
        }

        // The fit's own warning advises parameters that a class review does not have.
        var fit = BuhlmannStraub.Fit(panel, new() { Correction = Options.Correction }, work.Quiet());
        if (fit.Models[0].K is double.PositiveInfinity)
        {
            var finding = "the classes depart from their present pure premiums no more than chance explains";
            var remedy = "Limit large claims, take Present from older rates, or use -Method Classical.";
            work.Warn($"{name}: {finding}, so every Z is 0. {remedy}");
        }

        return fit;
    }

    /// <summary>The factor at which the classes that have such a pure premium give their own adjusted losses.</summary>
    private double ScaleToLosses(string kind, Func<ClassComplement, double?> purePremium)
    {
        double losses = 0;
        double expected = 0;
        foreach (var history in Experience.Classes)
        {
            if (purePremium(history.Complement) is { } perHundred)
            {
                losses += history.AdjustedLoss;
                expected += history.Payroll / 100 * perHundred;
            }
        }

        if (expected == 0 || losses <= 0)
        {
            var problem = $"The {kind} pure premiums of {Experience.Name} cannot be scaled to the experience";
            throw ErrorCode.NoData.Error(
                $"{problem}: their classes have no payroll or no losses. Give them for more classes in -Complement."
            );
        }

        return Finite(losses / expected);
    }
}
