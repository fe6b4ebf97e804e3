namespace Credibility.Data;

/// <summary>
/// Reads a table as a command would, and writes down how: the exact layout that reads it the same way again.
/// </summary>
internal sealed class LayoutSurvey
{
    private const int MostCodesShown = 12;
    private readonly Table _table;
    private readonly Binding _binding;
    private readonly ReadOptions _options;

    private LayoutSurvey(Table table)
    {
        _table = table;
        _binding = table.Binding;
        _options = table.Options;
    }

    private Header Header => _binding.Header;

    private TablePart Part => _table.Parts[0];

    /// <param name="settings">What the user has said so far. The rest is guessed.</param>
    public static DataLayout Of(TableReader given, Input input, Layout settings)
    {
        // Every role that some command could use is bound, and every check is made that needs no other table.
        var schema = settings.Kind switch
        {
            RecordKind.Experience => ExperienceTable.Alone,
            RecordKind.Exposure => ExposureTable.Schema.Then(Slot.IfClear(Roles.Hours, Roles.RatingDate)),
            var kind => kind.Schema(),
        };
        var reader = given.With(given.Options.With(settings));
        var table = reader.Read([input], schema.Showing(ShowEveryColumn));
        if (settings.Kind == RecordKind.Exposure)
        {
            PossibleEmployers.Report(table.NotEmpty(), null);
        }

        reader.PublishMedicalOnly(table);
        return new LayoutSurvey(table).Describe(settings);
    }

    /// <summary>A saved layout, which has no table to take totals from.</summary>
    public static DataLayout OfSaved(Layout layout)
    {
        var roles = layout
            .Columns.SelectMany(role => role.Value.Select(header => (Header: header, Role: role.Key)))
            .ToList();
        var others = layout.AllHeaders.Except(roles.Select(each => each.Header), StringComparer.OrdinalIgnoreCase);
        var columns = roles
            .Concat(others.Select(header => (Header: header, Role: LayoutColumn.UnusedRole)))
            .Select(column =>
            {
                var codes = layout.Codes.GetValueOrDefault(column.Header)?.Select(code => $"{code.Key} = {code.Value}");
                codes ??= layout.KnownValues.GetValueOrDefault(column.Header);
                return new LayoutColumn(
                    column.Header,
                    column.Role,
                    null,
                    codes ?? [],
                    Setting(layout, column.Header, column.Role)
                );
            });
        return new(layout, layout.Name, null, columns, []);
    }

    private static void ShowEveryColumn(Binding binding)
    {
        foreach (
            var column in binding.Header.Columns(column => !binding.Fields.Exists(field => field.Column == column))
        )
        {
            binding.Show(column, MoneyColumns.MayHoldClaimMoney(binding, column) ? CellType.Number : CellType.Label);
        }
    }

    /// <summary>What the layout's other keys say about a column.</summary>
    private static string? Setting(Layout layout, string header, string role)
    {
        if (layout.Scale.TryGetValue(role, out var scale))
        {
            return Invariant($"times {scale}");
        }

        if (layout.Include.TryGetValue(header, out var values))
        {
            return $"only {string.Join(", ", values)}";
        }

        return role == Roles.Period.Name && layout.FiscalYear is { } named
            ? $"fiscal years, named for their {named}".ToLowerInvariant()
            : null;
    }

