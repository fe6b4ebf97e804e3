namespace Credibility;

/// <summary>What a class's rate is made from, wherever that was computed.</summary>
internal sealed record ClassEstimate(string Id, double Estimate, double Z)
{
    /// <summary>Whether the class had no weight in its fit, and so got the mean of all the others.</summary>
    public bool IsOnlyTheMean { get; init; }

    public IReadOnlyList<ClassIndication> Indications { get; init; } = [];
}

/// <summary>The estimates of a filing, one for each class.</summary>
internal sealed class ClassEstimates
{
    private readonly Dictionary<string, ClassEstimate> _byClass = [];

    public ClassEstimates(IEnumerable<ClassEstimate> estimates, IReadOnlyList<InputSource> sources)
    {
        All = [.. estimates];
        Sources = sources;
        foreach (var estimate in All)
        {
            var id = estimate.Id;
            if (!_byClass.TryAdd(ClassCode.Canonical(id), estimate))
            {
                throw ErrorCode.DuplicateId.Error($"Class '{id}' has two estimates. Pipe in one for each class.", id);
            }

            if (estimate.Estimate < 0)
            {
                throw ErrorCode.ValueOutOfRange.Error(
                    $"Class '{id}' has a negative estimate ({estimate.Estimate:G4}), which gives no rate.",
                    id
                );
            }
        }
    }

    public IReadOnlyList<ClassEstimate> All { get; }

    public IReadOnlyList<InputSource> Sources { get; }

    /// <summary>Whether they are formula pure premiums per 100 of payroll, which need no base rate.</summary>
    public bool ArePurePremiums { get; private init; }

    /// <summary>The results that they were taken from, where those are a fit's.</summary>
    public IReadOnlyList<CredibilityEstimate> Fitted { get; private init; } = [];

    /// <summary>The collective mean, where they are a fit's.</summary>
    public double? Mean { get; private init; }

    public ClassEstimate? this[string code] => _byClass.GetValueOrDefault(ClassCode.Canonical(code));

    public static ClassEstimates Of(IReadOnlyList<CredibilityEstimate> fitted)
    {
        var models = fitted.Select(estimate => estimate.Model).Distinct().ToList();
        var estimates = fitted.Select(each => new ClassEstimate(each.Id, each.Estimate, each.Z)
        {
            IsOnlyTheMean = each.Weight == 0 && (each is HierarchicalEstimate || each.Complement == each.Model.Mean),
        });
        var mean = models.Sum(model => model.TotalWeight * model.Mean) / models.Sum(model => model.TotalWeight);
        return new(estimates, [.. models.SelectMany(model => model.Layout.Sources).Distinct()])
        {
            Fitted = fitted,
            Mean = models is [var only] ? only.Mean : mean,
        };
    }

    public static ClassEstimates Of(IReadOnlyList<ClassIndication> indications, Work work)
    {
        var fits = indications.Select(indication => indication.Fit).Distinct().ToList();
        var parts = indications.Select(each => new PurePremiumPart(each.Id, each.Component, each.PurePremium, each.Z)
        {
            Present = each.Present,
            Indication = each,
        });
        var piped = fits.Select(fit => fit.Experience.Name).ToList();
        var absent = fits.SelectMany(fit => fit.Options.Components).Except(piped, StringComparer.OrdinalIgnoreCase);
        List<InputSource> sources = [.. fits.SelectMany(fit => fit.Sources).Distinct()];
        if (absent.ToList() is [_, ..] names)
        {
            var doubt = Diagnostic.Doubt(
                Check.ComponentLeftOut,
                $"The indications of {Listed(names)} were not piped in, so the rates rest on the others alone."
            );
            work.Report(doubt);
            sources.Add(new("Indications", null, 0, []) { Doubts = [doubt] });
        }

        return Of([.. parts], sources);
    }

    /// <summary>Each class's pure premium is the sum over the components, and every class must have them all.</summary>
    public static ClassEstimates Of(IReadOnlyList<PurePremiumPart> parts, IReadOnlyList<InputSource> sources)
    {
        var components = parts.Select(part => part.Component).Distinct(StringComparer.OrdinalIgnoreCase).ToList();
        var classes = parts.GroupBy(part => ClassCode.Canonical(part.Id));
        return new(classes.Select(own => Sum([.. own], components)), sources) { ArePurePremiums = true };
    }

    private static ClassEstimate Sum(List<PurePremiumPart> parts, List<string> components)
    {
        var id = parts[0].Id;
        foreach (var component in components)
        {
            var count = parts.Count(part => part.Component.Equals(component, StringComparison.OrdinalIgnoreCase));
            if (count == 0)
            {
                var remedy = "Pipe in every component of each class.";
                throw ErrorCode.ClassNotFound.Error($"Class '{id}' has no '{component}' indication. {remedy}", id);
            }

            if (count > 1)
            {
                var remedy = "Pipe in one for each class and component.";
                throw ErrorCode.DuplicateId.Error($"Class '{id}' has {count} '{component}' indications. {remedy}", id);
            }
        }

        var z = Ratio(parts.Sum(part => part.Z * part.Present), parts.Sum(part => part.Present)) ?? 0;
        return new(id, parts.Sum(part => part.PurePremium), z)
        {
            Indications = [.. parts.Select(part => part.Indication).OfType<ClassIndication>()],
        };
    }
}

/// <summary>One component of a class's pure premium: an indication, or a row of a table of them.</summary>
internal sealed record PurePremiumPart(string Id, string Component, double PurePremium, double Z)
{
    /// <summary>Its weight in the class's average Z.</summary>
    public double Present { get; init; } = 1;

    public ClassIndication? Indication { get; init; }
}
