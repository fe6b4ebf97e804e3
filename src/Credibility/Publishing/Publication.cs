namespace Credibility;

/// <summary>One risk's mod, and the way back to the rows that gave it.</summary>
/// <param name="Risk">Its place in the book's index.</param>
/// <param name="Digest">Differs between two nights where any figure that counts does.</param>
internal sealed record RiskRating(RatedBook Book, int Risk, decimal Mod, decimal? ManualPremium, long Digest)
{
    public static RiskRating Of(RatedBook book, RiskRater rater)
    {
        var premium = rater.Risk.Policies.LatestPremium();
        return new(book, rater.Risk.Number, rater.Mod, premium, DigestOf(rater));
    }

    /// <summary>A sum, so that the order of the rows does not matter.</summary>
    private static long DigestOf(RiskRater rater)
    {
        var digest = Scrambled((double)rater.Computed.Raw) + Scrambled((double)rater.Expected.Total.Total);
        foreach (ref var line in rater.Risk.Exposure.AsSpan())
        {
            digest += line.Policy.IsInPeriod ? Scrambled((double)(line.Units ?? line.Expected)) : 0;
        }

        foreach (ref var claim in rater.Risk.Claims.AsSpan())
        {
            digest += claim.Policy.IsInPeriod ? Scrambled(claim.Incurred) : 0;
        }

        return (long)digest;
    }

    private static ulong Scrambled(double figure)
    {
        var bits = (ulong)BitConverter.DoubleToInt64Bits(figure);
        bits = (bits ^ (bits >> 32)) * LabelKey.Golden;
        return (bits ^ (bits >> 29)) * LabelKey.Golden;
    }
}

/// <summary>A risk that has a mod in force.</summary>
/// <param name="Rating">For a held risk, that of its last good night.</param>
internal sealed record PublishedRisk(string Id, RiskRating Rating)
{
    public Hold? Hold { get; init; }

    /// <summary>The rating that this run replaced; null where nothing that counts changed.</summary>
    public RiskRating? Earlier { get; init; }

    public decimal Change => Rating.Mod - (Earlier ?? Rating).Mod;

    public decimal? PremiumChange => Change * Rating.ManualPremium is { } change ? Money.Round(change, 2) : null;
}

/// <summary>A run with all that it keeps. A refused run has no risks.</summary>
internal sealed record Publication(PublishedRun Run, IReadOnlyList<PublishedRisk> Risks)
{
    public RatingTerms? Terms { get; init; }

    public GoodRates GoodRates { get; init; } = new([], []);

    /// <summary>Whether its losses were far from the expected ones, and it was published all the same.</summary>
    public bool HasUnusualLosses { get; init; }
}
