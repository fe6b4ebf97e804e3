using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Credibility;

/// <summary>
/// Polynomials in the period, orthonormal under each period's share of the weight. Powers of a year such as 2024 are
/// nearly collinear, and these are not.
/// </summary>
internal sealed class TrendBasis
{
    private readonly double _center;
    private readonly Matrix<double> _fromCentered;
    private readonly Dictionary<int, double[]> _rows;

    public TrendBasis(Panel panel, int degree)
    {
        var shares = new SortedDictionary<int, double>();
        var total = panel.Weight.Take(panel.CellCount).Sum();
        for (var cell = 0; cell < panel.CellCount; cell++)
        {
            shares[panel.Period[cell]] = shares.GetValueOrDefault(panel.Period[cell]) + (panel.Weight[cell] / total);
        }

        Size = degree + 1;
        _center = shares.Sum(share => share.Key * share.Value);
        var design = Matrix<double>.Build.DenseOfRowVectors(
            shares.Select(share => Math.Sqrt(share.Value) * Powers(share.Key))
        );
        _fromCentered = design.QR().R.Inverse();
        _rows = shares.Keys.ToDictionary(period => period, period => At(period).ToArray());

        // The binomial theorem turns powers of (period - center) into powers of the period.
        var uncenter = Matrix<double>.Build.Dense(Size, Size, (j, k) =>
            j > k ? 0 : SpecialFunctions.Binomial(k, j) * Math.Pow(-_center, k - j)
        );
        ToOriginal = uncenter * _fromCentered;
        FromOriginal = ToOriginal.Inverse();
    }

    public int Size { get; }

    /// <summary>Turns coefficients in this basis into those of 1, the period, its square and so on.</summary>
    public Matrix<double> ToOriginal { get; }

    public Matrix<double> FromOriginal { get; }

    /// <summary>The polynomials at one of the panel's periods.</summary>
    public double[] Row(int period) => _rows[period];

    public Vector<double> At(double period) => Powers(period) * _fromCentered;

    private Vector<double> Powers(double period) =>
        Vector<double>.Build.Dense(Size, power => Math.Pow(period - _center, power));
}
