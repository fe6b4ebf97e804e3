namespace Credibility.Data;

/// <summary>Names each column of a loss run whose dollars are neither used nor explained by a sum.</summary>
internal sealed class AmountDoubts(TableReader reader, Table table, Binding binding, ClaimTotal total)
{
    private const RecordKind Kind = RecordKind.Claim;
    private readonly string _name = total.Amount.Header;

    /// <summary>Whether the user has said which columns make the total.</summary>
    private readonly bool _isNamed =
        binding.IsNamed(Roles.Incurred) || (total.Parts.Count > 0 && ClaimAmounts.Parts.Any(binding.IsNamed));

    /// <summary>A saved layout names every total, and so does not vouch for one by naming it.</summary>
    private bool IsTrusted
    {
        get
        {
            if (binding.Layout is not { IsExact: true } saved)
            {
                return _isNamed || binding.Layout?.TrustTotal == true;
            }

            return saved.TrustTotal || total.Parts.Count > 0 || binding.IsNamedByCommand(Roles.Incurred);
        }
    }

    /// <summary>The headers that the total is read from, as advice names them.</summary>
    private string[] TotalHeaders => total.Parts.Count > 0 ? [.. total.Parts.Select(part => part.Header)] : [_name];

    /// <param name="used">The columns that were taken out of the total.</param>
    public void Report(List<Amount> used)
    {
        var open = total.Others.Except(total.Parts).Except(used).Where(IsOpen).ToList();
        var disagreeing = ReportDisagreement();
        ReportExpense(
            open.FindAll(column => column.Kind == AmountKind.Expense),
            isTakenOut: used.Exists(each => each.Kind == AmountKind.Expense)
        );
        var recoveries = total.Others.Except(total.Parts).Except(used).Where(HoldsRecoveries).ToList();
        table.Parts[0].HasUndeductedRecovery = Undeducted(recoveries, used).Count > 0;
        ReportRecoveries(Undeducted(recoveries.FindAll(IsOpenRecovery), used));

        var unexplained = new List<Amount>();
        foreach (
            var column in open.Except(disagreeing)
                .Where(each => each.Kind is not (AmountKind.Expense or AmountKind.Recovery))
        )
        {
            if (!IsExplained(column) && !ReportParticular(column))
            {
                unexplained.Add(column);
            }
        }

        if (unexplained.Count > 0)
        {
            ReportUnused(unexplained);
        }
    }

    private static string Labels(IEnumerable<Amount> columns) =>
        string.Join(", ", columns.Take(10).Select(column => column.Label));

    private static string[] Headers(IEnumerable<Amount> columns) => [.. columns.Select(column => column.Header)];

    private static bool IsStage(Amount column, AmountStage stage) =>
        column.Kind is AmountKind.Whole or AmountKind.Indemnity or AmountKind.Medical && column.Meaning.Stage == stage;

    /// <summary>Whether the column has dollars, and the user has said nothing about it.</summary>
    private bool IsOpen(Amount column)
    {
        if (column.Largest <= IdentitySearch.Rounding || column.Field is not { } field)
        {
            return false;
        }

        var isFoundAmount =
            field.PlaysRole
            && (field.Role.Is(Roles.Expense) || ClaimAmounts.IsPart(field.Role))
            && !binding.IsNamed(field.Role);
        return isFoundAmount || binding.IsSpare(field.Column);
    }

    private void Doubt(Check check, Amount column, string message, int? row = null)
    {
        var part = table.Parts[0];
        var location = part.Source.At(row is null ? null : table.Locate(row.Value).Line, column.Header);
        reader.Report(part, Diagnostic.Doubt(check, $"{message}", location));
    }

