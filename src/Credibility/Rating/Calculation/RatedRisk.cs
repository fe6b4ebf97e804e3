namespace Credibility;

/// <summary>A risk that has been rated, and that a report may rate again to ask what it would be otherwise.</summary>
/// <param name="spare">A rater of its book, which many risks share.</param>
internal sealed class RatedRisk(Lazy<RiskRater> spare, int number, int yearsLater)
{
    public T Again<T>(Func<RiskRater, T> resultOf)
    {
        var rater = spare.Value;
        lock (spare)
        {
            if (!rater.TryRate(number, yearsLater))
            {
                throw new InvalidOperationException("A risk that was rated once could not be rated again.");
            }

            return resultOf(rater);
        }
    }
}
