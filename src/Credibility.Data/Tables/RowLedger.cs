namespace Credibility.Data;

/// <summary>The rows that will not be in a table, and why. No row leaves without an entry here.</summary>
internal sealed class RowLedger(Table table)
{
    private readonly SortedDictionary<long, string> _notData = [];
    private bool[]? _isOut;

    public List<RowProblem> Problems { get; } = [];

    /// <summary>The rows that may be totals, notes or repeats of the header.</summary>
    public List<OddRow> OddRows { get; } = [];

    private TablePart Part => table.Parts[0];

    private TableSource Source => Part.Source;

    public bool IsOut(int row) => _isOut is not null && _isOut[row];

    public void Refuse(ErrorCode code, int row, Field field, string fault) =>
        Problems.Add(new(code, table.Locate(row).Line, field.Header, fault, row));

    /// <summary>Leaves out a line that is not data.</summary>
    /// <param name="what">Such as "a total row".</param>
    /// <param name="row">Null for a line that is not in the table.</param>
    public void LeaveOut(long line, string what, int? row = null)
    {
        // One line of a wide table is several rows.
        _notData[line] = what;
        if (row is not null)
        {
            MarkOut(row.Value);
        }
    }

    /// <summary>Leaves out the finding's rows, and records their dollars for the reconciliation.</summary>
    public void SetAside(string reason, Finding finding)
    {
        finding = table.Placed(finding);
        var part = table.PartOf(finding.Rows[0]);
        part.SetAside.Add(new(reason, finding.Rows.Count, finding.Dollars ?? 0));
        part.LeftOut.Add($"{part.Source.Name}: {FindingText.Of(finding).Message}");
        table.Findings.Add(finding);
        foreach (var row in finding.Rows)
        {
            MarkOut(row);
        }
    }

    public void MarkOut(int row) => (_isOut ??= new bool[table.Count])[row] = true;

    /// <summary>Keeps a label such as "Total" from being read as a period, or deciding what others are.</summary>
    public void ClearLabelsOfRowsLeftOut()
    {
        if (_isOut is null)
        {
            return;
        }

        foreach (var field in table.Fields.Where(field => field.IsTime || field.Role.Type == CellType.Flag).ToList())
        {
            var column = table.LabelsOf(field);
            for (var row = 0; row < table.Count; row++)
            {
                column.Codes[row] = _isOut[row] ? LabelSet.Blank : column.Codes[row];
            }

            table.Set(field, LabelColumns.WithoutUnusedLabels(column, table.Count));
        }
    }

    /// <summary>Throws or reports what is wrong with a source's rows, and removes them from the table.</summary>
    public void Close(Work work)
    {
        if (Problems.Count > 0 || _notData.Count > 0)
        {
            Account(work);
        }

        DropRows();
        Part.RowsRead = table.Count;
    }

    public void DropRows()
    {
        if (_isOut is { } isOut)
        {
            table.Keep([.. Enumerable.Range(0, table.Count).Where(row => !isOut[row])]);
            _isOut = null;
        }
    }

    private static int CountRows(List<RowProblem> bad) =>
        bad.Select(problem => (problem.Line, problem.Row)).Distinct().Count();

    private void Account(Work work)
    {
        // The cells of a misshapen row may be in the wrong columns, so only its shape is reported.
        var misshapen = new HashSet<int?>(Problems.Where(problem => problem.Column is null).Select(each => each.Row));
        var bad = Problems
            .Where(problem => problem.Row is not { } row || !IsOut(row))
            .Where(problem => problem.Column is null || !misshapen.Contains(problem.Row))
            .OrderBy(problem => problem.Line)
            .Select(Source.Restate)
            .ToList();
        if (table.Options.ListsEveryRow)
        {
            table.Findings.AddRange(
                _notData.Select(row => new Finding(Fault.NotData, row.Value) { Location = Source.At(row.Key) })
            );
            bad.ForEach(problem => work.Report(problem.ToDiagnostic(Source)));
        }
        else if (bad.Find(problem => !MaySkip(problem)) is { } first)
        {
            throw first.ToError(Source);
        }
        else
        {
            SumUp(bad, work);
        }

        if (bad.Count > 0)
        {
            SetAsideBad(bad);
        }
    }

    private bool MaySkip(RowProblem problem)
    {
        var isOfKnownRisk = problem is { Column: not null, Row: { } row } && table.Labels(Roles.Id)?[row] is not null;
        return table.Options.SkipInvalid || (table.Options.SkipsBadCellsOfRisks && isOfKnownRisk);
    }

    private void SumUp(List<RowProblem> bad, Work work)
    {
        const int Shown = 3;
        if (_notData.Count > 0)
        {
            var first = _notData.Take(Shown).Select(row => Invariant($"{Source.Unit} {row.Key}, {row.Value}"));
            var listing = string.Join("; ", _notData.Count > Shown ? first.Append("and more") : first);
            table.Report(new(Fault.NotDataInAll, _notData.Count, _notData.Count == 1 ? "is" : "are", listing));
        }

        if (bad.Count > 0)
        {
            table.Report(new(Fault.InvalidRowsSkipped, CountRows(bad), Source.Unit, bad[0].Line));
        }

        var lines = _notData.Select(row => $"{Source.At(row.Key)}: {row.Value}");
        foreach (var sentence in lines.Concat(bad.Select(problem => problem.Describe(Source))))
        {
            Part.LeftOut.Add(sentence);
            work.Note($"Left out {sentence}");
        }
    }

    private void SetAsideBad(List<RowProblem> bad)
    {
        var rows = bad.Select(problem => problem.Row).OfType<int>().Distinct().ToList();
        var aligned = bad.Where(problem => problem.Column is not null).Select(problem => problem.Row).OfType<int>();
        Part.SetAside.Add(new(RowsSetAside.Invalid, CountRows(bad), new RowAmounts(table).Sum(aligned.Distinct())));
        rows.ForEach(MarkOut);
        if (table.Labels(Roles.Id) is { } ids)
        {
            Part.SkippedIds.AddRange(rows.Select(row => ids[row]).OfType<string>());
        }
    }
}
