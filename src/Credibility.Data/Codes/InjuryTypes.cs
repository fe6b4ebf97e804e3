namespace Credibility.Data;

/// <summary>Each claim's type, from the several columns that can say that it is medical-only.</summary>
internal sealed class InjuryTypes
{
    private readonly TableReader _reader;
    private readonly Table _claims;
    private readonly IntegerColumn _flags;
    private readonly TypeColumn? _first;
    private readonly TypeColumn? _second;
    private readonly List<int> _conflicts = [];
    private readonly List<int> _undecided = [];

    private InjuryTypes(TableReader reader, Table claims)
    {
        _reader = reader;
        _claims = claims;
        _flags = claims.IntegerColumn(Roles.MedicalOnly);
        UseUnnamedTypeColumn();
        _first = TypeColumn.Of(claims, Roles.InjuryType);
        _second = TypeColumn.Of(claims, Roles.ClaimType);
        if (_flags.Exists || _second is not null)
        {
            Merge();
        }
        else if (_first is not null)
        {
            TakeAsItIs(_first);
        }

        ReportConflicts();
        if (claims.Count > 0)
        {
            Doubts.AddRange(UnknownCodes() is { } doubt ? [doubt] : NoneMarked());
        }
    }

    /// <summary>The type to show for each claim; null where no column has any.</summary>
    public LabelColumn? Labels { get; private set; }

    /// <summary>The meaning of each of those labels, where it is known.</summary>
    public ClaimMeaning?[] Meanings { get; private set; } = [];

    /// <summary>
    /// What is open about which claims are medical-only. It matters only under a plan that reduces those.
    /// </summary>
    public List<Diagnostic> Doubts { get; } = [];

    private bool IsTurnedOff =>
        _reader.Options.Names.IsOff(Roles.InjuryType)
        || _claims.Parts[0].Layout?.Columns.GetValueOrDefault(Roles.InjuryType.Name) is [];

    private bool MayGuess => !IsTurnedOff && _claims.Parts[0].Layout?.IsExact != true;

    public static InjuryTypes Of(TableReader reader, Table claims) => new(reader, claims);

    /// <summary>With no column of types, claims that have no indemnity are a sign that one is missing.</summary>
    public static void Watch(Binding table)
    {
        if (
            (table[Roles.InjuryType] ?? table[Roles.ClaimType] ?? table[Roles.MedicalOnly]) is not { } field
            || table.Header.LooksEmpty(field.Column)
        )
        {
            table
                .Header.Columns(column => IsIndemnity(table.Header.Names[column]) && table.Header.MayBeNumbers(column))
                .ForEach(column => table.Watch(column, CellType.Number));
        }
    }

    private static bool IsIndemnity(string header) =>
        AmountHeader.Of(header) is { IsUnderstood: true, Kind: AmountKind.Indemnity }
        || Role.Key(header) is "DAYSLOST" or "LOSTDAYS" or "LOSTTIMEDAYS" or "LOSTWORKDAYS" or "DAYSAWAY";

    private static bool IsMedicalOnly(ClaimMeaning? meaning) => meaning == ClaimMeaning.MedicalOnly;

    private static bool RulesOut(ClaimMeaning? meaning) => meaning is ClaimMeaning.LostTime or ClaimMeaning.Death;

