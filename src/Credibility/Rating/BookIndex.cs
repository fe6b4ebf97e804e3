namespace Credibility;

/// <summary>A book's rows by risk, and what its labels mean, worked out once for all risks.</summary>
internal sealed class BookIndex
{
    private static readonly string[] MedicalOnlyNames = ["6", "MO", "MED", "MEDICAL", "MEDONLY", "MEDICALONLY", "6MO", "6MEDONLY", "6MEDICALONLY", "MOMEDICALONLY"];
    private readonly LabelSet _ids;
    private readonly List<string> _strangers = [];

    public BookIndex(Book book, Work work)
    {
        var (exposures, claims) = (book.Exposures, book.Claims);
        _ids = exposures.Id.Labels;
        RowGroups? exposureRows = null, claimRows = null;
        work.For(2, side =>
        {
            if (side == 0)
            {
                exposureRows = new(exposures.Id.Codes, _ids.Count, exposures.Count);
            }
            else
            {
                claimRows = GroupClaims(claims);
            }
        });
        (ExposureRows, ClaimRows) = (exposureRows!, claimRows!);
        Rates = book.Rates is null ? null : new(book.Rates, exposures);
        MedicalOnly = claims.InjuryType?.PerLabel(IsMedicalOnly) ?? [];
        Catastrophes = claims.Catastrophe?.PerLabel(code => ClassCode.Canonical(code) is not ("0" or "N" or "NO" or "NONE" or "FALSE" or "-") and var named ? named : null) ?? [];
        ExposureStates = exposures.State?.PerLabel(state => state) ?? [];
        ClaimStates = claims.State?.PerLabel(state => state) ?? [];
        Lookalikes = [];
        var strangers = _strangers.ToLookup(ClassCode.Canonical);
        for (var risk = 0; strangers.Count > 0 && risk < _ids.Count; risk++)
        {
            if (strangers[ClassCode.Canonical(_ids[risk])].FirstOrDefault() is { } other)
            {
                Lookalikes[risk] = other;
            }
        }
    }

    /// <summary>The risks that have exposure, then the Ids that have claims alone.</summary>
    public int RiskCount => ClaimRows.Count;

    public RowGroups ExposureRows { get; }

    public RowGroups ClaimRows { get; }

    public RateBook? Rates { get; }

    public bool[] MedicalOnly { get; }

    /// <summary>Each catastrophe label as plans list it; null for one that means none.</summary>
    public string?[] Catastrophes { get; }

    public string[] ExposureStates { get; }

    public string[] ClaimStates { get; }

    /// <summary>Risks such as 0042, where there are claims for 42: a mod without those claims would be too low.</summary>
    public Dictionary<int, string> Lookalikes { get; }

    public string Id(int risk) => risk < _ids.Count ? _ids[risk] : _strangers[risk - _ids.Count];

    public ReadOnlySpan<int> ExposureOf(int risk) => risk < _ids.Count ? ExposureRows[risk] : [];

    public static bool IsMedicalOnly(string type) =>
        MedicalOnlyNames.Contains(new string([.. ClassCode.Canonical(type).Where(char.IsLetterOrDigit)]).TrimStart('0'));

    private RowGroups GroupClaims(Claims claims)
    {
        var risks = _ids.Translate(claims.Id.Labels, add: false);
        var codes = claims.Id.Codes;
        var riskOfRow = Uninitialized<int>(claims.Count);
        for (var row = 0; row < riskOfRow.Length; row++)
        {
            if (risks[codes[row]] == LabelSet.Blank)
            {
                risks[codes[row]] = _ids.Count + _strangers.Count;
                _strangers.Add(claims.Id.Labels[codes[row]]);
            }

            riskOfRow[row] = risks[codes[row]];
        }

        return new(riskOfRow, _ids.Count + _strangers.Count, claims.Count);
    }
}
