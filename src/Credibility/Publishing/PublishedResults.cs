namespace Credibility;

/// <summary>A published risk's mod, worksheet and changes, each rated again from the rows that were kept.</summary>
internal static class PublishedResults
{
    public static PublishedMod ModOf(PublishedRisk risk, Work work) =>
        AsPublished(risk.Rating, rater => new PublishedMod(rater, risk), withLines: false, work);

    public static ExperienceWorksheet WorksheetOf(RiskRating rating, Work work) =>
        AsPublished(rating, rater => new ExperienceWorksheet(rater), withLines: true, work);

    /// <summary>Nothing for a risk that is new, held or as it was.</summary>
    public static IEnumerable<ModChange> ChangesOf(IEnumerable<PublishedRisk> risks, Work work)
    {
        var shared = new Dictionary<(RatedBook, RatedBook), ComparedRatings>();
        foreach (var risk in risks)
        {
            if (risk.Earlier is not { } earlier)
            {
                continue;
            }

            var before = WorksheetOf(earlier, work);
            var after = WorksheetOf(risk.Rating, work);
            if (!shared.TryGetValue((earlier.Book, risk.Rating.Book), out var ratings))
            {
                shared[(earlier.Book, risk.Rating.Book)] = ratings = ComparedRatings.Of([before, after], []);
            }

            var comparison = ModComparison.Of([ModFigures.Of(before)], [ModFigures.Of(after)], ratings)[0];
            foreach (var line in ModBridge.Of(comparison) ?? [])
            {
                yield return line;
            }
        }
    }

    public static PublishedMove MoveOf(PublishedRisk risk, Work work)
    {
        // Rounding may be most of a small move, and is not what set it off.
        var main = ChangesOf([risk], work)
            .OrderBy(line => line.Cause == ChangeCause.CapAndRounding || line.Points == 0)
            .ThenByDescending(line => line.Points * Math.Sign(risk.Change))
            .First();
        return new(risk.Id, risk.Rating.Mod - risk.Change, risk.Rating.Mod, risk.PremiumChange, InWords(main));
    }

    private static string InWords(ModChange line)
    {
        var claim = line.Claim is null ? "A claim" : "Claim " + line.Claim;
        var amounts = Invariant($"from {line.ReferenceAmount ?? 0:N0} to {line.DifferenceAmount ?? 0:N0}");
        return line.Cause switch
        {
            ChangeCause.ClaimAdded => Invariant($"{claim} came in at {line.DifferenceAmount:N0}"),
            ChangeCause.ClaimDropped => Invariant($"{claim} of {line.ReferenceAmount:N0} dropped out"),
            ChangeCause.ClaimRevalued when line.ReferenceAmount == line.DifferenceAmount => $"{claim} was recoded",
            ChangeCause.ClaimRevalued => $"{claim} went {amounts}",
            ChangeCause.Payroll when line.ReferenceAmount == line.DifferenceAmount => "Exposure moved between classes",
            ChangeCause.Payroll when line.Period is null => $"Exposure went {amounts}",
            ChangeCause.Payroll => Invariant($"Exposure of {line.Period} went {amounts}"),
            ChangeCause.Rates => "The rates changed",
            ChangeCause.Plan => "The plan's values changed",
            _ => "A cap, eligibility or rounding",
        };
    }

    /// <summary>A later release may correct a rule. What was published stays the answer.</summary>
    private static T AsPublished<T>(RiskRating rating, Func<RiskRater, T> resultOf, bool withLines, Work work)
        where T : ExperienceMod
    {
        var result = rating.Book.Rate(rating.Risk, resultOf, withLines);
        if (result.Mod != rating.Mod)
        {
            var fact = Invariant($"Risk '{result.Id}' was published at {rating.Mod}");
            work.Warn($"{fact}. This version rates the same data at {result.Mod}, and the other figures are its own.");
            result.Mod = rating.Mod;
        }

        return result;
    }
}
