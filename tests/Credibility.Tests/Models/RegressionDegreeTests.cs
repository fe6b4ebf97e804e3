namespace Credibility.Tests;

public class RegressionDegreeTests
{
    // Orthogonal polynomials on the periods 1 to 5, of degrees 0 to 4. At period 6 the first four are 1, 3, 7 and 14.
    private static readonly double[][] Polynomials =
    [
        [1, 1, 1, 1, 1],
        [-2, -1, 0, 1, 2],
        [2, -1, -2, -1, 2],
        [-1, 2, 0, -2, 1],
        [1, -4, 6, -4, 1],
    ];

    private static CredibilityEstimate[] Fit(int degree, double[] first, double[] second)
    {
        IEnumerable<Cell> Cells(string id, double[] coefficients) =>
            Enumerable
                .Range(0, 5)
                .Select(t => new Cell(id, t + 1, 1, coefficients.Select((c, k) => c * Polynomials[k][t]).Sum()));
        var panel = PanelOf([.. Cells("A", first), .. Cells("B", second)]);
        return Estimates(panel, (each, work) => RegressionCredibility.Fit(each, new(degree), work));
    }

    [Fact]
    public void A_quadratic_follows_a_hand_calculation()
    {
        // The cubic is the residual, so s2 = 10 / 2. With two entities a term's Z is 1 - 2 s2 / (n d²), for its sum
        // of squares n (5, 10, 14) and the difference d of the coefficients (4, 2, 2): 7/8, 3/4 and 23/28.
        var estimates = Fit(2, [20, 3, 2, 1], [16, 1, 0, -1]);
        Near(5, estimates[0].Model.WithinVariance);
        Near(18 + (3 * 2) + (7 * 1), estimates[0].Model.Mean);
        Near(31 + (2 * 7.0 / 8) + (3 * 3.0 / 4) + (7 * 23.0 / 28), estimates[0].Estimate);

        // 18 + 2 (t - 3) + ((t - 3)² - 2) = 19 - 4 t + t².
        Assert.Equal([19, -4, 1], ((RegressionModel)estimates[0].Model).Coefficients.Select(c => Math.Round(c, 9)));
    }

    [Fact]
    public void A_cubic_follows_a_hand_calculation()
    {
        // The quartic is the residual, so s2 = 70 / 100. Every d is 2, so Z = 1 - 0.35 / n, with n = 5, 10, 14, 10.
        var estimates = Fit(3, [20, 3, 2, 1, 0.1], [18, 1, 0, -1, -0.1]);
        Near(19 + 6 + 7 + 0.93 + (3 * 0.965) + (7 * 0.975) + (14 * 0.965), estimates[0].Estimate);
    }
}
