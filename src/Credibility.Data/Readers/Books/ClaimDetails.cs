namespace Credibility.Data;

/// <summary>What a loss run says of its claims, for a report. Each is worked out only when it is asked for.</summary>
internal sealed class ClaimDetails(Table claims) : IClaimDetails
{
    private const int LongestCode = 4;

    private List<TypeColumn> TypeColumns =>
        field ??= [.. TypeColumn.Both.Select(role => TypeColumn.Of(claims, role)).OfType<TypeColumn>()];

    private LabelColumn? Status => field ??= ShownColumns.Of(claims, Roles.Status);

    private List<double[]> Reserves => field ??= FindReserves();

    /// <summary>A type that is in words stays as it is, and so does a code whose meaning is not known.</summary>
    public string? TypeInWords(int row)
    {
        var label = claims.Labels(Roles.TypeShown)?[row];
        var isInWords = label is not null && (label.Length > LongestCode || label.Any(char.IsLower));
        if (isInWords || !Enum.TryParse(claims.Labels(Roles.TypeRated)?[row], out ClaimMeaning meaning))
        {
            return label;
        }

        // A carrier's own 2 need not be the bureau's, so a number says more only where it gave the meaning.
        var givesMeaning = TypeColumns.Exists(types => types.Labels[row] == label && types.MeaningAt(row) == meaning);
        return (meaning, givesMeaning ? ClassCode.Canonical(label ?? "") : null) switch
        {
            (ClaimMeaning.MedicalOnly, _) => "Medical only",
            (ClaimMeaning.RecordOnly, _) => "Record only",
            (ClaimMeaning.Death, _) => "Death",
            (_, "2") => "Permanent total disability",
            (_, "3" or "4" or "9") => "Permanent partial disability",
            (_, "5") => "Temporary disability",
            _ => "Lost time",
        };
    }

    /// <summary>By its status, which may have more after its first word, or failing that by its reserve.</summary>
    public bool? IsOpen(int row)
    {
        var status = new Phrase(Status?[row] ?? "");
        bool Says(Word word) => status.Is(word) || (status.Words is [{ Length: > 2 }, ..] && status.StartsWith(word));
        if (Says(Word.OpenStatus) || Says(Word.ClosedStatus))
        {
            return Says(Word.OpenStatus);
        }

        return ReserveOf(row) is { } reserve ? reserve > 0 : null;
    }

    /// <summary>Null where the loss run has no reserves for the loss alone.</summary>
    public double? ReserveOf(int row) =>
        Reserves.Count == 0 ? null : Reserves.Sum(column => new NumberColumn(column)[row] ?? 0);

    private List<double[]> FindReserves()
    {
        List<double[]> Of(Role role, Purpose purpose) =>
            claims.Numbers(role) is { } own
                ? [own]
                :
                [
                    .. claims
                        .Fields.Where(field => field is { IsWatched: true, Role.Type: CellType.Number })
                        .Where(field =>
                            field.Meaning.Amount is { IsUnderstood: true, Stage: Stage.Reserve } amount
                            && amount.Purpose == purpose
                        )
                        .Select(claims.NumbersOf),
                ];

        if (
            Of(Roles.IndemnityReserve, Purpose.Indemnity) is [var indemnity]
            && Of(Roles.MedicalReserve, Purpose.Medical) is [var medical]
        )
        {
            return [indemnity, medical];
        }

        // Where the total held expense, the whole reserve holds some too.
        return Of(Roles.Reserve, Purpose.Whole) is [var whole] && !claims.Has(Roles.ExpenseRemoved) ? [whole] : [];
    }
}
