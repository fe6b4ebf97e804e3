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

    public bool HasPlanOf(RatingTerms other) =>
        PlanText == other.PlanText && Weighting == other.Weighting && Ballast == other.Ballast;
}

/// <summary>The data of one night, from which any of its risks can be rated again. Threads may share it.</summary>
internal sealed class RatedBook(int number, RatingTerms terms, Book book, RatingRun run, BookIndex index)
{
    private readonly RateBook? _rates = RateBook.Of(book, run);
    private readonly RatingRun _withLines = run with { Worksheets = true };
    private readonly ConcurrentBag<RiskRater> _idle = [];
    private readonly ConcurrentBag<RiskRater> _idleWithLines = [];
    private readonly ConcurrentDictionary<RatedBook, RatedBook> _withEarlierRows = [];
    private readonly ConcurrentDictionary<RatedBook, bool> _hasSameRates = [];

    /// <summary>The number of the run that read this data.</summary>
    public int Number => number;

    public RatingTerms Terms => terms;

    public Book Book => book;

    public RatingRun Run => run;

    public BookIndex Index => index;

    /// <summary>An earlier night's rows under this night's terms and rates, so that only the rows differ.</summary>
    public RatedBook WithRowsOf(RatedBook earlier) =>
        _withEarlierRows.GetOrAdd(earlier, old =>
            new(number, terms, old.Book with { Rates = book.Rates }, run, old.Index)
        );

    public bool HasRatesOf(RatedBook earlier) =>
        _hasSameRates.GetOrAdd(earlier, old =>
            terms == old.Terms && Plain(book.Rates).SequenceEqual(Plain(old.Book.Rates))
        );

    /// <summary>For a risk that this book has rated before.</summary>
    public T Rate<T>(int risk, Func<RiskRater, T> resultOf, bool withLines = false)
        where T : class =>
        TryRate(risk, resultOf, withLines)
        ?? throw ErrorCode.InvalidExposure.Error(
            $"This version cannot rate risk '{index.Id(risk)}' of run {number} again."
        );

    public T? TryRate<T>(int risk, Func<RiskRater, T?> resultOf, bool withLines = false)
        where T : class
    {
        var idle = withLines ? _idleWithLines : _idle;
        var rater = idle.TryTake(out var spare)
            ? spare
            : new(book, index, _rates, withLines ? _withLines : run, RatingDepth.Mod);
        var result = rater.TryRate(risk) ? resultOf(rater) : null;
        idle.Add(rater);
        return result;
    }

    private static IEnumerable<ClassRateRow> Plain(IReadOnlyList<ClassRateRow>? rates) =>
        (rates ?? []).Select(rate => rate with { Location = null });
}
