using static Credibility.Reports.ModFormats;

namespace Credibility.Reports;

/// <summary>Two pages in an employer's own words, and then the worksheet.</summary>
internal sealed class EmployerPages(EmployerCase employer, bool showsClaimants)
{
    private const int MostClaims = 6;
    private const int MostGroups = 6;

    private readonly ExperienceWorksheet _sheet = employer.Sheet;
    private readonly string _mod = Word(employer.Sheet);

    // Under a cap no one claim may move the mod. A column of zeros would then say that claims are free.
    private readonly bool _claimsHavePoints = employer.Sheet.ClaimLines.Any(claim => claim.Effect != 0);

    /// <param name="name">The employer's name, where the exhibit's title does not give it.</param>
    public IEnumerable<Section> Sections(string? name)
    {
        var summary = Summary(name);
        summary.StartsPage = name is not null;
        Section?[] first = [summary, BridgeChart(), Claims()];
        List<Section> second = [.. ((Section?[])[BridgeTable(), Scenarios(), Groups()]).OfType<Section>(), Losses()];
        second[0].StartsPage = employer.Bridge is not null;

        var worksheet = new WorksheetPage(_sheet, showsClaimants).ToSection("Worksheet, under the plan " + _sheet.Plan);
        worksheet.FollowsBasis = name is null;
        worksheet.StartsPage = true;
        return [.. first.OfType<Section>(), .. second, worksheet];
    }

    /// <summary>The note that takes the place of the plan's list of unconfirmed rules.</summary>
    public static string Caution(ExperienceMod mod) =>
        $"This is an estimate, and not the bureau's {Word(mod)}. The bureau uses the payroll and claim values that "
        + "carriers report to it, which may differ from those here.";

    /// <summary>A loss run may have only the bureau's injury code, which means nothing to an employer.</summary>
    private static string? InWords(string? injuryType) =>
        injuryType?.TrimStart('0') switch
        {
            "1" => "Death",
            "2" => "Permanent total disability",
            "3" or "4" or "9" => "Permanent partial disability",
            "5" => "Temporary disability",
            "6" => "Medical only",
            _ => injuryType,
        };

    private Section Summary(string? name)
    {
        var section = new Section(name is null ? $"Your {_mod} and what it costs" : $"{name}: the {_mod} and its cost");
        var date = _sheet.RatingDate is { } from ? Invariant($" from {from:MMMM d, yyyy}") : "";
        section.Notes.Add(Invariant($"Your {_mod}{date} is estimated at {_sheet.Mod}. {Effect()}"));
        section.Headlines.Add(($"Your {_mod}", Invariant($"{_sheet.Mod}")));
        if (employer.Bridge is { } bridge)
        {
            section.Headlines.Add((bridge.From, Invariant($"{bridge.Comparison.ReferenceMod}")));
        }

        section.Headlines.Add(("With no claims", Invariant($"{_sheet.MinimumMod}")));
        if (_sheet.ManualPremium is not null)
        {
            section.Headlines.Add(("Manual premium", InDollars(_sheet.ManualPremium)));
            section.Headlines.Add(("Modified premium", InDollars(_sheet.ModifiedPremium)));
        }

        section.Remarks.Add(string.Join(" ", Remarks()));
        section.Remarks.Add(Caution(_sheet));
        return section;
    }

    private string Effect()
    {
        if (_sheet.Mod == 1)
        {
            return "It leaves your premium as it is.";
        }

        var distance = Math.Abs(_sheet.Mod - 1);
        var dollars = _sheet.ManualPremium is null ? "" : $", or {InDollars(_sheet.PremiumAt(distance))} a year";
        var direction = _sheet.Mod > 1 ? "raises" : "lowers";
        const string Average = "An average employer of your size and kind of work has 1.00.";
        return Invariant($"It {direction} your premium by {100 * distance:0.##}%{dollars}. {Average}");
    }