    /// <summary>The spare columns in which some value says medical-only, with the meaning of each value.</summary>
    private IEnumerable<(Field Field, ClaimMeaning?[] Meanings)> SpareTypeColumns()
    {
        var unused = _claims.Parts[0].Layout?.Headers ?? [];
        foreach (var field in _claims.Fields.Where(field => field is { IsWatched: true, Role.Type: CellType.Label }))
        {
            // MO is also Missouri, and IN is Indiana.
            var labels = _claims.LabelsOf(field);
            var isPlace = Words
                .OfName(field.Header)
                .Exists(word => word is "STATE" or "ST" or "JURISDICTION" or "JURIS" or "LOCATION");
            if (
                isPlace
                || labels.Labels.Count > MixedRows.MostCodes
                || unused.Contains(field.Header)
                || _claims.Fields.Any(other => other.PlaysRole && other.Header == field.Header)
            )
            {
                continue;
            }

            var meanings = labels.PerLabel(ClaimTypes.InWords);
            if (MixedRows.AreKindsOfAmount(labels.PerLabel(label => label)))
            {
                continue;
            }

            var areStates =
                labels.PerLabel(label => label.Length == 2).All(isShort => isShort) && meanings.Contains(null);

            // M beside I or L may be a type. It has no meaning here, so the column is only named in a doubt.
            var asTypes = ClaimTypes.Meanings(labels, field);
            var areLetters = asTypes.Any(IsMedicalOnly) && asTypes.Any(RulesOut) && !asTypes.Contains(null);
            if ((meanings.Any(IsMedicalOnly) && !areStates) || areLetters)
            {
                yield return (field, meanings);
            }
        }
    }

    /// <summary>A column with nothing but Medical Only and Lost Time holds claim types, whatever its header.</summary>
    private void UseUnnamedTypeColumn()
    {
        var free = Array.Find([Roles.InjuryType, Roles.ClaimType], role => !(_claims.Labels(role)?.Labels.Count > 0));
        var isKnown = new[] { Roles.InjuryType, Roles.ClaimType }.Any(role =>
            TypeColumn.Of(_claims, role)?.Meanings.Any(IsMedicalOnly) == true
        );
        if (free is null || isKnown || !MayGuess || _reader.Options.Names.IsOff(free) || _flags.Exists)
        {
            return;
        }

        var plain = SpareTypeColumns().Where(each => !each.Meanings.Contains(null) && each.Meanings.Any(RulesOut));
        if (plain.ToList() is [var (field, _)])
        {
            _claims.Set(new(free, field.Column, field.Header, Need.Optional), _claims.LabelsOf(field));
            Doubts.Add(
                Diagnostic.Notice(
                    Check.MedicalOnly,
                    $"Its values are claim types, so it is read as the {free.Name}.",
                    At(field.Header)
                )
            );
        }
    }

    private void TakeAsItIs(TypeColumn types)
    {
        Labels = types.Labels;
        Meanings = types.Meanings;
        var mayBeOpen = types.Meanings.Contains(null) || (types.BlankIsOpen && types.Labels.HasBlank(_claims.Count));
        for (var row = 0; mayBeOpen && row < _claims.Count; row++)
        {
            if (types.IsOpen(row))
            {
                _undecided.Add(row);
            }
        }
    }

    /// <summary>
    /// A claim that its flag or its InjuryType marks is medical-only. So is one that its ClaimType marks, unless they
    /// say otherwise.
    /// </summary>
    private void Merge()
    {
        var combinations = RowKeys.Of(_claims, Roles.MedicalOnly, Roles.InjuryType, Roles.ClaimType);
        var verdicts = Array.ConvertAll(combinations.FirstRows, VerdictOn);
        var labels = new LabelSet();
        var codes = Array.ConvertAll(verdicts, verdict => labels.Add(verdict.Label ?? ""));
        Labels = new(labels, LabelColumns.Recoded(combinations.Groups, _claims.Count, codes));
        Meanings = new ClaimMeaning?[labels.Count];
        foreach (var index in Enumerable.Range(0, codes.Length).Where(index => codes[index] != LabelSet.Blank))
        {
            Meanings[codes[index]] = verdicts[index].Meaning;
        }

        for (var row = 0; row < _claims.Count; row++)
        {
            var verdict = verdicts[combinations.Groups[row]];
            if (verdict.IsDisputed || verdict.IsOpen)
            {
                (verdict.IsDisputed ? _conflicts : _undecided).Add(row);
            }
        }
    }

