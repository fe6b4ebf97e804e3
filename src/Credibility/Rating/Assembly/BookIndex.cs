using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>
/// A book's rows by risk. The risks that have exposure come first, then the Ids that have only claims.
/// </summary>
internal sealed class BookIndex
{
    private readonly LabelSet _ids;
    private readonly List<string> _unmatchedIds = [];
    private readonly Dictionary<int, int> _skippedRows = [];
    private readonly Dictionary<int, string> _lookalikes = [];
    private readonly HashSet<int>? _chosen;
    private readonly RowGroups _exposureRows;
    private readonly RowGroups _claimRows;

    public BookIndex(Book book, Work work)
    {
        _ids = book.Exposures.Id.Labels;
        var groups = new RowGroups[2];
        work.For(2, side => groups[side] = side == 0 ? GroupExposure(book.Exposures) : GroupClaims(book.Claims));
        _exposureRows = groups[0];
        _claimRows = groups[1];

        foreach (var risk in book.Sources.SelectMany(source => source.SkippedIds).Select(_ids.Find))
        {
            _skippedRows[risk] = _skippedRows.GetValueOrDefault(risk) + 1;
        }

        if (_unmatchedIds.Count > 0 && book.LookalikeKey is { } keyOf)
        {
            FindLookalikes(keyOf);
        }

        if (book.Only is { } only)
        {
            var ids = only.Distinct(StringComparer.OrdinalIgnoreCase).Select(id => (Id: id, Risk: Find(id))).ToList();
            _chosen = [.. ids.Select(each => each.Risk).OfType<int>()];
            UnknownIds = [.. ids.Where(each => each.Risk is null).Select(each => each.Id)];
        }
    }

    public int RiskCount => _claimRows.Count;

    /// <summary>The Ids that were chosen for rating, and that the book lacks.</summary>
    public List<string> UnknownIds { get; } = [];

    public bool IsChosen(int risk) => _chosen is null || _chosen.Contains(risk);

    public string Id(int risk) => risk < _ids.Count ? _ids[risk] : _unmatchedIds[risk - _ids.Count];

    public ReadOnlySpan<int> ExposureRows(int risk) => risk < _ids.Count ? _exposureRows[risk] : [];

    public ReadOnlySpan<int> ClaimRows(int risk) => _claimRows[risk];

    /// <summary>A label outlives a row that was left out of its table, so an Id may have no rows.</summary>
    public bool HasRows(int risk) => !ExposureRows(risk).IsEmpty || !ClaimRows(risk).IsEmpty;

    /// <summary>The risk's invalid rows that the reader was told to skip.</summary>
    public int SkippedRows(int risk) => _skippedRows.Count == 0 ? 0 : _skippedRows.GetValueOrDefault(risk);

    /// <summary>An Id such as 42 or Acme Inc that has only claims, where this risk is 0042 or Acme.</summary>
    public string? LookalikeOf(int risk) => _lookalikes.Count == 0 ? null : _lookalikes.GetValueOrDefault(risk);

    private int? Find(string id)
    {
        var risk = _ids.Find(id.Trim());
        if (risk != LabelSet.Blank && HasRows(risk))
        {
            return risk;
        }

        var unmatched = _unmatchedIds.FindIndex(other => other.Equals(id.Trim(), StringComparison.OrdinalIgnoreCase));
        return unmatched < 0 ? null : _ids.Count + unmatched;
    }

    private RowGroups GroupExposure(Exposures exposures) => new(exposures.Id.Codes, _ids.Count, exposures.Count);

    [MethodImpl(Hot.Loop)]
    private RowGroups GroupClaims(Claims claims)
    {
        var riskOfLabel = _ids.Translate(claims.Id.Labels, add: false);
        var labelOfRow = claims.Id.Codes;
        var riskOfRow = Uninitialized<int>(claims.Count);
        for (var row = 0; row < riskOfRow.Length; row++)
        {
            var label = labelOfRow[row];
            if (riskOfLabel[label] == LabelSet.Blank)
            {
                riskOfLabel[label] = _ids.Count + _unmatchedIds.Count;
                _unmatchedIds.Add(claims.Id.Labels[label]);
            }

            riskOfRow[row] = riskOfLabel[label];
        }

        return new(riskOfRow, _ids.Count + _unmatchedIds.Count, claims.Count);
    }

    private void FindLookalikes(Func<string, string> keyOf)
    {
        var unmatchedByKey = _unmatchedIds.ToLookup(keyOf);
        for (var risk = 0; risk < _ids.Count; risk++)
        {
            if (unmatchedByKey[keyOf(_ids[risk])].FirstOrDefault() is { } lookalike)
            {
                _lookalikes[risk] = lookalike;
            }
        }
    }
}
