namespace Credibility.Data;

/// <summary>
/// Some systems number each year's claims from 1. Rows that share a number are different claims where both their policy
/// and their date of loss differ. Where only one is known, they may also be a claim that was corrected between two
/// valuations, and the rest of the table decides which is likelier.
/// </summary>
internal sealed class ReusedNumbers(Table claims, LabelColumn numbers, RowKeys byNumber)
{
    /// <summary>A date of loss that moves by no more days than this has been corrected.</summary>
    private const int MostDaysCorrected = 31;

    private readonly IntegerColumn _dates = claims.IntegerColumn(Roles.AccidentDate);
    private readonly IntegerColumn[] _policies = Array.ConvertAll(
        [Roles.PolicyDate, Roles.Year, Roles.AccidentYear],
        claims.IntegerColumn
    );

    private enum Evidence
    {
        OneClaim,
        Unclear,
        SeveralClaims,
    }

    public static Rule Rule { get; } = new(Step.Table, Apply);

    private static void Apply(Table claims)
    {
        if (claims.Labels(Roles.Claim) is { Labels.Count: > 0 } numbers && numbers.Labels.Count < claims.Count)
        {
            var byNumber = RowKeys.Of(claims, Roles.Risk, Roles.Claim);
            if (byNumber.Count < claims.Count)
            {
                new ReusedNumbers(claims, numbers, byNumber).TellApart();
            }
        }
    }

    private void TellApart()
    {
        var repeated = new Dictionary<int, Evidence>();
        foreach (var row in new ClaimNumbers(claims).Repeats(byNumber))
        {
            var evidence = Compare(row, byNumber.FirstRowLike(row));
            var earlier = repeated.GetValueOrDefault(byNumber.Groups[row]);
            repeated[byNumber.Groups[row]] = evidence > earlier ? evidence : earlier;
        }

        Evidence EvidenceOn(int row) => repeated.GetValueOrDefault(byNumber.Groups[row]);

        // At one valuation, an unclear repeat stays one claim that is listed twice, which a rating refuses.
        var isUnclear = repeated.ContainsValue(Evidence.Unclear) && new ValuationTimes(claims).OfRows() is not null;
        var startOver =
            isUnclear && 2 * repeated.Values.Count(evidence => evidence != Evidence.OneClaim) > repeated.Count;
        if (isUnclear)
        {
            var rows = claims.RowsWhere(row => EvidenceOn(row) == Evidence.Unclear);
            var fault = startOver ? Fault.NumbersStartOver : Fault.ClaimMoved;
            claims.Report(
                new(fault, numbers[rows[0]] ?? "")
                {
                    Rows = rows,
                    Column = claims.HeaderOf(Roles.Claim),
                    Remedies = [Remedy.TurnOff(Roles.Claim)],
                }
            );
        }

        if (startOver || repeated.ContainsValue(Evidence.SeveralClaims))
        {
            var least = startOver ? Evidence.Unclear : Evidence.SeveralClaims;
            string? Identity(int row) =>
                EvidenceOn(row) < least ? numbers[row] : Invariant($"{numbers[row]}\n{PolicyOf(row) ?? _dates[row]}");
            claims.SetComputed(Roles.ClaimIdentity, LabelColumn.Of(Enumerable.Range(0, claims.Count).Select(Identity)));
        }
    }

    private int? PolicyOf(int row) => _policies[0][row] ?? _policies[1][row] ?? _policies[2][row];

    private Evidence Compare(int row, int other)
    {
        // A policy's date cannot be compared with its year, as where two files give it in different ways.
        var policiesApart = _policies
            .Select(policies => policies[row] - policies[other])
            .FirstOrDefault(gap => gap is not null);
        return (policiesApart, _dates[row] - _dates[other]) switch
        {
            (0, _) or (null, null) or (_, >= -MostDaysCorrected and <= MostDaysCorrected) => Evidence.OneClaim,
            (not null, not null) => Evidence.SeveralClaims,
            _ => Evidence.Unclear,
        };
    }
}
