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
    private const double Negligible = 1e-12;

    public static Fit Fit(Panel panel, RegressionOptions options, Work work)
    {
        var means = new EntityMeans(panel);
        var size = options.Degree + 1;
        var lengths = Enumerable
            .Range(0, panel.EntityCount)
            .Select(entity => panel.Start[entity + 1] - panel.Start[entity])
            .ToArray();
        if (lengths.Max() <= size)
        {
            throw ErrorCode.TooFewPeriods.Error(
                $"A trend of degree {options.Degree} needs an Id with {size + 1} periods, and the most is {lengths.Max()}. Lower -Degree, or use Get-BuhlmannStraub."
            );
        }

        if (lengths.Count(length => length >= size) < 2)
        {
            throw ErrorCode.TooFewEntities.Error(
                $"Only one Id has {size} periods or more, so the variance between trends cannot be estimated."
            );
        }

        if (lengths.Any(length => length < size))
        {
            var ids = Enumerable.Range(0, lengths.Length).Where(entity => lengths[entity] < size).Select(panel.Id);
            work.Warn(
                $"Too few periods for a trend of their own: {Listed(ids)}. They get estimates, and have no part in the variances."
            );
        }

        var basis = new TrendBasis(panel, options.Degree);
        var periods = panel.Periods();
        var design = periods.ToDictionary(period => period, period => basis.At(period).ToArray());
        var trends = new OwnTrend[panel.EntityCount];
        work.For(trends.Length, entity => trends[entity] = OwnTrend.Of(panel, entity, design, size));
        var complete = trends.Where(trend => trend.Coefficients is not null).ToArray();
        var within = trends.Average(trend => trend.Variance)!.Value;
        var structure =
            options.Intercept == RegressionIntercept.Origin && within > 0
                ? Jointly(complete, within, basis, work)
                : Separately(complete, within, options.Estimator, work);

        var at = options.At ?? periods.Last() + 1.0;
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
            Estimator = options.Intercept == RegressionIntercept.Origin ? Estimator.Iterative : options.Estimator,
            At = at,
            Coefficients = new(basis.ToOriginal * structure.Collective),
            BetweenCovariance = ByRow((basis.ToOriginal * structure.Between).TransposeAndMultiply(basis.ToOriginal)),
        };

        return new(model, entity =>
        {
            var trend = trends[entity];
            var (credibility, adjusted) = Adjust(trend, structure, within);
            var rest = point - (point * credibility);
            return new RegressionEstimate(model)
            {
                Id = panel.Id(entity),
                Weight = means.Weight[entity],
                Observed = means.Observed(entity),
                Z = point * credibility * basis.FromOriginal.Column(0),
                Complement = model.Mean,
                Estimate = Finite(point * adjusted),
                StandardError = Math.Sqrt(
                    Math.Max((rest * structure.Between * point) + (rest * structure.CollectiveVariance * rest), 0)
                ),
                Coefficients = new(basis.ToOriginal * adjusted),
                IndividualCoefficients = trend.Coefficients is { } own ? new(basis.ToOriginal * own) : null,
                CredibilityMatrix = ByRow(basis.ToOriginal * credibility * basis.FromOriginal),
            };
        });
    }

    private static (Matrix<double> Credibility, Vector<double> Coefficients) Adjust(
        OwnTrend trend,
        Structure structure,
        double within
    )
    {
        var (b, a) = (structure.Collective, structure.Between);
        if (trend.Coefficients is { } own && structure.Separate)
        {
            var z = Matrix<double>.Build.DenseDiagonal(b.Count, b.Count, k =>
                OneWay.Credibility(trend.Information[k, k], OneWay.K(within, a[k, k]))
            );
            return (z, b + (z * (own - b)));
        }

        // A (A + s2 V)^-1, in a form that needs no V, and so holds for an entity with too few periods.
        var system = (a * trend.Information) + Matrix<double>.Build.DenseDiagonal(b.Count, within);
        var gain =
            within > Negligible * system.InfinityNorm() ? system.Solve(a) : NoiselessGain(a, trend.Information, within);
        return (gain * trend.Information, b + (gain * (trend.Moments - (trend.Information * b))));
    }

    /// <summary>The same gain where ratios lie on their trends, which leaves the system singular: directions that the entity's periods do not reach stay with the collective.</summary>
    private static Matrix<double> NoiselessGain(Matrix<double> between, Matrix<double> information, double within)
    {
        static Matrix<double> OnItsRange(Matrix<double> matrix, Func<double, double> map)
        {
            var parts = ((matrix + matrix.Transpose()) / 2).Evd(Symmetricity.Symmetric);
            var least = Negligible * parts.D.Diagonal().AbsoluteMaximum();
            return Covariances.Rebuild(parts, value => value > least ? map(value) : 0);
        }

        var root = OnItsRange(between, Math.Sqrt);
        return root * OnItsRange(root * information * root, value => 1 / (value + within)) * root;
    }

    /// <summary>In the orthonormal basis each coefficient is its own Bühlmann-Straub problem.</summary>
    private static Structure Separately(OwnTrend[] trends, double within, Estimator estimator, Work work)
    {
        var size = trends[0].Moments.Count;
        var structure = new Structure(
            Vector<double>.Build.Dense(size),
            Matrix<double>.Build.Dense(size, size),
            Matrix<double>.Build.Dense(size, size),
            true
        );
        for (var k = 0; k < size; k++)
        {
            var weights = trends.Select(trend => trend.Information[k, k]).ToArray();
            var values = trends.Select(trend => trend.Coefficients![k]).ToArray();
            var spread = OneWay.Of(weights, values);
            var between = Math.Max(
                estimator == Estimator.Iterative
                    ? spread.Iterate(weights, values, within, work)
                    : spread.Between(within),
                0
            );
            var (mean, total) = OneWay.Average(weights, values, OneWay.K(within, between));
            structure.Collective[k] = mean;
            structure.Between[k, k] = between;
            structure.CollectiveVariance[k, k] = (between > 0 ? between : within) / total;
            if (between == 0)
            {
                work.Warn(
                    $"The variance of the {(k == 0 ? "level" : k == 1 ? "slope" : Invariant($"term of degree {k}"))} between entities is not positive, so each takes the collective one."
                );
            }
        }

        return structure;
    }

    /// <summary>A can be nearly singular, so the collective is weighted by (A + s2 V)^-1: the textbook's sum of Z need not settle.</summary>
    private static Structure Jointly(OwnTrend[] trends, double within, TrendBasis basis, Work work)
    {
        const int MostPasses = 10_000;
        var own = trends.Select(trend => trend.Coefficients!).ToArray();
        var noise = trends.Select(trend => within * trend.Information.Inverse()).ToArray();
        var credibility = Filled(trends.Length, Matrix<double>.Build.DenseIdentity(basis.Size));
        var collective = own.Aggregate((sum, next) => sum + next) / own.Length;

        Matrix<double> Between()
        {
            var sum = own.Select((b, i) => (credibility[i] * (b - collective)).OuterProduct(b - collective))
                .Aggregate((total, next) => total + next);
            var symmetric = (sum + sum.Transpose()) / (2 * (own.Length - 1));
            return symmetric.Map(Finite);
        }

        for (var pass = 0; pass < MostPasses; pass++)
        {
            work.Progress("Fitting trends", 1 - (1.0 / (1 + (pass / 20.0))));
            var between = Between();
            var precisions = noise.Select(v => (between + v).Inverse()).ToArray();
            credibility = [.. precisions.Select(precision => between * precision)];
            var variance = precisions.Aggregate((sum, next) => sum + next).Inverse();
            var before = basis.ToOriginal * collective;
            collective =
                variance * precisions.Select((precision, i) => precision * own[i]).Aggregate((sum, next) => sum + next);
            var after = basis.ToOriginal * collective;
            if (
                before
                    .Select(
                        (value, k) =>
                            Math.Abs(after[k] - value) <= (1e-8 * Math.Abs(value)) + (1e-14 * before.AbsoluteMaximum())
                    )
                    .All(near => near)
            )
            {
                var last = Between();
                return new(collective, Covariances.Repair(last) ?? last, variance, false);
            }
        }

        throw ErrorCode.NotSettled.Error(
            $"The regression did not settle in {MostPasses:N0} passes. Use -Intercept Barycenter."
        );
    }

    private static ValueList<ValueList<double>> ByRow(Matrix<double> matrix) =>
        new(matrix.EnumerateRows().Select(row => new ValueList<double>(row)));

    private sealed record Structure(
        Vector<double> Collective,
        Matrix<double> Between,
        Matrix<double> CollectiveVariance,
        bool Separate
    );
}
