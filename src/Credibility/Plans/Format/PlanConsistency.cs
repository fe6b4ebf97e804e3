using static Credibility.PlanShapes;

namespace Credibility;

/// <summary>The rules of the plan format that hold across keys.</summary>
internal static class PlanConsistency
{
    public static void Check(PlanValues plan)
    {
        CheckBands(plan, "Table");
        CheckBands(plan, "MaximumModTable");
        CheckRising(plan.List<decimal>("MaximumModByClaimCount"), "MaximumModByClaimCount", strictly: false);

        var dRatios = plan.List<PlanValues>("DRatioTable");
        decimal[] Column(string name) => Array.ConvertAll(dRatios, row => row.RequiredNumber(name));
        CheckRising(Column("SplitPoint"), "The SplitPoint of DRatioTable", strictly: true);
        CheckRising(Column("DRatio"), "The DRatio of DRatioTable", strictly: false);

        CheckOrder(plan, "SplitPoint", "AccidentLimit");
        CheckOrder(plan, "MinimumWeighting", "MaximumWeighting");
        CheckOrder(plan, "BasicLimit", "IncreasedLimits.Limit");
        CheckOrder(plan, "ExperiencePeriod.NewestMonths", "ExperiencePeriod.OldestMonths");
        if (NumberAt(plan, "SelfRating.Start") is { } start && plan.Number("SelfRatingPoint") <= start)
        {
            throw Invalid($"SelfRatingPoint must be above SelfRating.Start ({start}).");
        }

        if (
            plan.List<PlanValues>("Table") is [var band, ..]
            && (band["Weighting"] is null) != (band["Ballast"] is null)
        )
        {
            throw Invalid($"Table has only one of Weighting and Ballast. Give both in every row.");
        }
    }

    private static void CheckBands(PlanValues plan, string key)
    {
        static string[] Columns(PlanValues band) => [.. band.Select(entry => entry.Key).Where(name => name != "To")];

        var bands = plan.List<PlanValues>(key);
        for (var i = 0; i < bands.Length; i++)
        {
            var from = bands[i].RequiredNumber("From");
            if (bands[i].Number("To") is { } to && from > to)
            {
                throw Invalid($"{key}[{i + 1}].From ({from}) is above its To ({to}).");
            }

            if (i == 0)
            {
                continue;
            }

            if (bands[i - 1].Number("To") is not { } previousEnd)
            {
                throw Invalid($"{key}[{i}] has no To, so it overlaps the next row. Only the last row may be open.");
            }

            if (from != previousEnd + 1)
            {
                var fault = from > previousEnd ? "a gap" : "an overlap";
                var where = Invariant($"row {i} ends at {previousEnd} and row {i + 1} begins at {from}");
                throw Invalid($"{key} has {fault}: {where}. Each From must be the To before it, plus 1.");
            }

            var first = Columns(bands[0]);
            var current = Columns(bands[i]);
            if (first.Except(current).Concat(current.Except(first)).FirstOrDefault() is { } column)
            {
                throw Invalid($"{key}[{i + 1}] and {key}[1] differ in having {column}. Give every row the same keys.");
            }
        }
    }

    private static void CheckRising(decimal[] values, string name, bool strictly)
    {
        for (var i = 1; i < values.Length; i++)
        {
            if (values[i] < values[i - 1] || (strictly && values[i] == values[i - 1]))
            {
                throw Invalid($"{name} must rise, and goes from {values[i - 1]} to {values[i]}.");
            }
        }
    }

    private static void CheckOrder(PlanValues plan, string lowerPath, string upperPath)
    {
        var lower = NumberAt(plan, lowerPath);
        var upper = NumberAt(plan, upperPath);
        if (lower > upper)
        {
            throw Invalid($"{lowerPath} ({lower}) is above {upperPath} ({upper}).");
        }
    }

    private static decimal? NumberAt(PlanValues plan, string path) =>
        path.Split('.') is [var part, var key] ? plan.Part(part)?.Number(key) : plan.Number(path);
}