    private Verdict VerdictOn(int row)
    {
        var flag = _flags[row];
        var first = _first?.MeaningAt(row);
        var second = _second?.MeaningAt(row);
        var isDenied = flag == 0 || RulesOut(first);
        Verdict verdict;
        if (flag == 1)
        {
            verdict = new("MO", ClaimMeaning.MedicalOnly);
        }
        else if (first is not null || isDenied)
        {
            verdict = new(_first?.Labels[row], first);
        }
        else if (second is not null)
        {
            verdict = new(_second?.Labels[row], second);
        }
        else
        {
            // A system's own number must not be shown as if it were a bureau's code.
            var inWords = _second?.Labels[row] is { } label && label.Any(char.IsLetter) ? label : null;
            verdict = new(_first?.Labels[row] ?? inWords, null);
        }

        var isMarked = flag == 1 || IsMedicalOnly(first) || IsMedicalOnly(second);
        var isUnknown = flag is null && first is null && second is null;
        return verdict with
        {
            IsDisputed = isMarked && (isDenied || RulesOut(second)),
            IsOpen = isUnknown && (_first?.IsOpen(row) == true || _second?.IsOpen(row) == true),
        };
    }

    private Location At(string? header, int? row = null) =>
        row is { } first
            ? _claims.PartOf(first).Source.At(_claims.Locate(first).Line, header)
            : _claims.Parts[0].Source.At(column: header);

    private string Extent(List<int> rows) => new RowAmounts(_claims).Extent(rows, "claim");

    private void ReportConflicts()
    {
        if (_conflicts.Count == 0)
        {
            return;
        }

        var fields = new[] { Roles.MedicalOnly, Roles.InjuryType, Roles.ClaimType }
            .Select(_claims.FieldOf)
            .OfType<Field>()
            .ToList();
        var choices = fields.Select(field => $"{Advice.Column(field.Role)} to go without '{field.Header}'");
        var fault =
            $"The columns {Listed(fields.Select(field => field.Header))} differ on whether a claim is "
            + $"medical-only, for {Extent(_conflicts)}.";
        _reader.Doubt(
            _claims,
            Check.TypesDisagree,
            _conflicts[0],
            null,
            $"{fault} -Worksheet shows how each counts. Give {string.Join(", or ", choices)}."
        );
    }

    private Diagnostic? UnknownCodes()
    {
        var amounts = new RowAmounts(_claims);
        var rows = _undecided.FindAll(row => amounts[row] != 0);

        // Of two columns, the one with more known values is the one that holds types.
        var columns = new[] { _second, _first }.OfType<TypeColumn>();
        if (
            rows.Count == 0
            || columns.OrderByDescending(each => each.Meanings.Count(meaning => meaning is not null)).FirstOrDefault()
                is not { } column
        )
        {
            return null;
        }

        var byCode = rows.GroupBy(row => column.Labels[row] ?? "").OrderByDescending(amounts.Sum).ToList();
        var listed = byCode
            .Take(8)
            .Select(code =>
                $"{(code.Key.Length == 0 ? "a blank" : $"'{Shortened(code.Key)}'")} in {Extent([.. code])}"
            );
        var more = byCode.Count > 8 ? $"; and {Counted(byCode.Count - 8, "other")}" : "";
        var codes = string.Join(
            "; ",
            byCode.Take(8).Select(code => $"{Advice.Quoted(code.Key)} = '{ClaimMeaning.LostTime}'")
        );
        var setting = Advice.Layout(
            RecordKind.Claim,
            $"Codes = @{{ {Advice.Quoted(column.Field.Header)} = @{{ {codes} }} }}"
        );
        var message =
            $"Some claim types are not known, and count in full: {string.Join("; ", listed)}{more}. Give "
            + $"{setting}, with "
            + $"'{ClaimMeaning.MedicalOnly}' for each type that is medical-only. If the column holds no claim "
            + "types, give "
            + $"{Advice.Column(column.Field.Role)}.";
        return Diagnostic.Doubt(Check.UnknownCode, $"{message}", At(column.Field.Header, rows[0]));
    }

