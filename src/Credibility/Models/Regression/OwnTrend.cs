using MathNet.Numerics.LinearAlgebra;

namespace Credibility;

/// <summary>One entity's weighted least squares trend.</summary>
/// <param name="Information">D' W D.</param>
/// <param name="Moments">D' W x.</param>
/// <param name="Coefficients">Null where the entity has fewer periods than coefficients.</param>
/// <param name="Variance">Of the residuals; null where the entity has no period to spare.</param>
internal sealed record OwnTrend(
    Matrix<double> Information,
    Vector<double> Moments,
    Vector<double>? Coefficients,
    double? Variance
)
{
    // Residual squares below this share of the sum of w x² are the rounding error of ratios that lie on their trend.
    private const double Tolerance = 1e-24;

    public static OwnTrend Of(Panel panel, int entity, TrendBasis basis)
    {
        var size = basis.Size;
        var information = Matrix<double>.Build.Dense(size, size);
        var moments = Vector<double>.Build.Dense(size);
        for (var cell = panel.Start[entity]; cell < panel.Start[entity + 1]; cell++)
        {
            var row = basis.Row(panel.Period[cell]);
            for (var j = 0; j < size; j++)
            {
                moments[j] += row[j] * panel.Loss[cell];
                for (var k = 0; k < size; k++)
                {
                    information[j, k] += panel.Weight[cell] * (row[j] * row[k]);
                }
            }
        }

        var degrees = panel.CellCountOf(entity) - size;
        if (degrees < 0)
        {
            return new(information, moments, null, null);
        }

        var coefficients = information.Solve(moments);
        double? variance = degrees > 0 ? ResidualSquares(panel, entity, basis, coefficients) / degrees : null;
        return new(information, moments, coefficients, variance);
    }

    private static double ResidualSquares(Panel panel, int entity, TrendBasis basis, Vector<double> coefficients)
    {
        double residualSquares = 0;
        double ratioSquares = 0;
        for (var cell = panel.Start[entity]; cell < panel.Start[entity + 1]; cell++)
        {
            var row = basis.Row(panel.Period[cell]);
            var ratio = panel.Loss[cell] / panel.Weight[cell];
            var residual = ratio;
            for (var j = 0; j < row.Length; j++)
            {
                residual -= row[j] * coefficients[j];
            }

            ratioSquares += panel.Weight[cell] * ratio * ratio;
            residualSquares += panel.Weight[cell] * residual * residual;
        }

        return Finite(residualSquares) <= Tolerance * ratioSquares ? 0 : residualSquares;
    }
}
