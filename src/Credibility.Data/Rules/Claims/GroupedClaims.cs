using System.Text.RegularExpressions;

namespace Credibility.Data;

/// <summary>
/// A bureau's worksheet prints "NO. 14" in place of a claim number, for fourteen small claims on one row.
/// </summary>
internal static class GroupedClaims
{
    /// <summary>Bureaus group claims of up to 2,000 or 5,000 each. A row far above that is not such a group.</summary>
    private const double LargestGroupedClaim = 5_000;

    public static Rule Rule { get; } = new(Step.Table, Apply);

    private static void Apply(Table claims)
    {
        if (
            claims.Labels(Roles.Claim) is not { } numbers
            || claims.IsOff(Roles.ClaimCount)
            || CountsOf(numbers.Labels) is not { } counts
        )
        {
            return;
        }

        var amounts = claims.NumberColumn(Roles.Incurred);
        var given = claims.NumberColumn(Roles.ClaimCount);
        int? CountAt(int row) => numbers.Code(row) is { } code && given[row] is null ? counts[code] : null;
        var rows = claims.RowsWhere(row => CountAt(row) is not null);
        var tooLarge = rows.FindAll(row => amounts[row] > CountAt(row) * LargestGroupedClaim);

        // Where every claim has such a label, each once, they may only be numbered.
        var mayBeNumbering =
            rows.Count == claims.Count
            && (tooLarge.Count > 0 || Enumerable.Range(1, rows.Count).All(count => counts.Contains(count)));
        if (rows.Count == 0 || mayBeNumbering)
        {
            return;
        }

        if (tooLarge is [var first, ..])
        {
            claims.Report(
                new(Fault.GroupTooLarge, numbers[first] ?? "", amounts[first] ?? 0)
                {
                    Rows = tooLarge,
                    Column = claims.HeaderOf(Roles.Claim),
                    Remedies = [Remedy.TurnOff(Roles.ClaimCount)],
                }
            );
        }

        var groups = rows.Except(tooLarge).ToList();
        var values = claims.Numbers(Roles.ClaimCount) ?? Filled(claims.Count, double.NaN);
        var labels = numbers.Codes.AsSpan(0, claims.Count).ToArray();
        foreach (var row in groups)
        {
            values[row] = CountAt(row) ?? 1;

            // A group of one is a claim, and "NO. 1" in another year is not the same claim again.
            labels[row] = values[row] > 1 ? labels[row] : LabelSet.Blank;
        }

        if (groups.Count > 0)
        {
            claims.Report(new(Fault.GroupsCounted, numbers[groups[0]] ?? "") { Rows = groups });
            claims.SetComputed(Roles.ClaimCount, values);
            claims.SetComputed(Roles.Claim, new LabelColumn(numbers.Labels, labels));
        }
    }

    /// <summary>The count that each label states; null where none states one.</summary>
    [System.Runtime.CompilerServices.MethodImpl(Hot.Loop)]
    private static int?[]? CountsOf(LabelSet labels)
    {
        int?[]? counts = null;
        var scratch = new byte[8];
        for (var code = 0; code < labels.Count; code++)
        {
            var text = labels.Bytes(code, scratch);
            var mayStateOne =
                text
                is [(byte)'N' or (byte)'n', (byte)'O' or (byte)'o', ..]
                    or [.., (byte)'S' or (byte)'s' or (byte)')'];
            if (mayStateOne && CountIn(labels[code]) is { } count)
            {
                (counts ??= new int?[labels.Count])[code] = count;
            }
        }

        return counts;
    }

    private static int? CountIn(string label)
    {
        const string Forms =
            @"^NO\.? ?([1-9]\d{0,2})$"
            + @"|^([1-9]\d{0,3}) (?:[A-Z -]+ )?CLAIMS$"
            + @"|^GROUP(?:ED)?(?: CLAIMS)? ?\(([1-9]\d{0,3})\)$";
        var match = Regex.Match(label.ToUpperInvariant(), Forms);
        return match.Success
            ? Tokens.Number(match.Groups[1].Value + match.Groups[2].Value + match.Groups[3].Value)
            : null;
    }
}
