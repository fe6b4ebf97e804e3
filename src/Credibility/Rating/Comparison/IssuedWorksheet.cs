namespace Credibility;

/// <summary>
/// One line of a bureau's worksheet, as someone typed it in: a class, a claim, or the figures at its foot.
/// </summary>
internal sealed record IssuedLine(string Where)
{
    public string? Id { get; init; }

    public int? Period { get; init; }

    public string? State { get; init; }

    public string? Class { get; init; }

    /// <summary>Or the hours, under a plan that rates those.</summary>
    public double? Payroll { get; init; }

    public decimal? Elr { get; init; }

    public decimal? DRatio { get; init; }

    public decimal? Expected { get; init; }

    public decimal? ExpectedPrimary { get; init; }

    public string? Claim { get; init; }

    public string? Accident { get; init; }

    public double? Incurred { get; init; }

    public double? Deductible { get; init; }

    public double? ClaimCount { get; init; }

    public ClaimTraits Traits { get; init; }

    public decimal? Mod { get; init; }

    public decimal? Weighting { get; init; }

    public decimal? Ballast { get; init; }
}

/// <summary>Rates a typed worksheet under the plan of our own, which also supplies whatever was not typed.</summary>
internal sealed class IssuedWorksheet(IReadOnlyList<IssuedLine> lines, UntypedColumns untyped, ExperienceWorksheet ours)
{
    private const string Label = "issued";

    /// <summary>A figure for each risk of the lines. They need no Id where our side is one risk.</summary>
    public static List<ModFigures> Rate(
        IReadOnlyList<IssuedLine> lines,
        UntypedColumns untyped,
        IReadOnlyList<ModFigures> others,
        Work work
    )
    {
        var ignoringCase = StringComparer.OrdinalIgnoreCase;
        var byId = others.ToLookup(mod => mod.Id, ignoringCase);
        var onlyId = others.Count == 1 ? others[0].Id : null;
        var ids = lines.Select(line => line.Id).OfType<string>().Distinct(ignoringCase).ToList();
        var usualId = ids.Count == 1 ? ids[0] : onlyId;

        var figures = new List<ModFigures>();
        foreach (var risk in lines.GroupBy(line => line.Id ?? usualId, ignoringCase))
        {
            var match = byId[risk.Key ?? ""].Concat(byId[""]).FirstOrDefault();
            if (match?.Rating is not ExperienceWorksheet ours)
            {
                throw ErrorCode.NothingMatched.Error(
                    $"{risk.First().Where}: the other side has no worksheet for '{risk.Key}'. Give each line its Id."
                );
            }

            figures.Add(new IssuedWorksheet([.. risk], untyped, ours).Rate(work) with { Id = risk.Key ?? "" });
        }

        return figures;
    }

    private ModFigures Rate(Work work)
    {
        var classes = lines.Where(line => line.Payroll is not null).ToList();
        if (classes.Count == 0)
        {
            throw ErrorCode.NoData.Error($"{lines[0].Where}: the worksheet has no line with Class and Payroll.");
        }

        // Every typed line counts, so the rating has no date. Dated values are those that our own rating took.
        var run = new RatingRun(ours.Run.Plan)
        {
            ValuesDate = ours.RatingDate,
            Weighting = Single(line => line.Weighting, "Weighting") ?? ours.Run.Weighting,
            Ballast = Single(line => line.Ballast, "Ballast") ?? ours.Run.Ballast,
            Premium = ours.ManualPremium,
            Worksheets = true,
        };
        var stopping = work.ReportingTo(diagnostic =>
        {
            if (diagnostic.Level == DiagnosticLevel.Error)
            {
                throw diagnostic.ToException();
            }
        });
        var book = new Book(ExposuresOf(classes), ClaimsOf(), [.. classes.SelectMany(RatesOf)]);
        var rated = new AssembledBook(book, run, stopping).Mods().Single();
        foreach (var doubt in TypedExpectedLosses.Doubts(lines, (ExperienceWorksheet)rated))
        {
            work.Report(doubt);
        }

        var issued = Single(line => line.Mod, "Mod") ?? rated.Mod;
        if (issued != rated.Mod)
        {
            var fault = Invariant($"The typed lines give a mod of {rated.Mod}, and the issued mod is {issued}.");
            const string Advice = "Check the typing and the plan's values, and type in the Weighting and Ballast.";
            work.Report(
                Diagnostic.Doubt(
                    Check.TotalDisagrees,
                    $"{lines[0].Where}: {fault} The gap is shown as CapAndRounding. {Advice}"
                )
            );
        }

        return ModFigures.Of(rated) with
        {
            Mod = issued,
            IsIssued = true,
        };
    }

