namespace Credibility.Data;

/// <summary>
/// Where a table suggests that a role has the wrong column. A column that the user named is never doubted. The amounts
/// of a loss run have checks of their own, in <see cref="AmountDoubts"/>.
/// </summary>
internal sealed class ColumnDoubts(TableReader reader, Table table, Binding binding)
{
    private static readonly HashSet<string> PayWords = Words.Set(
        "PAYROLL WAGE WAGES REMUNERATION EARNINGS SALARY SALARIES PAY OVERTIME OT BONUS BONUSES TIPS COMMISSIONS "
            + "EXCLUDED EXCLUSION EXCLUSIONS EXPOSURE"
    );

    private static readonly HashSet<string> PriceWords = Words.Set(
        "PREMIUM PREM TAX TAXES SURCHARGE ASSESSMENT FEE FEES DISCOUNT CREDIT EXPECTED LOSS LOSSES COST DIVIDEND"
    );

    private Header Header => binding.Header;

    /// <summary>Reads the columns that may be rivals of those that were chosen.</summary>
    public static void Watch(Binding binding)
    {
        foreach (var field in binding.Fields.FindAll(field => field.PlaysRole))
        {
            RivalsOf(binding, field).ForEach(column => binding.Watch(column, field.Role.Type));
        }
    }

    public void Report()
    {
        foreach (var field in binding.Fields.FindAll(field => field.PlaysRole))
        {
            var rivals = RivalsOf(binding, field).ConvertAll(column => binding.Watch(column, field.Role.Type));
            if (rivals.Count > 0)
            {
                ReportRivals(field, rivals);
            }

            if (field.Role.Is(Roles.Accident) && !binding.IsNamed(field.Role))
            {
                ReportCauseAsAccident(field);
            }
        }

        if (binding[Roles.PolicyDate] is not null && IsExposure(binding))
        {
            ReportUnreadExpiration();
        }
    }

    private static bool IsExposure(Binding binding) => binding.Kind == RecordKind.Exposure;

    private static List<int> RivalsOf(Binding binding, Field field)
    {
        var header = binding.Header;
        bool IsRival(int column) =>
            field.Role.Name switch
            {
                nameof(Roles.Loss) => Roles.Loss.Matches(header.Keys[column]),
                nameof(Roles.Payroll) => MayBePay(header, column, IsExposure(binding)),
                nameof(Roles.Id) => IsExposure(binding) && IsPolicy(field) && Roles.Risk.Matches(header.Keys[column]),
                nameof(Roles.AccidentDate) or nameof(Roles.PolicyDate) => header.Keys[column] != "DATE"
                    && field.Role.Matches(header.Keys[column]),
                _ => false,
            };

        var hasRivals = field.Role.Name is "Loss" or "Payroll" or "Id" or "AccidentDate" or "PolicyDate";
        return hasRivals && !binding.IsNamed(field.Role) ? binding.Spare.FindAll(IsRival) : [];
    }

    private static bool IsPolicy(Field id) => Role.Key(id.Header).Contains("POLICY", StringComparison.Ordinal);

    private static bool MayBePay(Header header, int column, bool isExposure)
    {
        var words = Words.OfName(header.Names[column]);
        var couldBe = Roles.Payroll.Matches(header.Keys[column]) || (isExposure && !words.Exists(PriceWords.Contains));
        return couldBe && MoneyColumns.MayHoldMoney(header, column);
    }

    private void ReportRivals(Field field, List<Field> rivals)
    {
        if (field.IsNumber)
        {
            ReportOtherAmounts(field, rivals);
        }
        else if (field.IsTime)
        {
            ReportOtherDate(field, rivals);
        }
        else
        {
            ReportPolicyAsId(field, rivals);
        }
    }

    private void ReportOtherAmounts(Field field, List<Field> rivals)
    {
        var used = new Amount(field.Header, table.NumbersOf(field), table.Count);
        var others = rivals.ConvertAll(rival => new Amount(
            Header.UniqueName(rival.Column),
            table.NumbersOf(rival),
            table.Count
        )
        {
            Field = rival,
        });
        others.RemoveAll(other => other.Largest == 0 || !IsOfTheSameStuff(other, field, used));

        // Payroll that is its parts, or gross pay less what is excluded, accounts for those columns.
        var sums = IdentitySearch.Find(used, others, _ => [1, -1], table.Count);
        var isGross = Words.OfName(field.Header).Exists(word => word is "GROSS" or "TOTAL");
        bool Explains(Identity sum) =>
            sum.Terms.Count == 1
            || (sum.Terms.Any(term => term.Sign < 0) ? !isGross && NamesExclusion(sum) : !NamesExclusion(sum));
        var explained = sums.Where(Explains).SelectMany(sum => sum.Terms).Select(term => term.Amount);
        others = [.. others.Except(explained).Where(other => !AreEqual(other, used))];
        if (others.Count == 0)
        {
            return;
        }

        var closest = others.OrderBy(other => Math.Abs(other.Total - used.Total)).First();
        var mayBeMorePay =
            field.Role.Is(Roles.Payroll)
            && !Roles.Payroll.Matches(Role.Key(closest.Header))
            && closest.Total < used.Total / 2;
        var change = mayBeMorePay
            ? $"is more of the payroll, give {Advice.Column(field.Role, field.Header, closest.Header)}"
            : $"is the right one, give {Binding.Parameter(field.Role, closest.Header)}";
        var unused = string.Join(", ", others.Take(10).Select(other => other.Label));
        var keep = $"To keep this reading, give {Binding.Parameter(field.Role, field.Header)}.";
        reader.Doubt(
            table,
            Check.DoubtfulColumn,
            null,
            field.Role,
            $"{used.Label} is used, and not {unused}. If '{closest.Header}' {change}. {keep}"
        );
    }

