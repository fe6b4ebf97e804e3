using System.Collections.Concurrent;

namespace Credibility;

/// <summary>What a night's mods depend on besides its feeds.</summary>
/// <param name="PlanText">The plan as the text of its file.</param>
internal sealed record RatingTerms(
    string PlanText,
    DateTime? EffectiveDate,
    int? RatingYear,
    decimal? Weighting,
    decimal? Ballast
)
{
    public static RatingTerms Of(RatingRun run, string planText) =>
        new(planText, run.EffectiveDate, run.RatingYear, run.Weighting, run.Ballast);

    public bool HasDateOf(RatingTerms other) => EffectiveDate == other.EffectiveDate && RatingYear == other.RatingYear;
}

/// <summary>The data of one night, from which any of its risks can be rated again. Threads may share it.</summary>
internal sealed class RatedBook(int number, RatingTerms terms, Book book, RatingRun run, BookIndex index)
{
    private readonly RateBook? _rates = RateBook.Of(book, run);
    private readonly RatingRun _withLines = run with { Worksheets = true };
    private readonly ConcurrentBag<RiskRater> _idle = [];
    private readonly ConcurrentBag<RiskRater> _idleWithLines = [];

    /// <summary>The number of the run that read this data.</summary>
    public int Number => number;

    public RatingTerms Terms => terms;

    public Book Book => book;

    public RatingRun Run => run;

    public BookIndex Index => index;

    public T Rate<T>(int risk, Func<RiskRater, T> resultOf, bool withLines = false)
    {
        var idle = withLines ? _idleWithLines : _idle;
        var rater = idle.TryTake(out var spare)
            ? spare
            : new(book, index, _rates, withLines ? _withLines : run, RatingDepth.Mod);
        if (!rater.TryRate(risk))
        {
            var fault = rater.Risk.Faults[0];
            throw fault.ToException().About(Invariant($"Risk '{rater.Id}' of run {number}"), index.Id(risk));
        }

        var result = resultOf(rater);
        idle.Add(rater);
        return result;
    }
}
