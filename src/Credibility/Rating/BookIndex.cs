using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>A book's rows by risk, and what its labels mean, worked out once for all risks.</summary>
internal sealed class BookIndex
{
    private static readonly string[] LegalForms =
    [
        "THE",
        "INC",
        "INCORPORATED",
        "LLC",
        "LLP",
        "LTD",
        "LIMITED",
        "CO",
        "COMPANY",
        "CORP",
        "CORPORATION",
        "AND",
    ];
    private readonly Claims _claims;
    private readonly LabelSet _ids;
    private readonly List<string> _strangers = [];
    private readonly Dictionary<int, int> _skipped = [];
    private readonly int[]? _exposureStateOf;
    private readonly int _noAccident;

    public BookIndex(Book book, Work work)
    {
        var (exposures, claims) = (book.Exposures, book.Claims);
        (_ids, _claims) = (exposures.Id.Labels, claims);
        RowGroups? exposureRows = null,
            claimRows = null;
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
        MedicalOnly = claims.InjuryType is { } types ? Credibility.MedicalOnly.Marks(types) : [];
        Catastrophes = claims.Catastrophe?.PerLabel(code =>
            ClassCode.Canonical(code) is not ("0" or "N" or "NO" or "NONE" or "FALSE" or "-") and var named
                ? named
                : null
        )
            ?? [];
        ExposureStates = exposures.State?.PerLabel(state => state) ?? [];
        ClaimStates = claims.State?.PerLabel(state => state) ?? [];
        _exposureStateOf = claims.State is null
            ? null
            : exposures.State?.Labels.Translate(claims.State.Labels, add: false);
        _noAccident = claims.Accident?.Labels is { } accidents
            ? Enumerable.Range(1, 12).Max(digits => accidents.Find(new string('0', digits)))
            : LabelSet.Blank;
        foreach (var risk in book.Sources.SelectMany(source => source.SkippedIds).Select(_ids.Find))
        {
            _skipped[risk] = _skipped.GetValueOrDefault(risk) + 1;
        }

        Lookalikes = [];
        var strangers = _strangers.ToLookup(Bare);
        for (var risk = 0; strangers.Count > 0 && risk < _ids.Count; risk++)
        {
            if (strangers[Bare(_ids[risk])].FirstOrDefault() is { } other)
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

    /// <summary>Risks such as 0042 or Acme, where there are claims for 42 or Acme Inc: a mod without those claims would be too low.</summary>
    public Dictionary<int, string> Lookalikes { get; }

    public string Id(int risk) => risk < _ids.Count ? _ids[risk] : _strangers[risk - _ids.Count];

    public ReadOnlySpan<int> ExposureOf(int risk) => risk < _ids.Count ? ExposureRows[risk] : [];

    /// <summary>The risk's rows that the reader was told to skip.</summary>
    public int SkippedRows(int risk) => _skipped.Count == 0 ? 0 : _skipped.GetValueOrDefault(risk);

    /// <summary>The code of a claim's state among those of the exposure.</summary>
    [MethodImpl(Hot.Inline)]
    public int StateOfClaim(int row) =>
        _exposureStateOf is not null && _claims.State!.Codes[row] is >= 0 and var state
            ? _exposureStateOf[state]
            : LabelSet.Blank;

    /// <summary>The code of a claim's accident. Claims systems write 0 for none.</summary>
    [MethodImpl(Hot.Inline)]
    public int AccidentOf(int row) =>
        _claims.Accident?.Codes[row] is { } code && code != _noAccident ? code : LabelSet.Blank;

    private static string Bare(string id)
    {
        var words = new string([
            .. ClassCode
                .Canonical(id)
                .Where(c => c is not ('.' or '\''))
                .Select(c => char.IsLetterOrDigit(c) ? c : ' '),
        ]).Split(' ');
        return string.Concat(words.Where(word => !LegalForms.Contains(word))) is { Length: > 0 } bare ? bare : id;
    }

    [MethodImpl(Hot.Loop)]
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