    private static bool NamesExclusion(Identity sum) =>
        sum.Terms.Any(term =>
            Words
                .OfName(term.Amount.Header)
                .Exists(word =>
                    word.StartsWith("EXCL", StringComparison.Ordinal)
                    || word is "EXEMPT" or "EXCESS" or "DEDUCTIONS" or "LESS"
                    || (term.Sign < 0 && word is "OVERTIME" or "OT" or "TIPS")
                )
        );

    /// <summary>Whether a column says that it is pay or loss, or is large enough beside the chosen one to be.</summary>
    private bool IsOfTheSameStuff(Amount other, Field field, Amount used) =>
        field.Role.Matches(Role.Key(other.Header))
        || Words.OfName(other.Header).Exists(PayWords.Contains)
        || (Math.Abs(other.Total) > 0.01 * used.Total && MoneyColumns.LooksLikeMoney(other.Values, table.Count));

    private bool AreEqual(Amount other, Amount used) =>
        Enumerable.Range(0, table.Count).All(row => Defined(other.Values[row]) is null || other[row] == used[row]);

    private void ReportOtherDate(Field field, List<Field> rivals)
    {
        var used = table.IntegerColumn(field.Role);
        foreach (var rival in rivals)
        {
            var other = table.IntegerColumn(rival.Role);
            var rows = Enumerable
                .Range(0, table.Count)
                .Where(row => other[row] is { } day && used[row] != day)
                .ToList();
            if (rows.Count > 0)
            {
                var extent = new RowAmounts(table).Extent(rows);
                var remedy =
                    $"Give {Advice.Column(field.Role, rival.Header)} to use the other, or "
                    + $"{Advice.Column(field.Role, field.Header)} to keep this one.";
                reader.Doubt(
                    table,
                    Check.DoubtfulColumn,
                    rows[0],
                    field.Role,
                    $"'{field.Header}' is used, and not '{rival.Header}', which differs in {extent}. {remedy}"
                );
                return;
            }
        }
    }

    /// <summary>
    /// Policy wins over Account as the Id, which is wrong where an employer gets a new number at renewal.
    /// </summary>
    private void ReportPolicyAsId(Field id, List<Field> rivals)
    {
        var policies = table.LabelsOf(id);
        foreach (var rival in rivals)
        {
            var owners = table.LabelsOf(rival);
            var policyOf = new int?[owners.Labels.Count];
            for (var row = 0; row < table.Count; row++)
            {
                if (owners.Code(row) is { } owner && (policyOf[owner] ??= policies.Code(row)) != policies.Code(row))
                {
                    var fault =
                        $"Each '{id.Header}' is rated as a risk of its own, and "
                        + $"'{Shortened(owners.Labels[owner])}' under '{rival.Header}' has several.";
                    var remedy =
                        $"Give {Binding.Parameter(id.Role, rival.Header)} to rate each employer, or "
                        + $"{Binding.Parameter(id.Role, id.Header)} to keep this reading.";
                    reader.Doubt(table, Check.DoubtfulColumn, null, id.Role, $"{fault} {remedy}");
                    return;
                }
            }
        }
    }

    /// <summary>With dates of loss, claims that only share a cause are told apart.</summary>
    private void ReportCauseAsAccident(Field accident)
    {
        var hasDates = binding[Roles.AccidentDate] is { } date && !Header.LooksEmpty(date.Column);
        if (hasDates || Words.OfName(accident.Header) is not ([.., "CODE" or "CD"] or ["EVENT"]))
        {
            return;
        }

        var remedy =
            $"If it holds causes, give {Advice.Column(Roles.Accident)}. If not, give "
            + $"{Advice.Column(Roles.Accident, accident.Header)}.";
        reader.Doubt(
            table,
            Check.DoubtfulColumn,
            null,
            Roles.Accident,
            $"Claims that share a value under '{accident.Header}' are limited as one accident. {remedy}"
        );
    }

    private void ReportUnreadExpiration()
    {
        if (
            binding[Roles.ExpirationDate] is not null
            || binding.Candidates(Roles.ExpirationDate) is not [var column, ..]
        )
        {
            return;
        }

        var name = Header.Names[column];
        var fault =
            $"'{name}' is not read, since not all of it is dates, so each policy runs for a year or until the next.";
        var remedy =
            $"Give {Advice.Column(Roles.ExpirationDate, name)} to see the bad cells, or "
            + $"{Advice.Column(Roles.ExpirationDate)} to go without it.";
        reader.Doubt(table, Check.DoubtfulColumn, null, Roles.PolicyDate, $"{fault} {remedy}");
    }
}