    /// <summary>Where no claim is medical-only: whether anything else in the table suggests that some are.</summary>
    private IEnumerable<Diagnostic> NoneMarked()
    {
        const string Fact = "No claim is marked medical-only, so none is reduced.";
        if (Meanings.Any(IsMedicalOnly))
        {
            yield break;
        }

        if (EmptiedColumn() is { } emptied)
        {
            var claims = Extent([.. Enumerable.Range(0, _claims.Count)]);
            var fault = $"'{emptied}' is blank in all {claims}, though the layout has codes for it.";
            const string Remedy = "Export the file again with its types, or give the layout's Codes a meaning for ''.";
            yield return Diagnostic.Doubt(Check.MedicalOnly, $"{Fact} {fault} {Remedy}", At(emptied));
        }
        else if (MayGuess && SpareTypeColumns().FirstOrDefault().Field is { } field)
        {
            var use = Advice.Column(_first is null ? Roles.InjuryType : Roles.ClaimType, field.Header);
            var remedy =
                $"If it holds claim types, give {use}. If not, give {Advice.Unused(RecordKind.Claim, field.Header)}.";
            yield return Diagnostic.Doubt(
                Check.MedicalOnly,
                $"{Fact} '{field.Header}' seems to mark some. {remedy}",
                At(field.Header)
            );
        }
        else if (!IsTurnedOff && !Meanings.Any(RulesOut) && RowsWithoutIndemnity() is [var first, ..] rows)
        {
            var remedy =
                "If they are medical-only, name the column that says so, as in "
                + $"{Advice.Column(Roles.InjuryType, "header")}, or add one. If not, give "
                + $"{Advice.Column(Roles.InjuryType)}.";
            yield return Diagnostic.Doubt(
                Check.MedicalOnly,
                $"{Fact} There is no indemnity or lost time in {Extent(rows)}. {remedy}",
                At(null, first)
            );
        }
        else
        {
            yield return new(DiagnosticLevel.Note, Check.MedicalOnly, Fact);
        }
    }

    /// <summary>The header of a column that gave every claim's type when its layout was saved, and is empty.</summary>
    private string? EmptiedColumn()
    {
        if (_first is not null || _second is not null || _flags.Exists || IsTurnedOff)
        {
            return null;
        }

        var columns = _claims.Parts[0].Layout?.Codes ?? [];
        return columns.FirstOrDefault(column => column.Value.Values.Any(meaning => RulesOut(meaning))).Key;
    }

    private List<int> RowsWithoutIndemnity()
    {
        var fields = _claims.Fields.Where(field =>
            field is { IsWatched: true, IsNumber: true } && IsIndemnity(field.Header)
        );
        var indemnity = fields.Select(field => _claims.NumberColumn(field.Role)).ToList();
        var losses = _claims.NumberColumn(Roles.Incurred);
        bool HasNone(int row) =>
            _flags[row] is null && losses[row] > 0 && indemnity.TrueForAll(column => (column[row] ?? 0) == 0);
        return indemnity.Count == 0 ? [] : [.. Enumerable.Range(0, _claims.Count).Where(HasNone)];
    }

    private sealed record Verdict(string? Label, ClaimMeaning? Meaning)
    {
        public bool IsDisputed { get; init; }

        public bool IsOpen { get; init; }
    }

    private sealed record TypeColumn(Field Field, LabelColumn Labels, ClaimMeaning?[] Meanings)
    {
        /// <summary>
        /// In a column that marks only the medical-only claims, a blank says that a claim is not one.
        /// </summary>
        public bool BlankIsOpen { get; } = Meanings.Any(RulesOut);

        /// <summary>Null where the table lacks the column, or has nothing in it.</summary>
        public static TypeColumn? Of(Table claims, Role role) =>
            claims.FieldOf(role) is { } field && claims.LabelsOf(field) is { Labels.Count: > 0 } labels
                ? new(field, labels, ClaimTypes.Meanings(labels, field))
                : null;

        public ClaimMeaning? MeaningAt(int row) => Labels.Code(row) is { } code ? Meanings[code] : null;

        public bool IsOpen(int row) => Labels.Code(row) is { } code ? Meanings[code] is null : BlankIsOpen;
    }
}
