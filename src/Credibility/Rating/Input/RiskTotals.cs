namespace Credibility;

/// <summary>One risk's totals, as a worksheet prints them. They are rated as a book of one row.</summary>
internal sealed record RiskTotals(
    string? Id,
    double Expected,
    double? ExpectedPrimary,
    double ActualPrimary,
    double ActualExcess
)
{
    public double? PriorMod { get; init; }

    public int? ClaimCount { get; init; }

    public string? State { get; init; }

    public ExperienceMod Rate(RatingRun run, Work work) => Assemble(run, work).Mods().Single();

    /// <summary>With only one risk, a fault in it stops the command.</summary>
    public AssembledBook Assemble(RatingRun run, Work work)
    {
        if (ExpectedPrimary is not null && run.Plan.Rules.Expected.DRatios is null)
        {
            throw ErrorCode.InvalidParameter.Error(
                $"The plan {run.Plan.Name} takes the expected primary losses from its table. Leave out -ExpectedPrimary."
            );
        }

        var stopping = work.ReportingTo(diagnostic =>
        {
            if (diagnostic.Level == DiagnosticLevel.Error)
            {
                throw diagnostic.ToException();
            }

            work.Report(diagnostic);
        });
        return new(ToBook(), run, stopping);
    }

    private static NumberColumn Column(double? value) => value is { } number ? new([number]) : default;

    private Book ToBook()
    {
        var exposures = new Exposures(1, LabelColumn.Of([Id ?? "risk"]))
        {
            State = State is null ? null : LabelColumn.Of([State]),
            Expected = Column(Expected),
            ExpectedPrimary = Column(ExpectedPrimary),
            PriorMod = Column(PriorMod),
            Totals = new(Column(ActualPrimary), Column(ActualExcess), Column(ClaimCount)),
        };
        return new(exposures, Claims.None) { IsUnnamed = Id is null };
    }
}