    /// <summary>Returns the columns that should add up to the total and do not.</summary>
    private List<Amount> ReportDisagreement()
    {
        var sum = total.Identities.Find(identity => identity.Misses.Count > 0);
        if (sum is null && !total.IsSplit && total.Parts.Count == 0 && ExpectedParts() is [_, _, ..] parts)
        {
            // The total may well hold the expense too, and the reading that fails on fewer rows is the one to report.
            var stages = parts.ConvertAll(part => part.Meaning.Stage);
            var expenses = total.Others.FindAll(other =>
                other.Kind == AmountKind.Expense && stages.Contains(other.Meaning.Stage)
            );
            sum = new[] { SumOf(parts), SumOf([.. parts, .. expenses]) }.OrderBy(each => each.Misses.Count).First();
        }

        if (IsTrusted)
        {
            table.Parts[0].TrustsTotal = total.Parts.Count == 0 && sum?.Misses.Count > 0;
            return [];
        }

        if (sum is { Misses: [var first, ..] })
        {
            var gap = sum.Misses.Sum(row =>
                Math.Abs(total.Amount[row] - sum.Terms.Sum(term => term.Sign * term.Amount[row]))
            );
            var losses = sum
                .Terms.Select(term => term.Amount)
                .Where(amount => amount.Meaning.IsLoss || amount.Kind == AmountKind.Whole);
            Doubt(
                Check.AmountsDisagree,
                total.Amount,
                $"The parts {sum} do not add up to '{_name}' in {Counted(sum.Misses.Count, "row")}, by "
                    + $"{Advice.Dollars(gap)} in all. If '{_name}', which is used, is right, give "
                    + $"{Advice.Column(Roles.Incurred, _name)}. If the parts are, give "
                    + $"{Advice.Column(Roles.Incurred, Headers(losses))}.",
                first
            );
        }

        return sum?.Terms.Select(term => term.Amount).ToList() ?? [];
    }

    private Identity SumOf(List<Amount> parts)
    {
        var terms = parts.ConvertAll(part => new Term(part, 1));
        var misses = IdentitySearch.Misses(total.Amount, terms, table.Count);

        // A net total is below its parts by recoveries that the file may not show.
        misses.RemoveAll(row => total.Amount.Meaning.IsNet && total.Amount[row] < parts.Sum(part => part[row]));
        return new(terms, misses);
    }

    /// <summary>The columns that by their headers make a whole claim; none where the file lacks some of them.</summary>
    private List<Amount> ExpectedParts()
    {
        List<Amount> Stage(AmountStage stage)
        {
            var columns = total.Others.FindAll(column => IsStage(column, stage) && !column.IsBlank);
            var whole = columns.Find(column => column.Kind == AmountKind.Whole);
            var benefits = columns.FindAll(column => column.Kind != AmountKind.Whole);
            if (whole is not null && stage is AmountStage.Paid or AmountStage.Reserve)
            {
                return [whole];
            }

            return benefits.Select(column => column.Kind).Distinct().Count() == 2 ? benefits : [];
        }

        if (Stage(AmountStage.Paid) is [_, ..] paid && Stage(AmountStage.Reserve) is [_, ..] reserves)
        {
            return [.. paid, .. reserves];
        }

        return Stage(AmountStage.Incurred) is [_, ..] incurred ? incurred : Stage(AmountStage.Unstated);
    }

    private void ReportExpense(List<Amount> expenses, bool isTakenOut)
    {
        if (isTakenOut || binding.IsOff(Roles.IncludedExpense) || total.IsProvenWithoutExpense)
        {
            return;
        }

        var saysItHolds = total.Amount.Meaning.HoldsExpense == true;
        if (expenses.Count == 0 && saysItHolds && !_isNamed)
        {
            Doubt(
                Check.DoubtfulColumn,
                total.Amount,
                $"{total.Amount.Label} includes expense, which a workers' compensation mod leaves out, and no "
                    + "column shows how "
                    + "much. Get a loss run that shows it. To rate the total as it stands, give "
                    + $"{Advice.Column(Roles.Incurred, _name)}."
            );
        }

        // Incurred beside Expense or ALAE is the documented form for a loss and its expense.
        var isUsualPair =
            expenses is [{ Field.PlaysRole: true }] && !total.Amount.Meaning.SaysTotal && total.Parts.Count == 0;
        if (expenses.Count == 0 || (isUsualPair && !saysItHolds) || expenses.Exists(total.IsExceededBy))
        {
            return;
        }

        var incurred = expenses.FindAll(column => column.Meaning.Stage is AmountStage.Incurred or AmountStage.Unstated);
        var counted = incurred.Count > 0 ? incurred : expenses;
        Doubt(
            Check.UnusedAmount,
            counted[0],
            $"No sum shows whether '{_name}' includes the expense {Labels(counted)}, so none is taken out. If "
                + "it does, give "
                + $"{Advice.Column(Roles.IncludedExpense, Headers(counted))}. If not, give "
                + $"{Advice.Column(Roles.IncludedExpense)}."
        );
    }

