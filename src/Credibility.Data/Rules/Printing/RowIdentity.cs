namespace Credibility.Data;

/// <summary>One label of one column.</summary>
internal sealed record CodedLabel(LabelColumn Column, int Code);

/// <summary>The labels that say what a row is about: its Id, period, class and claim. A total row lacks some.</summary>
internal sealed class RowIdentity
{
    private readonly Table _table;
    private readonly List<Field> _fields = [];
    private readonly List<LabelColumn> _withGaps = [];
    private readonly List<LabelColumn> _keys = [];
    private readonly List<LabelColumn> _times = [];
    private readonly List<LabelColumn> _all = [];
    private readonly LabelColumn? _accidentDates;
    private readonly Dictionary<int, bool[]> _labelsOfRealRows = [];

    public RowIdentity(Table table)
    {
        _table = table;
        var seen = new HashSet<int>();
        foreach (var field in table.Fields)
        {
            // A column that plays a role may be watched as well.
            var isReadTwice = !seen.Add(field.Column) && field.IsWatched;
            if (table[field.Role] is not LabelColumn { Labels.Count: > 0 } column || isReadTwice)
            {
                continue;
            }

            _all.Add(column);
            if (field.Role.Is(Roles.InjuryType) && column.HasBlank(table.Count))
            {
                _withGaps.Add(column);
            }

            if (!field.Identifies)
            {
                continue;
            }

            _fields.Add(field);
            if (field.IsTime)
            {
                _times.Add(column);
            }
            else if (!field.Role.Is(Roles.Claim))
            {
                _keys.Add(column);
            }

            if (column.HasBlank(table.Count))
            {
                _withGaps.Add(column);
            }
        }

        _accidentDates = table[Roles.AccidentDate] as LabelColumn;
    }

    /// <summary>Whether some row could be a total with no label. A row with a date of loss never is.</summary>
    public bool HasGaps => _withGaps.Count > 0 && _accidentDates?.HasBlank(_table.Count) != false;

    /// <summary>Whether the row is blank in a column that tells rows apart.</summary>
    public bool HasGap(int row)
    {
        foreach (var column in _withGaps)
        {
            if (column.Code(row) is null)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether the row lacks something that a row of data needs.</summary>
    public bool IsIncomplete(int row) => LacksItsTime(row) || _keys.Exists(column => column.Code(row) is null);

    public bool LacksItsTime(int row) => _times.Count > 0 && _times.TrueForAll(column => column.Code(row) is null);

    /// <summary>A row with a date of loss is one claim's.</summary>
    public bool IsDatedClaim(int row) => _accidentDates?[row] is { } text && DateParser.Read(text).IsDate;

    /// <param name="rowsAbove">A subtotal may give their count in place of a number.</param>
    public bool HasOwnClaimNumber(int row, int rowsAbove) =>
        _table.Labels(Roles.Claim)?[row] is { } number
        && !IsIncomplete(row)
        && number.Any(char.IsDigit)
        && Tokens.Number(string.Concat(number.Where(char.IsDigit))) != rowsAbove;

    public bool LacksItsClass(int row) =>
        _table.Labels(Roles.Class) is { Labels.Count: > 0 } classes && classes.Code(row) is null;

    public bool HasNoLabels(int row) => _all.TrueForAll(column => column.Code(row) is null);

    public int CellsBlankOnlyHere(int row) =>
        row == 0 ? 0 : _all.Count(column => column.Code(row) is null && column.Code(row - 1) is not null);

    /// <summary>Whether the word Total in this column of the file would stand for an Id, a period or a claim.</summary>
    public bool IsIdentifying(int column)
    {
        var couldIdentify =
            _table.Binding.Header.Meanings.ElementAtOrDefault(column)?.FitsAny(Roles.Id, Roles.Period) == true;
        return column == 0 || couldIdentify || _fields.Exists(field => field.Column == column);
    }

    public bool IsTime(int column) => _fields.Exists(field => field.Column == column && field.IsTime);

    /// <summary>Whether the label is also the Id of a row that lacks nothing, as an employer's name would be.</summary>
    public bool NamesARealRow(OddRow label)
    {
        if (_fields.Find(field => field.Column == label.Column && field.Role.Is(Roles.Id)) is not { } id)
        {
            return false;
        }

        var ids = _table.LabelsOf(id);
        if (!_labelsOfRealRows.TryGetValue(label.Column, out var isReal))
        {
            _labelsOfRealRows[label.Column] = isReal = new bool[ids.Labels.Count];
            for (var row = 0; row < _table.Count; row++)
            {
                if (ids.Code(row) is { } code && !IsIncomplete(row))
                {
                    isReal[code] = true;
                }
            }
        }

        return ids.Code(label.Row) is { } own && isReal[own];
    }

    /// <summary>The label that a total's subject names: "Acme" in "Acme Total", or 2022 in "Total for 2022".</summary>
    public CodedLabel? Find(string subject)
    {
        for (var rest = subject; rest.Length > 0; )
        {
            foreach (var column in _all)
            {
                if (column.Labels.Find(rest) is not LabelSet.Blank and var code)
                {
                    return new(column, code);
                }
            }

            var space = rest.IndexOf(' ');
            rest = space > 0 && TotalLabel.IsScope(rest.Substring(0, space)) ? rest.Substring(space + 1).Trim() : "";
        }

        return null;
    }

    /// <summary>The row's own labels, other than the one in a column of the file.</summary>
    public List<CodedLabel> LabelsOf(int row, int exceptColumn)
    {
        var labels = new List<CodedLabel>();
        foreach (var field in _fields.Where(field => field.Column != exceptColumn && !field.Role.Is(Roles.Claim)))
        {
            var column = _table.LabelsOf(field);
            if (column.Code(row) is { } code && !TotalLabel.IsWeak(column.Labels[code]))
            {
                labels.Add(new(column, code));
            }
        }

        return labels;
    }

    /// <summary>A label such as "Sum for 2022" on a row that has a gap; null where there is none.</summary>
    public OddRow? SumLabel(int row)
    {
        foreach (var field in _fields)
        {
            if (_table.LabelsOf(field)[row] is { } text && TotalLabel.BeginsAsSum(text))
            {
                return new(Oddity.TotalLabel, row, _table.Locate(row).Line, text, field.Column);
            }
        }

        return null;
    }

    /// <summary>The rows with a label such as All or Sum. They look plain while they are read.</summary>
    public List<OddRow> WeaklyLabeledRows()
    {
        var rows = new List<OddRow>();
        foreach (var field in _fields)
        {
            var column = _table.LabelsOf(field);
            foreach (var mark in TotalLabel.WeakMarks)
            {
                var code = column.Labels.Find(mark);
                for (var row = 0; code != LabelSet.Blank && row < _table.Count; row++)
                {
                    if (column.Codes[row] == code)
                    {
                        rows.Add(
                            new(Oddity.TotalLabel, row, _table.Locate(row).Line, column.Labels[code], field.Column)
                        );
                    }
                }
            }
        }

        return rows;
    }
}
