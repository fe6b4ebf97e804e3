namespace Credibility;

/// <summary>Warns of what a book can be rated with, and may not mean.</summary>
internal static class BookCautions
{
    public static void Warn(Book book, BookIndex index, RatingPlan plan, Work work)
    {
        var counted = index
            .Catastrophes.OfType<string>()
            .Where(code => !plan.AllRules.Any(rules => rules.ExcludedCatastrophes.Contains(code)))
            .ToList();
        if (counted.Count > 0)
        {
            work.Warn(
                $"Claims with the catastrophe codes {Listed(counted)} are counted, since the plan's ExcludedCatastrophes does not list them."
            );
        }

        if (book.Claims.Count > 0 && plan.AllRules.Any(rules => rules.MedicalOnlyShare != 1))
        {
            OfInjuryTypes(book.Claims, index, work);
        }

        if (index.Rates is not null)
        {
            OfRates([.. index.Rates.InUse], plan, work);
        }
    }

    private static void OfInjuryTypes(Claims claims, BookIndex index, Work work)
    {
        var unknown = claims
            .InjuryType?.PerLabel(type => type)
            .Where((type, code) => !index.MedicalOnly[code] && MedicalOnly.MayBe(type))
            .ToList()
            ?? [];
        if (unknown.Count > 0)
        {
            work.Warn(
                $"Claims of the types {Listed(unknown)} count in full. If they are medical-only, write MO for them, or add a MedicalOnly column."
            );
        }
        else if (!index.MedicalOnly.Contains(true))
        {
            Action<FormattableString> say = claims.MedicalOnlyHint is null ? work.Note : work.Warn;
            say(
                $"No claim is marked medical-only (InjuryType 6, MO or Medical Only), so none is reduced. {claims.MedicalOnlyHint}"
            );
        }
    }

    private static void OfRates(List<ClassRateRow> rates, RatingPlan plan, Work work)
    {
        var rules = plan.AllRules.Where(each => each.UsesDRatios).ToList();
        if (rates.FindAll(row => row.Elr == 0 || (row.DRatio == 0 && rules.Count > 0)) is { Count: > 0 } zero)
        {
            work.Warn(
                $"The ELR or the D-ratio is zero, or a dash, for the classes {Listed(zero.Select(row => row.Class).Distinct())}, and is used as zero. Check that they have no rate of their own."
            );
        }

        if (
            rules.Find(each => each.SplitMoves) is { } moving
            && rates.Exists(row => row is { SplitPoint: null, DRatio: not null })
        )
        {
            var used = moving.HasDRatios
                ? "The plan's own D-ratios are used in its place."
                : "It is used at every split point, and can be right at only one.";
            work.Warn(
                $"The split point of {plan.Name} moves with the risk, and the rates give a class one D-ratio. {used} Give the rates a SplitPoint column."
            );
        }
    }
}
