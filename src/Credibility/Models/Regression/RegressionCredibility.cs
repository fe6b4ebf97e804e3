using MathNet.Numerics.LinearAlgebra;

namespace Credibility;

public enum RegressionIntercept
{
    Barycenter,
    Origin,
}

/// <param name="At">The period to estimate; by default the one after the last.</param>
internal sealed record RegressionOptions(
    int Degree = 1,
    RegressionIntercept Intercept = default,
    Estimator Estimator = default,
    double? At = null
);

/// <summary>Hachemeister: each entity's trend is drawn toward the collective one.</summary>
internal static class RegressionCredibility
{
    public static Fit Fit(Panel panel, RegressionOptions options, Work work)
    {
        var means = new EntityMeans(panel);
        CheckPeriods(panel, options.Degree, work);

        var basis = new TrendBasis(panel, options.Degree);
        var trends = new OwnTrend[panel.EntityCount];
        work.For(trends.Length, entity => trends[entity] = OwnTrend.Of(panel, entity, basis));
        var complete = Array.FindAll(trends, trend => trend.Coefficients is not null);
        var within = trends.Select(trend => trend.Variance).OfType<double>().Average();
        var isAtOrigin = options.Intercept == RegressionIntercept.Origin;
        var structure =
            isAtOrigin && within > 0
                ? TrendStructure.Jointly(complete, within, basis, work)
                : TrendStructure.Separately(complete, within, options.Estimator, work);

        var at = options.At ?? panel.NextPeriod();
        var point = basis.At(at);
        var model = new RegressionModel(panel.Layout, panel.Group(0))
        {
            EntityCount = means.Count,
            TotalWeight = means.TotalWeight,
            Mean = Finite(point * structure.Collective),
            WithinVariance = within,
            BetweenVariance = point * structure.Between * point,
            Degree = options.Degree,
            Intercept = options.Intercept,
            Estimator = isAtOrigin ? Estimator.Iterative : options.Estimator,
            At = at,
            Coefficients = new(basis.ToOriginal * structure.Collective),
            BetweenCovariance = ByRow((basis.ToOriginal * structure.Between).TransposeAndMultiply(basis.ToOriginal)),
            Quantile = new TrendPosterior(panel, basis, structure, point).Quantile,
        };

        return new(model, entity =>
        {
            var trend = trends[entity];
            var (credibility, adjusted) = structure.Adjust(trend);
            var onCollective = point - (point * credibility);
            var errorVariance =
                (onCollective * structure.Between * point)
                + (onCollective * structure.CollectiveVariance * onCollective);
            var figures = new EstimateFigures(
                panel.Id(entity),
                entity,
                means.Weight[entity],
                means.Observed(entity),
                Z: point * credibility * basis.FromOriginal.Column(0),
                Complement: model.Mean,
                Estimate: Finite(point * adjusted),
                StandardError: Math.Sqrt(Math.Max(errorVariance, 0))
            );
            return new RegressionEstimate(model, figures)
            {
                Coefficients = new(basis.ToOriginal * adjusted),
                IndividualCoefficients = trend.Coefficients is { } own ? new(basis.ToOriginal * own) : null,
                CredibilityMatrix = ByRow(basis.ToOriginal * credibility * basis.FromOriginal),
            };
        });
    }

    private static void CheckPeriods(Panel panel, int degree, Work work)
    {
        var size = degree + 1;
        var entities = Enumerable.Range(0, panel.EntityCount).ToArray();
        var longest = entities.Max(panel.CellCountOf);
        if (longest <= size)
        {
            const string Remedy = "Lower the -Degree of Get-RegressionCredibility, or use Get-BuhlmannStraub.";
            throw ErrorCode.TooFewPeriods.Error(
                $"A trend of degree {degree} needs an Id with {size + 1} periods, and the most is {longest}. {Remedy}"
            );
        }

        var shortIds = entities.Where(entity => panel.CellCountOf(entity) < size).Select(panel.Id).ToList();
        if (entities.Length - shortIds.Count < 2)
        {
            throw ErrorCode.TooFewEntities.Error(
                $"Only one Id has {size} periods or more, so the variance between trends cannot be estimated."
            );
        }

        if (shortIds.Count > 0)
        {
            const string Outcome = "They get estimates, and have no part in the variances.";
            work.Warn($"Too few periods for a trend of their own: {Listed(shortIds)}. {Outcome}");
        }
    }

    private static ValueList<ValueList<double>> ByRow(Matrix<double> matrix) =>
        new(matrix.EnumerateRows().Select(row => new ValueList<double>(row)));
}
