namespace Credibility;

/// <summary>
/// The facts of a claim for which a typed worksheet has no column at all. Nothing is known of what the bureau has
/// there, so they are taken from our own claim, and make no difference between the two.
/// </summary>
internal sealed record UntypedColumns(bool InjuryType, bool Accident, bool ClaimCount, bool State)
{
    // These come from a loss run's flags, which a typed worksheet does not have.
    private const ClaimTraits Flags = ClaimTraits.Disease | ClaimTraits.Longshore;

    /// <summary>A claim that our worksheet lacks stays as it was typed.</summary>
    public List<IssuedLine> Fill(IEnumerable<IssuedLine> claims, ExperienceWorksheet ours)
    {
        var inAccidents = new HashSet<ClaimImpact>(
            ours.AllLimits.Where(limit => !limit.IsOnDisease).SelectMany(limit => limit.Claims)
        );
        var unmatched = ours.ClaimLines.OrderByDescending(claim => claim.Counts).ToList();
        var filled = new List<IssuedLine>();
        foreach (var line in claims)
        {
            if (Match(line, unmatched) is { } own)
            {
                unmatched.Remove(own);
                filled.Add(Fill(line, own, inAccidents.Contains(own)));
            }
            else
            {
                filled.Add(line);
            }
        }

        return filled;
    }

    private static ClaimImpact? Match(IssuedLine line, List<ClaimImpact> claims)
    {
        bool HasSameNumber(ClaimImpact claim) =>
            line.Claim is not null && string.Equals(line.Claim, claim.Claim, StringComparison.OrdinalIgnoreCase);
        bool HasSameAmount(ClaimImpact claim) =>
            claim.Period == line.Period && claim.Incurred == Money.Of(line.Incurred);

        return claims.Find(claim => HasSameNumber(claim) && claim.Period == line.Period)
            ?? claims.Find(HasSameNumber)
            ?? claims.Find(claim => (line.Claim is null || claim.Claim is null) && HasSameAmount(claim));
    }

    private IssuedLine Fill(IssuedLine line, ClaimImpact own, bool sharesAccident)
    {
        var accident = sharesAccident ? own.Accident ?? own.Catastrophe : null;
        var traits = own.Facts.Traits;
        return line with
        {
            Traits = InjuryType ? traits : line.Traits | (traits & Flags),
            Accident = Accident ? accident : line.Accident,
            ClaimCount = ClaimCount ? line.ClaimCount ?? own.ClaimCount : line.ClaimCount,
            State = State ? own.State : line.State,
        };
    }
}
