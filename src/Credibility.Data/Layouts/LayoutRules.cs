namespace Credibility.Data;

/// <summary>What a layout does to a table as it is read, and the changes in a feed that it refuses.</summary>
internal static class LayoutRules
{
    private const string Remedy =
        "If the change is intended, check the file with Get-DataLayout and save the layout again.";

    public static void CheckColumns(Header header, ReadOptions options)
    {
        if (options.Layout is not { } layout)
        {
            return;
        }

        var known = new HashSet<int>(options.Names.Headers.SelectMany(header.IndexesOf));
        var missing = new List<string>();
        foreach (var name in layout.AllHeaders)
        {
            // "Payroll (00s)" answers to the name Payroll, and is not the column that a saved layout knew.
            var columns = header
                .IndexesOf(name)
                .Where(column => !layout.IsExact || IsSpelledAlike(header, column, name))
                .ToList();
            known.UnionWith(columns);
            if (columns.Count == 0)
            {
                missing.Add(name);
            }
        }

        bool IsNew(int column) =>
            !known.Contains(column) && (header.Names[column].Length > 0 || header.Values(column).Any());
        var added = layout.IsExact ? header.Columns(IsNew).ConvertAll(header.UniqueName) : [];
        if (missing.Count + added.Count > 0)
        {
            throw Mismatch(header.Source, layout, Differences(missing, added));
        }
    }

    /// <summary>Reads the columns that the layout has rules for.</summary>
    public static void Watch(Binding binding)
    {
        if (binding.Layout is not { } layout)
        {
            return;
        }

        foreach (var header in layout.Include.Keys.Concat(layout.KnownValues.Keys))
        {
            binding.Watch(binding.Header.Require(header), CellType.Label);
        }
    }

    public static void Scale(Table table, Binding binding)
    {
        if (binding.Layout is not { Scale.Count: > 0 } layout)
        {
            return;
        }

        foreach (var field in table.Fields.Where(field => field.IsNumber))
        {
            if (ScaleOf(field, layout, binding) is not { } scale)
            {
                continue;
            }

            var values = table.NumbersOf(field);
            for (var row = 0; row < table.Count; row++)
            {
                values[row] = Exact.Multiply(values[row], scale);
            }
        }
    }

    /// <summary>
    /// What a field's numbers are multiplied by. A loss run has one unit, so Incurred's holds for its parts.
    /// </summary>
    public static double? ScaleOf(Field field, Layout layout, Binding binding)
    {
        var role = field.AddsTo ?? binding.Fields.Find(other => other.Column == field.Column && other.PlaysRole)?.Role;
        if (role is not null && layout.Scale.TryGetValue(role.Name, out var own))
        {
            return own;
        }

        var isClaimAmount = layout.Kind == RecordKind.Claim && role?.Is(Roles.ClaimCount) != true;
        return isClaimAmount && layout.Scale.TryGetValue(Roles.Incurred.Name, out var shared) ? shared : null;
    }

    /// <summary>
    /// Sets aside the rows that the layout does not include, and refuses a value that it does not know.
    /// </summary>
    public static void Include(Table table, Binding binding, RowLedger ledger)
    {
        if (binding.Layout is not { } layout)
        {
            return;
        }

        // Every column is checked before any row is set aside, so that the order of the keys does not matter.
        foreach (var header in layout.Include.Keys)
        {
            CheckExcluded(table, layout, header, Watched(table, binding, header), ledger);
        }

        foreach (var (header, values) in layout.Include)
        {
            var column = Watched(table, binding, header);
            var others = RowsWithout(values, column, table, ledger);
            if (others.Count > 0)
            {
                SetAside(table, ledger, header, values, others, column);
                DoubtOtherSpelling(table, layout, header, others, column, ledger.Reader);
            }
        }

        foreach (var (header, values) in layout.KnownValues.Where(known => !layout.Include.ContainsKey(known.Key)))
        {
            var column = Watched(table, binding, header);
            var rows = RowsWithout([.. values, ""], column, table, ledger);
            if (rows.Count > 0)
            {
                throw NewCodes(table, layout, header, rows, column);
            }
        }
    }

