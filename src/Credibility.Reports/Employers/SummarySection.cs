using static Credibility.Reports.ModFormats;

namespace Credibility.Reports;

/// <summary>The top of an employer's first page: the mod, what it costs, and what it rests on.</summary>
internal static class SummarySection
{
    private const int MostPolicies = 8;

    /// <param name="name">The employer's name, where the exhibit's title does not give it.</param>
    public static Section Of(EmployerCase employer, string? name)
    {
        var sheet = employer.Sheet;
        var mod = Word(sheet);
        var section = new Section(name is null ? $"Your {mod} and what it costs" : $"{name}: the {mod} and its cost");
        var date = sheet.RatingDate is { } from ? " from " + InWords(from) : "";
        section.Notes.Add(Invariant($"Your {mod}{date} is estimated at {sheet.Mod}. {Effect(sheet)}"));
        section.Headlines.Add(($"Your {mod}", Invariant($"{sheet.Mod}")));
        if (employer.Bridge is { } bridge)
        {
            section.Headlines.Add((bridge.From, Invariant($"{bridge.Comparison.ReferenceMod}")));
        }

        section.Headlines.Add(("With no claims", Invariant($"{sheet.MinimumMod}")));
        if (employer.Forecasts is [var next, ..])
        {
            section.Headlines.Add((Invariant($"Forecast for {next.EffectiveDate.Year}"), Invariant($"{next.Mod}")));
        }

        if (sheet.ManualPremium is not null)
        {
            section.Headlines.Add(("Manual premium", InDollars(sheet.ManualPremium)));
            section.Headlines.Add(("Modified premium", InDollars(sheet.ModifiedPremium)));
        }

        section.Cautions.AddRange(Cautions(sheet));
        section.Remarks.Add(string.Join(" ", Remarks(sheet, employer.Bridge)));
        section.Remarks.Add($"{Sources(sheet)} {Disclaimer(sheet)}".TrimStart());
        return section;
    }

    /// <summary>The note that takes the place of the plan's list of unconfirmed rules.</summary>
    public static string Disclaimer(ExperienceMod mod) =>
        $"This is an estimate, and not the bureau's {Word(mod)}. The bureau uses the payroll and claim values that "
        + "carriers report to it, which may differ from those here.";

    /// <summary>The states, the policies and the valuation date, as far as the tables give them.</summary>
    public static string Sources(ExperienceWorksheet sheet)
    {
        var classes = sheet.ClassLines.Where(line => line.Counts).OrderBy(line => line.Period).ToList();
        var states = classes.Select(line => line.State).OfType<string>().Distinct().ToList();
        var numbers = WorksheetPage.PolicyNumbers(classes, sheet.ClaimLines.Where(claim => claim.Counts));
        string?[] sentences =
        [
            sheet.ValuationDate is { } date ? $"Claims are valued as of {InWords(date)}." : null,
            .. sheet.EarlierValuations.Select(own => $"Those in {own.State} are as of {InWords(own.Date)}."),
            sheet is { ValuationDate: null, ClaimLines.Count: > 0 } ? "The loss run has no valuation date." : null,
            states.Count > 0 ? $"The payroll is in {Joined(states)}." : null,
            numbers.Count switch
            {
                0 or > MostPolicies => null,
                1 => $"The policy number is {numbers[0]}.",
                _ => $"The policies are {Joined(numbers)}.",
            },
        ];
        return string.Join(" ", sentences.OfType<string>());
    }

    /// <summary>What makes the mod itself unsafe to go by.</summary>
    public static IEnumerable<string> Cautions(ExperienceWorksheet sheet)
    {
        var mod = Word(sheet);
        var earliest = sheet.EarlierValuations.Min(own => (DateTime?)own.Date) ?? sheet.ValuationDate;
        if (earliest is { } date && sheet.Doubts.Any(doubt => doubt.Kind == DoubtKind.EarlyLossRun))
        {
            yield return $"The loss run of {InWords(date)} is early: the newest policy that counts had not ended. Later "
                + $"claims of that policy are missing, so the {mod} may be too low.";
        }

        if (sheet.Doubts.Any(doubt => doubt.Kind == DoubtKind.TooManyYears))
        {
            yield return $"This counts more years than the plan uses, so the bureau's {mod} will differ.";
        }
    }

    private static string Joined(List<string> items) =>
        items.Count == 1 ? items[0] : $"{string.Join(", ", items.Take(items.Count - 1))} and {items[items.Count - 1]}";

    private static string Effect(ExperienceWorksheet sheet)
    {
        if (!sheet.Eligible)
        {
            return "You are too small for the plan to rate, so your claims do not change your premium.";
        }

        if (sheet.Mod == 1)
        {
            return "It leaves your premium as it is.";
        }

        var distance = Math.Abs(sheet.Mod - 1);
        var dollars = sheet.ManualPremium is null ? "" : $", or {InDollars(sheet.PremiumAt(distance))} a year";
        var direction = sheet.Mod > 1 ? "raises" : "lowers";
        const string Average = "An average employer of your size and kind of work has 1.00.";
        return Invariant($"It {direction} your premium by {100 * distance:0.##}%{dollars}. {Average}");
    }

    private static IEnumerable<string> Remarks(ExperienceWorksheet sheet, BridgeSteps? bridge)
    {
        var mod = Word(sheet);
        if (sheet.HasLines && !sheet.ClaimLines.Any(claim => claim.Counts))
        {
            yield return "This estimate has no claims in the years that count.";
        }

        if (sheet.ControllableMod > 0)
        {
            var points = Invariant($"Your claims account for {100 * sheet.ControllableMod:0.##} points");
            var atMinimum = InDollars(sheet.PremiumAtMinimumMod);
            var dollars = sheet.PremiumAt(sheet.ControllableMod) is { } cost
                ? $", or {InDollars(cost)} a year: with none, the premium would be {atMinimum}"
                : "";
            yield return $"{points}{dollars}.";
        }

        yield return $"A point is 0.01 of the {mod}, or 1% of the manual premium.";
        if (sheet.CappedBy is { } cap)
        {
            var uncapped = sheet.Rounded((decimal)sheet.RawMod);
            yield return $"The plan's {cap.Name} applies. {CapPart.Of(cap).Meaning}";
            yield return Invariant($"With no cap, the {mod} would be {uncapped}.");
        }

        if (
            sheet.Formula.PriorMod is { } prior
            && bridge?.Comparison is { ChecksIssued: false, ReferenceMod: { } earlier }
            && prior != earlier
        )
        {
            yield return Invariant(
                $"The swing limit goes by the prior {mod} on record, {prior}, and not by the {earlier} estimated here."
            );
        }

        if (sheet.Arap > 1)
        {
            yield return Invariant($"In the assigned risk market, an ARAP factor of {sheet.Arap} also applies.");
        }

        if (sheet.Note is { } note)
        {
            yield return note;
        }
    }
}
