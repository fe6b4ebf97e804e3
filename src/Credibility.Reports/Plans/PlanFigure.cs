namespace Credibility.Reports;

/// <summary>One of a plan's values for a risk, as a worksheet lists it.</summary>
/// <param name="Value">Null where the risk has none, and the figure is left out.</param>
internal sealed record PlanFigure(string Name, IFormattable? Value, string Format);

/// <summary>One term of a mod's numerator, with the same term of its denominator.</summary>
internal sealed record ModTerm(string Name, decimal Actual, decimal Expected);

internal static class PlanParts
{
    /// <summary>No part borrows another's formulas or words, since the report would then be wrong in silence.</summary>
    public static NotSupportedException Unknown(object part) =>
        new($"The reports have no formulas or words for the plan's part {part.GetType().Name}.");
}
