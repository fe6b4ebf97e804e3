namespace Credibility.Data;

/// <summary>A table with a column for each period (Premium2021, Loss2021, ...), seen as one with a row for each period.</summary>
internal sealed class WideSource : CellSource
{
    private readonly TableSource _wide;
    private readonly Shape _shape;
    private readonly Table _table;
    private readonly LabelColumn[] _columns;
    private readonly List<(int Row, int Period)> _cells = [];
    private readonly CellSource? _typed;

    private WideSource(TableSource wide, Shape shape, TableReader reader)
    {
        (_wide, _shape, _typed) = (wide, shape, wide as CellSource);
        var roles = wide
            .Header.Names.Select((_, column) => new Role(Invariant($"column {column}"), CellType.Text))
            .ToArray();
        var id = shape.Fixed.Where(column => Roles.Id.Rank(wide.Header.Keys[column]) >= 0).DefaultIfEmpty(-1).First();
        _table = reader.Read(wide, binding =>
            binding.Fields.AddRange(
                roles.Select(
                    (role, column) =>
                        new Field(role, column, wide.Header.Names[column], column == id ? Need.Required : Need.Optional)
                )
            )
        );
        _columns = [.. roles.Select(role => _table.Labels(role)!)];
        for (var row = 0; row < _table.Count; row++)
        {
            for (var period = 0; period < shape.Periods.Length; period++)
            {
                if (
                    shape.Stems.Any(stem =>
                        stem.Columns[period] >= 0 && !CellText.IsPlaceholder(_columns[stem.Columns[period]][row] ?? "")
                    )
                )
                {
                    _cells.Add((row, period));
                }
            }
        }

        Header = new(wide.Name, shape.Names(wide.Header), Sample(shape.Fixed.Length + 1 + shape.Stems.Length));
        reader.Work.Note(
            $"{Name}: read as a wide table of {Listed(shape.Stems.Select(stem => stem.Name))} for the periods {Listed(shape.Periods, 12)}."
        );
    }

    public override Header Header { get; }

    public override string Unit => _wide.Unit;

    public override NumberCustom Custom => _wide.Custom;

    public override IReadOnlyList<string> LeftOut => _table.Sources[0].LeftOut;

    protected override int RowCount => _cells.Count;

    protected override bool Screened => true;

    /// <summary>The source itself, where it is not wide.</summary>
    public static TableSource Over(TableSource source, TableReader reader) =>
        Shape.Of(source.Header, reader.Options.Names) is { } shape ? new WideSource(source, shape, reader) : source;

    /// <summary>The header that a wide table would be read under; null for any other.</summary>
    public static Header? Melted(Header header, ColumnNames names) =>
        Shape.Of(header, names) is { } shape ? new(header.Source, shape.Names(header), []) : null;

    public static bool IsWideHeader(string header) => Split(header) is var (stem, _) && Roles.IsUsual(Role.Key(stem));

    public override InputSource Describe(int rows, IReadOnlyList<string> leftOut) =>
        _wide.Describe(_table.Count, leftOut);

    public override RowProblem Restate(RowProblem problem) =>
        problem.Row >= 0
        && _shape.Stems.FirstOrDefault(stem => stem.Name == problem.Column)?.Columns[_cells[problem.Row].Period]
            is >= 0
                and var column
            ? problem with
            {
                Column = _wide.Header.Names[column],
            }
            : problem;

    public override object? Cell(int row, int column)
    {
        var (wideRow, period) = _cells[row];
        var stem = column - _shape.Fixed.Length - 1;
        var wideColumn =
            stem < -1 ? _shape.Fixed[column]
            : stem < 0 ? -1
            : _shape.Stems[stem].Columns[period];
        return stem == -1 ? _shape.Periods[period]
            : wideColumn < 0 ? null
            : _typed is null ? _columns[wideColumn][wideRow]
            : _typed.Cell(_typed.RowOf(Line(row)), wideColumn);
    }

    protected override long Line(int row) => _table.Locate(_cells[row].Row).Line;

