using MathNet.Numerics.LinearAlgebra;

namespace Credibility;

/// <summary>Covariance matrices, worked in their correlation form so that the units of the variables do not matter.</summary>
internal static class Covariances
{
    /// <summary>The inverse; of a singular matrix, a generalized inverse, which shares a weight among variables that repeat each other.</summary>
    public static Matrix<double> Invert(Matrix<double> covariance)
    {
        var scale = Scale(covariance, -1);
        var eigen = covariance.PointwiseMultiply(scale).Evd(Symmetricity.Symmetric);
        var inverses = eigen.D.Map(value => value > 1e-12 ? 1 / value : 0);
        return (eigen.EigenVectors * inverses).TransposeAndMultiply(eigen.EigenVectors).PointwiseMultiply(scale);
    }

    /// <summary>The matrix with its negative eigenvalues clipped and its diagonal kept, or null where it has none.</summary>
    public static Matrix<double>? Repair(Matrix<double> covariance)
    {
        var eigen = covariance.PointwiseMultiply(Scale(covariance, -1)).Evd(Symmetricity.Symmetric);
        if (eigen.D.Diagonal().Minimum() >= -1e-12)
        {
            return null;
        }

        var clipped = (eigen.EigenVectors * eigen.D.Map(value => Math.Max(value, 0))).TransposeAndMultiply(eigen.EigenVectors);
        return clipped.PointwiseMultiply(Scale(clipped, -1)).PointwiseMultiply(Scale(covariance, 1));
    }

    private static Matrix<double> Scale(Matrix<double> covariance, int power)
    {
        var deviations = covariance.Diagonal().Map(variance => Finite(variance) > 0 ? Math.Pow(variance, power / 2.0) : 0);
        return deviations.OuterProduct(deviations);
    }
}
