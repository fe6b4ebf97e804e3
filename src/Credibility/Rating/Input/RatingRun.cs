namespace Credibility;

/// <summary>What the mods of one command share.</summary>
internal sealed record RatingRun(RatingPlan Plan)
{
    /// <summary>The rating date of every risk.</summary>
    public DateTime? EffectiveDate { get; init; }

    /// <summary>The year in which each risk is rated at its own anniversary.</summary>
    public int? RatingYear { get; init; }

    /// <summary>W, in place of the plan's.</summary>
    public decimal? Weighting { get; init; }

    public decimal? Ballast { get; init; }

    /// <summary>A year's manual premium, in place of the newest policy's.</summary>
    public decimal? Premium { get; init; }

    /// <summary>For a rating in which every row counts: the date that chooses among a plan's dated values.</summary>
    public DateTime? ValuesDate { get; init; }

    /// <summary>The exposure columns to keep on each mod.</summary>
    public IReadOnlyList<string> Carry { get; init; } = [];

    /// <summary>The day through which claims are known, in place of the loss run's own.</summary>
    public DateTime? ValuationDate { get; init; }

    /// <summary>Whether policies may run past the valuation date by design, with their later claims to come.</summary>
    public bool IsForecast { get; init; }

    public bool Worksheets { get; init; }

    public IReadOnlyList<InputSource> Sources { get; init; } = [];

    /// <summary>The whole book's totals, once it is assembled.</summary>
    public BookSummary? Summary { get; init; }
}
