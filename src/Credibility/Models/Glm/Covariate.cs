namespace Credibility;

/// <summary>A numeric covariate in a design, less its mean and over its standard deviation.</summary>
internal sealed record Covariate(string Name, double[] Values, double Mean, double Deviation)
{
    // A covariate of which the others leave less than this share of the variance unexplained is collinear with them.
    private const double Collinear = 1e-8;

    /// <summary>The covariates, which must each vary, and none of which may follow from the others.</summary>
    /// <param name="weights">Only the rows that have weight count.</param>
    public static Covariate[] Standardize(RatingVariables variables, double[] weights)
    {
        int[] rows = [.. Enumerable.Range(0, weights.Length).Where(row => weights[row] > 0)];
        Covariate[] covariates =
        [
            .. variables.CovariateNames.Select((name, i) => Standardize(name, variables.Covariates[i], rows)),
        ];
        CheckIndependent(covariates, rows);
        return covariates;
    }

    private static Covariate Standardize(string name, double[] values, int[] rows)
    {
        if (name.Equals(RatingTable.Intercept, StringComparison.OrdinalIgnoreCase))
        {
            throw ErrorCode.InvalidParameter.Error(
                $"The model has its own intercept. Leave out the column '{name}', or rename it."
            );
        }

        var mean = rows.Average(row => values[row]);
        var deviation = Finite(Math.Sqrt(rows.Average(row => Square(values[row] - mean))));
        if (deviation <= 1e-12 * Math.Abs(mean))
        {
            const string Problem = "has the same value in every row, so it is collinear with the intercept";
            throw ErrorCode.CollinearCovariates.Error($"The covariate '{name}' {Problem}. Leave it out.", name);
        }

        return new(name, Array.ConvertAll(values, value => (value - mean) / deviation), mean, deviation);
    }

    /// <summary>
    /// Gram and Schmidt's process: takes the earlier covariates out of each, and looks at what is left.
    /// </summary>
    private static void CheckIndependent(Covariate[] covariates, int[] rows)
    {
        var remainders = new List<(double[] Values, double Squares)>();
        foreach (var covariate in covariates)
        {
            var remainder = Rows.Take(covariate.Values, rows);
            var related = new List<string>();
            for (var i = 0; i < remainders.Count; i++)
            {
                var (earlier, earlierSquares) = remainders[i];
                var slope = remainder.Zip(earlier, (a, b) => a * b).Sum() / earlierSquares;
                remainder = [.. remainder.Zip(earlier, (a, b) => a - (slope * b))];
                if (Square(slope) > Collinear)
                {
                    related.Add(covariates[i].Name);
                }
            }

            var squares = remainder.Sum(Square);
            if (squares < Collinear * rows.Length)
            {
                var problem = $"The covariate '{covariate.Name}' is collinear with {Listed(related)}";
                throw ErrorCode.CollinearCovariates.Error(
                    $"{problem}, so their effects cannot be told apart. Leave one out.",
                    covariate.Name
                );
            }

            remainders.Add((remainder, squares));
        }
    }
}