    private static bool HoldsRecoveries(Amount column) =>
        column is { Kind: AmountKind.Recovery, Largest: > IdentitySearch.Rounding };

    /// <summary>A recovery that was empty, or already deducted, when a layout was saved may not be so now.</summary>
    private bool IsOpenRecovery(Amount column) =>
        IsOpen(column)
        || (column.Field is { } field && binding.IsOnlyListed(field.Column) && !binding.IsNamed(Roles.Recovery));

    /// <summary>The recoveries that the loss is not net of, by any sum or header.</summary>
    private List<Amount> Undeducted(List<Amount> columns, List<Amount> used)
    {
        var isNetByItsHeader = total.Amount.Meaning.IsNet && !total.IsProvenGross;
        if (binding.IsOff(Roles.Recovery) || isNetByItsHeader)
        {
            return [];
        }

        var isTakenOut = used.Exists(each => each.Kind == AmountKind.Recovery);
        var recoveries = columns.FindAll(column => !total.IsNetOf(column));
        var dealtWith = total.Others.FindAll(other => other.Kind == AmountKind.Recovery && !recoveries.Contains(other));
        if (isTakenOut || dealtWith.Count > 0)
        {
            recoveries.RemoveAll(column => IdentitySearch.Find(column, dealtWith, _ => [1], table.Count).Count > 0);
        }

        // A column for all recoveries holds those of each kind.
        var parts = recoveries
            .SelectMany(column => IdentitySearch.Find(column, recoveries, _ => [1], table.Count))
            .Where(sum => sum.Terms.Count > 1);
        return [.. recoveries.Except(parts.SelectMany(sum => sum.Terms).Select(term => term.Amount))];
    }

    private void ReportRecoveries(List<Amount> recoveries)
    {
        if (recoveries.Count == 0)
        {
            return;
        }

        var headers = Headers(recoveries);
        var keep = binding.Layout?.IsExact == true ? Advice.Column(Roles.Recovery) : Advice.Unused(Kind, headers);
        var unless = total.IsProvenGross ? "" : $" and '{_name}' is not net of it yet";
        Doubt(
            Check.UnusedAmount,
            recoveries[0],
            $"The recovery {Labels(recoveries)} is not deducted. If it is subrogation{unless}, give "
                + $"{Advice.Column(Roles.Recovery, headers)} to deduct it. If it should not count, as with "
                + "reinsurance or a "
                + $"deductible, give {keep}."
        );
    }

    private bool IsExplained(Amount column)
    {
        var saysNothing = column.Kind is null && !column.Meaning.NamesMoney && total.SumWith(column) is null;
        if (
            saysNothing
            && (
                MoneyColumns.IsBesideTheClaim(column.Header) || !MoneyColumns.LooksLikeMoney(column.Values, table.Count)
            )
        )
        {
            return true;
        }

        var isLoss = column.Kind is AmountKind.Whole or AmountKind.Indemnity or AmountKind.Medical;
        if (isLoss && (total.SumWith(column) is not null || _isNamed || IsHarmlessPart(column)))
        {
            return true;
        }

        // A column that is only a sum of understood ones says nothing new.
        Amount[] understood = [total.Amount, .. total.Others.Where(other => other.Kind is not null)];
        int[] Signs(Amount other) => other.Kind is AmountKind.Recovery or AmountKind.Retention ? [-1] : [1];
        var isAmongTheFirst = total.Others.IndexOf(column) < IdentitySearch.MostColumns;
        return isAmongTheFirst
            && column.Kind != AmountKind.Retention
            && IdentitySearch.Find(column, understood, Signs, table.Count).Count > 0;
    }

