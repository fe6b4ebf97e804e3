namespace Credibility.Data;

/// <summary>A column of a few codes that plays no role, and may show that a table's rows are not all alike.</summary>
internal sealed class CodeColumn(Table table, Field source)
{
    /// <summary>A column with more values than this holds names or text, and not codes.</summary>
    public const int MostCodes = 30;

    public Table Table => table;

    public Field Field => source;

    public HeaderMeaning Name => source.Meaning;

    public LabelColumn Labels { get; } = table.LabelsOf(source);

    public HeaderMeaning[] Codes => field ??= Labels.PerLabel(code => new HeaderMeaning(code));

    public string[] Values => Array.ConvertAll(Codes, code => code.Text);

    /// <summary>A blank is a value like any other: among blanks, one Void is still a voided claim.</summary>
    public bool HasBlanks => Labels.HasBlank(table.Count);

    /// <summary>How a user says that every row counts, whatever the column holds.</summary>
    public Remedy KeepAll =>
        source.Standing switch
        {
            Standing.Listed => Remedy.KnownValues(source.Header, WithBlank(Values)),
            Standing.Spare => Remedy.Unused(Kind, source.Header),
            _ => IncludeAll,
        };

    public Remedy IncludeAll => Remedy.Include(Kind, source.Header, WithBlank(Values));

    private RecordKind Kind => table.Binding.Kind ?? RecordKind.Experience;

    /// <summary>A rule that looks at each column of codes for which <paramref name="applies"/> holds.</summary>
    public static Rule Rule(Func<CodeColumn, bool> applies, Action<CodeColumn> check) =>
        new(Step.Table, table => AllOpen(table).FindAll(column => applies(column)).ForEach(check))
        {
            DependsOn = applies,
        };

    /// <summary>Reads the columns that play no role and that may hold codes.</summary>
    public static void WatchAll(Binding binding) => Watch(binding, column => MayHoldCodes(binding.Header, column));

    /// <summary>In a table of experience, whose other columns may be anything, only the header can tell.</summary>
    public static void WatchByHeader(Binding binding) => Watch(binding, _ => false);

    /// <summary>The columns of codes about which the user has said nothing.</summary>
    public static List<CodeColumn> AllOpen(Table table)
    {
        bool HasRule(Field field) =>
            table.Parts.Any(part =>
                part.Layout is { } layout
                && (layout.Include.ContainsKey(field.Header) || layout.KnownValues.ContainsKey(field.Header))
            );

        var columns = new List<CodeColumn>();
        foreach (var field in table.Fields)
        {
            var isOpen =
                field.Role.Type == CellType.Label
                && (field.Standing != Standing.Decided || field.Role.Is(Roles.Status));
            if (isOpen && table.LabelsOf(field).Labels.Count is > 0 and <= MostCodes && !HasRule(field))
            {
                columns.Add(new(table, field));
            }
        }

        return columns;
    }

    public string[] WithBlank(IEnumerable<string> values) => HasBlanks ? [.. values, ""] : [.. values];

    public List<int> RowsWith(Func<HeaderMeaning, bool> test)
    {
        var passes = Array.ConvertAll(Codes, code => test(code));
        return passes.Contains(true) ? table.RowsWhere(row => Labels.Code(row) is { } code && passes[code]) : [];
    }

    /// <summary>Reports the rows with dollars whose code does not belong in the table.</summary>
    /// <param name="ifNoneBelongs">For a table in which no row would be left.</param>
    public void ReportOthers(Func<HeaderMeaning, bool> belongs, Fault fault, Fault? ifNoneBelongs = null)
    {
        var rows = RowsWith(code => !belongs(code));
        var amounts = new RowAmounts(table);
        var counted = new CountedRows(table);
        if (!rows.Exists(row => amounts[row] != 0 && counted.MayCount(row)))
        {
            return;
        }

        var kept = WithBlank(Codes.Where(belongs).Select(code => code.Text));
        var finding = new Finding(fault, amounts.By(Labels, rows)) { Rows = rows, Column = source.Header };
        table.Report(
            kept.Length == 0 && ifNoneBelongs is { } other
                ? finding with
                {
                    Fault = other,
                    Remedies = [KeepAll],
                }
                : finding with
                {
                    Remedies = [Remedy.Include(Kind, source.Header, kept), KeepAll],
                }
        );
    }

    private static void Watch(Binding binding, Func<int, bool> mayHoldCodes)
    {
        foreach (
            var column in binding.Header.Columns(column =>
                binding.StandingOf(column) != Standing.Decided && binding.Header.IsUsed(column)
            )
        )
        {
            var name = binding.Header.Meanings[column];
            if (
                name.Is(Word.Coverage)
                || name.SpelledOut.Has(Word.CoverageWord)
                || name.Is(Word.Currency)
                || mayHoldCodes(column)
            )
            {
                binding.Watch(column, CellType.Label);
            }
        }
    }

    private static bool MayHoldCodes(Header header, int column)
    {
        var values = header.Values(column).Distinct().Take(MostCodes + 1).ToList();
        var isAmount = values.Count > 0 && values.TrueForAll(value => NumberParser.Read(value).IsNumber);
        return values.Count <= MostCodes && !isAmount;
    }
}
