namespace Credibility.Data;

/// <summary>
/// A loss run with a row for each of a claim's indemnity, medical and expense. It is seen as one with a row for each
/// claim, and a column for each of those parts.
/// </summary>
internal sealed class BenefitRows
{
    private static readonly Role[] Keys =
    [
        Roles.Claim,
        Roles.Risk,
        Roles.AccidentDate,
        Roles.PolicyDate,
        Roles.Year,
        Roles.Valuation,
    ];

    private readonly Header _header;
    private readonly int _number;
    private readonly int _part;
    private readonly List<int> _amounts;
    private readonly List<int> _shared;
    private readonly List<int> _keys;
    private readonly LabelSet _parts = new();

    private BenefitRows(Header header, int number, int part)
    {
        _header = header;
        _number = number;
        _part = part;
        _amounts = header.Columns(column =>
            header.Meanings[column].Likely.Name.Amount
                is { IsUnderstood: true, Purpose: Purpose.Whole or Purpose.Recovery }
            && header.MayBeNumbers(column)
        );
        _shared = header.Columns(column => column != part && !_amounts.Contains(column));
        _keys = _shared.FindAll(column => header.Meanings[column].FitsAny(Keys));
    }

    /// <summary>The source itself, where it is no such table.</summary>
    public static TableSource Over(TableSource source, SourceOptions options, RecordKind? kind)
    {
        var header = source.Header;
        var number = Array.FindIndex(header.Meanings, name => name.Fits(Roles.Claim));
        var numbers = kind is null or RecordKind.Claim && number >= 0 ? header.Texts(number).ToList() : [];
        if (numbers.Distinct().Count() == numbers.Count || header.Has(Roles.ClaimCount))
        {
            return source;
        }

        var shape = header
            .Columns(column => NamesParts(header, column) && !options.Mentions(header.Names[column]))
            .Select(column => new BenefitRows(header, number, column))
            .FirstOrDefault(each => each.FitsFirstRows(options));
        return shape?.Pivot(source, options.Work) ?? source;
    }

    private static bool NamesParts(Header header, int column)
    {
        var parts = header
            .Values(column)
            .Distinct()
            .Take(12)
            .Select(value => new HeaderMeaning(value).Likely.Name.Amount);
        var purposes = parts.Where(part => part.IsUnderstood).Select(part => part.Purpose).ToList();
        return purposes.Contains(Purpose.Medical)
            && purposes.Exists(purpose => purpose is Purpose.Indemnity or Purpose.Expense);
    }

    /// <summary>A claim whose type changed between two dates has two rows too, and those are no parts.</summary>
    private bool FitsFirstRows(SourceOptions options)
    {
        var claims = Gather(_header.SampleAsRows).FindAll(claim => claim.Parts.Count > 0);
        var divided = claims.FindAll(claim => claim.Parts.Count > 1);
        bool HasOneDate(Claim claim, int column) =>
            claim
                .Parts.Values.Select(row => CellText.Of(row[column]))
                .Where(text => DateParser.Read(text, bareNumbers: false).IsDate)
                .Distinct()
                .Count() < 2;

        // Other dollars that differ between a claim's rows would be lost.
        bool HasOneAmount(Claim claim, int column) =>
            !_header.Meanings[column].Likely.Name.Amount.NamesMoney
            || claim
                .Parts.Values.Select(row => CellText.RoughNumber(row[column]) ?? 0)
                .Where((amount, i) => i > 0 && amount != 0)
                .All(amount => amount == CellText.RoughNumber(claim.First[column]));

        return _amounts.Count > 0
            && divided.Count > 0
            && 5 * divided.Count >= claims.Count
            && !_amounts.Exists(column => options.Mentions(_header.Names[column]))
            && !divided.Exists(claim => new Phrase(CellText.Of(claim.First[_number])).Words is ["NO", _])
            && _shared.TrueForAll(column =>
                divided.TrueForAll(claim => HasOneDate(claim, column) && HasOneAmount(claim, column))
            );
    }

    private RearrangedSource Pivot(TableSource source, Work work)
    {
        // The headers depend on the parts, and a rare one may first stand far down.
        foreach (var row in source.Rows(work).Where(IsPart))
        {
            _parts.Add(CellText.Of(row[_part]));
        }

        var parts = Enumerable.Range(0, _parts.Count).Select(code => _parts[code]).ToList();
        Limits.CheckColumnsUnder(_header.Names[_part], parts.Count);

        // Recoveries that stand apart have not come off the other parts.
        var hasRecoveries = parts
            .Concat(_amounts.Select(column => _header.Names[column]))
            .Any(name => new HeaderMeaning(name).Likely.Name.Amount.Purpose == Purpose.Recovery);
        var basis = hasRecoveries ? "Gross " : "";
        string NameOf(string part, int column) =>
            $"{(_header.Meanings[column].Amount.Basis == Basis.Unstated ? basis : "")}{part} {_header.Names[column]}";

        string[] names =
        [
            .. _shared.Select(column => _header.Names[column]),
            .. parts.SelectMany(part => _amounts.Select(column => NameOf(part, column))),
        ];
        return new(
            source,
            names,
            rows => Gather(rows).Select(RowOf),
            new(Fault.PartsJoined, parts) { Column = _header.Names[_part] }
        );
    }

    private bool IsPart(SourceRow row) =>
        row.Problem is null
        && CellText.Of(row[_part]) is { Length: > 0 } part
        && part != _header.Names[_part]
        && !row.Texts().Any(text => TotalLabel.Subject(text) is { } subject && TotalLabel.IsScope(subject));

    private List<Claim> Gather(IEnumerable<SourceRow> rows)
    {
        var claims = new List<Claim>();
        var byKey = new Dictionary<string, Claim>(StringComparer.OrdinalIgnoreCase);
        Claim? above = null;
        foreach (var row in rows.Select(row => row with { Cells = [.. row.Cells] }))
        {
            if (!IsPart(row))
            {
                // A claim's own line of totals only repeats its parts.
                if (TotalLabel.Subject(CellText.Of(row[_part])) != "")
                {
                    claims.Add(new(row));
                }

                continue;
            }

            // A report prints the claim's number and dates once, on the row of its first part.
            var key = string.Join("\0", _keys.Select(column => CellText.Of(row[column])));
            var continues =
                CellText.Of(row[_number]).Length == 0
                && _keys.TrueForAll(column => CellText.Of(row[column]).Length == 0);
            var claim = continues ? above : byKey.GetValueOrDefault(key);
            var part = _parts.Add(CellText.Of(row[_part]));
            if (claim is null || claim.Parts.ContainsKey(part))
            {
                claims.Add(byKey[key] = claim = new(row));
            }

            claim.Parts[part] = row;
            above = claim;
        }

        return claims;
    }

    private SourceRow RowOf(Claim claim)
    {
        object? AmountOf(int part, int column) => claim.Parts.TryGetValue(part, out var row) ? row[column] : 0.0;

        var amounts = Enumerable
            .Range(0, claim.Parts.Count == 0 ? 0 : _parts.Count)
            .SelectMany(part => _amounts.Select(column => AmountOf(part, column)));
        return claim.First with { Cells = [.. _shared.Select(column => claim.First[column]), .. amounts] };
    }

    /// <param name="First">The row that speaks for it. A note or a total is such a row, with no parts.</param>
    private sealed record Claim(SourceRow First)
    {
        public Dictionary<int, SourceRow> Parts { get; } = [];
    }
}
