namespace Credibility.Data;

/// <summary>Leaves out the rows that are plainly of another line than workers' compensation.</summary>
internal static class OtherLines
{
    public static Rule Rule { get; } = new(Step.Layout, Apply) { Watch = binding => Watch(binding) };

    public static IEnumerable<int> RowsIn(Table table) =>
        PlainColumns(table).SelectMany(column => column.RowsWith(Coverages.IsOtherLine));

    public static bool NamesCoverage(HeaderMeaning header) =>
        header.Is(Word.Coverage) || (header.SpelledOut.Has(Word.CoverageWord) && !header.SpelledOut.Has(Word.Office));

    private static List<Field> Watch(Binding binding)
    {
        var header = binding.Header;
        bool MayHoldLines(int column) =>
            NamesCoverage(header.Meanings[column])
            || (
                !header.Meanings[column].SpelledOut.Has(Word.Office)
                && header
                    .Values(column)
                    .Distinct()
                    .Take(CodeColumn.MostCodes)
                    .Any(value => value.Length < 40 && Coverages.IsOtherLine(new(value)))
            );

        // What a layout says of any one such column is the user's own choice of rows.
        bool IsChosen(string name) => header.IndexesOf(name).Any(MayHoldLines);

        var said = binding.Layout is { } layout
            ? layout.Unused.Concat(layout.Include.Keys).Concat(layout.KnownValues.Keys).Concat(layout.Codes.Keys)
            : [];
        if (
            !binding.Guesses
            || binding.Options.Rating.IsLiability
            || binding.Kind is not (RecordKind.Claim or RecordKind.Exposure)
            || said.Any(IsChosen)
        )
        {
            return [];
        }

        bool IsFree(int column) =>
            binding.StandingOf(column) == Standing.Spare
            || binding.Fields.Exists(field => field.Column == column && field.Role.IsAny(TypeColumn.Both));

        return header
            .Columns(column => IsFree(column) && MayHoldLines(column))
            .ConvertAll(column => binding.Watch(column, CellType.Label));
    }

    private static void Apply(Table table)
    {
        foreach (var column in table.Options.KeepsEveryRow ? [] : PlainColumns(table))
        {
            var rows = column.RowsWith(Coverages.IsOtherLine).FindAll(row => !table.Ledger.IsOut(row));
            if (rows.Count == 0)
            {
                continue;
            }

            var header = column.Field.Header;
            var others = column.Codes.Where(Coverages.IsOtherLine).Select(code => code.Text).ToArray();
            table.Parts[0].Excluded[header] = others;
            table.Parts[0].IncludesFound[header] = column.WithBlank(column.Values.Except(others));
            table.Ledger.SetAside(
                RowsSetAside.OtherCoverage,
                new(Fault.OtherLinesLeftOut, new RowAmounts(table).By(column.Labels, rows))
                {
                    Rows = rows,
                    Column = header,
                    Remedies = [column.IncludeAll],
                }
            );
        }
    }

    /// <summary>The columns that tell lines apart, and that no column of coverage contradicts.</summary>
    private static List<CodeColumn> PlainColumns(Table table)
    {
        var columns = Watch(table.Binding)
            .Select(field => new CodeColumn(table, field))
            .Where(column => column.Labels.Labels.Count <= CodeColumn.MostCodes)
            .OrderByDescending(column => NamesCoverage(column.Name))
            .ToList();
        var plain = columns.FindAll(TellsLinesApart);
        var named = plain.Count == 0 ? [] : columns.FindAll(column => NamesCoverage(column.Name));
        var compensation = new HashSet<int>(
            named.SelectMany(column =>
                column.RowsWith(code => code.Key != "COMP" && Coverages.IsWorkersCompensation(code))
            )
        );
        return plain.FindAll(column => !compensation.Overlaps(column.RowsWith(Coverages.IsOtherLine)));
    }

    private static bool TellsLinesApart(CodeColumn column)
    {
        var others = Array.FindAll(column.Codes, Coverages.IsOtherLine);
        var rest = column.Codes.Except(others).ToList();
        if (others.Length == 0 || !rest.Exists(Coverages.IsCompensationClaim))
        {
            return false;
        }

        // Beside MO and LT, a short code such as IM or AL may be another type or a state.
        var namesLines =
            rest.Exists(Coverages.IsWorkersCompensation)
            || Array.TrueForAll(others, code => code.Has(Word.OtherLineWord));
        return namesLines && (NamesCoverage(column.Name) || rest.TrueForAll(Coverages.IsCompensationClaim));
    }
}