    private DataLayout Describe(Layout settings)
    {
        settings = settings with { Include = Include(settings) };
        var columns = Columns(settings);
        var withRole = new HashSet<int>(columns.Values.SelectMany(headers => headers).SelectMany(Header.IndexesOf));
        var listed = Header.Columns(Header.IsUsed);
        var unused = listed.FindAll(column => !withRole.Contains(column));
        var layout = settings with
        {
            Name = $"the layout of {Header.Source}",
            ListsEveryColumn = true,
            Columns = columns,
            Unused = unused.ConvertAll(Header.UniqueName),
            Codes = Codes(settings),
            KnownValues = KnownValues(settings, unused),
            EndsWithTotal = _table.Parts.All(part => part.EndsWithTotal),
            TrustTotal = settings.TrustTotal || _table.Parts.Any(part => part.TrustsTotal),
            TypeFromIndemnity = settings.TypeFromIndemnity ?? (_table.Has(Roles.HasIndemnity) ? true : null),
            Delimiter = _options.Delimiter ?? Part.Source.Delimiter,
            Encoding = _options.Encoding,
            Culture = _options.Culture,
            Format = _options.Culture is null ? _table.Format : null,
            Order = _options.Culture is null ? _table.Order : null,
            WorksheetName = _options.WorksheetName,
            BlankAsZero = _options.BlankAsZero || _table.Parts.Any(part => part.TookBlanksAsZero),
            SkipInvalid = _options.SkipInvalid,
        };
        var doubts = _table.Parts.SelectMany(part => part.Doubts).Select(doubt => doubt.InFull);
        return new(layout, Header.Source, _table.Count, listed.Select(column => Describe(layout, column)), doubts);
    }

    private Dictionary<string, string[]> Include(Layout settings)
    {
        var include = new Dictionary<string, string[]>(settings.Include, StringComparer.OrdinalIgnoreCase);
        foreach (var (header, values) in _table.Parts.SelectMany(part => part.IncludesFound))
        {
            include[header] = [.. values.Union(include.GetValueOrDefault(header) ?? [])];
        }

        return include;
    }

    private Dictionary<string, string[]> Columns(Layout settings)
    {
        var columns = Layout.Map<string[]>();
        foreach (var role in settings.Kind.Schema().Roles)
        {
            var field = _table.FieldOf(role) is { Column: >= 0 } promoted ? promoted : _binding[role];
            var addends = _binding.Fields.FindAll(each => each.AddsTo?.Is(role) == true);
            if (field is not null)
            {
                columns[role.Name] =
                [
                    .. (addends.Count > 0 ? addends : [field]).Select(each => Header.UniqueName(each.Column)),
                ];
            }
            else if (_binding.IsOff(role))
            {
                columns[role.Name] = [];
            }
        }

        // What the arithmetic proved is written down, so that a later file need not prove it again.
        foreach (var (role, headers) in _table.Parts.SelectMany(part => part.RolesFound))
        {
            columns.TryAdd(role, headers);
        }

        return columns;
    }

    /// <summary>Every claim type of the table. One that is not known is recorded as it is read: in full.</summary>
    private Dictionary<string, Dictionary<string, ClaimMeaning>> Codes(Layout settings)
    {
        var all = Layout.Map<Dictionary<string, ClaimMeaning>>();
        foreach (var field in TypeFields())
        {
            var header = Header.UniqueName(field.Column);
            var column = AsRead(field);
            var types = new TypeColumn(field, column, _table.Count);
            var meanings = types.Meanings;
            var given = settings.Codes.GetValueOrDefault(header);

            // A column of injuries, such as Strain and Laceration, has no codes that a rating goes by.
            var isDescription =
                types.IsDescription
                || (Array.TrueForAll(meanings, meaning => meaning is null) && TypeFields().Count() > 1);
            var isInferred = meanings.Contains(null) && _table.Has(Roles.HasIndemnity);
            if (given is null && (isDescription || isInferred || meanings.Length == 0))
            {
                continue;
            }

            var codes = Layout.Map<ClaimMeaning>();
            for (var code = 0; code < meanings.Length; code++)
            {
                codes[column.Labels[code]] = meanings[code] ?? ClaimMeaning.LostTime;
            }

            // A feed of the bureau's codes has not changed when its first death claim comes.
            var seen = codes.Keys.Select(ClassCode.Canonical).ToList();
            if (!meanings.Contains(null) && seen.TrueForAll(ClaimTypeCodes.OfBureaus.ContainsKey))
            {
                foreach (var bureau in ClaimTypeCodes.OfBureaus.Where(code => !seen.Contains(code.Key)))
                {
                    codes[bureau.Key] = bureau.Value;
                }
            }

            foreach (var (label, meaning) in given ?? [])
            {
                codes[
                    codes.Keys.FirstOrDefault(key => ClassCode.Canonical(key) == ClassCode.Canonical(label)) ?? label
                ] = meaning;
            }

            all[header] = codes;
        }

        return all;
    }

