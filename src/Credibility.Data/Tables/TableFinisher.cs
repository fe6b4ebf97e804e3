namespace Credibility.Data;

/// <summary>Settles what can be known only from whole columns, and accounts for every row that is not kept.</summary>
internal sealed class TableFinisher(TableSource source, TableBuilder builder, ReadOptions options, Work work)
{
    private readonly List<RowProblem> _problems = builder.Problems;
    private readonly object[] _columns = builder.Columns;

    public Table Finish(NumberFormat? format)
    {
        SettleDoubts();
        FindUnlabelledTotal();
        for (var field = 0; field < _columns.Length; field++)
        {
            ClearPlaceholders(field);
        }

        for (var field = 0; field < _columns.Length; field++)
        {
            CheckBlanks(field);
        }

        var calendar = new CalendarColumns(source, builder, options);
        calendar.Interpret();
        var leftOut = new List<string>(source.LeftOut);
        var kept = _problems.Count == 0 ? null : Account(leftOut);
        calendar.ThrowIfOpen();
        var columns = kept is null ? _columns : Array.ConvertAll(_columns, column => Take(column, kept));
        var count = kept?.Length ?? builder.Count;
        var lines = builder.Lines;
        var input = source.Describe(count, leftOut);
        TablePart[] parts =
        [
            new(0, source, input with { SkippedIds = [.. input.SkippedIds, .. SkippedIds()] }, row =>
                lines[kept?[row] ?? row]
            ),
        ];
        return new(count, builder.Fields, columns, parts) { Format = format, Order = calendar.Order };
    }

    private static object Take(object column, int[] rows) =>
        column switch
        {
            LabelColumn labels => labels.Take(rows),
            DateColumn dates => dates with
            {
                Days = Rows.Take(dates.Days, rows),
                Other = dates.Other is null ? null : Rows.Take(dates.Other, rows),
            },
            int[] integers => Rows.Take(integers, rows),
            _ => Rows.Take((double[])column, rows),
        };

    private object? ColumnOf(Role? role) =>
        builder.Fields.FindIndex(other => other.Role.Name == role?.Name) is >= 0 and var at ? _columns[at] : null;

    private IEnumerable<string> SkippedIds() =>
        _problems.Count > 0 && ColumnOf(Roles.Id) is LabelColumn ids
            ? _problems
                .Where(problem => problem.Row >= 0)
                .GroupBy(problem => problem.Row)
                .Where(row => row.All(problem => problem.Code is not null))
                .Select(row => ids[row.Key])
                .OfType<string>()
            : [];

    private void SettleDoubts()
    {
        foreach (var doubt in builder.Doubts)
        {
            if (doubt.IsNote)
            {
                _problems.Add(
                    doubt.Row == builder.Count
                        ? new(null, doubt.Line, null, $"a note below the table ('{Shortened(doubt.Text)}')")
                        : new(
                            ErrorCode.InvalidRow,
                            doubt.Line,
                            null,
                            $"the row has only the text '{Shortened(doubt.Text)}'."
                        )
                );
            }
            else if (_columns.OfType<LabelColumn>().Any(column => column.Labels.Find(doubt.Text) != LabelSet.Blank))
            {
                _problems.Add(new(null, doubt.Line, null, $"a total row (of '{Shortened(doubt.Text)}')", doubt.Row));
            }
        }
    }

    /// <summary>A last row with no labels, in which an amount is the sum of those above it.</summary>
    private void FindUnlabelledTotal()
    {
        var last = builder.Count - 1;
        if (
            last < 1
            || !builder.Fields.Exists(field => field.IsKey)
            || Array.Exists(_columns, column => column is LabelColumn labels && labels.Codes[last] != LabelSet.Blank)
        )
        {
            return;
        }

        if (
            _columns
                .OfType<double[]>()
                .Any(values =>
                    values[last] > 0 && Math.Abs(values.Take(last).Sum(OrZero) - values[last]) <= 1e-6 * values[last]
                )
        )
        {
            _problems.Add(new(null, builder.Lines[last], null, "a total row (with no label)", last));
        }
    }

