using MathNet.Numerics.LinearAlgebra;

namespace Credibility;

/// <summary>The collective trend, and how the entities' true trends vary about it, in the orthonormal basis.</summary>
/// <param name="CollectiveVariance">The covariance of the collective coefficients about the true ones.</param>
/// <param name="IsSeparate">Whether each coefficient has a credibility of its own.</param>
internal sealed record TrendStructure(
    Vector<double> Collective,
    Matrix<double> Between,
    Matrix<double> CollectiveVariance,
    double Within,
    bool IsSeparate
)
{
    private const double Negligible = 1e-12;
    private const int MaxPasses = 10_000;

    /// <summary>In the orthonormal basis each coefficient is its own Bühlmann-Straub problem.</summary>
    /// <param name="trends">Those that have coefficients.</param>
    public static TrendStructure Separately(OwnTrend[] trends, double within, Estimator estimator, Work work)
    {
        var own = CoefficientsOf(trends);
        var size = own[0].Count;
        var collective = Vector<double>.Build.Dense(size);
        var between = Matrix<double>.Build.Dense(size, size);
        var collectiveVariance = Matrix<double>.Build.Dense(size, size);
        for (var k = 0; k < size; k++)
        {
            var weights = trends.Select(trend => trend.Information[k, k]).ToArray();
            var values = own.Select(coefficients => coefficients[k]).ToArray();
            var analysis = OneWayAnalysis.Of(weights, values);
            var variance = Math.Max(analysis.Between(estimator, weights, values, within, work), 0);
            var (mean, total) = Buhlmann.Collective(weights, values, Buhlmann.K(within, variance));
            collective[k] = mean;
            between[k, k] = variance;
            collectiveVariance[k, k] = (variance > 0 ? variance : within) / total;
            if (variance == 0)
            {
                const string Meaning = "between entities is not positive, so each takes the collective one.";
                work.Warn($"The variance of the {TermName(k)} {Meaning}");
            }
        }

        return new(collective, between, collectiveVariance, within, IsSeparate: true);
    }

    /// <summary>
    /// Hachemeister's iteration on the full matrix A. It can be nearly singular, so the collective is weighted by
    /// (A + s2 V)^-1: with the textbook's sum of Z, the iteration need not settle.
    /// </summary>
    public static TrendStructure Jointly(OwnTrend[] trends, double within, TrendBasis basis, Work work)
    {
        var own = CoefficientsOf(trends);
        var noise = Array.ConvertAll(trends, trend => within * trend.Information.Inverse());
        var credibility = Filled(trends.Length, Matrix<double>.Build.DenseIdentity(basis.Size));
        var collective = own.Aggregate((sum, next) => sum + next) / own.Length;
        for (var pass = 0; pass < MaxPasses; pass++)
        {
            work.Progress("Fitting trends", 1 - (1.0 / (1 + (pass / 20.0))));
            var between = CredibleCovariance(own, credibility, collective);
            var precisions = Array.ConvertAll(noise, each => (between + each).Inverse());
            credibility = Array.ConvertAll(precisions, precision => between * precision);

            var variance = precisions.Aggregate((sum, next) => sum + next).Inverse();
            var weightedSum = precisions
                .Select((precision, i) => precision * own[i])
                .Aggregate((sum, next) => sum + next);
            var before = collective;
            collective = variance * weightedSum;
            if (HasSettled(basis.ToOriginal * before, basis.ToOriginal * collective))
            {
                var last = CredibleCovariance(own, credibility, collective);
                return new(collective, Covariances.Repair(last) ?? last, variance, within, IsSeparate: false);
            }
        }

        throw ErrorCode.NotSettled.Error(
            $"The regression did not settle in {MaxPasses:N0} passes. Use -Intercept Barycenter."
        );
    }

    /// <summary>An entity's credibility matrix, and its trend drawn toward the collective one.</summary>
    public (Matrix<double> Credibility, Vector<double> Coefficients) Adjust(OwnTrend trend)
    {
        var size = Collective.Count;
        if (trend.Coefficients is { } own && IsSeparate)
        {
            var z = Matrix<double>.Build.DenseDiagonal(size, size, k =>
                Buhlmann.Z(trend.Information[k, k], Buhlmann.K(Within, Between[k, k]))
            );
            return (z, Collective + (z * (own - Collective)));
        }

        // A (A + s2 V)^-1, in a form that needs no V, and so holds for an entity with too few periods.
        var system = (Between * trend.Information) + Matrix<double>.Build.DenseDiagonal(size, Within);
        var isSingular = Within <= Negligible * system.InfinityNorm();
        var gain = isSingular ? NoiselessGain(trend.Information) : system.Solve(Between);
        var surprise = trend.Moments - (trend.Information * Collective);
        return (gain * trend.Information, Collective + (gain * surprise));
    }

    private static Vector<double>[] CoefficientsOf(OwnTrend[] trends) =>
        [.. trends.Select(trend => trend.Coefficients).OfType<Vector<double>>()];

    private static string TermName(int degree) =>
        degree switch
        {
            0 => "level",
            1 => "slope",
            _ => Invariant($"term of degree {degree}"),
        };

    /// <summary>The symmetric part of the sum of Z (b_i - b)(b_i - b)', over N - 1.</summary>
    private static Matrix<double> CredibleCovariance(
        Vector<double>[] own,
        Matrix<double>[] credibility,
        Vector<double> collective
    )
    {
        var sum = own.Select((each, i) => (credibility[i] * (each - collective)).OuterProduct(each - collective))
            .Aggregate((total, next) => total + next);
        return ((sum + sum.Transpose()) / (2 * (own.Length - 1))).Map(Finite);
    }

    private static bool HasSettled(Vector<double> before, Vector<double> after)
    {
        var rounding = 1e-14 * before.AbsoluteMaximum();
        return Enumerable
            .Range(0, before.Count)
            .All(k => Math.Abs(after[k] - before[k]) <= (1e-8 * Math.Abs(before[k])) + rounding);
    }

    /// <summary>A function of a symmetric matrix, with the eigenvalues that are only rounding left at zero.</summary>
    private static Matrix<double> OnItsRange(Matrix<double> matrix, Func<double, double> map)
    {
        var eigen = ((matrix + matrix.Transpose()) / 2).Evd(Symmetricity.Symmetric);
        var least = Negligible * eigen.D.Diagonal().AbsoluteMaximum();
        return Covariances.MapEigenvalues(eigen, value => value > least ? map(value) : 0);
    }

    /// <summary>
    /// The gain where ratios lie on their trends, which leaves the system singular. Directions that the entity's
    /// periods do not reach stay with the collective.
    /// </summary>
    private Matrix<double> NoiselessGain(Matrix<double> information)
    {
        var root = OnItsRange(Between, Math.Sqrt);
        return root * OnItsRange(root * information * root, value => 1 / (value + Within)) * root;
    }
}
