namespace Credibility.Data;

/// <summary>
/// Gives each claim its type, from the several columns that can say that it is medical-only. A claim that its flag or
/// its InjuryType marks is medical-only. So is one that its ClaimType marks, unless they say otherwise.
/// </summary>
internal sealed class ClaimTypes(Table claims)
{
    private const int MostCodesAdvised = 8;
    private readonly IntegerColumn _flags = claims.IntegerColumn(Roles.MedicalOnly);
    private readonly IntegerColumn _hasIndemnity = claims.IntegerColumn(Roles.HasIndemnity);
    private readonly TypeColumn? _first = TypeColumn.Of(claims, Roles.InjuryType);
    private readonly TypeColumn? _second = TypeColumn.Of(claims, Roles.ClaimType);

    public static Rule Rule { get; } = new(Step.Table, claims => new ClaimTypes(claims).Apply());

    /// <summary>The meanings that some claim has, once the rule has run.</summary>
    public static ClaimMeaning[] MeaningsIn(Table claims) =>
        claims.Labels(Roles.TypeRated)?.PerLabel(name => (ClaimMeaning)Enum.Parse(typeof(ClaimMeaning), name)) ?? [];

    private void Apply()
    {
        if (_first is null && _second is null && !_flags.Exists && !_hasIndemnity.Exists)
        {
            return;
        }

        var combinations = RowKeys.Of(claims, Roles.MedicalOnly, Roles.InjuryType, Roles.ClaimType, Roles.HasIndemnity);
        var verdicts = Array.ConvertAll(combinations.FirstRows, VerdictOn);
        LabelColumn ColumnOf(Func<Verdict, string?> labelOf)
        {
            var labels = LabelColumn.Of(verdicts.Select(labelOf));
            return new(labels.Labels, LabelColumns.Recoded(combinations.Groups, claims.Count, labels.Codes));
        }

        var amounts = new RowAmounts(claims);
        var counted = new CountedRows(claims);
        bool Matters(int row) => amounts[row] != 0 && counted.MayCount(row);

        List<int> RowsWith(Predicate<Verdict> test) =>
            Array.Exists(verdicts, test)
                ? claims.RowsWhere(row => test(verdicts[combinations.Groups[row]]) && Matters(row))
                : [];

        claims.SetComputed(Roles.TypeShown, ColumnOf(verdict => verdict.Label));
        claims.SetComputed(Roles.TypeRated, ColumnOf(verdict => verdict.Meaning?.ToString()));
        if (
            RowsWith(verdict => verdict.Dispute is not null) is [var first, ..] disputed
            && VerdictOn(first).Dispute is [var marking, var denying]
        )
        {
            ReportDispute(disputed, claims.RequiredField(marking), claims.RequiredField(denying));
        }

        ReportUnknown(RowsWith(verdict => verdict.IsOpen), amounts);
        if (RowsWith(verdict => verdict.IsInferred) is [_, ..] inferred)
        {
            ReportInferred(inferred);
        }
    }

    private Verdict VerdictOn(int row)
    {
        ClaimMeaning? flag = _flags[row] switch
        {
            null => null,
            1 => ClaimMeaning.MedicalOnly,
            _ => ClaimMeaning.LostTime,
        };
        var first = _first?.MeaningAt(row);
        var second = _second?.MeaningAt(row);

        // A system's own number must not be shown as if it were a bureau's code.
        var secondInWords = _second?.Labels[row] is { } label && label.Any(char.IsLetter) ? label : null;
        Verdict verdict = (flag, first, second) switch
        {
            (ClaimMeaning.MedicalOnly, _, _) => new("MO", flag),
            (not null, _, _) or (_, not null, _) => new(_first?.Labels[row], first),
            (_, _, not null) => new(_second?.Labels[row], second),
            _ when _hasIndemnity[row] == 0 && !HasTypeOfItsOwn(row) => new("MO", ClaimMeaning.MedicalOnly)
            {
                IsInferred = true,
            },
            _ => new(_first?.Labels[row] ?? secondInWords, _hasIndemnity[row] == 1 ? ClaimMeaning.LostTime : null),
        };

        (Role Role, ClaimMeaning? Meaning)[] said =
        [
            (Roles.MedicalOnly, flag),
            (Roles.InjuryType, first),
            (Roles.ClaimType, second),
        ];
        var marking = Array.Find(said, each => each.Meaning == ClaimMeaning.MedicalOnly).Role;
        var denying = Array.Find(said, each => ClaimTypeCodes.RulesOutMedicalOnly(each.Meaning)).Role;
        return verdict with
        {
            Dispute = marking is null || denying is null ? null : [marking, denying],
            IsOpen = (flag ?? verdict.Meaning) is null && (_first?.IsOpen(row) == true || _second?.IsOpen(row) == true),
        };
    }

