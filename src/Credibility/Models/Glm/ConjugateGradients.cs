namespace Credibility;

/// <summary>
/// Solves a positive definite system from its products alone. The matrix is never formed, so a factor may have
/// thousands of levels.
/// </summary>
internal static class ConjugateGradients
{
    private const int MaxSteps = 200;

    /// <param name="diagonal">The matrix's diagonal. An unknown whose entry is infinite or zero stays at zero.</param>
    /// <param name="tolerance">The share of the residual's norm that may be left.</param>
    public static double[] Solve(Func<double[], double[]> multiply, double[] diagonal, double[] right, double tolerance)
    {
        var scales = Array.ConvertAll(diagonal, entry => entry > 0 ? 1 / entry : 0);
        var solution = new double[right.Length];
        var residual = (double[])right.Clone();
        var direction = new double[right.Length];
        var norm = ScaledSquares(residual, scales);
        var goal = Square(tolerance) * norm;
        double carried = 0;
        for (var step = 0; step < MaxSteps && norm > goal; step++)
        {
            for (var i = 0; i < direction.Length; i++)
            {
                direction[i] = (scales[i] * residual[i]) + (carried * direction[i]);
            }

            var product = multiply(direction);
            var curvature = direction.Select((value, i) => value * product[i]).Sum();
            if (curvature <= 0)
            {
                break;
            }

            var length = norm / curvature;
            for (var i = 0; i < direction.Length; i++)
            {
                solution[i] += length * direction[i];
                residual[i] -= length * product[i];
            }

            var nextNorm = ScaledSquares(residual, scales);
            carried = nextNorm / norm;
            norm = nextNorm;
        }

        return solution;
    }

    private static double ScaledSquares(double[] values, double[] scales) =>
        values.Select((value, i) => scales[i] * value * value).Sum();
}
