namespace Credibility.Data;

/// <summary>Lists every problem of some tables, without stopping at any.</summary>
internal sealed class DataChecks
{
    private readonly List<DataFinding> _findings = [];

    public static List<DataFinding> Run(TableReader given, IReadOnlyList<Input> inputs, RecordKind? kind)
    {
        var checks = new DataChecks();
        var reader = new TableReader(
            given.Options with
            {
                ListsEveryRow = true,
            },
            given.Work.ReportingTo(diagnostic => checks.Collect(diagnostic, given.Work))
        );
        var tables = new List<RecordTable>();
        foreach (var input in inputs)
        {
            try
            {
                var records = RecordTable.Read(reader, input, kind);
                tables.Add(records);
                checks.Check(records);
            }
            catch (CredibilityException error) when (error.Code != ErrorCode.InvalidParameter)
            {
                checks._findings.Add(
                    new(
                        FindingSeverity.Error,
                        error.Code.ToString(),
                        error.Target as string ?? "",
                        null,
                        null,
                        error.Message
                    )
                );
            }
        }

        if (tables.Count == inputs.Count)
        {
            reader.Options.Names.CheckAllUsed();
        }

        // A history may be spread over several files.
        var joined = tables
            .Where(records => records.Table.Labels(KeyOf(records.Kind))?.Labels.Count > 0)
            .GroupBy(records => records.Kind)
            .ToDictionary(group => group.Key, group => Table.Join([.. group.Select(records => records.Table)]));
        foreach (var (each, table) in joined)
        {
            if (each == RecordKind.Claim)
            {
                Cautions.OfClaims(reader, table);
                InjuryTypes.Of(reader, table);
                ClaimChecks.Run(checks, table, joined.GetValueOrDefault(RecordKind.Exposure));
            }
            else if (each == RecordKind.Rate)
            {
                RateChecks.Run(checks, table, joined.GetValueOrDefault(RecordKind.Exposure));
            }
            else if (each == RecordKind.Exposure)
            {
                Cautions.OfExposure(reader, table);
                HistoryChecks.Run(checks, table, each);
            }
            else
            {
                Cautions.OfIds(reader, table, Roles.Id);
                HistoryChecks.Run(checks, table, each);
            }
        }

        InputSource[] sources = [.. tables.SelectMany(records => records.Table.Sources)];
        checks._findings.ForEach(finding => finding.Sources = sources);
        return
        [
            .. checks
                ._findings.GroupBy(finding => finding.File)
                .SelectMany(file => file.OrderBy(finding => finding.Line)),
        ];
    }

    public void Add(FindingSeverity severity, object code, Table table, int row, Role? role, FormattableString message)
    {
        var (source, line) = table.Locate(row);
        _findings.Add(
            new(
                severity,
                code.ToString()!,
                source.Name,
                line,
                role is null ? null : table.HeaderOf(role),
                Invariant(message)
            )
        );
    }

    private static Role KeyOf(RecordKind kind) => kind == RecordKind.Rate ? Roles.Class : Roles.Id;

    private void Collect(Diagnostic diagnostic, Work work)
    {
        if (diagnostic is not { Code: { } code, Location: { } at })
        {
            work.Report(diagnostic);
            return;
        }

        var severity = diagnostic.Level == DiagnosticLevel.Error ? FindingSeverity.Error : FindingSeverity.Warning;
        _findings.Add(new(severity, code.ToString(), at.Source, at.Line, at.Column, diagnostic.Message));
    }

    private void Check(RecordTable records)
    {
        var table = records.Table;
        var name = table.Parts[0].Source.Name;
        if (table.Count == 0 && !_findings.Exists(finding => finding.File == name))
        {
            var severity = records.Kind == RecordKind.Claim ? FindingSeverity.Warning : FindingSeverity.Error;
            _findings.Add(
                new(severity, nameof(ErrorCode.NoData), name, null, null, "The table has a header and no rows.")
            );
        }

        foreach (var field in table.Fields)
        {
            if (table[field.Role] is DateColumn { Doubt: { } doubt })
            {
                _findings.Add(
                    new(
                        FindingSeverity.Warning,
                        nameof(ErrorCode.AmbiguousDateOrder),
                        name,
                        null,
                        field.Header,
                        $"{doubt} {CalendarColumns.OrderRemedy}"
                    )
                );
            }
        }

        foreach (
            var role in (Role[])(
                records.Kind == RecordKind.Experience
                    ? [Roles.Id, Roles.Period, Roles.Weight, Roles.Loss]
                    : [KeyOf(records.Kind)]
            )
        )
        {
            if (table[role] is null && (role != Roles.Loss || table[Roles.Ratio] is null))
            {
                _findings.Add(
                    new(
                        FindingSeverity.Warning,
                        nameof(ErrorCode.ColumnNotFound),
                        name,
                        null,
                        null,
                        $"No column is known as the {role.Name}. It will have to be named."
                    )
                );
            }
        }

        // Claims that look alike are separate claims, unless they share a number.
        if (records.Kind != RecordKind.Claim)
        {
            var firsts = new Dictionary<int, int>(new SameCells(table));
            for (var row = 0; row < table.Count; row++)
            {
                if (!firsts.TryAdd(row, row))
                {
                    Add(
                        FindingSeverity.Warning,
                        "DuplicateRow",
                        table,
                        row,
                        null,
                        $"The row is the same as {table.Where(firsts[row])}{(records.Kind == RecordKind.Rate ? "" : ", and both are counted")}."
                    );
                }
            }
        }
    }

    private sealed class SameCells(Table table) : IEqualityComparer<int>
    {
        private readonly object[] _columns = [.. table.Fields.Select(field => table[field.Role]!)];

        public bool Equals(int x, int y) => Array.TrueForAll(_columns, column => Bits(column, x) == Bits(column, y));

        public int GetHashCode(int obj) =>
            _columns
                .Aggregate(0L, (hash, column) =>
                    unchecked((hash ^ (hash >> 31) ^ Bits(column, obj)) * (long)LabelKey.Golden)
                )
                .GetHashCode();

        private static long Bits(object column, int row) =>
            column switch
            {
                double[] numbers => BitConverter.DoubleToInt64Bits(numbers[row]),
                LabelColumn labels => labels.Codes[row],
                DateColumn dates => dates.Days[row],
                _ => ((int[])column)[row],
            };
    }
}
