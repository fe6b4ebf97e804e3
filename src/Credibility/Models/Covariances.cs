using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Credibility;

/// <summary>Covariance matrices, worked in their correlation form so that the variables' units do not matter.</summary>
internal static class Covariances
{
    private const double ZeroEigenvalue = 1e-12;

    /// <summary>
    /// The inverse. Where variables repeat each other, a generalized inverse shares a weight among them.
    /// </summary>
    public static Matrix<double> Invert(Matrix<double> covariance)
    {
        var scale = Scale(covariance, -1);
        var eigen = covariance.PointwiseMultiply(scale).Evd(Symmetricity.Symmetric);
        return MapEigenvalues(eigen, value => value > ZeroEigenvalue ? 1 / value : 0).PointwiseMultiply(scale);
    }

    /// <summary>
    /// The matrix with its negative eigenvalues clipped and its diagonal kept; null where it has none.
    /// </summary>
    public static Matrix<double>? Repair(Matrix<double> covariance)
    {
        var eigen = covariance.PointwiseMultiply(Scale(covariance, -1)).Evd(Symmetricity.Symmetric);
        if (eigen.D.Diagonal().Minimum() >= -ZeroEigenvalue)
        {
            return null;
        }

        var clipped = MapEigenvalues(eigen, value => Math.Max(value, 0));
        return clipped.PointwiseMultiply(Scale(clipped, -1)).PointwiseMultiply(Scale(covariance, 1));
    }

    /// <summary>The symmetric matrix with the same eigenvectors, and each eigenvalue mapped.</summary>
    public static Matrix<double> MapEigenvalues(Evd<double> eigen, Func<double, double> map)
    {
        var values = Matrix<double>.Build.DenseOfDiagonalVector(eigen.D.Diagonal().Map(map));
        return (eigen.EigenVectors * values).TransposeAndMultiply(eigen.EigenVectors);
    }

    /// <summary>The products of the standard deviations, raised to a power.</summary>
    private static Matrix<double> Scale(Matrix<double> covariance, int power)
    {
        var deviations = covariance
            .Diagonal()
            .Map(variance => Finite(variance) > 0 ? Math.Pow(variance, power / 2.0) : 0);
        return deviations.OuterProduct(deviations);
    }
}