    /// <summary>A file that is cut off loses the total row that would have shown it.</summary>
    public static void CheckTotalRow(Table table, Binding binding, TableReader reader)
    {
        if (binding.Layout is { EndsWithTotal: true } layout && table.Count > 0 && !table.Parts[0].EndsWithTotal)
        {
            var fault =
                $"The table does not end with a total row, as {layout.Name} says it does, so it may be cut off.";
            const string Choice = "Export it again. If it is whole, take EndsWithTotal out of the layout.";
            reader.Doubt(table, Check.TotalDisagrees, table.Count - 1, null, $"{fault} {Choice}");
        }
    }

    /// <summary>Rewrites each claim type that the layout gives another meaning than its words have.</summary>
    public static void ApplyCodes(Table table, Binding binding)
    {
        if (binding.Layout is not { } layout)
        {
            return;
        }

        foreach (var (header, codes) in layout.Codes)
        {
            var index = binding.Header.Require(header);
            if (
                binding.Fields.Find(field => field.Column == index && ClaimTypes.IsTypeRole(field.Role))
                is not { } field
            )
            {
                throw ErrorCode.LayoutInvalid.Error(
                    $"In {layout.Name}, Codes.{header} has no role. Name it as the InjuryType under Columns.",
                    layout.Name
                );
            }

            var column = table.LabelsOf(field);
            var meanings = codes
                .GroupBy(code => Canonical(code.Key))
                .ToDictionary(same => same.Key, same => same.First().Value);
            var isNew = column.PerLabel(label => !meanings.ContainsKey(Canonical(label)));
            var rows = Enumerable.Range(0, table.Count).Where(row => column.Code(row) is { } code && isNew[code]);
            if (layout.IsExact && Array.IndexOf(isNew, true) >= 0)
            {
                throw NewCodes(table, layout, header, [.. rows], column);
            }

            table.SetComputed(
                field.Role,
                ClaimTypes.Respelled(column, field, table.Count, label => Meaning(meanings, label))
            );
        }
    }

    private static ClaimMeaning? Meaning(Dictionary<string, ClaimMeaning> meanings, string label) =>
        meanings.TryGetValue(Canonical(label), out var meaning) ? meaning : null;

    /// <summary>A code matches without its leading zeros, and a date in any spelling.</summary>
    private static string Canonical(string value) =>
        DateParser.Read(value, bareNumbers: false) is { IsDate: true, IsAmbiguous: false } date
            ? Invariant($"day {date.MonthFirst ?? date.DayFirst}")
            : ClassCode.Canonical(value);

    private static LabelColumn Watched(Table table, Binding binding, string header) =>
        table.LabelsOf(binding.Watch(binding.Header.Require(header), CellType.Label));

    private static List<int> RowsWithout(string[] values, LabelColumn column, Table table, RowLedger ledger)
    {
        var wanted = new HashSet<string>(values.Select(Canonical));
        var isWanted = column.PerLabel(label => wanted.Contains(Canonical(label)));
        var takesBlanks = wanted.Contains("");
        bool IsOther(int row) => column.Code(row) is { } code ? !isWanted[code] : !takesBlanks;
        return [.. Enumerable.Range(0, table.Count).Where(row => !ledger.IsOut(row) && IsOther(row))];
    }

    /// <summary>A value that is neither included nor known may be a new spelling of one that is included.</summary>
    private static void CheckExcluded(Table table, Layout layout, string header, LabelColumn column, RowLedger ledger)
    {
        var included = layout.Include[header];
        var excluded = RowsWithout(included, column, table, ledger);
        table.Parts[0].Excluded[header] = [.. excluded.Select(row => column[row] ?? "").Distinct()];
        if (
            layout.KnownValues.TryGetValue(header, out var known)
            && RowsWithout([.. included, .. known], column, table, ledger) is [_, ..] rows
        )
        {
            throw NewCodes(table, layout, header, rows, column);
        }
    }

