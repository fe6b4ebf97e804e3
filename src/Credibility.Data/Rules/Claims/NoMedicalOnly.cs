namespace Credibility.Data;

/// <summary>Where no claim is medical-only, looks for a sign that some are.</summary>
internal static class NoMedicalOnly
{
    public static Rule Rule { get; } = new(Step.Table, Apply) { Watch = Watch };

    /// <summary>With no column of types, claims that have no indemnity are such a sign.</summary>
    private static void Watch(Binding binding)
    {
        var header = binding.Header;
        var types = binding[Roles.InjuryType] ?? binding[Roles.ClaimType] ?? binding[Roles.MedicalOnly];
        if (types is null || header.LooksEmpty(types.Column))
        {
            header
                .Columns(column => ShowsLostTime(header.Meanings[column]) && header.MayBeNumbers(column))
                .ForEach(column => binding.Watch(column, CellType.Number));
        }
    }

    private static bool ShowsLostTime(HeaderMeaning name) =>
        name.Amount is { IsUnderstood: true, Purpose: Purpose.Indemnity } || name.Is(Word.LostDays);

    private static void Apply(Table claims)
    {
        var isInDoubtAlready = claims.MedicalOnlyFindings.Exists(finding => finding.Fault == Fault.UnknownTypes);
        if (claims.Count > 0 && !isInDoubtAlready && !ClaimTypes.MeaningsIn(claims).Contains(ClaimMeaning.MedicalOnly))
        {
            var sign = claims.IsOff(Roles.InjuryType)
                ? null
                : EmptiedColumn(claims) ?? UnusedColumn(claims) ?? NoIndemnity(claims);
            var hasTypes = ClaimTypes.MeaningsIn(claims).Length > 0 || UnnamedTypes.HasFlags(claims);
            var isUntold = !hasTypes && claims.Binding.Guesses && !claims.IsOff(Roles.InjuryType);
            claims.MedicalOnlyFindings.Add(
                claims.Placed(sign ?? new(isUntold ? Fault.NothingShowsTypes : Fault.NoMedicalOnly))
            );
        }
    }

    /// <summary>A column that gave every claim's type when its layout was saved, and is empty.</summary>
    private static Finding? EmptiedColumn(Table claims)
    {
        var codes = claims.Has(Roles.TypeRated) ? [] : claims.Options.Layout?.Codes ?? [];
        var header = codes
            .FirstOrDefault(column => column.Value.Values.Any(meaning => ClaimTypeCodes.RulesOutMedicalOnly(meaning)))
            .Key;
        return header is null
            ? null
            : new(Fault.TypesGoneBlank) { Rows = claims.RowsWhere(_ => true), Column = header };
    }

    private static Finding? UnusedColumn(Table claims)
    {
        var role = claims.HasLabels(Roles.InjuryType) ? Roles.ClaimType : Roles.InjuryType;
        return UnnamedTypes.Candidates(claims).FirstOrDefault().Column is { } column
            ? new(Fault.UnusedTypes)
            {
                Column = column.Field.Header,
                Remedies = [Remedy.Column(role, column.Field.Header), column.KeepAll],
            }
            : null;
    }

    private static Finding? NoIndemnity(Table claims)
    {
        var fields = claims.Fields.Where(field =>
            field is { IsWatched: true, IsNumber: true } && ShowsLostTime(field.Meaning)
        );
        var indemnity = fields.Select(field => claims.NumberColumn(field.Role)).ToList();
        if (
            indemnity.Count == 0
            || claims.Options.Layout?.TypeFromIndemnity == false
            || ClaimTypes.MeaningsIn(claims).Any(meaning => ClaimTypeCodes.RulesOutMedicalOnly(meaning))
        )
        {
            return null;
        }

        var counted = new CountedRows(claims);
        var flags = claims.IntegerColumn(Roles.MedicalOnly);
        var losses = claims.NumberColumn(Roles.Incurred);
        var rows = claims.RowsWhere(row =>
            flags[row] is null
            && losses[row] > 0
            && counted.MayCount(row)
            && indemnity.TrueForAll(column => (column[row] ?? 0) == 0)
        );
        return rows.Count == 0
            ? null
            : new(Fault.NoIndemnity, Remedy.HowToName(Roles.InjuryType))
            {
                Rows = rows,
                Remedies = [Remedy.TurnOff(Roles.InjuryType)],
            };
    }
}
