namespace Credibility.Data;

/// <summary>Settles what can be known only from whole columns, and accounts for every row that is not kept.</summary>
internal sealed class TableFinisher(TableBuilder scan, Binding binding, TableReader reader)
{
    private static readonly string[] Placeholders = ["NA", "N/A", "NULL", "\\N", "<NA>", "-", "None"];
    private readonly Table _table = scan.ToTable();

    public Table Finish()
    {
        var ledger = new RowLedger(_table, scan.Problems, reader);
        scan.Source.HandDown(_table.Parts[0], reader);
        scan.Doubts.ForEach(doubt => reader.Report(_table.Parts[0], doubt));
        EncodingDoubts.Report(reader, _table, scan);
        ClearPlaceholders();
        AddUpColumns();
        if (!binding.IsSettled)
        {
            NoteRows.LeaveOut(_table, scan.OddRows, ledger);
            var lastRow = LastRow(ledger);
            TotalRows.LeaveOut(_table, scan.OddRows, ledger);
            _table.Parts[0].EndsWithTotal = LastRow(ledger) != lastRow;
            LayoutRules.CheckTotalRow(_table, binding, reader);
            FillDown.Run(_table, ledger, reader);
        }

        LayoutRules.Scale(_table, binding);
        LayoutRules.Include(_table, binding, ledger);
        ledger.ClearLabelsOfRowsLeftOut();
        new BlankCells(_table, ledger, reader.Options).Check(scan.HasBlanks);
        var calendar = new CalendarColumns(_table, ledger, reader);
        calendar.Interpret();
        if (binding.NeedsClass is { } isNeeded && _table.Labels(Roles.Class) is { } classes)
        {
            ledger.Forgive(row => classes[row] is { } code && !isNeeded(code));
        }

        ledger.Close();
        calendar.ThrowIfOpen();
        TwoDigitYears.Expand(_table);
        LayoutRules.ApplyCodes(_table, binding);
        return _table;
    }

    private int? LastRow(RowLedger ledger)
    {
        for (var row = _table.Count - 1; row >= 0; row--)
        {
            if (!ledger.IsOut(row))
            {
                return row;
            }
        }

        return null;
    }

    /// <summary>An Accident of NULL is no accident's label. An Id of NA stays, since it may be someone's.</summary>
    private void ClearPlaceholders()
    {
        foreach (var field in binding.Fields)
        {
            var keepsThem =
                field is { Role.Type: CellType.Text } or { Role.Type: CellType.Label, Need: not Need.Optional };
            if (field.IsNumber || keepsThem)
            {
                continue;
            }

            var column = _table.LabelsOf(field);
            if (Array.Exists(Placeholders, text => column.Labels.Find(text) != LabelSet.Blank))
            {
                _table.Set(field, column.Renamed(_table.Count, label => IsPlaceholder(label) ? "" : label));
            }
        }
    }

    private static bool IsPlaceholder(string label) => Placeholders.Contains(label, StringComparer.OrdinalIgnoreCase);

    private void AddUpColumns()
    {
        foreach (var field in binding.Fields.FindAll(field => field is { IsNumber: true, PlaysRole: true }))
        {
            var addends = binding.Fields.FindAll(other => other.AddsTo?.Is(field.Role) == true);
            if (addends.Count > 0)
            {
                var sum = field with
                {
                    Header = string.Join(" + ", addends.Select(each => each.Header)),
                    IsComputed = true,
                };
                _table.Set(sum, Exact.Sum(addends.ConvertAll(_table.NumbersOf), _table.Count));
            }
        }
    }
}
