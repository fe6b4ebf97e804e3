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
    public static OwnTrend Of(Panel panel, int entity, Dictionary<int, double[]> design, int size)
    {
        var (from, to) = (panel.Start[entity], panel.Start[entity + 1]);
        var information = Matrix<double>.Build.Dense(size, size);
        var moments = Vector<double>.Build.Dense(size);
        for (var cell = from; cell < to; cell++)
        {
            var row = design[panel.Period[cell]];
            for (var j = 0; j < size; j++)
            {
                moments[j] += row[j] * panel.Loss[cell];
                for (var k = 0; k < size; k++)
                {
                    information[j, k] += panel.Weight[cell] * (row[j] * row[k]);
                }
            }
        }

        if (to - from < size)
        {
            return new(information, moments, null, null);
        }

        var coefficients = information.Solve(moments);
        double squares = 0,
            scale = 0;
        for (var cell = from; cell < to; cell++)
        {
            var (row, ratio) = (design[panel.Period[cell]], panel.Loss[cell] / panel.Weight[cell]);
            scale += panel.Weight[cell] * ratio * ratio;
            for (var j = 0; j < size; j++)
            {
                ratio -= row[j] * coefficients[j];
            }

            squares += panel.Weight[cell] * ratio * ratio;
        }

        return new(
            information,
            moments,
            coefficients,
            to - from == size ? null
                : Finite(squares) <= 1e-24 * scale ? 0
                : squares / (to - from - size)
        );
    }
}
