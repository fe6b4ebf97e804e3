using MathNet.Numerics.LinearAlgebra;

namespace Credibility;

/// <summary>Polynomials in the period, orthonormal under each period's share of the weight. Powers of a year such as 2024 are nearly collinear; these are not.</summary>
internal sealed class TrendBasis
{
    private readonly double _centre;
    private readonly Matrix<double> _fromCentred;

    public TrendBasis(Panel panel, int degree)
    {
        var shares = new SortedDictionary<int, double>();
        var total = panel.Weight.Take(panel.CellCount).Sum();
        for (var cell = 0; cell < panel.CellCount; cell++)
        {
            shares[panel.Period[cell]] = shares.GetValueOrDefault(panel.Period[cell]) + (panel.Weight[cell] / total);
        }

        Size = degree + 1;
        _centre = shares.Sum(share => share.Key * share.Value);
        var design = Matrix<double>.Build.DenseOfRowVectors(
            shares.Select(share => Math.Sqrt(share.Value) * Powers(share.Key))
        );
        _fromCentred = design.QR().R.Inverse();
        var shift = Matrix<double>.Build.Dense(Size, Size, (j, k) =>
            j > k ? 0 : MathNet.Numerics.SpecialFunctions.Binomial(k, j) * Math.Pow(-_centre, k - j)
        );
        ToOriginal = shift * _fromCentred;
        FromOriginal = ToOriginal.Inverse();
    }

    public int Size { get; }

    /// <summary>Turns coefficients in this basis into those of 1, the period, its square and so on.</summary>
    public Matrix<double> ToOriginal { get; }

    public Matrix<double> FromOriginal { get; }

    public Vector<double> At(double period) => Powers(period) * _fromCentred;

    private Vector<double> Powers(double period) =>
        Vector<double>.Build.Dense(Size, power => Math.Pow(period - _centre, power));
}