    /// <summary>With no known values to go by, WC beside Workers Comp is still a sign of trouble.</summary>
    private static void DoubtOtherSpelling(
        Table table,
        Layout layout,
        string header,
        List<int> excluded,
        LabelColumn column,
        TableReader reader
    )
    {
        if (
            layout.KnownValues.ContainsKey(header)
            || !MixedRows.IsCoverageHeader(header)
            || !layout.Include[header].Any(MixedRows.IsWorkersCompensation)
        )
        {
            return;
        }

        var isAlike = column.PerLabel(MixedRows.IsWorkersCompensation);
        var rows = excluded.FindAll(row => column.Code(row) is { } code && isAlike[code]);
        if (rows.Count > 0)
        {
            var fault =
                $"Include leaves out rows that look like workers' compensation: {ByValue(table, rows, column)}.";
            var known =
                $"KnownValues = @{{ {Advice.Quoted(header)} = {Advice.List(table.Parts[0].Excluded[header])} }}";
            var remedy = $"If they count, add them to Include. If not, add {known} to the layout.";
            reader.Doubt(table, Check.MixedRows, rows[0], null, $"{fault} {remedy}");
        }
    }

    /// <summary>Such as "'GL' in 2 rows (7,000); a blank in 1 row (50)", with the most dollars first.</summary>
    private static string ByValue(Table table, List<int> rows, LabelColumn column)
    {
        const int Shown = 10;
        static string Named(string? value) => value is null ? "a blank" : $"'{Shortened(value)}'";
        var amounts = new RowAmounts(table);
        var values = rows.GroupBy(row => column[row]).OrderByDescending(amounts.Sum).ToList();
        var listed = values.Take(Shown).Select(same => $"{Named(same.Key)} in {amounts.Extent([.. same])}");
        var more = values.Count > Shown ? $"; and {Counted(values.Count - Shown, "other")}" : "";
        return string.Join("; ", listed) + more;
    }

    private static void SetAside(
        Table table,
        RowLedger ledger,
        string header,
        string[] values,
        List<int> rows,
        LabelColumn column
    )
    {
        var isCoverage = MixedRows.IsCoverageHeader(header);
        var setAside = ledger.SetAside(isCoverage ? RowsSetAside.OtherCoverage : $"Other values of {header}", rows);
        var sentence =
            $"left out {Counted(rows.Count, "row")} ({Advice.Dollars(setAside.Amount)}) whose '{header}' is "
            + $"not {Listed(values)}: {ByValue(table, rows, column)}.";
        table.Parts[0].LeftOut.Add($"{table.Parts[0].Source.Name}: {sentence}");
        var isEveryRow = Enumerable.Range(0, table.Count).All(ledger.IsOut);
        if (isEveryRow)
        {
            ledger.Reader.Doubt(
                table,
                Check.MixedRows,
                null,
                null,
                $"{sentence} No row is left. Check the layout's Include."
            );
        }
        else
        {
            ledger.Reader.Notice(table, Check.RowLeftOut, null, null, $"{sentence}");
        }
    }

    private static bool IsSpelledAlike(Header header, int column, string name)
    {
        static string Letters(string text) => string.Concat(Words.OfName(text));
        return Letters(header.Names[column]) == Letters(name) || header.UniqueName(column) == name;
    }

    private static string Differences(List<string> missing, List<string> added)
    {
        static string Columns(List<string> names) => $"{(names.Count == 1 ? "column" : "columns")} {Listed(names, 10)}";
        return (missing.Count, added.Count) switch
        {
            (_, 0) => $"it lacks the {Columns(missing)}",
            (0, _) => $"it has the new {Columns(added)}",
            _ => $"it lacks the {Columns(missing)}, and has the new {Columns(added)}",
        };
    }

    private static CredibilityException NewCodes(
        Table table,
        Layout layout,
        string header,
        List<int> rows,
        LabelColumn column
    )
    {
        var codes = Listed(rows.Select(row => column[row] ?? "").Distinct(), 10);
        var (source, line) = table.Locate(rows[0]);
        var dollars = Advice.Dollars(new RowAmounts(table).Sum(rows));
        var extent = Invariant($"{Counted(rows.Count, "row")} ({dollars}), first at {source.Unit} {line}");
        return Mismatch(source.Name, layout, $"'{header}' has the new code {codes} in {extent}");
    }

    private static CredibilityException Mismatch(string source, Layout layout, string difference) =>
        ErrorCode.LayoutMismatch.Error($"{source} does not match {layout.Name}: {difference}. {Remedy}", source);
}
