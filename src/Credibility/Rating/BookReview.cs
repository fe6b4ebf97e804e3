using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>Which reading of a book's dates a risk is rated on.</summary>
internal enum RiskOutcome : byte
{
    NotRated,
    Rated,
    RatedOnOtherReading,
}

/// <summary>A rater for each reading of a book's dates.</summary>
internal sealed record RaterPair(RiskRater First, RiskRater? Other);

/// <summary>The first pass over some risks. It finds every fault and doubt, and keeps no results.</summary>
/// <param name="listsEveryFault">Whether each fault is listed with its row, and not only each risk's first.</param>
internal sealed class BookReview(RaterPair raters, RatingDepth depth, bool listsEveryFault)
{
    public BookTally Tally { get; } = new();

    [MethodImpl(Hot.Loop)]
    public RiskOutcome Review(int risk)
    {
        var rater = raters.First;
        if (!rater.Index.IsChosen(risk))
        {
            Tally.AddUnrated(rater.Book, rater.Index, risk);
            return RiskOutcome.NotRated;
        }

        var isRated = rater.TryRate(risk);
        if (raters.Other is { } other)
        {
            var isOtherRated = other.TryRate(risk);

            // With no rating date every row counts, so a reading that leaves a claim with no policy is the wrong one.
            var isOnlyReading = isRated != isOtherRated && rater.Run is { EffectiveDate: null, RatingYear: null };
            if (isOnlyReading && isOtherRated)
            {
                Tally.Add(other, depth);
                return RiskOutcome.RatedOnOtherReading;
            }

            if (!isOnlyReading && (isRated != isOtherRated || (isRated && !Agree(rater, other))))
            {
                RefuseAmbiguousDates(rater);
                isRated = false;
            }
        }

        if (isRated)
        {
            Tally.Add(rater, depth);
            return RiskOutcome.Rated;
        }

        AddFaults(rater);
        return RiskOutcome.NotRated;
    }

    private static void RefuseAmbiguousDates(RiskRater rater)
    {
        const string Fault = "Its dates could have the day or the month first, and its result depends on which.";
        rater.Risk.Faults.Clear();
        rater.Risk.AddFault(ErrorCode.AmbiguousDateOrder, $"{Fault} Give -Culture, such as en-US or en-GB.");
    }

    private bool Agree(RiskRater first, RiskRater other) =>
        depth switch
        {
            RatingDepth.Mod => first.Mod == other.Mod
                && first.Computed.Raw == other.Computed.Raw
                && first.Expected.Total.Total == other.Expected.Total.Total,
            RatingDepth.Losses => RiskHistory.Of(first).Years.SequenceEqual(RiskHistory.Of(other).Years),
            _ => true,
        };

    private void AddFaults(RiskRater rater)
    {
        Tally.AddUnrated(rater.Book, rater.Index, rater.Risk.Number);

        var id = rater.Id;
        var subject = id is null ? "" : $"Risk '{id}' is not rated: ";
        if (listsEveryFault)
        {
            Tally.Faults.AddRange(
                rater.Risk.Faults.Select(fault => fault with { Message = subject + fault.Message, Target = id })
            );
            return;
        }

        Tally.Faults.Add(rater.Risk.Faults[0].OfRisk(id, subject));
    }
}
