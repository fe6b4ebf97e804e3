using static Credibility.Data.OutcomeTables;

namespace Credibility.Data;

/// <summary>The predictions of a test of accuracy, alone or beside what happened.</summary>
internal static class OutcomeReader
{
    public static (List<OutcomeSet> Sets, IReadOnlyList<InputSource> Sources) Outcomes(
        TableReader reader,
        IEnumerable<Input> inputs,
        string? within
    )
    {
        reader.Options.Names.Add(Roles.Within.Name, within);
        var table = reader.Read(inputs, OutcomeTables.Outcomes).NotEmpty();
        var groups = table.Labels(Roles.Within);
        var predictions = table.NumberColumn(Roles.Prediction);
        var raws = table.NumberColumn(Raw);
        Outcome OutcomeOf((int Row, double Weight, double Loss) row) =>
            new(predictions[row.Row] ?? 0, row.Weight, row.Loss, raws[row.Row], row.Weight);

        var sets = WeightedRows(table).GroupBy(row => groups?.Codes[row.Row]);
        return (
            [.. sets.Select(set => new OutcomeSet(groups?[set.First().Row], null, [.. set.Select(OutcomeOf)]))],
            table.Sources
        );
    }

    /// <summary>With no weight, the current expected loss serves.</summary>
    public static (List<Rivals> Rows, IReadOnlyList<InputSource> Sources) Rivals(
        TableReader reader,
        IEnumerable<Input> inputs,
        bool weighted
    )
    {
        var table = reader.Read(inputs, OutcomeTables.Rivals(weighted)).NotEmpty();
        var rows = table.Each(row => new Rivals(
            table.Label(Roles.Id, row) ?? table.Where(row),
            table.RequiredNumber(Current, row),
            table.RequiredNumber(Proposed, row),
            table.RequiredNumber(Roles.Loss, row),
            table.RequiredNumber(table.Has(Roles.Weight) ? Roles.Weight : Current, row)
        ));
        return (rows.FindAll(row => row is not { Current: 0, Proposed: 0, Loss: 0 }), table.Sources);
    }

    public static (List<Prediction> Predictions, bool AreEstimates, IReadOnlyList<InputSource> Sources) Predictions(
        TableReader reader,
        IEnumerable<Input> inputs,
        string? within = null
    )
    {
        reader.Options.Names.Add(Roles.Within.Name, within);
        var table = reader.Read(inputs, OutcomeTables.Predictions).NotEmpty();
        if (table.HasLabels(Measure))
        {
            const string Advice = "Pipe them straight from Get-MultivariateCredibility.";
            throw ErrorCode.InvalidInput.Error(
                $"Saved estimates of several measures no longer know their columns. {Advice}"
            );
        }

        return (table.Each(row => PredictionOf(table, row)), table.Has(Estimate), table.Sources);
    }

    private static Prediction PredictionOf(Table table, int row)
    {
        double At(Role role) => table.Number(role, row) ?? double.NaN;

        var relativity = At(Roles.Prediction);
        var raw = table.Number(Raw, row)
            ?? Ratio(At(Observed) * relativity, At(Estimate))
            ?? Ratio(At(Roles.ActualPrimary) + At(Roles.ActualExcess), At(Roles.Expected));
        string?[] path = [table.Label(Group, row), table.Label(Parent, row), table.Label(Roles.Id, row)];
        return new(
            [.. path.OfType<string>()],
            relativity,
            table.Number(Estimate, row) ?? relativity,
            raw,
            table.Number(Roles.Weight, row) ?? table.Number(Roles.Expected, row) ?? 0,
            table.Label(Roles.Within, row) ?? path[0]
        );
    }

    /// <summary>The rows that have weight. One with neither weight nor loss is absent.</summary>
    private static IEnumerable<(int Row, double Weight, double Loss)> WeightedRows(Table table)
    {
        const string Advice = "Correct it, or filter it out.";
        var weights = table.NumberColumn(Roles.Weight);
        var losses = table.NumberColumn(Roles.Loss);
        var ratios = table.NumberColumn(Roles.Ratio);
        for (var row = 0; row < table.Count; row++)
        {
            var weight = weights[row] ?? 0;
            var loss = losses[row] ?? (ratios[row] ?? 0) * (weights[row] ?? 1);
            if (weight > 0)
            {
                yield return (row, weight, loss);
            }
            else if (weight < 0)
            {
                throw ErrorCode.NegativeWeight.Error(
                    $"{table.Where(row)}: the weight is negative ({weight}). {Advice}"
                );
            }
            else if (loss != 0)
            {
                throw ErrorCode.LossWithoutWeight.Error(
                    $"{table.Where(row)}: there is a loss ({loss}) and no weight. {Advice}"
                );
            }
        }
    }
}
