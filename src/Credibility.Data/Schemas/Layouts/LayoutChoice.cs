namespace Credibility.Data;

/// <summary>Picks the layout that serves a table, from those that a command was given.</summary>
internal static class LayoutChoice
{
    /// <param name="kind">Null where the command does not know the table's kind.</param>
    public static Layout? For(ReadOptions options, Input input, RecordKind? kind, Work work)
    {
        if (options.Layout is not null || options.Layouts.Count == 0)
        {
            return options.Layout;
        }

        var candidates = options.Layouts.Where(layout => kind is null || layout.Kind == kind).ToList();
        if (candidates.Count == 0 && options.NeedsLayout)
        {
            throw NoneOfKind(options.Layouts, $"a table of the kind {kind}");
        }

        var mustChoose = kind is not null || options.NeedsLayout;
        var chosen =
            mustChoose && candidates.Count <= 1
                ? candidates.FirstOrDefault()
                : Closest(candidates, layout => Fit(options, input, layout, work), mustChoose);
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

    private static bool ReadsColumns(Layout layout) => layout.ListsEveryColumn || layout.Scale.Count > 0;

    private static Layout? Closest(List<Layout> candidates, Func<Layout, double> fitOf, bool mustChoose)
    {
        var fits = candidates.Select(layout => (Layout: layout, Fit: fitOf(layout)));
        var best = fits.OrderByDescending(each => each.Fit).FirstOrDefault();
        return mustChoose || best.Fit > 0.5 ? best.Layout : null;
    }

    /// <summary>
    /// From 0, for a table that has nothing to do with the layout, to 1, for one with just its columns.
    /// </summary>
    private static double Fit(ReadOptions options, Input input, Layout layout, Work work)
    {
        var opening = options.With(layout).ForSource(work.Quiet());
        try
        {
            var headers = input
                .Headers(opening)
                .Select(header => WideSource.Melted(header, opening, layout.Kind) ?? header);
            return headers.Select(header => Fit(header, options, layout)).DefaultIfEmpty(0).Max();
        }
        catch (CredibilityException error) when (error.Code is ErrorCode.NoData or ErrorCode.LimitExceeded)
        {
            return 0;
        }
    }

    private static double Fit(Header header, ReadOptions options, Layout layout)
    {
        var wanted = layout.AllHeaders.ToList();
        var found = wanted.Count(name => header.IndexesOf(name).Count > 0);
        if (layout.ListsEveryColumn)
        {
            return 2.0 * found / (wanted.Count + header.Names.Length);
        }

        var isOfKind = Kinds.Detect(new(header, options)) == layout.Kind;
        return isOfKind && found == wanted.Count ? 0.9 : 0;
    }
}
