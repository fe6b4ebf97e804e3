namespace Credibility;

/// <summary>The rating factors and numeric covariates of each row, under their headers. None is blank.</summary>
internal sealed record RatingVariables(
    IReadOnlyList<string> FactorNames,
    LabelColumn[] Factors,
    IReadOnlyList<string> CovariateNames,
    double[][] Covariates
)
{
    public static RatingVariables None { get; } = new([], [], [], []);

    public RatingVariables Take(int[] rows) =>
        this with
        {
            Factors = Array.ConvertAll(Factors, factor => factor.Take(rows)),
            Covariates = Array.ConvertAll(Covariates, covariate => Rows.Take(covariate, rows)),
        };

    /// <summary>Orders two rows by their values. It is 0 where they agree in every variable.</summary>
    public int Compare(int first, int second)
    {
        foreach (var factor in Factors)
        {
            if (factor.Codes[first] != factor.Codes[second])
            {
                return factor.Codes[first].CompareTo(factor.Codes[second]);
            }
        }

        foreach (var covariate in Covariates)
        {
            if (covariate[first] != covariate[second])
            {
                return covariate[first].CompareTo(covariate[second]);
            }
        }

        return 0;
    }
}
