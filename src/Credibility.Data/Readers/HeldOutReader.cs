namespace Credibility.Data;

/// <summary>The experience that predictions are tested on, with all its periods summed.</summary>
internal static class HeldOutReader
{
    /// <summary>That of a fit, read with the fit's columns unless others are named.</summary>
    public static Panel ForFit(PanelLayout fit, TableReader reader, IReadOnlyList<Input> inputs, string? within)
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
        var id = fit.Levels[fit.Levels.Count - 1];
        if (reader.Peek(inputs[0], each => each.IndexOf(id) >= 0) is { } found)
        {
            var header = WideSource.Melted(found, reader.Options.ForSource(reader.Work)) ?? found;
            Inherit(reader, header, Roles.Id, id);
            Inherit(reader, header, Roles.Weight, fit.Weight);
            if (!names.Has(Roles.Loss.Name) && !names.Has(Roles.Ratio.Name))
            {
                Inherit(reader, header, fit.Loss is null ? Roles.Ratio : Roles.Loss, fit.Loss ?? fit.Ratio);
            }
        }

        var upperLevels = fit.Levels.Take(fit.Levels.Count - 1).ToList();
        var spec = new PanelSpec
        {
            Within = fit.Within ?? within,
            Levels = names.Has(Roles.Id.Name) || upperLevels.Count == 0 ? upperLevels : fit.Levels,
            Measures = fit.Measures,
            Unweighted = fit.Unweighted,
            Pooled = true,
        };
        return PanelReader.Read(reader, inputs, spec);
    }

    /// <summary>That of mods: an Id, a weight and a loss, or that period's own mods.</summary>
    public static Panel ForMods(TableReader reader, IReadOnlyList<Input> inputs, string? within)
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
                    Weight = OutcomeTables.TestWeight,
                }
            );
        }

        names.Add(Roles.Within.Name, within);
        var table = reader.Read(inputs, TotalsTable.AsExperience.After(Slot.IfThere(Roles.Within))).NotEmpty();
        var panel = PanelReader.Build(reader, table, [Roles.Id], [Roles.ActualPrimary, Roles.ActualExcess], []);
        double[] losses = [.. panel.Values[0].Zip(panel.Values[1], (primary, excess) => primary + excess)];
        return panel with { Values = [losses] };
    }

    /// <summary>A role keeps the fit's header. Where the table lacks that, the usual ones are tried.</summary>
    private static void Inherit(TableReader reader, Header header, Role role, string? column)
    {
        if (column is null || reader.Options.Names.Has(role.Name))
        {
            return;
        }

        if (header.IndexOf(column) >= 0)
        {
            reader.Options.Names.Add(role.Name, column);
        }
        else if (column != role.Name)
        {
            const string Effect = "The usual headers are tried in its place.";
            reader.Work.Warn($"{header.Source} has no column '{column}', which was the fit's {role.Name}. {Effect}");
        }
    }
}