    private IEnumerable<Field> TypeFields() =>
        _table.Fields.Where(field => field.Column >= 0 && field.Role.IsAny(TypeColumn.Both));

    private LabelColumn AsRead(Field field) => _table.Labels(Table.AsRead(field.Role)) ?? _table.LabelsOf(field);

    /// <summary>A feed that has had one line of coverage must stop when a second appears.</summary>
    private Dictionary<string, string[]> KnownValues(Layout settings, List<int> unused)
    {
        var known = new Dictionary<string, string[]>(settings.KnownValues, StringComparer.OrdinalIgnoreCase);
        foreach (var (header, included) in settings.Include)
        {
            var excluded = _table.Parts.SelectMany(part => part.Excluded.GetValueOrDefault(header) ?? []);
            known.TryAdd(header, [.. included.Concat(excluded).Distinct(StringComparer.OrdinalIgnoreCase)]);
        }

        foreach (var column in unused.Where(column => !settings.Include.ContainsKey(Header.Names[column])))
        {
            var codes = _binding.Watched(column, CellType.Label) is { } field ? new CodeColumn(_table, field) : null;
            if (
                codes is { Labels.Labels.Count: > 0 and <= CodeColumn.MostCodes }
                && settings.Kind.Schema().Rules.Any(rule => rule.DependsOn?.Invoke(codes) == true)
            )
            {
                known.TryAdd(Header.UniqueName(column), codes.Values);
            }
        }

        return known;
    }

    private LayoutColumn Describe(Layout layout, int column)
    {
        var header = Header.UniqueName(column);
        var roles = layout.Columns.Where(role => role.Value.Contains(header)).Select(role => role.Key).ToList();
        var role = roles.Count == 0 ? LayoutColumn.UnusedRole : string.Join(", ", roles);
        var fields = _table.Fields.Where(field => field.Column == column && !field.IsComputed).ToList();
        var amount = fields.Find(field =>
            field.IsNumber
            && (
                field.AddsUp
                || field.IsWatched
                || field.Role.Is(Roles.Ratio) is false && layout.Kind == RecordKind.Claim
            )
        );
        double? total = amount is null ? null : Exact.Total(_table.NumbersOf(amount), _table.Count);
        var note = Setting(layout, header, role)
            ?? Part.Remarks.GetValueOrDefault(header)
            ?? Part.Source.NoteOn(header)
            ?? fields.Select(Extent).FirstOrDefault(extent => extent is not null && amount is null);
        return new(header, role, total, CodesOf(layout, header, fields), note);
    }

    /// <summary>Names and claim numbers differ on every row, and are not worth listing.</summary>
    private bool AreCodes(LabelColumn column) =>
        column.Labels.Count <= 3 || (column.Labels.Count <= MostCodesShown && column.Labels.Count < _table.Count);

    private IEnumerable<string> CodesOf(Layout layout, string header, List<Field> fields)
    {
        if (layout.Codes.TryGetValue(header, out var codes))
        {
            return codes.Select(code => $"{code.Key} = {code.Value}");
        }

        var labels = fields.Select(field => _table[field.Role]).OfType<LabelColumn>().FirstOrDefault();
        return labels is not null && AreCodes(labels) ? labels.PerLabel(label => label) : [];
    }

    /// <summary>
    /// The range of a column of dates, periods or rates, or the number of its labels where they are many.
    /// </summary>
    private string? Extent(Field field)
    {
        if (_table[field.Role] is LabelColumn labels)
        {
            return AreCodes(labels) ? null : Counted(labels.Labels.Count, "value");
        }

        var rows = Enumerable.Range(0, _table.Count);
        var numbers = field.IsNumber ? _table.NumberColumn(field.Role) : default;
        var integers = field.IsNumber ? default : _table.IntegerColumn(field.Role);
        var values = rows.Select(row => numbers[row] ?? integers[row]).OfType<double>().ToList();
        string Show(double value) =>
            field.Role.Type == CellType.Date ? CellText.Of(Days.ToDate((int)value)) : CellText.Of(value);
        return values.Count == 0 ? null : $"{Show(values.Min())} to {Show(values.Max())}";
    }
}