    /// <summary>What is paid or reserved is part of what is incurred, whether or not the rest is shown.</summary>
    private bool IsHarmlessPart(Amount column)
    {
        var isWholeClaim = total.Amount.Meaning.Stage == AmountStage.Incurred || total.Amount.Meaning.SaysTotal;
        var isPart = column.Meaning.Stage switch
        {
            AmountStage.Paid => true,
            AmountStage.Reserve => isWholeClaim,
            _ => column.Kind != AmountKind.Whole && (total.IsSplit || total.Amount.Meaning.SaysTotal),
        };
        return isPart && !total.IsExceededBy(column);
    }

    /// <summary>Returns false where there is nothing to say of the column but that it is unused.</summary>
    private bool ReportParticular(Amount column)
    {
        var sum = total.SumWith(column);
        var keep = Advice.Unused(Kind, column.Header);
        var add = Advice.Column(Roles.Incurred, [.. TotalHeaders, column.Header]);
        if (sum is not null && total.IsNetOf(column))
        {
            Doubt(
                Check.UnusedAmount,
                column,
                $"'{_name}' is {sum}, so it is without {column.Label}. If that is part of the loss, as a "
                    + "deductible is in "
                    + $"most states, give {add}. If not, give {keep}."
            );
        }
        else if (sum is not null && column.Kind is null)
        {
            var expenses = sum.Of(AmountKind.Expense).Select(term => term.Amount.Header);
            Doubt(
                Check.UnusedAmount,
                column,
                $"'{_name}' is {sum}, so it includes {column.Label}, which counts as loss. If it is expense, give "
                    + $"{Advice.Column(Roles.IncludedExpense, [.. expenses, column.Header])}. If it is a "
                    + $"benefit, give {keep}."
            );
        }
        else if (IsStage(column, AmountStage.Reserve) && total.Amount.Meaning.Stage == AmountStage.Unstated)
        {
            Doubt(
                Check.DoubtfulColumn,
                column,
                $"'{_name}' is taken as the incurred loss, so {column.Label} is not added to it. If that is "
                    + "right, give "
                    + $"{Advice.Column(Roles.Incurred, _name)}. If '{_name}' is only what is paid, give {add}."
            );
        }
        else if (IsRival(column))
        {
            Doubt(
                Check.DoubtfulColumn,
                column,
                $"{total.Amount.Label} is used, and not {column.Label}. No sum explains the difference. Give "
                    + $"{Advice.Column(Roles.Incurred, column.Header)} to use the other, or "
                    + $"{Advice.Column(Roles.Incurred, TotalHeaders)} to keep this one."
            );
        }
        else
        {
            return sum is not null;
        }

        return true;
    }

    private static bool IsRival(Amount column) =>
        column.Meaning is { Kind: AmountKind.Whole, Stage: AmountStage.Incurred or AmountStage.Unstated }
        && (
            column.Kind is not null
            || column.Meaning.Stage == AmountStage.Incurred
            || Roles.Incurred.Matches(Role.Key(column.Header))
        );

    private void ReportUnused(List<Amount> columns)
    {
        var headers = Headers(columns);
        var first = headers[0];
        var subject =
            columns.Count == 1
                ? $"{Labels(columns)} is not used, and no sum explains it"
                : $"{Labels(columns)} are not used, and no sum explains them";
        Doubt(
            Check.UnusedAmount,
            columns[0],
            $"{subject}. If '{first}' is more of the loss, give "
                + $"{Advice.Column(Roles.Incurred, [.. TotalHeaders, first])}. "
                + $"If it should be deducted, give {Advice.Column(Roles.Recovery, first)}. Otherwise give "
                + $"{Advice.Unused(Kind, headers)}."
        );
    }
}
