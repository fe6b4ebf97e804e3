using System.Runtime.CompilerServices;

namespace Credibility.Data;

/// <summary>
/// Finds total and subtotal rows by their labels and their arithmetic. Each serves as a control total: one that is
/// not the sum of its rows is a doubt.
/// </summary>
internal sealed class TotalRows
{
    private readonly Table _table;
    private readonly RowLedger _ledger;
    private readonly RowIdentity _identity;
    private readonly RowSums _sums;
    private readonly Dictionary<int, OddRow> _labeled;
    private readonly List<(int Row, Subtotal Nearest)> _unproven = [];

    private TotalRows(Table table, RowIdentity identity, Dictionary<int, OddRow> labeled)
    {
        _table = table;
        _ledger = table.Ledger;
        _identity = identity;
        _labeled = labeled;
        _sums = new(table, _ledger.IsOut);
    }

    public static Rule Rule { get; } = new(Step.Printing, Apply);

    private static void Apply(Table table)
    {
        var identity = new RowIdentity(table);
        var labeled = new Dictionary<int, OddRow>();
        foreach (var odd in table.Ledger.OddRows.Concat(identity.WeaklyLabeledRows()))
        {
            if (odd.Oddity == Oddity.TotalLabel)
            {
                labeled.TryAdd(odd.Row, odd);
            }
        }

        if (labeled.Count > 0 || identity.HasGaps)
        {
            new TotalRows(table, identity, labeled).Run();
            table.Parts[0].EndsWithTotal = table.Ledger.IsOut(table.Count - 1);
        }
    }

    private void Run()
    {
        FindMargins();
        FindTotalsOfRowsAbove();
        _unproven.RemoveAll(total => _sums.MatchesRowsBelow(total.Row) || MatchesRowsLikeIt(_sums, total.Row));
        if (_unproven.Count > 0)
        {
            ReportDisagreement();
        }
    }

    /// <summary>Rows such as "All, 2021", each of which sums the rows of one year from all over the table.</summary>
    private void FindMargins()
    {
        var weak = _labeled.Values.Where(odd => TotalLabel.IsWeak(odd.Text) && _identity.IsIdentifying(odd.Column));
        var others = new RowSums(_table, _labeled.ContainsKey);
        foreach (var odd in weak.Where(odd => MatchesRowsLikeIt(others, odd.Row, leastRows: 2)))
        {
            Remove(odd.Row);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void FindTotalsOfRowsAbove()
    {
        var above = new RunningSums(_sums);
        for (var row = 0; row < _table.Count; row++)
        {
            if (_ledger.IsOut(row))
            {
                above.MarkTotal(null);
                continue;
            }

            var label = _labeled.Count == 0 ? null : _labeled.GetValueOrDefault(row);
            var hasGap = _identity.HasGap(row);
            if (label is null && !hasGap)
            {
                above.Add(row, hasGap);
                continue;
            }

            var isCertain = label is not null && IsTotalByLabel(label);
            var match = above.Match(row, searchesFar: isCertain);
            if (label is null && match is not null && _identity.SumLabel(row) is { } sum)
            {
                _labeled[row] = label = sum;
            }

            if (isCertain || (match is not null && IsTotalByArithmetic(row, label, match)))
            {
                if (match is null && _sums.HasAmounts(row))
                {
                    _unproven.Add((row, above.Nearest(row)));
                }

                Remove(row);
                above.MarkTotal(match);
            }
            else
            {
                above.Add(row, hasGap);
            }
        }
    }

    /// <summary>Whether the row is a total whatever its amounts are.</summary>
    private bool IsTotalByLabel(OddRow label)
    {
        var isIncomplete = _identity.IsIncomplete(label.Row) && !_identity.NamesARealRow(label);
        if (TotalLabel.Subject(label.Text) is not { } subject)
        {
            return _identity.IsIdentifying(label.Column) && (isIncomplete || _identity.IsTime(label.Column));
        }

        // "Acme Total" is a total where Acme is a label too. "Total Plumbing" is an employer.
        if (!TotalLabel.IsScope(subject) && _identity.Find(subject) is null)
        {
            return isIncomplete && !_identity.IsDatedClaim(label.Row);
        }

        var isBlankWhereDataIsNot = _identity.HasGap(label.Row) && !_identity.IsDatedClaim(label.Row);
        return _identity.IsIdentifying(label.Column) || isBlankWhereDataIsNot;
    }

    /// <summary>Whether a row that equals the sum of those above it does so by more than chance.</summary>
    private bool IsTotalByArithmetic(int row, OddRow? label, Subtotal match)
    {
        if (_identity.IsDatedClaim(row) || !_sums.HasAmounts(row) || match.Amounts.All(amount => amount == 0))
        {
            return false;
        }

        if (label is not null && !_identity.NamesARealRow(label))
        {
            var saysTotal = TotalLabel.Subject(label.Text) is { } subject && TotalLabel.IsScope(subject);
            if (saysTotal || _identity.CellsBlankOnlyHere(row) > 0)
            {
                return true;
            }
        }

        if (label is null && _identity.HasOwnClaimNumber(row, match.RowCount))
        {
            return false;
        }

        // Among rows that have gaps of their own, one more gap shows nothing.
        var standsOut = !match.HasGaps || _identity.LacksItsTime(row) || _identity.HasNoLabels(row);
        if (!_identity.HasGap(row) || !standsOut)
        {
            return false;
        }

        // One claim may well equal the one before it.
        return match.RowCount > 1
            || _identity.LacksItsTime(row)
            || _identity.LacksItsClass(row)
            || _identity.CellsBlankOnlyHere(row) > 1;
    }

    private bool MatchesRowsLikeIt(RowSums sums, int row, int leastRows = 1)
    {
        var label = _labeled[row];
        var labels = _identity.LabelsOf(row, label.Column);
        if (TotalLabel.Subject(label.Text) is { } subject && _identity.Find(subject) is { } named)
        {
            labels.RemoveAll(other => other.Column == named.Column);
            labels.Add(named);
        }

        var group = sums.Of(labels);
        return group.RowCount >= leastRows && sums.Matches(row, group);
    }

    private void Remove(int row)
    {
        var label = _labeled.TryGetValue(row, out var odd) ? $"'{Shortened(odd.Text)}'" : "with no label";
        if (
            TotalLabel.Subject(odd?.Text ?? "") is { } subject
            && !TotalLabel.IsScope(subject)
            && _identity.Find(subject) is null
        )
        {
            _table.Parts[0].RowsOfOthers++;
        }

        _ledger.LeaveOut(_table.Locate(row).Line, $"a total row ({label})", row);
    }

    private void ReportDisagreement()
    {
        var (row, nearest) = _unproven[0];
        var rows = nearest.RowCount > 0 ? nearest : _sums.Of([]);
        var (field, stated, sum) = _sums.LargestDifference(row, rows);
        var fault = _unproven.Count == 1 ? Fault.TotalDisagrees : Fault.TotalsDisagree;
        _table.Report(
            new(fault, _labeled[row].Text, stated, sum)
            {
                Rows = _unproven.ConvertAll(total => total.Row),
                Column = field.Header,
                Dollars = stated - sum,
            }
        );
    }
}
