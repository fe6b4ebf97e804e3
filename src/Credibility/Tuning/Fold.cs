using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>One held-out period, and all that may be known before it.</summary>
/// <param name="Cells">For each entity, its weight and ratio in the period; a weight of 0 where it has none.</param>
internal sealed record Fold(History History, (double Weight, double Ratio)[] Cells)
{
    public int Period => (int)History.At;

    public static Fold Of(Panel panel, int period)
    {
        var cells = new (double, double)[panel.EntityCount];
        for (var entity = 0; entity < cells.Length; entity++)
        {
            if (panel.CellOf(entity, period) is { } cell)
            {
                cells[entity] = (panel.Weight[cell], panel.Loss[cell] / panel.Weight[cell]);
            }
        }

        return new(new(Restatement.None(panel.Before(period)), period), cells);
    }

    /// <summary>The sum of weight x (ratio - prediction)².</summary>
    /// <param name="predict">In the units of the history's panel.</param>
    [MethodImpl(Hot.Loop)]
    public double Loss(Func<int, double> predict)
    {
        var scaled = History.Scaled(predict);
        double loss = 0;
        for (var entity = 0; entity < Cells.Length; entity++)
        {
            if (Cells[entity].Weight > 0)
            {
                loss += CellError.Squared(Cells[entity].Weight, Cells[entity].Ratio, scaled(entity));
            }
        }

        return loss;
    }

    /// <summary>The cells that have weight, each with its prediction in the units that were given.</summary>
    public (double Weight, double Ratio, double Prediction)[] Beside(Func<int, double> predict)
    {
        var scaled = History.Scaled(predict);
        var entities = Enumerable.Range(0, Cells.Length).Where(entity => Cells[entity].Weight > 0);
        return [.. entities.Select(entity => (Cells[entity].Weight, Cells[entity].Ratio, scaled(entity)))];
    }
}
