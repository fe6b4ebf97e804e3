namespace Credibility;

/// <summary>How a class's own experience gets its credibility.</summary>
public enum IndicationMethod
{
    /// <summary>Meyers' method: K is estimated from the losses, relative to the present pure premiums.</summary>
    BuhlmannStraub,

    /// <summary>The bureaus' method: a power of expected losses over a standard for full credibility.</summary>
    Classical,
}

/// <summary>The formula pure premium of one class and component, per 100 of payroll.</summary>
public sealed class ClassIndication : ITraceable
{
    internal ClassIndication(ComponentFit fit, ClassHistory history)
    {
        Fit = fit;
        History = history;
    }

    public string Id => History.Class;

    public string Component => Fit.Experience.Name;

    /// <summary>The payroll of all periods.</summary>
    public double Payroll => History.Payroll;

    public double Loss => History.Loss;

    /// <summary>The losses times the factors of their periods.</summary>
    public double AdjustedLoss => History.AdjustedLoss;

    /// <summary>The adjusted loss per 100 of payroll; null for a class with no experience.</summary>
    public double? Indicated => Ratio(AdjustedLoss, Payroll / 100);

    public double Z { get; internal init; }

    /// <summary>The national pure premium, scaled to the level of the adjusted losses.</summary>
    public double? National => UnscaledNational * Fit.NationalScale;

    /// <summary>The weight of National: the table's NationalZ, or half of 1 - Z if that is less.</summary>
    public double NationalZ => National is null ? 0 : Math.Min(History.Complement.NationalZ ?? 0, (1 - Z) / 2);

    /// <summary>The present pure premium, scaled to the level of the adjusted losses.</summary>
    public double Present => UnscaledPresent * Fit.PresentScale;

    /// <summary>Z x Indicated, plus NationalZ x National, plus the remaining weight x Present.</summary>
    public double PurePremium => (Z * (Indicated ?? 0)) + (NationalZ * (National ?? 0)) + (PresentZ * Present);

    /// <summary>The present pure premium, as -Complement gave it.</summary>
    public double UnscaledPresent => History.Complement.Present;

    /// <summary>The national pure premium, as -Complement gave it.</summary>
    public double? UnscaledNational => History.Complement.National;

    /// <summary>Payroll / 100 x UnscaledPresent: the size that Z is computed from.</summary>
    public double Expected => History.Expected;

    /// <summary>The component's credibility constant, in expected losses; null under the classical method.</summary>
    public double? K => Fit.Model?.K;

    IReadOnlyList<InputSource> ITraceable.Sources => Fit.Sources;

    internal double PresentZ => 1 - Z - NationalZ;

    internal ComponentFit Fit { get; }

    internal ClassHistory History { get; }

    public override string ToString() => Invariant($"{Id} {Component}: {PurePremium:G6}");
}
