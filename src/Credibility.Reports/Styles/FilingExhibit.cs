namespace Credibility.Reports;

/// <summary>A class rate filing, in the order of a review. The rates bring their own support.</summary>
internal sealed class FilingExhibit : ExhibitBuilder
{
    private readonly InputTable _inputs = new("Inputs");
    private readonly Dictionary<ComponentFit, DerivationTable> _derivations = [];

    protected override List<Section> Sections(IReadOnlyList<object> results)
    {
        var rates = RatesOf(results);
        var filing = rates[0].Filing;
        var indications = rates.SelectMany(rate => rate.Indications);
        var fits = indications.Select(indication => indication.Fit).Distinct().ToList();
        var (support, appendix) = fits.Count > 0 ? Indications(fits, rates) : (Estimates(filing), null);

        var isWhole = rates.Count == filing.ClassCount;
        var totalLabel = isWhole ? "Statewide" : "Classes shown";
        var rateTable = new ProposedRateTable(
            rates,
            _inputs,
            each => _derivations[each.Fit].PurePremiumOf(each),
            "Total"
        );
        var summary = new FilingSummary(rateTable, totalLabel).ToSection();
        if (!isWhole)
        {
            var part = Invariant($"{rates.Count:N0} of the {filing.ClassCount:N0} classes");
            summary.Notes.Insert(0, $"This is only part of the filing: the rates and totals are those of {part}.");
        }

        List<Section> sections = [summary, Method(filing, fits), Inputs(), .. support, Rates(rateTable)];
        if (filing.Options.Limits.Exist)
        {
            sections.Add(CappedClasses.Of(rateTable));
        }

        if (fits.Count > 0)
        {
            sections.Add(HoldoutSection.Of(fits));
        }

        sections.AddRange(OtherResults(results, filing));
        if (appendix is not null)
        {
            sections.Add(appendix);
        }

        Number(sections);
        return sections;
    }

    protected override string DefaultTitle(IReadOnlyList<Section> sections) => "Class rate filing";

    /// <summary>The classes of each industry group together, and otherwise as they came.</summary>
    private static List<ClassRate> RatesOf(IReadOnlyList<object> results)
    {
        var rates = results.OfType<ClassRate>().Distinct().ToList();
        if (rates.Count == 0)
        {
            throw ErrorCode.InvalidInput.Error(
                $"-Style Filing needs class rates. Pipe in those of Get-ClassRate directly, with no Select-Object."
            );
        }

        if (rates.Exists(rate => rate.Filing != rates[0].Filing))
        {
            var remedy = "For a target in each industry group, give -OverallChange a hashtable.";
            throw ErrorCode.InvalidInput.Error($"A filing has the rates of one call of Get-ClassRate. {remedy}");
        }

        return [.. rates.GroupBy(rate => rate.IndustryGroup, StringComparer.OrdinalIgnoreCase).SelectMany(own => own)];
    }

    private static List<Section> Estimates(ClassRateFiling filing)
    {
        var sections = TechnicalExhibit.SectionsOf(filing.Estimates.Fitted);
        foreach (var table in sections.SelectMany(section => section.Tables))
        {
            table.IsNeverCut = true;
            table.Shown = table.IsIn(Media.Csv) ? Media.NotInCsv : table.Shown;
        }

        return sections;
    }

    /// <summary>What was piped in beside the rates, and is not already there as their support.</summary>
    private List<Section> OtherResults(IReadOnlyList<object> results, ClassRateFiling filing)
    {
        var fitted = new HashSet<object>(filing.Estimates.Fitted);
        bool IsShown(object result) =>
            result is ClassRate
            || fitted.Contains(result)
            || (result is ClassIndication indication && _derivations.ContainsKey(indication.Fit));
        return TechnicalExhibit.SectionsOf(results.Where(result => !IsShown(result)));
    }

    private static Section Method(ClassRateFiling filing, List<ComponentFit> fits)
    {
        var section = new Section("Method");
        section.Notes.AddRange(FilingMethod.Paragraphs(filing, fits));
        return section;
    }

    private static Section Rates(ProposedRateTable rates) =>
        new("Proposed rates")
        {
            Notes = { "Rates and pure premiums are per 100 of payroll. The total row averages the rates by payroll." },
            Tables = { rates.Table },
        };

    /// <summary>Each section is a numbered exhibit on a new page. The parameters share the method's page.</summary>
    private void Number(List<Section> sections)
    {
        for (var i = 0; i < sections.Count; i++)
        {
            sections[i].Title = Invariant($"Exhibit {i + 1}. {sections[i].Title}");
            sections[i].StartsPage = i > 0 && !sections[i].Tables.Contains(_inputs.Table);
        }
    }

    private Section Inputs() => new("Parameters") { Notes = { FilingMethod.InputsNote }, Tables = { _inputs.Table } };

    private (List<Section> Support, Section? Appendix) Indications(List<ComponentFit> fits, List<ClassRate> rates)
    {
        var factors = new FactorTable(fits);
        var descriptions = rates.ToDictionary(rate => ClassCode.Canonical(rate.Id), rate => rate.Description);
        string? DescriptionOf(string code) => descriptions.GetValueOrDefault(ClassCode.Canonical(code));

        var factorNote = factors.HasFactors
            ? "Each year's reported losses are multiplied by all of its factors."
            : "No factors were given, so the losses are taken as they were reported.";
        var factorSection = new Section("Factors") { Notes = { factorNote }, Tables = { factors.Table } };
        var byYear = new Section("Experience by year");
        var byClass = new Section("Payroll and reported losses by class and year");
        var derivation = new Section("Derivation of the pure premiums")
        {
            Notes = { "Pure premiums are per 100 of payroll. The total row averages them by payroll." },
        };
        foreach (var fit in fits)
        {
            var experience = new ExperienceTables(fit, factors);
            _derivations[fit] = new(fit, experience, _inputs, DescriptionOf);
            experience.ByClass.StartsPage = fit != fits[0];
            _derivations[fit].Table.StartsPage = fit != fits[0];
            byYear.Tables.Add(experience.ByYear);
            byClass.Tables.Add(experience.ByClass);
            derivation.Tables.Add(_derivations[fit].Table);
        }

        return ([factorSection, byYear, derivation], byClass);
    }
}
