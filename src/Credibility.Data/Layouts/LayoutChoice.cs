namespace Credibility.Data;

/// <summary>Picks the layout that serves a table, from those that a command was given.</summary>
internal static class LayoutChoice
{
    /// <param name="kind">Null where the command does not know the table's kind.</param>
    public static Layout? For(TableReader reader, Input input, RecordKind? kind)
    {
        var options = reader.Options;
        if (options.Layout is not null || options.Layouts.Count == 0)
        {
            return options.Layout;
        }

        var candidates = options.Layouts.Where(layout => kind is null || layout.Kind == kind).ToList();
        var isNeeded = options.NeedsLayout && !options.Names.Shared;
        if (candidates.Count == 0 && isNeeded)
        {
            throw NoneOfKind(options.Layouts, $"a table of the kind {kind}");
        }

        var mustChoose = kind is not null || isNeeded;
        var chosen =
            mustChoose && candidates.Count <= 1
                ? candidates.FirstOrDefault()
                : Closest(reader, input, candidates, mustChoose);
        if (input is RecordSource records && chosen is not null && ReadsColumns(chosen))
        {
            throw ErrorCode.InvalidParameter.Error(
                $"The records of {records.Name} have been read already. Give {chosen.Name} to Import-ExperienceData."
            );
        }

        return chosen;
    }

    /// <summary>A layout that serves no table would be ignored in silence.</summary>
    public static CredibilityException NoneOfKind(IEnumerable<Layout> layouts, string tablesRead)
    {
        var kinds = string.Join(" and ", layouts.Select(layout => layout.Kind).Distinct());
        return ErrorCode.InvalidParameter.Error($"-Layout is for {kinds} tables, and the command reads {tablesRead}.");
    }

    private static bool ReadsColumns(Layout layout) => layout.IsExact || layout.Scale.Count > 0;

    private static Layout? Closest(TableReader reader, Input input, List<Layout> candidates, bool mustChoose)
    {
        var fits = candidates.Select(layout => (Layout: layout, Fit: Fit(reader, input, layout)));
        var best = fits.OrderByDescending(each => each.Fit).FirstOrDefault();
        return mustChoose || best.Fit > 0.5 ? best.Layout : null;
    }

    /// <summary>
    /// From 0, for a table that has nothing to do with the layout, to 1, for one with just its columns.
    /// </summary>
    private static double Fit(TableReader reader, Input input, Layout layout)
    {
        var probe = new TableReader(reader.Options.With(layout), reader.Work.Quiet());
        try
        {
            var headers = input is FileInput file ? file.Headers(probe) : [input.Open(probe, _ => true).Header];
            return headers.Select(header => Fit(header, probe.Options, layout)).DefaultIfEmpty(0).Max();
        }
        catch (CredibilityException error) when (error.Code is ErrorCode.NoData or ErrorCode.LimitExceeded)
        {
            return 0;
        }
    }

    private static double Fit(Header header, ReadOptions options, Layout layout)
    {
        header = WideSource.Melted(header, options, layout.Kind) ?? header;
        var wanted = layout.AllHeaders.ToList();
        var found = wanted.Count(name => header.IndexesOf(name).Count > 0);
        if (layout.IsExact)
        {
            return 2.0 * found / (wanted.Count + header.Names.Length);
        }

        var isOfKind = RecordSchema.Detect(new(header, options.Names)) == layout.Kind;
        return isOfKind && found == wanted.Count ? 0.9 : 0;
    }
}
