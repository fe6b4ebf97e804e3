using static Credibility.Reports.ModFormats;

namespace Credibility.Reports;

/// <summary>Puts a claim's line of a bridge into words.</summary>
internal static class ClaimSteps
{
    public static BridgeStep Of(ModChange line)
    {
        var (label, meaning) = line.Comparison.ChecksIssued ? AgainstIssued(line) : OverTime(line);
        var name = line.Claim ?? Invariant($"of {line.Period}");
        return new($"{label}: {name}", $"Claim {name} {meaning}", line.Points, line.Premium);
    }

    private static (string Label, string Meaning) OverTime(ModChange line)
    {
        var before = line.Pair?.Before;
        var after = line.Pair?.After;
        var was = InDollars(line.ReferenceAmount);
        var now = InDollars(line.DifferenceAmount);
        if (before is null)
        {
            return ("New", $"({now}) counts for the first time");
        }

        if (after is null)
        {
            var (label, reason) = WhyDropped(before, line.Comparison.After?.Rating as ExperienceWorksheet);
            return (label, $"({was}) {reason}");
        }

        if (TypeOf(before) != TypeOf(after))
        {
            var types = $"from {TypeOf(before)} to {TypeOf(after)}";
            return ("Changed", was == now ? $"({now}) went {types}" : $"went {types}, and from {was} to {now}");
        }

        return was == now ? ("Changed", $"({now}) is now of another type") : ("Revalued", $"went from {was} to {now}");
    }

    private static (string Label, string Reason) WhyDropped(ClaimImpact claim, ExperienceWorksheet? later)
    {
        if (later is null || !later.ClassLines.Any(line => line.Counts && IsOfPolicy(claim, line)))
        {
            return ("Dropped", "no longer counts: its year has left the experience period");
        }

        var isListed = later.ClaimLines.Any(other => !other.Counts && IsSameClaim(claim, other));
        return isListed
            ? ("Left out", "is still on the loss run, but is now left out")
            : ("Removed", "is no longer on the loss run, though its year still counts");
    }

    private static bool IsOfPolicy(ClaimImpact claim, ClassLine line)
    {
        if (claim.Policy.Start is { } start && line.PolicyDate is { } date)
        {
            return start == date;
        }

        return claim.Period == line.Period;
    }

    private static bool IsSameClaim(ClaimImpact claim, ClaimImpact other)
    {
        if (claim.Claim is null)
        {
            return claim.Period == other.Period && claim.Incurred == other.Incurred;
        }

        return string.Equals(claim.Claim, other.Claim, StringComparison.OrdinalIgnoreCase);
    }

    private static (string Label, string Meaning) AgainstIssued(ModChange line)
    {
        var isIssuedFirst = line.Comparison.Before?.IsIssued == true;
        var issued = isIssuedFirst ? line.Pair?.Before : line.Pair?.After;
        var own = isIssuedFirst ? line.Pair?.After : line.Pair?.Before;
        var there = InDollars(issued?.Incurred);
        var here = InDollars(own?.Incurred);
        if (issued is null)
        {
            return ("Only here", $"({here}) counts here, and is not on the issued worksheet");
        }

        if (own is null)
        {
            return ("Only issued", $"({there}) is on the issued worksheet, and does not count here");
        }

        if (TypeOf(issued) != TypeOf(own))
        {
            there += $" ({TypeOf(issued)})";
            here += $" ({TypeOf(own)})";
        }

        return there == here
            ? ("Differs", $"({here}) is counted differently on the issued worksheet")
            : ("Differs", $"is {there} on the issued worksheet, and {here} here");
    }

    private static string TypeOf(ClaimImpact claim)
    {
        if (claim.Facts.Is(ClaimTraits.Death))
        {
            return "fatal";
        }

        return claim.Facts.Is(ClaimTraits.MedicalOnly) ? "medical-only" : "lost-time";
    }
}
