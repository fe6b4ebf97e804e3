namespace Credibility.Data;

/// <summary>The tables of the tests of accuracy: predictions, held-out experience, or both side by side.</summary>
internal static class OutcomeReader
{
    public static readonly Role Raw = new("Raw", CellType.Number);
    public static readonly Role Current = new("Current", CellType.Number, "CURRENT", "CURRENTEXPECTED", "PRESENT");
    public static readonly Role Proposed = new("Proposed", CellType.Number, "PROPOSED", "PROPOSEDEXPECTED");

    /// <summary>One row for each entity, with its prediction, weight and loss.</summary>
    public static (List<OutcomeSet> Sets, IReadOnlyList<InputSource> Sources) Outcomes(
        TableReader reader,
        IEnumerable<Input> inputs,
        string? within
    )
    {
        reader.Options.Names.Add(PanelReader.Within.Name, within);
        var table = reader
            .Read(inputs, binding =>
            {
                binding.Add(PanelReader.Within, Need.Required);
                binding.Add(Roles.Id, Need.IfUsed);
                binding.Require(Roles.Prediction);
                binding.Add(Raw, Need.Required);
                if (binding.Add(Roles.TestWeight) is null)
                {
                    throw binding.Missing(Roles.Weight);
                }

                if (RecordSchema.BindLoss(binding, Need.Required) is null)
                {
                    throw binding.Missing(Roles.Loss, "Ratio");
                }
            })
            .NotEmpty();

        var (predictions, raws, groups) = (
            table.Numbers(Roles.Prediction)!,
            table.Numbers(Raw),
            table.Labels(PanelReader.Within)
        );
        var sets = Rows(table)
            .GroupBy(row => groups?.Codes[row.Row])
            .Select(set => new OutcomeSet(
                groups?[set.First().Row],
                null,
                [
                    .. set.Select(row => new Outcome(
                        predictions[row.Row],
                        row.Weight,
                        row.Loss,
                        Defined(raws?[row.Row] ?? double.NaN),
                        row.Weight
                    )),
                ]
            ));
        return ([.. sets], table.Sources);
    }

    /// <summary>
    /// One row for each entity, with two expected losses and the actual one. With no weight, the current expected loss
    /// serves.
    /// </summary>
    public static (List<Rivals> Rows, IReadOnlyList<InputSource> Sources) Rivals(
        TableReader reader,
        IEnumerable<Input> inputs,
        bool weighted
    )
    {
        var table = reader
            .Read(inputs, binding =>
            {
                binding.Add(Roles.Id, Need.IfUsed);
                binding.Require(Current);
                binding.Require(Proposed);
                binding.Require(Roles.Loss);
                if (weighted || binding.IsNamed(Roles.Weight))
                {
                    binding.Add(Roles.Weight, Need.Required);
                }
            })
            .NotEmpty();

        var (current, proposed, loss) = (table.Numbers(Current)!, table.Numbers(Proposed)!, table.Numbers(Roles.Loss)!);
        var weight = table.Numbers(Roles.Weight) ?? current;
        var rows = Enumerable
            .Range(0, table.Count)
            .Select(row => new Rivals(
                table.Labels(Roles.Id)?[row] ?? table.Where(row),
                current[row],
                proposed[row],
                loss[row],
                weight[row]
            ));
        return ([.. rows.Where(row => row is not { Current: 0, Proposed: 0, Loss: 0 })], table.Sources);
    }

    /// <summary>Estimates or mods that were saved, or that come from elsewhere: an Id and a prediction.</summary>
    public static (List<Prediction> Predictions, bool AreEstimates, IReadOnlyList<InputSource> Sources) Predictions(
        TableReader reader,
        IEnumerable<Input> inputs,
        string? within = null
    )
    {
        reader.Options.Names.Add(PanelReader.Within.Name, within);
        Role group = Roles.Own("Group", CellType.Label),
            parent = Roles.Own("Parent", CellType.Label),
            measure = Roles.Own("Measure", CellType.Label);
        Role estimate = Roles.Own("Estimate", CellType.Number),
            observed = Roles.Own("Observed", CellType.Number);
        var table = reader
            .Read(inputs, binding =>
            {
                binding.Add(PanelReader.Within, Need.Required);
                binding.Require(Roles.Id);
                binding.Require(Roles.Prediction);
                Role[] optional = binding.Offers(estimate)
                    ? [group, parent, measure, estimate, observed, Roles.Own("Weight", CellType.Number)]
                    : [Roles.Expected, Roles.ActualPrimary, Roles.ActualExcess];
                Array.ForEach(optional, role => binding.Add(role));
                binding.Add(Raw, Need.Required);
            })
            .NotEmpty();

        var predictions = Enumerable
            .Range(0, table.Count)
            .Select(row =>
            {
                double At(Role role) => table.Numbers(role)?[row] ?? double.NaN;
                if (table.Labels(measure)?[row] is not null)
                {
                    throw ErrorCode.InvalidInput.Error(
                        $"Saved estimates of several measures no longer know their columns. Pipe them straight from Get-MultivariateCredibility."
                    );
                }

                var relativity = At(Roles.Prediction);
                var raw = Defined(At(Raw))
                    ?? Ratio(At(observed) * relativity, At(estimate))
                    ?? Ratio(At(Roles.ActualPrimary) + At(Roles.ActualExcess), At(Roles.Expected));
                string?[] path = [table.Labels(group)?[row], table.Labels(parent)?[row], table.Labels(Roles.Id)![row]];
                return new Prediction(
                    [.. path.OfType<string>()],
                    relativity,
                    Defined(At(estimate)) ?? relativity,
                    raw,
                    Defined(At(Roles.Weight)) ?? OrZero(At(Roles.Expected)),
                    table.Labels(PanelReader.Within)?[row] ?? path[0]
                );
            });
        return ([.. predictions], table[estimate] is not null, table.Sources);
    }

