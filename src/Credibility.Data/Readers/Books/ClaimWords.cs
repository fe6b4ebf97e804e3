namespace Credibility.Data;

/// <summary>What a loss run's codes say, for a report. Each is worked out only when it is asked for.</summary>
internal sealed class ClaimWords(Table claims)
{
    private const int LongestCode = 4;

    private List<TypeColumn> TypeColumns =>
        field ??= [.. TypeColumn.Both.Select(role => TypeColumn.Of(claims, role)).OfType<TypeColumn>()];

    private LabelColumn? Status => field ??= ShownColumns.Of(claims, Roles.Status);

    /// <summary>A type that is in words stays as it is, and so does a code whose meaning is not known.</summary>
    public string? TypeOf(int row)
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

    /// <summary>By its status, or failing that by its reserve.</summary>
    public bool? IsOpen(int row)
    {
        var status = new Phrase(Status?[row] ?? "");
        if (status.Is(Word.OpenStatus) || status.Is(Word.ClosedStatus))
        {
            return status.Is(Word.OpenStatus);
        }

        Role[] roles = [Roles.Reserve, Roles.IndemnityReserve, Roles.MedicalReserve];
        var reserves = roles.Where(claims.Has).Select(role => claims.NumberColumn(role)[row] ?? 0).ToList();
        return reserves.Count == 0 ? null : reserves.Sum() > 0;
    }
}
