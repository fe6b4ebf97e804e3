namespace Credibility.Data;

/// <summary>Stacks the rows of several tables. A role that a table lacks is blank in its rows.</summary>
internal sealed class TableJoin(IReadOnlyList<Table> tables)
{
    private readonly int _count = tables.Sum(table => table.Count);

    public Table Run()
    {
        var fields = tables
            .SelectMany(table => table.Fields)
            .GroupBy(field => field.Role.Name)
            .Select(same => same.First())
            .ToList();
        var parts = new List<TablePart>();
        var rowsBefore = 0;
        foreach (var table in tables)
        {
            parts.AddRange(table.Parts.Select(part => part with { FirstRow = part.FirstRow + rowsBefore }));
            rowsBefore += table.Count;
        }

        return new(_count, fields, fields.Select(Column), parts)
        {
            PartlyText = [.. tables.SelectMany(table => table.PartlyText)],
            MedicalOnlyFindings = [.. tables.SelectMany(table => table.MedicalOnlyFindings)],
            Order = Shared(table => table.Order),
            Format = Shared(table => table.Format),
        };
    }

    private T? Shared<T>(Func<Table, T?> setting)
        where T : struct => tables.Select(setting).OfType<T>().Distinct().ToList() is [var only] ? only : null;

    private object Column(Field field) =>
        field.Role.Type switch
        {
            CellType.Number => Stack(table => table.Numbers(field.Role), double.NaN),
            CellType.Label or CellType.Text => Labels(field),
            CellType.Date => Dates(field.Role),
            _ => Stack(table => table.Integers(field.Role), IntegerColumn.StoredBlank),
        };

    private LabelColumn Labels(Field field)
    {
        var labels = new LabelSet(field.Role.Type != CellType.Text);
        var holdsClasses = field.Role.Type == CellType.Label && ClassCode.IsClassColumn(field.Header);
        var classes = new Dictionary<string, int>();

        int[]? Codes(Table table)
        {
            if (table.Labels(field.Role) is not { } own)
            {
                return null;
            }

            var codes = holdsClasses ? ClassCode.Merge(own, labels, classes) : labels.Translate(own.Labels, add: true);
            return LabelColumns.Recoded(own.Codes, table.Count, codes);
        }

        return new(labels, Stack(Codes, LabelSet.Blank));
    }

    private DateColumn Dates(Role role)
    {
        var days = Stack(table => table.Dates(role)?.Days, IntegerColumn.StoredBlank);
        var open = tables.Select(table => table.Dates(role)).FirstOrDefault(dates => dates?.Other is not null);
        if (open is null)
        {
            return new(days);
        }

        var other = Stack(table => table.Dates(role)?.Other ?? table.Dates(role)?.Days, IntegerColumn.StoredBlank);
        return new(days, other, open.Doubt);
    }

    private T[] Stack<T>(Func<Table, T[]?> values, T blank)
    {
        var all = Filled(_count, blank);
        var at = 0;
        foreach (var table in tables)
        {
            values(table)?.AsSpan(0, table.Count).CopyTo(all.AsSpan(at));
            at += table.Count;
        }

        return all;
    }
}