    /// <summary>The name and the period of Premium2021, ratio.1, "2021 Loss" or "Loss 2021-22".</summary>
    private static (string Stem, string Period)? Split(string header)
    {
        var text = header.Trim(' ', ')');
        var (first, last) = (text.IndexOfAny(Digits), text.LastIndexOfAny(Digits));
        if (first < 0 || (first == 0) == (last == text.Length - 1))
        {
            return null;
        }

        var stem = (first == 0 ? text.Substring(last + 1) : text.Substring(0, first)).Trim(' ', '.', '_', '-', '(');
        stem =
            stem.Length > 3 && stem.Substring(stem.Length - 3) is " PY" or " AY" or " FY" or "_PY" or "_AY" or "_FY"
                ? stem.Substring(0, stem.Length - 3)
                : stem;
        return (stem, text.Substring(first, last + 1 - first));
    }

    private static char[] Digits { get; } = "0123456789".ToCharArray();

    /// <param name="Columns">For each period; -1 where it has none.</param>
    private sealed record Stem(string Name, int[] Columns);

    /// <param name="Fixed">The columns that hold for every period.</param>
    private sealed record Shape(int[] Fixed, string[] Periods, Stem[] Stems)
    {
        /// <summary>A table is wide where it has no period column, and a loss or ratio has a column for each of two periods or more.</summary>
        public static Shape? Of(Header header, ColumnNames names) =>
            header.Origins is not null || Array.FindAll(header.Names, name => name.IndexOfAny(Digits) >= 0).Length < 2
                ? null
                : Find(header, names);

        public string[] Names(Header header) =>
            [.. Fixed.Select(column => header.Names[column]), "Period", .. Stems.Select(stem => stem.Name)];

        private static Shape? Find(Header header, ColumnNames names)
        {
            var parts = header
                .Names.Select((name, column) => (Column: column, Part: Split(name)))
                .Where(each => each.Part is not null)
                .Select(each => (each.Column, each.Part!.Value.Stem, each.Part.Value.Period));
            var groups = parts.GroupBy(part => Role.Key(part.Stem)).Where(group => group.Count() > 1).ToList();
            var named = new HashSet<string>(names.Headers.Select(Role.Key));
            bool IsLoss(string key) => Roles.Loss.Rank(key) >= 0 || Roles.Ratio.Rank(key) >= 0;
            if (
                !groups.Exists(group => IsLoss(group.Key) || named.Contains(group.Key))
                || header.Keys.Any(key => Roles.Year.Rank(key) >= 0)
                || (names.Find(Roles.Period) is var (_, period) && header.IndexOf(period) >= 0)
                || groups.SelectMany(group => group).Any(part => named.Contains(header.Keys[part.Column]))
            )
            {
                return null;
            }

            var periods = groups.SelectMany(group => group.Select(part => part.Period)).Distinct().ToArray();
            var stems = groups
                .Select(group => new Stem(
                    group.First().Stem,
                    [
                        .. periods.Select(each =>
                            group.Where(part => part.Period == each).Select(part => part.Column).ToList() switch
                            {
                                [] => -1,
                                [var only] => only,
                                var several => throw ErrorCode.AmbiguousColumn.Error(
                                    $"{header.Source} has two columns called '{header.Names[several[0]]}'. Rename one.",
                                    header.Source
                                ),
                            }
                        ),
                    ]
                ))
                .ToArray();

            // A column of totals, such as "Total Premium", is not another weight.
            var melted = new HashSet<int>(groups.SelectMany(group => group.Select(part => part.Column)));
            bool Repeats(string key) =>
                (IsLoss(key) && groups.Exists(group => IsLoss(group.Key)))
                || (Roles.Weight.Rank(key) >= 0 && groups.Exists(group => Roles.Weight.Rank(group.Key) >= 0));
            return new(
                [.. header.Columns(column => !melted.Contains(column) && !Repeats(header.Keys[column]))],
                periods,
                stems
            );
        }
    }
}
