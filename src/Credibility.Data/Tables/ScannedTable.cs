namespace Credibility.Data;

/// <summary>A source's rows as they were scanned. Its periods, dates and flags are still labels.</summary>
internal static class ScannedTable
{
    private static readonly string[] Placeholders = ["NA", "N/A", "NULL", "\\N", "<NA>", "-", "None"];

    public static Table Of(TableBuilder scan, Binding binding)
    {
        // The part outlives the read, and must not hold on to the builder's columns.
        var lines = scan.Lines;
        var table = new Table(
            scan.Count,
            binding.Fields,
            scan.Columns,
            [new(0, scan.Source, binding, row => lines[row])]
        )
        {
            Format = scan.Shown,
            PartlyText = scan.PartlyText,
        };
        table.Ledger.Problems.AddRange(scan.Problems);
        table.Ledger.OddRows.AddRange(scan.OddRows);
        foreach (var finding in scan.Source.Findings.Concat(scan.Findings))
        {
            table.Report(finding);
        }

        EncodingDoubts.Report(table, scan);
        foreach (var field in binding.Fields)
        {
            if (field.IsNumber)
            {
                AddUp(table, field);
            }
            else
            {
                ClearPlaceholders(table, field);
            }
        }

        return table;
    }

    /// <summary>An Accident of NULL is no accident's label. An Id of NA stays, since it may be someone's.</summary>
    private static void ClearPlaceholders(Table table, Field field)
    {
        static string Cleared(string label) =>
            Placeholders.Contains(label, StringComparer.OrdinalIgnoreCase) ? "" : label;

        var column = table.LabelsOf(field);
        var keepsThem = field is { Role.Type: CellType.Text } or { Role.Type: CellType.Label, Need: not Need.Optional };
        if (!keepsThem && Array.Exists(Placeholders, text => column.Labels.Find(text) != LabelSet.Blank))
        {
            table.Set(field, column.Renamed(table.Count, Cleared));
        }
    }

    private static void AddUp(Table table, Field field)
    {
        var addends = table.Binding.Fields.FindAll(other => other.AddsTo?.Is(field.Role) == true);
        if (addends.Count > 0)
        {
            var header = string.Join(" + ", addends.Select(each => each.Header));
            table.Set(
                field with
                {
                    Meaning = new(header),
                    IsComputed = true,
                },
                Exact.Sum(addends.ConvertAll(table.NumbersOf), table.Count)
            );
        }
    }
}