    /// <summary>Beside Lost Time and Medical Only, Litigated is a third type and not a missing one.</summary>
    private bool HasTypeOfItsOwn(int row) =>
        Array.Exists([_first, _second], types =>
            types is { HasMedicalOnly: true } && types.Labels.Code(row) is not null
        );

    private void ReportInferred(List<int> rows)
    {
        // Few medical-only claims have so much in reserve.
        const double LargeReserve = 10_000;
        var reserves = claims.NumberColumn(Roles.UnsplitReserve);
        var inFull = Remedy.Layout(RecordKind.Claim, "TypeFromIndemnity", false);
        claims.MedicalOnlyFindings.Add(
            claims.Placed(new(Fault.TypesFromIndemnity) { Rows = rows, Remedies = [inFull] })
        );
        if (rows.FindAll(row => reserves[row] > LargeReserve) is [_, ..] large)
        {
            var keep = Remedy.Layout(RecordKind.Claim, "TypeFromIndemnity", true);
            claims.MedicalOnlyFindings.Add(
                claims.Placed(new(Fault.ReserveMayBeIndemnity) { Rows = large, Remedies = [keep] })
            );
        }
    }

    private void ReportDispute(List<int> rows, Field marking, Field denying)
    {
        List<string> headers = [marking.Header, denying.Header];
        claims.Report(
            new(Fault.TypesDisagree, headers, marking.Header, denying.Header)
            {
                Rows = rows,
                Remedies = [Remedy.TurnOff(marking.Role), Remedy.TurnOff(denying.Role)],
            }
        );
    }

    private void ReportUnknown(List<int> rows, RowAmounts amounts)
    {
        if (rows.Count == 0)
        {
            return;
        }

        // Of two columns, the one with more known values is the one that holds types.
        var column = new[] { _second, _first }
            .OfType<TypeColumn>()
            .Where(each => !each.IsDescription)
            .OrderByDescending(each => each.Meanings.Count(meaning => meaning is not null))
            .First();
        var shares = amounts.By(column.Labels, rows);
        var codes = shares
            .Take(MostCodesAdvised)
            .ToDictionary(share => share.Value ?? "", object? (_) => nameof(ClaimMeaning.LostTime));
        var header = column.Field.Header;
        Remedy[] remedies =
        [
            Remedy.Layout(RecordKind.Claim, "Codes", Remedy.ByHeader(header, codes)),
            Remedy.TurnOff(
                Array.FindAll(TypeColumn.Both, role =>
                    role.Is(column.Field.Role) || (!claims.Has(role) && column.Field.Meaning.Fits(role))
                )
            ),
        ];
        claims.MedicalOnlyFindings.Add(
            claims.Placed(
                new(Fault.UnknownTypes, shares)
                {
                    Rows = rows,
                    Column = header,
                    Remedies = remedies,
                }
            )
        );
    }

    private sealed record Verdict(string? Label, ClaimMeaning? Meaning)
    {
        /// <summary>The role that marks the claim as medical-only, and one that denies it.</summary>
        public Role[]? Dispute { get; init; }

        public bool IsOpen { get; init; }

        public bool IsInferred { get; init; }
    }
}