    private IEnumerable<string> Remarks()
    {
        if (_sheet.ControllableMod > 0)
        {
            var points = Invariant($"Your claims account for {100 * _sheet.ControllableMod:0.##} points");
            var atMinimum = InDollars(_sheet.PremiumAtMinimumMod);
            var dollars = _sheet.PremiumAt(_sheet.ControllableMod) is { } cost
                ? $", or {InDollars(cost)} a year: with none, the premium would be {atMinimum}"
                : "";
            yield return $"{points}{dollars}.";
        }

        yield return $"A point is 0.01 of the {_mod}, or 1% of the manual premium.";
        if (_sheet.CappedBy is { } cap)
        {
            yield return Invariant(
                $"The plan's {cap.Name} applies: without it, the {_mod} would be {_sheet.RawMod:F2}."
            );
        }

        if (_sheet.Arap > 1)
        {
            yield return Invariant($"In the assigned risk market, an ARAP factor of {_sheet.Arap} also applies.");
        }

        if (_sheet.Note is { } note)
        {
            yield return note;
        }
    }

    private Section? BridgeChart()
    {
        if (employer.Bridge is not { } bridge)
        {
            return null;
        }

        var change = bridge.Comparison;
        var title = change.Change switch
        {
            0 when change.ChecksIssued => Invariant(
                $"How it compares with the issued worksheet, also {change.ReferenceMod}"
            ),
            _ when change.ChecksIssued => Invariant(
                $"Why it differs from the issued worksheet's {change.ReferenceMod}"
            ),
            > 0 => Invariant($"Why it rose from {change.ReferenceMod} to {change.DifferenceMod}"),
            < 0 => Invariant($"Why it fell from {change.ReferenceMod} to {change.DifferenceMod}"),
            _ => Invariant($"Why it stayed at {change.DifferenceMod}"),
        };
        return new(title) { Charts = [ModCharts.Bridge(bridge)] };
    }

    private Section? BridgeTable()
    {
        if (employer.Bridge is not { Steps.Count: > 0 } bridge)
        {
            return null;
        }

        var checksIssued = bridge.Comparison.ChecksIssued;
        var table = new ExhibitTable<BridgeStep>("Change", bridge.Steps);
        table.Column("Step", step => step.Meaning, checksIssued ? "What differs" : "What changed");
        table.Column("Points", step => step.Points, format: PointChange);
        if (bridge.Comparison.ManualPremium is not null)
        {
            table.Column("Premium", step => step.Premium, "Premium a year", DollarChange);
        }

        table.AddTotal(checksIssued ? "Total difference" : "Total change", "Points", "Premium");
        var title = checksIssued
            ? "The difference from the issued worksheet, line by line"
            : "The change, line by line";
        return new(title) { Tables = { table } };
    }

    private Section? Claims()
    {
        var all = _sheet
            .ClaimLines.Where(claim => claim.Counted.Total > 0)
            .OrderByDescending(claim => claim.Effect)
            .ThenByDescending(claim => claim.Counted.Total)
            .ToList();
        if (all.Count == 0)
        {
            return null;
        }

        var table = new ExhibitTable<ClaimImpact>("Costliest claims", [.. all.Take(MostClaims)]);
        void Add(string header, Func<ClaimImpact, object?> value, string? format = null)
        {
            if (all.Take(MostClaims).Any(claim => value(claim) is not null))
            {
                table.Column(header, value, header, format);
            }
        }

        Add("Claim", claim => claim.Claim);
        Add("Claimant", claim => showsClaimants ? claim.Claimant : null);
        Add("Date of loss", claim => claim.AccidentDate);
        Add("Year", claim => claim.AccidentDate is null ? claim.Period : null, NumberFormats.Year);
        Add("Status", claim => claim.Status);
        Add("Incurred", claim => claim.Incurred, Dollars);
        if (_claimsHavePoints)
        {
            Add("Points", claim => claim.Points, Points);
            Add("Cost a year", claim => claim.PremiumCost, Dollars);
            Add(Invariant($"Over {Counted(all[0].YearsInMod ?? 0, "year")}"), claim => claim.TotalCost, Dollars);
        }
        else
        {
            Add("Counted", claim => claim.Counted.Total, Dollars);
        }

        Add("Years left", claim => claim.YearsLeft, NumberFormats.Year);

        var section = new Section("The claims that cost most") { Tables = { table } };
        section.Remarks.Add(string.Join(" ", ClaimRemarks(all.Count)));
        return section;
    }

