namespace Credibility.Data;

/// <summary>Sets aside the rows that the layout does not include, and refuses a value that it does not know.</summary>
internal static class IncludedRows
{
    public static Rule Rule { get; } = new(Step.Layout, Apply) { Watch = Watch };

    private static void Watch(Binding binding)
    {
        foreach (var header in binding.Layout?.Include.Keys.Concat(binding.Layout.KnownValues.Keys) ?? [])
        {
            LayoutValues.Watch(binding, header);
        }
    }

    private static void Apply(Table table)
    {
        if (table.Options.Layout is not { } layout)
        {
            return;
        }

        // Every column is checked before any row is set aside, so that the order of the keys does not matter.
        foreach (var (header, included) in layout.Include)
        {
            var column = ColumnOf(table, header);
            var excluded = LayoutValues.RowsWithout(included, column, table);
            table.Parts[0].Excluded[header] = [.. excluded.Select(row => column[row] ?? "").Distinct()];
            if (layout.KnownValues.TryGetValue(header, out var known))
            {
                LayoutValues.RefuseOthers([.. included, .. known], column, table, header);
            }
        }

        foreach (var (header, included) in layout.Include)
        {
            SetAside(table, layout, header, included);
        }

        foreach (var (header, known) in layout.KnownValues.Where(known => !layout.Include.ContainsKey(known.Key)))
        {
            LayoutValues.RefuseOthers([.. known, ""], ColumnOf(table, header), table, header);
        }
    }

    private static LabelColumn ColumnOf(Table table, string header) =>
        table.LabelsOf(LayoutValues.Watch(table.Binding, header));

    private static void SetAside(Table table, Layout layout, string header, string[] included)
    {
        var column = ColumnOf(table, header);
        var rows = LayoutValues.RowsWithout(included, column, table);
        if (rows.Count == 0)
        {
            return;
        }

        var amounts = new RowAmounts(table);
        var isCoverage = new Phrase(header).Is(Word.Coverage);
        var isEveryRow = rows.Count == table.RowsWhere(row => !table.Ledger.IsOut(row)).Count;
        table.Ledger.SetAside(
            isCoverage ? RowsSetAside.OtherCoverage : $"Other values of {header}",
            new(isEveryRow ? Fault.NoRowIncluded : Fault.RowsNotIncluded, header, included, amounts.By(column, rows))
            {
                Rows = rows,
            }
        );

        // With no known values to go by, WC beside Workers Comp is still a sign of trouble.
        static bool IsCompensation(string value) => Coverages.IsWorkersCompensation(new(value));
        var isAlike = column.PerLabel(IsCompensation);
        var alike = rows.FindAll(row => column.Code(row) is { } code && isAlike[code]);
        if (isCoverage && included.Any(IsCompensation) && !layout.KnownValues.ContainsKey(header) && alike.Count > 0)
        {
            table.Report(
                new(Fault.CompensationNotIncluded, amounts.By(column, alike))
                {
                    Rows = alike,
                    Remedies = [Remedy.KnownValues(header, table.Parts[0].Excluded[header])],
                }
            );
        }
    }
}
