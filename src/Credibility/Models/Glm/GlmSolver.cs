using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>
/// Finds the coefficients and relativities at which every factor's levels are their own credibility estimates, given
/// the rest (Ohlsson and Johansson). Taking the factors in turn reaches the same point, but takes thousands of passes
/// where they are correlated, so each pass here is one scoring step for all of them together.
/// </summary>
internal sealed class GlmSolver
{
    private const int MaxPasses = 400;

    // Where the passes run out, a fit whose priors still move by less than this is taken as settled.
    private const double LooseTolerance = 1e-5;

    // No prior changes by more than this in one pass, in logarithms.
    private const double MaxChange = 1;
    private const double StepTolerance = 1e-2;

    private readonly Panel _panel;
    private readonly Panel _scratch;
    private readonly GlmDesign _design;
    private readonly GlmOptions _options;
    private readonly double[] _runLosses;

    private GlmSolver(Panel panel, GlmDesign design, GlmOptions options)
    {
        _panel = panel;
        _scratch = panel with { Weight = new double[panel.CellCount], Values = [new double[panel.CellCount]] };
        _design = design;
        _options = options;
        _runLosses = new double[design.RunCount];
        var detail = panel.RequireDetail();
        for (var part = 0; part < detail.Count; part++)
        {
            _runLosses[design.RunOfPart[part]] += detail.Loss[part];
        }
    }

    /// <param name="start">The coefficients of a similar fit with the same design, to save passes.</param>
    public static GlmFit Solve(Panel panel, GlmDesign design, GlmOptions options, Work work, double[]? start = null) =>
        new GlmSolver(panel, design, options).Solve(start, work);

    private static CredibilityException NotSettled()
    {
        const string Advice =
            "A covariate may set apart rows that have no losses, or have a few extreme values. Give it as a -Factor, "
            + "take its logarithm, or try -Cap or a lower -Power.";
        return ErrorCode.NotSettled.Error($"The rating variables did not settle. {Advice}");
    }

    private GlmFit Solve(double[]? start, Work work)
    {
        var coefficients = (double[]?)start?.Clone() ?? FlatCoefficients();
        var change = new double[_design.RunCount];
        var lastStep = new double[coefficients.Length];
        double damping = 1;
        double between = 0;
        for (var pass = 0; pass < MaxPasses; pass++)
        {
            work.Progress("Fitting rating variables", 1 - (1 / (1 + (pass / 10.0))));
            var priors = Priors(coefficients);
            var effects = new EntityEffects(_panel, _design, _runLosses, priors, _options, _scratch, between);
            between = effects.Between;
            var scores = effects.Scores();
            var information = effects.Information();
            var factors = Array.ConvertAll(_design.Factors, factor =>
                FactorCredibility.Of(
                    factor.Of(coefficients),
                    factor.Of(scores),
                    factor.Of(information),
                    effects.Within,
                    _options.Power
                )
            );

            var step = Step(coefficients, effects, factors, scores, information);
            _design.Multiply(step, change);
            var largest = LargestChange(change);
            if (largest <= _options.Tolerance || (pass == MaxPasses - 1 && largest <= LooseTolerance))
            {
                Flatten(coefficients, factors);
                return new(_panel, _design, _options.Power, coefficients, Priors(coefficients), factors, effects);
            }

            // Large claims can make scoring overshoot, back and forth.
            var turnedBack = step.Select((value, i) => value * lastStep[i]).Sum() < -0.5 * lastStep.Sum(Square);
            damping = turnedBack ? damping / 2 : Math.Min(1.2 * damping, 1);
            var length = Math.Min(damping, MaxChange / largest);
            for (var i = 0; i < coefficients.Length; i++)
            {
                coefficients[i] += length * step[i];
            }

            Center(coefficients, factors);
            lastStep = step;
        }

        throw NotSettled();
    }

    private double[] FlatCoefficients()
    {
        var total = _runLosses.Sum();
        if (total <= 0)
        {
            throw ErrorCode.ValueOutOfRange.Error(
                $"The losses add up to {total}, and rating variables need a positive total. Check the loss column."
            );
        }

        var coefficients = new double[_design.ColumnCount];
        coefficients[0] = Math.Log(total / _design.Weight.Sum());
        return coefficients;
    }