    /// <summary>The held-out experience of a fit, read with the fit's columns unless others are named.</summary>
    public static Panel ActualFor(PanelLayout fit, TableReader reader, IReadOnlyList<Input> inputs, string? within)
    {
        if (
            within is not null
            && fit.Within is not null
            && !within.Equals(fit.Within, StringComparison.OrdinalIgnoreCase)
        )
        {
            throw ErrorCode.InvalidParameter.Error(
                $"The estimates were fitted within '{fit.Within}', and are tested within it. Leave out -Within."
            );
        }

        var names = reader.Options.Names;
        Header header;
        using (var first = inputs[0].Open(reader.Quiet(), each => each.IndexOf(fit.Levels[fit.Levels.Count - 1]) >= 0))
        {
            header = WideSource.Melted(first.Header, reader.Options) ?? first.Header;
        }

        // A role keeps the fit's header where the table has it, and is otherwise found as usual, with a warning.
        void Inherit(Role role, string? column)
        {
            if (
                column is null
                || names.Has(role.Name)
                || (role.Name is "Loss" or "Ratio" && (names.Has("Loss") || names.Has("Ratio")))
            )
            {
                return;
            }

            if (header.IndexOf(column) >= 0)
            {
                names.Add(role.Name, column);
            }
            else if (column != role.Name)
            {
                reader.Work.Warn(
                    $"{header.Source} has no column '{column}', which was the fit's {role.Name}. The usual headers are tried in its place."
                );
            }
        }

        Inherit(Roles.Id, fit.Levels[fit.Levels.Count - 1]);
        Inherit(Roles.Weight, fit.Weight);
        Inherit(Roles.Loss, fit.Loss);
        Inherit(Roles.Ratio, fit.Ratio);
        var spec = new PanelSpec
        {
            Within = fit.Within ?? within,
            Levels =
                names.Has("Id") ? [.. fit.Levels.Take(fit.Levels.Count - 1)]
                : fit.Levels.Count > 1 ? fit.Levels
                : [],
            Measures = fit.Measures,
            Unweighted = fit.Unweighted,
            Pooled = true,
        };
        return PanelReader.Read(reader, inputs, spec);
    }

    /// <summary>The held-out experience of mods: an Id, a weight and a loss, or that period's own mods.</summary>
    public static Panel Actual(TableReader reader, IReadOnlyList<Input> inputs, string? within)
    {
        var names = reader.Options.Names;
        if (names.Has("Loss") || names.Has("Ratio") || names.Has("Weight") || !HistoryReader.IsSplit(reader, inputs[0]))
        {
            return PanelReader.Read(
                reader,
                inputs,
                new()
                {
                    Within = within,
                    Pooled = true,
                    Weight = Roles.TestWeight,
                }
            );
        }

        names.Add(PanelReader.Within.Name, within);
        var table = reader.Read(inputs, binding =>
        {
            binding.Add(PanelReader.Within, Need.Required);
            binding.Require(Roles.Id);
            HistoryReader.Bind(binding);
        });
        var panel = PanelReader.Build(
            reader,
            table.NotEmpty(),
            [Roles.Id],
            [Roles.ActualPrimary, Roles.ActualExcess],
            []
        );
        return panel with
        {
            Values =
            [
                [.. panel.Values[0].Zip(panel.Values[1], (primary, excess) => primary + excess)],
            ],
        };
    }

    /// <summary>The rows that have weight. One with neither weight nor loss is absent.</summary>
    private static IEnumerable<(int Row, double Weight, double Loss)> Rows(Table table)
    {
        var (weights, losses, ratios) = (
            table.Numbers(Roles.Weight)!,
            table.Numbers(Roles.Loss),
            table.Numbers(Roles.Ratio)
        );
        for (var row = 0; row < table.Count; row++)
        {
            var weight = OrZero(weights[row]);
            var loss = Defined(losses?[row] ?? double.NaN)
                ?? OrZero((ratios?[row] ?? 0) * (Defined(weights[row]) ?? 1));
            if (weight > 0)
            {
                yield return (row, weight, loss);
            }
            else if (weight < 0 || loss != 0)
            {
                throw weight < 0
                    ? ErrorCode.NegativeWeight.Error(
                        $"{table.Where(row)}: the weight is negative ({weight}). Correct it, or filter it out."
                    )
                    : ErrorCode.LossWithoutWeight.Error(
                        $"{table.Where(row)}: there is a loss ({loss}) and no weight. Correct it, or filter it out."
                    );
            }
        }
    }
}
