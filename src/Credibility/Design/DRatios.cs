namespace Credibility;

/// <summary>D-ratios under a plan's rules, or at split points that the user gives.</summary>
/// <param name="Expected">The size of the risk, for a plan whose split point or limit varies with it.</param>
internal sealed record DRatios(RatingPlan? Plan, decimal? Expected, double[]? SplitPoints, decimal? AccidentLimit)
{
    /// <summary>The one state whose values to use, under a plan that has several.</summary>
    public string? State { get; init; }

    public IEnumerable<DRatioRow> Of(ClaimSizes sizes) =>
        States().SelectMany(state => RulesIn(state).Select(rules => Row([new(sizes, 1)], rules, state, null, [])));

    /// <summary>
    /// Under a plan of several states, each state has its own claims if they name one, and otherwise all.
    /// </summary>
    public List<DRatioRow> Of(SizeSample sample, SizeFit fit, IReadOnlyList<InputSource> sources, Work work)
    {
        var claimStates = sample.States.ToList();
        var goesByClaims =
            State is null && Plan is { HasStates: true } && claimStates.Exists(state => state is not null);
        var rows = new List<DRatioRow>();
        foreach (var state in goesByClaims ? claimStates : States())
        {
            var rules = RulesIn(state);
            var subject = string.Join(", ", new[] { sample.Group, goesByClaims ? state : null }.OfType<string>());
            try
            {
                var parts = (goesByClaims ? sample.InState(state) : sample).Parts(rules[0], fit);
                rows.AddRange(rules.Select(atSplitPoint => Row(parts, atSplitPoint, state, sample.Group, sources)));
            }
            catch (CredibilityException error) when (subject.Length > 0)
            {
                // One group or state that has no distribution costs only its own result.
                work.Fail(error.About($"'{subject}'", subject));
            }
        }

        return rows;
    }

    private static DRatioRow Row(
        IReadOnlyList<SizePart> parts,
        ClaimRules rules,
        string? state,
        string? group,
        IReadOnlyList<InputSource> sources
    )
    {
        var limitedMean = parts.Sum(part => part.Share * part.Sizes.MeanLimited(rules, part.Traits));
        var primaryMean = parts.Sum(part => part.Share * part.Sizes.MeanPrimary(rules, part.Traits));
        return new()
        {
            Group = group,
            State = state,
            SplitPoint = rules.SplitPoint,
            AccidentLimit = rules.AccidentLimit,
            DRatio = Ratio(primaryMean, limitedMean) ?? throw ErrorCode.NoData.Error($"There is no claim above zero."),
            LimitedMean = limitedMean,
            Sources = sources,
        };
    }

    private List<string?> States() => State is null && Plan is { HasDefaultState: false } ? [.. Plan.States] : [State];

    private ClaimRules[] RulesIn(string? state)
    {
        if (Plan is null && SplitPoints is null)
        {
            throw ErrorCode.InvalidParameter.Error($"Give -SplitPoint or -Plan.");
        }

        var rules = Plan is null ? new() : PlanRulesIn(Plan, state);
        rules = rules with { AccidentLimit = AccidentLimit ?? rules.AccidentLimit };
        if (SplitPoints is null)
        {
            return [rules];
        }

        return Array.ConvertAll(SplitPoints, splitPoint =>
            rules with
            {
                SplitPoint = (decimal)splitPoint,
                MultiSplit = null,
            }
        );
    }

    private ClaimRules PlanRulesIn(RatingPlan plan, string? state)
    {
        var claims = plan.RulesFor(state).Claims;
        var sizeOnlySetsSplitPoint = claims.SplitPoint is PlanNumber.ShareOfSize && SplitPoints is not null;
        if (Expected is null && claims.VariesWithSize && !sizeOnlySetsSplitPoint)
        {
            throw ErrorCode.InvalidParameter.Error(
                $"The split or limit of {plan} varies with the size of the risk. Give -Expected."
            );
        }

        return claims.RulesAt(Expected ?? PlanAxioms.Sizes(plan.RulesFor(state))[0]);
    }
}
