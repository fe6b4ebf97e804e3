using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>
/// The design matrix of a multiplicative model. Its rows are runs: an entity's consecutive parts that have the same
/// rating variables. Its columns are the intercept, the covariates, and then each level of each factor.
/// </summary>
internal sealed class GlmDesign
{
    public GlmDesign(Panel panel)
    {
        var detail = panel.RequireDetail();
        RunStart = new int[panel.EntityCount + 1];
        RunOfPart = new int[detail.Count];
        var firstParts = new List<int>();
        for (var entity = 0; entity < panel.EntityCount; entity++)
        {
            for (var part = detail.Start[entity]; part < detail.Start[entity + 1]; part++)
            {
                if (part == detail.Start[entity] || detail.Variables.Compare(part - 1, part) != 0)
                {
                    firstParts.Add(part);
                }

                RunOfPart[part] = firstParts.Count - 1;
            }

            RunStart[entity + 1] = firstParts.Count;
        }

        Weight = new double[firstParts.Count];
        for (var part = 0; part < detail.Count; part++)
        {
            Weight[RunOfPart[part]] += detail.Cell[part] is null ? 0 : detail.Weight[part];
        }

        var variables = detail.Variables.Take([.. firstParts]);
        Covariates = Covariate.Standardize(variables, Weight);
        ColumnCount = 1 + Covariates.Length;
        Factors = new Factor[variables.Factors.Length];
        for (var i = 0; i < Factors.Length; i++)
        {
            Factors[i] = Factor.Of(variables.FactorNames[i], variables.Factors[i], ColumnCount);
            ColumnCount += Factors[i].LevelCount;
        }
    }

    /// <summary>Entity i has the runs from RunStart[i] up to RunStart[i + 1].</summary>
    public int[] RunStart { get; }

    public int[] RunOfPart { get; }

    /// <summary>The weight of each run.</summary>
    public double[] Weight { get; }

    public Covariate[] Covariates { get; }

    public Factor[] Factors { get; }

    public int RunCount => Weight.Length;

    public int EntityCount => RunStart.Length - 1;

    public int ColumnCount { get; }

    /// <summary>The matrix times a value for each column: a value for each run.</summary>
    [MethodImpl(Hot.Loop)]
    public void Multiply(double[] byColumn, double[] byRun)
    {
        byRun.AsSpan().Fill(byColumn[0]);
        for (var i = 0; i < Covariates.Length; i++)
        {
            var values = Covariates[i].Values;
            var coefficient = byColumn[1 + i];
            for (var run = 0; run < byRun.Length; run++)
            {
                byRun[run] += coefficient * values[run];
            }
        }

        foreach (var factor in Factors)
        {
            var levels = factor.LevelOfRun;
            var own = factor.Of(byColumn);
            for (var run = 0; run < byRun.Length; run++)
            {
                byRun[run] += own[levels[run]];
            }
        }
    }

    /// <summary>The transposed matrix times a value for each run: a sum for each column.</summary>
    [MethodImpl(Hot.Loop)]
    public double[] SumByColumn(double[] byRun)
    {
        var sums = new double[ColumnCount];
        sums[0] = byRun.Sum();
        for (var i = 0; i < Covariates.Length; i++)
        {
            var values = Covariates[i].Values;
            double sum = 0;
            for (var run = 0; run < byRun.Length; run++)
            {
                sum += values[run] * byRun[run];
            }

            sums[1 + i] = sum;
        }

        foreach (var factor in Factors)
        {
            var levels = factor.LevelOfRun;
            var own = factor.Of(sums);
            for (var run = 0; run < byRun.Length; run++)
            {
                own[levels[run]] += byRun[run];
            }
        }

        return sums;
    }
}
