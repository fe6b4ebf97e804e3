namespace Credibility.Data;

/// <summary>Names each column of a loss run whose dollars are neither used nor explained by a sum.</summary>
internal static class UnusedDollars
{
    public static void Report(ClaimTotal total, IEnumerable<Amount> unused)
    {
        // Expense and recoveries have rules of their own.
        var open = unused.Where(column =>
            column is { IsOpen: true, Purpose: not (Purpose.Expense or Purpose.Recovery) }
        );
        var unexplained = new List<Amount>();
        var hasNamedParts = false;
        foreach (
            var column in open.Where(column => !IsExplained(total, column)).OrderByDescending(column => column.Total)
        )
        {
            if (Particular(total, column) is { } finding)
            {
                // What is paid and reserved of an unknown part is the same doubt again.
                if (!hasNamedParts || finding.Fault != Fault.UnknownPart)
                {
                    total.Report(column, finding, finding.Remedies);
                }

                hasNamedParts |= finding.Fault == Fault.UnknownPart;
            }
            else if (total.SumWith(column) is null)
            {
                unexplained.Add(column);
            }
        }

        if (unexplained is [var first, ..])
        {
            total.Report(
                first,
                new(Fault.UnusedDollars, unexplained.ConvertAll(column => column.Label)),
                Remedy.Column(Roles.Incurred, [.. total.Headers, first.Header]),
                Remedy.Column(Roles.Recovery, first.Header),
                Remedy.Unused(RecordKind.Claim, Amount.Headers(unexplained))
            );
        }
    }

    private static bool IsExplained(ClaimTotal total, Amount column)
    {
        var count = total.Claims.Count;
        var isInSum = total.SumWith(column) is not null;
        var saysNothing =
            column is { Purpose: null, Meaning: { Stage: Stage.Unstated, Purpose: Purpose.Whole } }
            && !isInSum
            && !column.Name.Fits(Roles.Incurred);
        var isNotClaims = column.Purpose is null && !isInSum && column.Name.SpelledOut.Has(Word.NotClaimMoney);
        if (isNotClaims || (saysNothing && !MoneyColumns.LooksLikeMoney(column.Values, count)))
        {
            return true;
        }

        if (IsBesideTheClaim(total, column, saysNothing) || IsMostOfTheClaim(total, column))
        {
            return true;
        }

        if (column.IsLoss && (isInSum || total.IsNamed || IsHarmlessPart(total, column)))
        {
            return true;
        }

        // A column that is only a sum of understood ones says nothing new.
        Amount[] understood = [total.Amount, .. total.Others.Where(other => other.Purpose is not null)];
        return total.Others.IndexOf(column) < IdentitySearch.MostColumns
            && column.Purpose != Purpose.Retention
            && IdentitySearch.Find(column, understood, IdentitySearch.UsualSigns, count).Count > 0;
    }

    /// <summary>
    /// Whether it is paid or reserved under unknown words, where those two make up most of the total. Expense does not.
    /// </summary>
    private static bool IsMostOfTheClaim(ClaimTotal total, Amount column)
    {
        var unknown = total.SumWith(column)?.Terms.Where(term => term.Amount.Purpose is null).ToList() ?? [];
        return unknown is [{ Sign: 1, Amount: var one }, { Sign: 1, Amount: var other }]
            && (one.Meaning.Stage, other.Meaning.Stage) is (Stage.Paid, Stage.Reserve) or (Stage.Reserve, Stage.Paid)
            && 2 * (one.Total + other.Total) > total.Amount.Total;
    }

    /// <summary>Whether the total is so well known that the column could not change it.</summary>
    private static bool IsBesideTheClaim(ClaimTotal total, Amount column, bool saysNothing)
    {
        var isProven = total.Parts.Count == 0 && total.IsSplit;
        if (column.Purpose == Purpose.Retention)
        {
            var mayBeTheDeductible = !total.Claims.Has(Roles.Deductible) && column.Name.Mentions("DED");
            return isProven && !total.IsNetOf(column) && !mayBeTheDeductible;
        }

        // A number that says nothing could still be a recovery, which few claims have and none has more of than its
        // loss.
        if (saysNothing)
        {
            var isWhole = total.Amount.Meaning.SaysTotal || total.Parts.Count > 1;
            var exceeds = total.IsExceededBy(column);
            return isProven ? exceeds || column.IsSeldomZero : isWhole && exceeds && column.IsSeldomZero;
        }

        return total.Parts.Count == 0 && total.IsAccountedFor;
    }

    /// <summary>What is paid or reserved is part of what is incurred, whether or not the rest is shown.</summary>
    private static bool IsHarmlessPart(ClaimTotal total, Amount column)
    {
        var header = total.Amount.Meaning;
        var isPart = column.Meaning.Stage switch
        {
            Stage.Paid => true,
            Stage.Reserve => header.Stage == Stage.Incurred || header.SaysTotal,
            _ => column.Purpose != Purpose.Whole && (total.IsSplit || header.SaysTotal),
        };

        // A rival of a part that was empty in the first rows may be more of the loss further down.
        bool IsRival(Amount part) => (part.Purpose, part.Meaning.Stage) == (column.Purpose, column.Meaning.Stage);

        var mayBeMore =
            !total.Claims.Binding.Header.HoldsEveryRow
            && !column.Meaning.IsKindOfIndemnity
            && total.Parts.Exists(IsRival);
        return isPart && !mayBeMore && !total.IsExceededBy(column);
    }

    /// <summary>Null where there is nothing to say of the column but that it is unused.</summary>
    private static Finding? Particular(ClaimTotal total, Amount column)
    {
        var name = total.Amount.Header;
        var sum = total.SumWith(column);
        var leave = Remedy.Unused(RecordKind.Claim, column.Header);
        var add = Remedy.Column(Roles.Incurred, [.. total.Headers, column.Header]);
        var keepTotal = Remedy.Column(Roles.Incurred, total.Headers);
        if (sum is not null && total.IsNetOf(column))
        {
            return new(Fault.TotalIsNetOf, name, sum, column.Label) { Remedies = [add, leave] };
        }

        if (sum is not null && column.Purpose is null)
        {
            var unknown = sum.Columns.Where(term => term.Purpose is null).ToList();
            var expenses = Amount.Headers(sum.Columns.Where(term => term.Purpose is Purpose.Expense or null));
            return new(Fault.UnknownPart, name, sum, unknown.ConvertAll(term => term.Label))
            {
                Remedies =
                [
                    Remedy.Column(Roles.IncludedExpense, expenses),
                    Remedy.Unused(RecordKind.Claim, Amount.Headers(unknown)),
                ],
            };
        }

        if (column is { IsLoss: true, Meaning.Stage: Stage.Reserve } && total.Amount.Meaning.Stage == Stage.Unstated)
        {
            return new(Fault.ReserveBesideLoss, name, column.Label) { Remedies = [add, keepTotal] };
        }

        var couldBeTotal =
            column.Purpose is not null || column.Meaning.Stage == Stage.Incurred || column.Name.Fits(Roles.Incurred);
        return column.Meaning is { Purpose: Purpose.Whole, IsUltimate: true } && couldBeTotal
            ? new(Fault.RivalTotal, total.Amount.Label, column.Label)
            {
                Remedies = [Remedy.Column(Roles.Incurred, column.Header), keepTotal],
            }
            : null;
    }
}
