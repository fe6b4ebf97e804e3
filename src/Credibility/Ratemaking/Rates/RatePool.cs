namespace Credibility;

/// <summary>The classes that share a target and a balancing factor: an industry group, or the whole book.</summary>
internal sealed class RatePool
{
    private const double Tolerance = 1e-13;
    private readonly SwingLimits _limits;

    /// <param name="change">The target as a change. Where it is null, the options give it as a total loss.</param>
    public RatePool(string? group, IReadOnlyList<PricedClass> classes, double? change, ClassRateOptions options)
    {
        _limits = options.Limits;
        Group = group;
        Classes = classes;
        CurrentPremium = classes.Sum(each => each.Row.Premium);
        Target = options.TotalLoss ?? ((1 + (change ?? 0)) * CurrentPremium);
        TargetChange = change ?? (Ratio(Target, CurrentPremium) - 1);

        var unbalanced = classes.Sum(each => each.Row.Payroll / 100 * each.Relativity);
        if (unbalanced == 0 || Target == 0)
        {
            throw ErrorCode.CannotBalance.Error(
                $"{Subject} has no payroll, no current rates or no estimates above zero, so it cannot be balanced.",
                group
            );
        }

        Indication = Finite(Target / unbalanced);
        Adjustment = _limits.Exist ? SolveAdjustment() : Indication;
    }

    /// <summary>Null for the whole book.</summary>
    public string? Group { get; }

    public string Subject => Group is null ? "The book" : $"Industry group '{Group}'";

    public IReadOnlyList<PricedClass> Classes { get; }

    public double CurrentPremium { get; }

    /// <summary>The premium, or loss, that the new rates must give on the book's payroll.</summary>
    public double Target { get; }

    public double? TargetChange { get; }

    /// <summary>The factor that would balance with no swing limits.</summary>
    public double Indication { get; }

    /// <summary>The factor at which the limited rates balance.</summary>
    public double Adjustment { get; }

    /// <summary>What the rates give once they are rounded.</summary>
    public double? AchievedChange { get; private set; }

    /// <summary>The change that the limits are measured from.</summary>
    public double Center => _limits.Around == SwingCenter.Target ? TargetChange ?? 0 : 0;

    /// <summary>A class with no current rate has nothing to swing from.</summary>
    public RateBounds BoundsOf(PricedClass priced)
    {
        var current = priced.Row.Rate;
        if (current == 0)
        {
            return default;
        }

        return new(current * (1 + Center - _limits.Decrease), current * (1 + Center + _limits.Increase));
    }

    public List<ClassRate> Rates(ClassRateFiling filing)
    {
        var rates = Classes.Select(priced => new ClassRate(priced, this, filing)).ToList();
        AchievedChange = Ratio(rates.Sum(rate => rate.Payroll / 100 * rate.Rate), CurrentPremium) - 1;
        return rates;
    }

    private double PremiumAt(double factor) =>
        Classes.Sum(each => each.Row.Payroll / 100 * BoundsOf(each).Limit(factor * each.Relativity));

    /// <summary>The limited premium never falls as the factor rises, so bisection finds the factor.</summary>
    private double SolveAdjustment()
    {
        const double Reach = 1e30;
        const int Steps = 100;
        var start = PremiumAt(Indication);
        if (Math.Abs(start - Target) <= Tolerance * Target)
        {
            return Indication;
        }

        var mustRise = start < Target;
        bool Reaches(double premium) =>
            mustRise ? premium >= Target * (1 - Tolerance) : premium < Target * (1 + Tolerance);

        var missing = Indication;
        var reaching = mustRise ? Indication * Reach : Indication / Reach;
        if (!Reaches(PremiumAt(reaching)))
        {
            throw OutOfReach(PremiumAt(reaching), mustRise);
        }

        // Where several factors balance, because every class is at a limit, this ends at the nearest.
        for (var step = 0; step < Steps; step++)
        {
            var middle = Math.Sqrt(missing * reaching);
            if (Reaches(PremiumAt(middle)))
            {
                reaching = middle;
            }
            else
            {
                missing = middle;
            }
        }

        return reaching;
    }

    private CredibilityException OutOfReach(double nearest, bool mustRise)
    {
        string Described(double premium) =>
            Invariant($"{premium:N0} ({Ratio(premium, CurrentPremium) - 1:+0.0#%;-0.0#%;0.0%})");

        var reach = $"{(mustRise ? "at most" : "at least")} {Described(nearest)}";
        var remedy = "Widen the swing limits, or measure them from the target with -SwingAround Target.";
        return ErrorCode.CannotBalance.Error(
            $"{Subject} must come to {Described(Target)}, and within the limits its rates give {reach}. {remedy}",
            Group
        );
    }
}
