using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Credibility;

/// <summary>Covariance matrices, worked in their correlation form so that the units of the variables do not matter.</summary>
internal static class Covariances
{
    /// <summary>The inverse; of a singular matrix, a generalized inverse, which shares a weight among variables that repeat each other.</summary>
    public static Matrix<double> Invert(Matrix<double> covariance)
    {
        var scale = Scale(covariance, -1);
        return Rebuild(covariance.PointwiseMultiply(scale).Evd(Symmetricity.Symmetric), value =>
                value > 1e-12 ? 1 / value : 0
            )
            .PointwiseMultiply(scale);
    }

    /// <summary>The matrix with its negative eigenvalues clipped and its diagonal kept, or null where it has none.</summary>
    public static Matrix<double>? Repair(Matrix<double> covariance)
    {
        var eigen = covariance.PointwiseMultiply(Scale(covariance, -1)).Evd(Symmetricity.Symmetric);
        if (eigen.D.Diagonal().Minimum() >= -1e-12)
        {
            return null;
        }

        var clipped = Rebuild(eigen, value => Math.Max(value, 0));
        return clipped.PointwiseMultiply(Scale(clipped, -1)).PointwiseMultiply(Scale(covariance, 1));
    }

    /// <summary>The symmetric matrix with the same eigenvectors, and each eigenvalue mapped.</summary>
    public static Matrix<double> Rebuild(Evd<double> eigen, Func<double, double> map) =>
        (
            eigen.EigenVectors * Matrix<double>.Build.DenseOfDiagonalVector(eigen.D.Diagonal().Map(map))
        ).TransposeAndMultiply(eigen.EigenVectors);

    private static Matrix<double> Scale(Matrix<double> covariance, int power)
    {
        var deviations = covariance
            .Diagonal()
            .Map(variance => Finite(variance) > 0 ? Math.Pow(variance, power / 2.0) : 0);
        return deviations.OuterProduct(deviations);
    }
}