    [MethodImpl(Hot.Loop)]
    private double LargestChange(double[] byRun)
    {
        double largest = 0;
        for (var run = 0; run < byRun.Length; run++)
        {
            if (_design.Weight[run] > 0)
            {
                largest = Math.Max(largest, Math.Abs(byRun[run]));
            }
        }

        return largest;
    }

    [MethodImpl(Hot.Loop)]
    private double[] Priors(double[] coefficients)
    {
        // Priors this far from the intercept, in logarithms, are on their way to zero or to infinity.
        const double Runaway = 20;
        var priors = new double[_design.RunCount];
        _design.Multiply(coefficients, priors);
        for (var run = 0; run < priors.Length; run++)
        {
            var isInRange = Math.Abs(priors[run] - coefficients[0]) < Runaway;
            if (!isInRange && _design.Weight[run] > 0)
            {
                throw NotSettled();
            }

            priors[run] = Finite(Math.Exp(priors[run]));
        }

        return priors;
    }

    /// <summary>
    /// The scoring step. A level's score is replaced by the distance from its relativity to its credibility estimate,
    /// in the same units. A level with no credibility goes straight to 1.
    /// </summary>
    private double[] Step(
        double[] coefficients,
        EntityEffects effects,
        FactorCredibility[] factors,
        double[] scores,
        double[] information
    )
    {
        var power = _options.Power;
        var right = (double[])scores.Clone();
        var diagonal = (double[])information.Clone();
        var stiffness = new double[right.Length];
        var forced = new double[right.Length];
        for (var i = 0; i < factors.Length; i++)
        {
            for (var level = 0; level < _design.Factors[i].LevelCount; level++)
            {
                var column = _design.Factors[i].FirstColumn + level;
                if (factors[i].Z(level) == 0)
                {
                    forced[column] = -coefficients[column];
                    diagonal[column] = double.PositiveInfinity;
                    continue;
                }

                var relativity = Math.Exp(coefficients[column]);
                var unit = Math.Pow(relativity, 1 - power);
                var weight = factors[i].Weights[level] + factors[i].K;
                right[column] = unit * weight * (factors[i].Relativity(level) - relativity);
                stiffness[column] = unit * factors[i].K * (((2 - power) * relativity) + (power - 1));
                diagonal[column] += stiffness[column];
            }
        }

        var scratch = new double[_design.RunCount];
        if (forced.Any(value => value != 0))
        {
            right = [.. right.Zip(effects.InformationTimes(forced, scratch), (score, fall) => score - fall)];
        }

        double[] Multiply(double[] step) =>
            [.. effects.InformationTimes(step, scratch).Select((value, i) => value + (stiffness[i] * step[i]))];
        var free = ConjugateGradients.Solve(Multiply, diagonal, right, StepTolerance);
        return [.. free.Zip(forced, (first, second) => first + second)];
    }

    /// <summary>Makes each factor's relativities average 1. The intercept takes up the difference.</summary>
    private void Center(double[] coefficients, FactorCredibility[] factors)
    {
        for (var i = 0; i < factors.Length; i++)
        {
            var first = _design.Factors[i].FirstColumn;
            var weights = factors[i].Weights;
            int[] columns = [.. Enumerable.Range(first, weights.Length).Where(column => weights[column - first] > 0)];
            var shift = Math.Log(columns.Select(column => Math.Exp(coefficients[column])).DefaultIfEmpty(1).Average());
            coefficients[0] += shift;
            foreach (var column in columns)
            {
                coefficients[column] -= shift;
            }
        }
    }

    /// <summary>Puts the levels that have no credibility exactly at 1.</summary>
    private void Flatten(double[] coefficients, FactorCredibility[] factors)
    {
        for (var i = 0; i < factors.Length; i++)
        {
            var own = _design.Factors[i].Of(coefficients);
            for (var level = 0; level < own.Length; level++)
            {
                own[level] = factors[i].Z(level) == 0 ? 0 : own[level];
            }
        }
    }
}
