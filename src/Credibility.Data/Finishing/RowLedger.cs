namespace Credibility.Data;

/// <summary>
/// The rows of one source that will not be in its table, and why. No row leaves without an entry here.
/// </summary>
internal sealed class RowLedger(Table table, List<RowProblem> problems, TableReader reader)
{
    private readonly TablePart _part = table.Parts[0];
    private readonly SortedDictionary<long, string> _notData = [];
    private bool[]? _isOut;

    public TableReader Reader => reader;

    private TableSource Source => _part.Source;

    public bool IsOut(int row) => _isOut is not null && _isOut[row];

    public void Refuse(ErrorCode code, int row, Field field, string fault) =>
        problems.Add(new(code, table.Locate(row).Line, field.Header, fault, row));

    public void Refuse(RowProblem problem) => problems.Add(problem);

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

    /// <summary>Leaves out rows of data, and records their dollars.</summary>
    public RowsSetAside SetAside(string reason, IReadOnlyCollection<int> rows)
    {
        var setAside = new RowsSetAside(reason, rows.Count, new RowAmounts(table).Sum(rows));
        _part.SetAside.Add(setAside);
        foreach (var row in rows)
        {
            MarkOut(row);
        }

        return setAside;
    }

    /// <summary>Drops the rows with a blank that no result depends on, with no more than a note.</summary>
    public void Forgive(Func<int, bool> isHarmless)
    {
        foreach (var problem in problems)
        {
            if (problem is { Code: ErrorCode.MissingValue, Row: { } row } && !IsOut(row) && isHarmless(row))
            {
                MarkOut(row);
                reader.Work.Note($"Left out, since no payroll has its class: {problem.Describe(Source)}");
            }
        }
    }

    /// <summary>
    /// Keeps a label such as "Total" from being read as a period, or from deciding what the others are.
    /// </summary>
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

    /// <summary>Throws or reports what is wrong, and removes the rows from the table.</summary>
    public void Close()
    {
        if (problems.Count > 0 || _notData.Count > 0)
        {
            Account();
        }

        if (_isOut is not null)
        {
            table.Keep([.. Enumerable.Range(0, table.Count).Where(row => !_isOut[row])]);
        }

        table.SetRowsRead();
    }

    private void MarkOut(int row) => (_isOut ??= new bool[table.Count])[row] = true;

    private void Account()
    {
        // The cells of a misshapen row may be in the wrong columns, so only its shape is reported.
        var misshapen = new HashSet<int?>(problems.Where(problem => problem.Column is null).Select(each => each.Row));
        var bad = problems
            .Where(problem => problem.Row is not { } row || !IsOut(row))
            .Where(problem => problem.Column is null || !misshapen.Contains(problem.Row))
            .OrderBy(problem => problem.Line)
            .Select(Source.Restate)
            .ToList();
        if (reader.Options.ListsEveryRow)
        {
            ListEach(bad);
        }
        else if (bad.Count > 0 && !reader.Options.SkipInvalid)
        {
            throw bad[0].ToError(Source);
        }
        else
        {
            SumUpNotData();
            SumUpBad(bad);
        }

        if (bad.Count > 0)
        {
            SetAsideBad(bad);
        }
    }

    private void ListEach(List<RowProblem> bad)
    {
        foreach (var (line, what) in _notData)
        {
            reader.Work.Report(
                Diagnostic.Notice(Check.RowLeftOut, $"This is {what}, and is left out.", Source.At(line))
            );
        }

        bad.ForEach(problem => reader.Work.Report(problem.ToDiagnostic(Source)));
    }

    private void SumUpNotData()
    {
        const int Shown = 3;
        if (_notData.Count == 0)
        {
            return;
        }

        var rows = _notData.Count == 1 ? "1 row that is" : $"{Counted(_notData.Count, "row")} that are";
        var first = string.Join(
            "; ",
            _notData.Take(Shown).Select(row => Invariant($"{Source.Unit} {row.Key}, {row.Value}"))
        );
        var more = _notData.Count > Shown ? "; and more" : "";
        reader.Work.Report(
            Diagnostic.Notice(Check.RowLeftOut, $"left out {rows} not data: {first}{more}.", Source.At())
        );
        foreach (var (line, what) in _notData)
        {
            Record($"{Source.At(line)}: {what}");
        }
    }

    private void SumUpBad(List<RowProblem> bad)
    {
        if (bad.Count == 0)
        {
            return;
        }

        var rows = Counted(CountRows(bad), "invalid row");
        reader.Work.Report(
            Diagnostic.Notice(
                Check.RowLeftOut,
                $"skipped {rows}, the first at {Source.Unit} {bad[0].Line}. -Verbose lists them.",
                Source.At()
            )
        );
        bad.ForEach(problem => Record(problem.Describe(Source)));
    }

    private void Record(string sentence)
    {
        _part.LeftOut.Add(sentence);
        reader.Work.Note($"Left out {sentence}");
    }

    private static int CountRows(List<RowProblem> bad) =>
        bad.Select(problem => (problem.Line, problem.Row)).Distinct().Count();

    private void SetAsideBad(List<RowProblem> bad)
    {
        var rows = bad.Select(problem => problem.Row).OfType<int>().Distinct().ToList();
        var aligned = bad.Where(problem => problem.Column is not null).Select(problem => problem.Row).OfType<int>();
        var amount = new RowAmounts(table).Sum(aligned.Distinct());
        _part.SetAside.Add(new(RowsSetAside.Invalid, CountRows(bad), amount));
        rows.ForEach(MarkOut);
        if (table.Labels(Roles.Id) is { } ids)
        {
            _part.SkippedIds.AddRange(rows.Select(row => ids[row]).OfType<string>());
        }
    }
}