    private decimal? Single(Func<IssuedLine, decimal?> valueOf, string name)
    {
        var values = lines.Select(valueOf).OfType<decimal>().Distinct().ToList();
        if (values.Count > 1)
        {
            throw ErrorCode.InvalidRow.Error(
                $"{lines[0].Where}: the worksheet has several values of {name}. Keep one."
            );
        }

        return values.Count == 0 ? null : values[0];
    }

    private Exposures ExposuresOf(List<IssuedLine> classes)
    {
        var units = RowPicker.Numbers(classes.Select(line => line.Payroll));
        var usesHours = ours.ClassLines.Any(line => line.Hours is not null);
        return new(classes.Count, LabelColumn.Of(classes.Select(_ => ours.Id ?? Label)))
        {
            PolicyYear = RowPicker.Integers(classes.Select(line => line.Period)),
            Class = LabelColumn.Of(classes.Select(line => line.Class)),
            State = LabelColumn.Of(classes.Select(StateOf)),
            Payroll = usesHours ? default : units,
            Hours = usesHours ? units : default,
            PriorMod = RowPicker.Numbers(classes.Select(_ => (double?)ours.Formula.PriorMod)),
            Locate = (row, _) => new(classes[row].Where),
        };
    }

    private Claims ClaimsOf()
    {
        var claims = untyped.Fill(lines.Where(line => line.Incurred is not null), ours);
        var ids = LabelColumn.Of(claims.Select(_ => ours.Id ?? Label));
        return new(claims.Count, ids, [.. claims.Select(line => line.Incurred.GetValueOrDefault())])
        {
            PolicyYear = RowPicker.Integers(claims.Select(line => line.Period)),
            Claim = LabelColumn.Of(claims.Select(line => line.Claim)),
            Accident = LabelColumn.Of(claims.Select(line => line.Accident)),
            State = LabelColumn.Of(claims.Select(StateOf)),
            ClaimCount = RowPicker.Numbers(claims.Select(line => line.ClaimCount)),
            Deductible = RowPicker.Numbers(claims.Select(line => line.Deductible)),
            Traits = [.. claims.Select(line => line.Traits)],
            Locate = (row, _) => new(claims[row].Where),
        };
    }

    private string? StateOf(IssuedLine line) => line.State ?? ours.State;

    private IEnumerable<ClassRateRow> RatesOf(IssuedLine line)
    {
        var code = ClassCode.Canonical(line.Class ?? "");
        var own = ours
            .ClassLines.Where(each => each.Counts && ClassCode.Canonical(each.Class ?? "") == code)
            .OrderBy(each => string.Equals(each.State, StateOf(line), StringComparison.OrdinalIgnoreCase))
            .ThenBy(each => each.Period == line.Period)
            .LastOrDefault();
        if (line.Class is not null && (line.Elr ?? own?.ELR) is { } rate)
        {
            var isPerCapita = own?.Rates?.Row.PerCapita == true;
            yield return new(line.Class, rate, line.DRatio ?? own?.DRatio, StateOf(line), isPerCapita)
            {
                Period = line.Period,
                Location = new(line.Where),
            };
        }
    }
}
