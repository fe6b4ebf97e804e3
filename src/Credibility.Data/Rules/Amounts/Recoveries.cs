namespace Credibility.Data;

/// <summary>Subrogation is deducted, once. A recovery of no stated kind may be reinsurance, which is not.</summary>
internal static class Recoveries
{
    public static List<Amount> ToDeduct(ClaimTotal total)
    {
        var named = total.Others.FindAll(other => other.Plays(Roles.Recovery));
        return named.Count == 0
            ? Subrogation(total)
            : Confirmed(total, named.FindAll(recovery => !total.IsNetOf(recovery)));
    }

    public static void ReportUndeducted(ClaimTotal total, List<Amount> unused)
    {
        var binding = total.Claims.Binding;
        var recoveries = unused.FindAll(column => column is { Purpose: Purpose.Recovery, HasDollars: true });
        if (Undeducted(total, recoveries).Count > 0)
        {
            total.Claims.Parts[0].RolesFound.TryAdd(Roles.Recovery.Name, []);
        }

        // A recovery that was empty, or already deducted, when a layout was saved may not be so now.
        bool IsOpen(Amount column) =>
            column.IsOpen || (column.Field?.Standing == Standing.Listed && !binding.IsNamed(Roles.Recovery));
        Report(total, Undeducted(total, recoveries.FindAll(IsOpen)));
    }

    private static List<Amount> Subrogation(ClaimTotal total)
    {
        var claims = total.Claims;
        var stated = total.Others.FindAll(other =>
            other
                is {
                    Purpose: Purpose.Recovery,
                    Meaning.IsSubrogation: true,
                    IsSpare: true,
                    Total: > 0,
                    Field: { } field
                }
            && !claims.PartlyText.Contains(field.Role)
        );
        stated = Outermost(total, stated);
        var isNet =
            total.SaysNet || total.Others.Exists(other => other.Purpose == Purpose.Recovery && total.IsNetOf(other));
        if (
            stated is not [var only, ..]
            || (stated.Count > 1 && !AreBuckets(stated))
            || isNet
            || claims.Binding.IsOff(Roles.Recovery)
            || !(total.IsProvenGross || total.IsSplit)
        )
        {
            return [];
        }

        if (total.IsProvenGross || IsOutOfWhatIsPaid(total, only))
        {
            total.Report(only, new(Fault.SubrogationProven, stated.ConvertAll(each => each.Label)));
        }
        else
        {
            total.Report(
                only,
                new(Fault.SubrogationUnproven, only.Label, total.Amount.Header),
                Remedy.TurnOff(Roles.Recovery),
                Remedy.Column(Roles.Recovery, Amount.Headers(stated))
            );
        }

        return stated;
    }

    /// <summary>Paid is what went out, unless its header says net. No more than that can have come back.</summary>
    private static bool IsOutOfWhatIsPaid(ClaimTotal total, Amount recovery)
    {
        var paid = total.Parts.FindAll(part => part.Meaning.Stage == Stage.Paid);
        bool Exceeds(int row) => recovery[row] > paid.Sum(part => part[row]) + IdentitySearch.Rounding;

        return paid.Count > 0 && !Enumerable.Range(0, total.Claims.Count).Any(Exceeds);
    }

    /// <summary>A saved layout may name subrogation that nobody chose. A net total needs TrustTotal too.</summary>
    private static List<Amount> Confirmed(ClaimTotal total, List<Amount> named)
    {
        var binding = total.Claims.Binding;
        var twice = total.SaysNet ? named.FindAll(recovery => recovery.Meaning.IsSubrogation) : [];
        if (twice.Count > 0 && (binding.IsChosen(Roles.Recovery) || binding.Layout?.TrustTotal == true))
        {
            total.Claims.Parts[0].TrustsTotal = true;
            return named;
        }

        Report(total, twice.FindAll(recovery => recovery.HasDollars));
        return [.. named.Except(twice)];
    }

    /// <summary>Those of the columns that the loss is not net of, by any sum or header.</summary>
    private static List<Amount> Undeducted(ClaimTotal total, List<Amount> columns)
    {
        List<Identity> Sums(Amount column, List<Amount> pool) =>
            IdentitySearch.Find(column, pool, _ => [1], total.Claims.Count);

        if (total.Claims.Binding.IsOff(Roles.Recovery) || (total.SaysNet && !total.IsProvenGross))
        {
            return [];
        }

        var recoveries = columns.FindAll(column => !total.IsNetOf(column));
        var dealtWith = total.Others.FindAll(other => other.Purpose == Purpose.Recovery && !recoveries.Contains(other));
        recoveries.RemoveAll(column => Sums(column, dealtWith).Count > 0);
        return Outermost(total, recoveries);
    }

    /// <summary>The recoveries, without any that repeats another or is a part of one.</summary>
    private static List<Amount> Outermost(ClaimTotal total, List<Amount> recoveries)
    {
        var left = new List<Amount>(recoveries);
        foreach (var column in recoveries.OrderByDescending(each => each.Total))
        {
            var sums = left.Contains(column) ? IdentitySearch.Find(column, left, _ => [1], total.Claims.Count) : [];
            left.RemoveAll(other => sums.Exists(sum => sum.Columns.Contains(other)));
        }

        return left;
    }

    /// <summary>Whether they are the recoveries of indemnity and of medical, which add up.</summary>
    private static bool AreBuckets(List<Amount> recoveries) =>
        recoveries is [var one, var other]
        && one.Name.Has(Word.ForMedical) != other.Name.Has(Word.ForMedical)
        && one.Name.Has(Word.ForIndemnity) != other.Name.Has(Word.ForIndemnity);

    private static void Report(ClaimTotal total, List<Amount> recoveries)
    {
        if (recoveries is [var first, ..])
        {
            var headers = Amount.Headers(recoveries);
            var keep = first.IsSpare ? Remedy.Unused(RecordKind.Claim, headers) : Remedy.TurnOff(Roles.Recovery);
            var labels = recoveries.ConvertAll(recovery => recovery.Label);
            total.Report(
                first,
                new(Fault.RecoveryNotDeducted, labels, total.Amount.Header),
                Remedy.Column(Roles.Recovery, headers),
                keep
            );
        }
    }
}
