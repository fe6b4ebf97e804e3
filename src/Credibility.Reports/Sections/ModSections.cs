namespace Credibility.Reports;

/// <summary>Experience mods, worksheets, and what claims cost.</summary>
internal static class ModSections
{
    private const int MostWorksheets = 50;
    private const string ClassColumns = "Period State Class Payroll ELR Expected DRatio ExpectedPrimary Note";
    private const string ClaimColumns =
        "Period Claim Accident State InjuryType Incurred Primary Excess ModWithout Points PremiumCost Limits";

    public static Section Mods(List<ExperienceMod> mods)
    {
        var run = mods[0].Run;
        var section = new Section("Experience mods") { Tables = { ModTable(mods) }, Bases = { BasisOf(run) } };
        section.Notes.Add(
            Invariant(
                $"Plan {run.Plan.Name}{(run.EffectiveDate is null ? "" : Invariant($", effective {run.EffectiveDate:yyyy-MM-dd}"))}. A mod under 1 is a credit, and one over 1 a debit."
            )
        );
        if (mods.Count > 1)
        {
            section.Headlines.AddRange([
                ("Risks", Column.Figure(mods.Count)),
                (
                    "Average, by expected losses",
                    Invariant($"{mods.Sum(mod => mod.Mod * mod.Expected) / mods.Sum(mod => mod.Expected):F3}")
                ),
                ("Credits", Column.Figure(mods.Count(mod => mod.Mod < 1))),
                ("Debits", Column.Figure(mods.Count(mod => mod.Mod > 1))),
                ("Capped", Column.Figure(mods.Count(mod => mod.Capped))),
            ]);
            section.Charts = ModCharts.Of(mods);
        }

        if (mods[0] is ExperienceWorksheet)
        {
            var sheets = mods.Cast<ExperienceWorksheet>().ToList();
            ExhibitTable[] lines =
            [
                ClassTable([.. sheets.SelectMany(sheet => sheet.ClassLines)], "Id ", TableUse.NotOnPage),
                ClaimTable([.. sheets.SelectMany(sheet => sheet.ClaimLines)], "Id ", TableUse.NotOnPage),
                ExhibitTable.Of("Limits", [.. sheets.SelectMany(sheet => sheet.LimitLines)], null, TableUse.NotOnPage),
            ];
            section.Tables.AddRange(lines.Where(table => table.Rows.Count > 0));
            section.Pages = sheets.Take(MostWorksheets).Select(Worksheet);
            section.Notes.AddRange(
                sheets.Count > MostWorksheets
                    ?
                    [
                        Invariant(
                            $"A page has the first {MostWorksheets} of the {sheets.Count:N0} worksheets. A workbook has the lines of all."
                        ),
                    ]
                    : []
            );
        }

        return section;
    }

    public static Section Claims(List<ClaimImpact> claims) =>
        new("What each claim costs")
        {
            Notes =
            {
                "Points are hundredths of the mod. The cost is that of one year's premium; a claim usually stays in three mods.",
            },
            Charts = ModCharts.Costs(claims, named: true),
            Tables = { ClaimTable(claims, "Id ", TableUse.Everywhere) },
            Bases = { BasisOf(claims[0].Run) },
        };

    public static Basis BasisOf(RatingRun run)
    {
        (string, object?)[] given =
        [
            (
                "Effective date",
                run.EffectiveDate?.ToString("yyyy-MM-dd", System.Globalization.CultureInfo.InvariantCulture)
            ),
            ("W, as given", run.Weighting),
            ("B, as given", run.Ballast),
            ("Premium, as given", run.Premium),
        ];
        var plan = PlanSections.BasisOf(run.Plan);
        return plan with
        {
            Values =
            [
                .. given.Where(each => each.Item2 is not null).Select(each => (each.Item1, Invariant($"{each.Item2}"))),
                .. plan.Values,
            ],
        };
    }