    /// <summary>An Accident of NULL is no accident's label. An Id of NA stays, since it may be someone's.</summary>
    private void ClearPlaceholders(int index)
    {
        var field = builder.Fields[index];
        if (
            _columns[index] is not LabelColumn column
            || field.Role.Type == CellType.Text
            || (field.Role.Type == CellType.Label && field.Need != Need.Optional)
        )
        {
            return;
        }

        foreach (var placeholder in (string[])["NA", "N/A", "NULL", "\\N", "<NA>", "-", "None"])
        {
            for (
                int code = column.Labels.Find(placeholder), row = 0;
                code != LabelSet.Blank && row < builder.Count;
                row++
            )
            {
                column.Codes[row] = column.Codes[row] == code ? LabelSet.Blank : column.Codes[row];
            }
        }
    }

    private void CheckBlanks(int index)
    {
        var field = builder.Fields[index];
        var any = _columns[index] is LabelColumn labels
            ? labels.Codes.AsSpan(0, builder.Count).IndexOf(LabelSet.Blank) >= 0
            : builder.HasBlanks[index];
        if (
            field.Need == Need.Optional
            || !any
            || (
                field.Need == Need.IfUsed
                && Enumerable.Range(0, builder.Count).All(row => IsBlank(_columns[index], row))
            )
        )
        {
            return;
        }

        var (others, beside) = (
            field.Unless.Select(ColumnOf).OfType<object>().ToArray(),
            ColumnOf(field.Beside) as double[]
        );
        var zeroable =
            field.Role.Name is "Loss" or "Ratio" or "Incurred" or "Weight" or "Payroll" or "Expected"
            || ClaimAmounts.IsPart(field.Role)
            || field.Beside is not null;
        for (var row = 0; row < builder.Count; row++)
        {
            if (
                !IsBlank(_columns[index], row)
                || Array.Exists(others, other => !IsBlank(other, row))
                || (beside is not null && OrZero(beside[row]) == 0)
            )
            {
                continue;
            }

            if (zeroable && options.BlankAsZero)
            {
                ((double[])_columns[index])[row] = 0;
            }
            else
            {
                _problems.Add(
                    new(
                        ErrorCode.MissingValue,
                        builder.Lines[row],
                        field.Header,
                        zeroable ? "the cell is blank. Use -BlankAsZero if a blank means zero." : "the cell is blank.",
                        row
                    )
                );
            }
        }
    }

    private static bool IsBlank(object column, int row) =>
        column is LabelColumn labels ? labels.Codes[row] == LabelSet.Blank : double.IsNaN(((double[])column)[row]);

    /// <summary>Throws, warns of or reports each problem, and returns the rows that are kept; null for all of them.</summary>
    private int[]? Account(List<string> leftOut)
    {
        var totals = new HashSet<int>(
            _problems.Where(problem => problem.Code is null && problem.Row >= 0).Select(problem => problem.Row)
        );
        var problems = _problems
            .Where(problem => problem.Code is null || !totals.Contains(problem.Row))
            .OrderBy(problem => problem.Line)
            .ToLookup(problem => problem.Code is not null);
        var (bad, benign) = (problems[true].Select(source.Restate).ToList(), problems[false].ToList());
        if (options.ListsEveryRow)
        {
            benign.Concat(bad).ToList().ForEach(problem => work.Report(problem.ToDiagnostic(source)));
        }
        else if (bad.Count > 0 && !options.SkipInvalid)
        {
            throw bad[0].ToError(source.Name, source.Unit);
        }
        else
        {
            if (benign.Count > 0)
            {
                var listed = string.Join(
                    "; ",
                    benign.Take(3).Select(problem => Invariant($"{source.Unit} {problem.Line}, {problem.Fault}"))
                );
                work.Warn(
                    $"{source.Name}: left out {Counted(benign.Count, "row")} that {(benign.Count == 1 ? "is" : "are")} not data: {listed}{(benign.Count > 3 ? "; and more" : "")}."
                );
            }

            if (bad.Count > 0)
            {
                work.Warn(
                    $"{source.Name}: skipped {Counted(bad.Select(problem => problem.Row < 0 ? -problem.Line : problem.Row).Distinct().Count(), "invalid row")}, the first at {source.Unit} {bad[0].Line}. -Verbose lists them."
                );
            }

            foreach (var problem in benign.Concat(bad))
            {
                leftOut.Add(problem.Describe(source.Name, source.Unit));
                work.Note($"Left out {leftOut[leftOut.Count - 1]}");
            }
        }

        var dropped = new HashSet<int>(_problems.Where(problem => problem.Row >= 0).Select(problem => problem.Row));
        return dropped.Count == 0 ? null : [.. Enumerable.Range(0, builder.Count).Where(row => !dropped.Contains(row))];
    }
}