    private IEnumerable<string> ClaimRemarks(int count)
    {
        yield return _claimsHavePoints
            ? $"A claim's points are what the {_mod} would fall by without it."
            : $"No one claim changes the {_mod} by itself, so these are the claims that count for most.";
        if (_claimsHavePoints && _sheet.ManualPremium is not null)
        {
            yield return "Its cost over the years assumes today's premium and claim value.";
        }

        if (_sheet.RatingDate is not null)
        {
            yield return "The years left include this one.";
        }

        if (_claimsHavePoints && _sheet.Capped)
        {
            yield return "While the cap applies, one claim alone may make no difference.";
        }

        if (count > MostClaims)
        {
            yield return Invariant($"The worksheet has the other {Counted(count - MostClaims, "claim")}.");
        }
    }

    private Section? Scenarios()
    {
        if (employer.Scenarios.Count == 0)
        {
            return null;
        }

        var table = new ExhibitTable<ModScenario>("Scenarios", employer.Scenarios);
        table.Column("Scenario", scenario => scenario.Scenario, "What if");
        table.Column("Mod", scenario => scenario.Mod, _sheet.Run.Plan.Terms.Mod, Mod(_sheet));
        table.Column("Change", scenario => scenario.Change, format: ModChange(_sheet));
        if (_sheet.ManualPremium is not null)
        {
            table.Column(
                "Premium",
                scenario => _sheet.PremiumAt(scenario.Change),
                $"Effect of the {_mod} at today's manual premium",
                DollarChange
            );
        }

        var note = Invariant($"Each line stands alone, against today's {_sheet.Mod}.");
        if (_sheet.ManualPremium is not null)
        {
            note +=
                " The dollars are for one year. They are not the change in your bill where payroll changes, "
                + "since the manual premium then changes too.";
        }

        return new($"What would change your {_mod}") { Tables = { table }, Remarks = { note } };
    }

    private Section? Groups()
    {
        var section = new Section("Where the points come from");
        AddGroups(section, "Cause", claim => claim.Cause);
        AddGroups(section, "Injury type", claim => InWords(claim.InjuryType));
        return _claimsHavePoints && section.Tables.Count > 0 ? section : null;
    }

    private void AddGroups(Section section, string header, Func<ClaimImpact, string?> labelOf)
    {
        var claims = _sheet.ClaimLines.Where(claim => claim.Counted.Total > 0).ToList();
        if (claims.TrueForAll(claim => labelOf(claim) is null))
        {
            return;
        }

        var largest = claims
            .GroupBy(claim => labelOf(claim) ?? "Not given")
            .OrderByDescending(group => group.Sum(claim => claim.Effect))
            .SelectMany(
                (group, rank) => group.Select(claim => (Label: rank < MostGroups ? group.Key : "All others", claim))
            );
        var groups = largest.GroupBy(each => each.Label, each => each.claim).ToList();
        var table = new ExhibitTable<IGrouping<string, ClaimImpact>>(header, groups) { Title = "" };
        table.Column("Label", group => group.Key, header);
        table.Column("Claims", group => group.Sum(claim => claim.ClaimCount), format: NumberFormats.Whole);
        table.Column("Incurred", group => group.Sum(claim => claim.Incurred), format: Dollars);
        table.Column("Points", group => group.Sum(claim => claim.Points), format: Points);
        if (_sheet.ManualPremium is not null)
        {
            table.Column("Cost", group => group.Sum(claim => claim.PremiumCost), "Cost a year", Dollars);
        }

        section.Tables.Add(table);
    }

    private Section Losses()
    {
        var expected = $"An average employer with your payroll would have about {InDollars(_sheet.Expected)} counted.";
        var weight =
            _sheet.ActualExcess > 0 ? "The first dollars of each claim (primary) weigh more than the rest." : "";
        return new($"From your loss run to your {_mod}")
        {
            Tables = { ReconciliationTable.Of([_sheet]) },
            Remarks = { $"{expected} {weight}".TrimEnd() },
        };
    }
}