    private static ExhibitTable ModTable(List<ExperienceMod> mods)
    {
        var ballast = mods[0].Ballast is not null;
        var weights = ballast ? "Weighting Ballast" : "PrimaryCredibility ExcessCredibility";
        var table = ExhibitTable.Of(
            "Mods",
            mods,
            $"Id Expected ExpectedPrimary ExpectedExcess ActualPrimary ActualExcess {weights} StabilizingValue RawMod MaximumMod Mod MinimumMod Note"
        );
        table.Add("SwingFloor", row => ((ExperienceMod)row).Floor, "Mod");
        table.Add("RowsLeftOut", row => ((ExperienceMod)row).RowsLeftOut is > 0 and var count ? count : null, "Note");
        table.Formula("ExpectedExcess", "[Expected]-[ExpectedPrimary]", "[Expected] − [ExpectedPrimary]");
        if (ballast)
        {
            table.Formula(
                "StabilizingValue",
                Dollars("[ExpectedExcess]*(1-[Weighting])+[Ballast]"),
                "[ExpectedExcess] × (1 − [Weighting]) + [Ballast]"
            );
            table.Formula(
                "RawMod",
                $"([ActualPrimary]+[StabilizingValue]+{Dollars("[Weighting]*[ActualExcess]")})/([ExpectedPrimary]+[StabilizingValue]+{Dollars("[Weighting]*[ExpectedExcess]")})",
                "([ActualPrimary] + [StabilizingValue] + [Weighting] × [ActualExcess]) / ([ExpectedPrimary] + [StabilizingValue] + [Weighting] × [ExpectedExcess])"
            );
            table["Weighting"]!.Format = "0.00";
        }
        else
        {
            table.Formula(
                "StabilizingValue",
                "[ExpectedPrimary]*(1-[PrimaryCredibility])+[ExpectedExcess]*(1-[ExcessCredibility])",
                "[ExpectedPrimary] × (1 − [PrimaryCredibility]) + [ExpectedExcess] × (1 − [ExcessCredibility])"
            );
            table.Formula(
                "RawMod",
                "([PrimaryCredibility]*[ActualPrimary]+[ExcessCredibility]*[ActualExcess]+[StabilizingValue])/[Expected]",
                "([PrimaryCredibility] × [ActualPrimary] + [ExcessCredibility] × [ActualExcess] + [StabilizingValue]) / [Expected]"
            );
        }

        // MIN and MAX pass over a blank cell.
        var (capped, note) = table["MaximumMod"] is null
            ? ("[RawMod]", "[RawMod]")
            : ("MIN([RawMod],[MaximumMod])", "[RawMod], at most [MaximumMod]");
        (capped, note) = table["SwingFloor"] is null
            ? (capped, note)
            : ($"MAX({capped},[SwingFloor])", note + ", at least [SwingFloor]");
        var decimals = mods[0].Run.Plan.Rules.ModDecimals;
        table.Formula("Mod", Invariant($"ROUND(ROUND({capped},12),{decimals})"), note + ", rounded", row =>
            ((ExperienceMod)row).Eligible
        );
        table["RawMod"]!.Format = "0.0000";
        table["Mod"]!.Format = table["MinimumMod"]!.Format = decimals == 0 ? "0" : "0." + new string('0', decimals);
        table["MaximumMod"]?.Format = table["Mod"]!.Format;
        return table;
    }

    /// <summary>A spreadsheet's product may fall a hair short of a half that is exact in decimals.</summary>
    private static string Dollars(string amount) => $"ROUND(ROUND({amount},6),0)";

    private static ExhibitTable ClassTable(IReadOnlyList<ClassLine> lines, string id, TableUse use)
    {
        var table = ExhibitTable.Of("Classes", lines, id + ClassColumns, use);
        table.Formula("Expected", Dollars("[Payroll]/100*[ELR]"), "[Payroll] / 100 × [ELR]", row =>
            row is ClassLine { Note: null, ELR: not null }
        );
        table.Formula("ExpectedPrimary", Dollars("[Expected]*[DRatio]"), "[Expected] × [DRatio]", row =>
            row is ClassLine { Note: null, DRatio: not null }
        );
        table["DRatio"]?.Header = "D-Ratio";
        return table;
    }

    private static ExhibitTable ClaimTable(IReadOnlyList<ClaimImpact> claims, string id, TableUse use)
    {
        var table = ExhibitTable.Of("Claims", claims, id + ClaimColumns, use);
        foreach (var name in (string[])["Incurred", "Primary", "Excess", "PremiumCost"])
        {
            table[name]?.Format = "#,##0";
        }

        table["Points"]?.Format = "0.0";
        table["ModWithout"]?.Format = "0.00#";
        return table;
    }

    private static Section Worksheet(ExperienceWorksheet sheet)
    {
        var totals = ExhibitTable.Of("Calculation", ModLines.Of(sheet), "Name Primary Stabilizing Excess Total");
        (totals["Name"]!.Header, totals["Stabilizing"]!.Header, totals["Excess"]!.Header) = (
            "Losses",
            "Stabilizing Value",
            "Ratable Excess"
        );
        totals["Total"]!.Note = "[Primary] + [Stabilizing] + [Excess]";
        var limits = ExhibitTable.Of("Limits on several claims together", sheet.LimitLines, "Limit Primary Excess");
        var section = new Section("Worksheet: " + sheet.Id)
        {
            Notes =
            {
                ModLines.Verdict(sheet),
                "The mod is the actual total over the expected one, as the last table works them out.",
            },
            Headlines =
            {
                ("Mod", Invariant($"{sheet.Mod}")),
                ("With no claims", Invariant($"{sheet.MinimumMod}")),
                ("Expected losses", Invariant($"{sheet.Expected:N0}")),
                ("Actual, as counted", Invariant($"{sheet.ActualPrimary + sheet.ActualExcess:N0}")),
                ("Claims", Column.Figure(sheet.ClaimCount)),
            },
            Charts = ModCharts.Costs(sheet.ClaimLines, named: false),
        };
        section.Tables.AddRange(
            (
                (ExhibitTable[])
                    [
                        ClassTable(sheet.ClassLines, "", default),
                        ClaimTable(sheet.ClaimLines, "", default),
                        limits,
                        totals,
                    ]
            ).Where(table => table.Rows.Count > 0)
        );
        return section;
    }
}
