namespace Credibility.Data;

/// <summary>The total of each claim in a loss run, and what the other columns prove about it.</summary>
internal sealed class ClaimTotal
{
    /// <param name="parts">The columns that it is built from, where the file has no total of its own.</param>
    public ClaimTotal(Table claims, Amount amount, List<Amount> parts, List<Amount> columns)
    {
        Claims = claims;
        Amount = amount;
        Parts = parts;
        Others = columns.FindAll(column => column != amount);
        Identities = Sums();
        if (Identities.Count == 0 && Others.Exists(other => other.Purpose == Purpose.Expense))
        {
            Identities = NearlyWithExpense();
        }

        // A total that was built from its parts is their sum whatever they hold, so that sum proves nothing.
        Evidence = Identities.FindAll(identity => !identity.Columns.All(parts.Contains));
    }

    public Table Claims { get; }

    public Amount Amount { get; }

    public List<Amount> Parts { get; }

    /// <summary>Every other column of dollars, with the parts among them.</summary>
    public List<Amount> Others { get; }

    public List<Identity> Identities { get; }

    /// <summary>The headers that the total is read from, as a remedy names them.</summary>
    public string[] Headers => Parts.Count > 0 ? Amount.Headers(Parts) : [Amount.Header];

    /// <summary>Whether a parameter or a layout says which columns make the total.</summary>
    public bool IsNamed =>
        Claims.Binding.IsNamed(Roles.Incurred) || (Parts.Count > 0 && Roles.ClaimParts.Any(Claims.Binding.IsNamed));

    /// <summary>The sum that shows the most expense inside the total; null where none shows any.</summary>
    public Identity? WithExpense =>
        Evidence
            .Where(identity => identity.Terms.Count > 1 && identity.Holds(Purpose.Expense) > IdentitySearch.Rounding)
            .OrderByDescending(identity => Math.Round(identity.Holds(Purpose.Expense)))
            .ThenBy(identity => identity.Terms.Count)
            .FirstOrDefault();

    /// <summary>Whether the total is made of benefits alone, or is another total less the expense.</summary>
    public bool IsWithoutExpense =>
        WithExpense is null
        && (
            Amount.Meaning.HoldsExpense == false
            || Identities.Exists(identity =>
                identity.Holds(Purpose.Expense) < 0 || identity.Columns.All(IsBenefitOrDeduction)
            )
        );

    /// <summary>Whether its header, or that of what is paid within it, says that recoveries have come off.</summary>
    public bool SaysNet =>
        IsNetOfRecoveries(Amount)
        || (
            Amount.Meaning.Basis == Basis.Unstated
            && (AreNet(Parts) || Evidence.Exists(identity => AreNet(identity.Columns)))
        );

    /// <summary>Whether a header or a sum of other columns shows the total to be before recoveries.</summary>
    public bool IsProvenGross =>
        !Others.Exists(other => other.Purpose == Purpose.Recovery && IsNetOf(other))
        && (
            Parts.Prepend(Amount).Any(column => column.Meaning.Basis == Basis.Gross)
            || (
                Evidence.Exists(identity => identity.Terms.Count > 1)
                && !Evidence.Exists(identity => AreNet(identity.Columns))
            )
        );

    /// <summary>Whether the total's parts are all there, so that no other column is inside it.</summary>
    public bool IsSplit => Identities.Exists(identity => identity.Terms.Count > 1);

    /// <summary>
    /// Whether benefits, expense and deductions add up to the total, so that nothing unknown is in it.
    /// </summary>
    public bool IsAccountedFor =>
        Identities.Exists(sum =>
            sum.Holds(Purpose.Medical) > 0
            && sum.Columns.All(term =>
                term.Purpose is not (null or Purpose.Whole) || term is { IsLoss: true, Meaning.Stage: Stage.Reserve }
            )
        );

    private List<Identity> Evidence { get; }

    /// <summary>A loss is only added. Any other amount may be in a total, or taken from one.</summary>
    public static int[] Signs(Amount amount) => amount.IsLoss ? [1] : [1, -1];

    /// <summary>The total that the roles give: one column, several that were named, or the parts.</summary>
    public static ClaimTotal Of(Table claims, List<Amount> columns)
    {
        var partFields = claims.Fields.Where(field => field.Role.IsAny(Roles.ClaimParts)).ToList();
        var sumOfParts = new Lazy<double[]>(() => Exact.Sum(partFields.ConvertAll(claims.NumbersOf), claims.Count));
        if (claims.FieldOf(Roles.Incurred) is not { } whole)
        {
            var header = string.Join(" + ", partFields.Select(field => field.Header));
            var sum = new Amount(new(Roles.Incurred.Name), sumOfParts.Value, claims.Count) { Header = header };
            return new(claims, sum, columns.FindAll(column => column.Role?.IsAny(Roles.ClaimParts) == true), columns);
        }

        // A row may leave its total blank and give the parts.
        var values = claims.NumbersOf(whole);
        for (var row = 0; partFields.Count > 1 && row < claims.Count; row++)
        {
            values[row] = Defined(values[row]) ?? OrZero(sumOfParts.Value[row]);
        }

        var own = columns.FindAll(column => column.Plays(Roles.Incurred));
        var amount = new Amount(
            own.Count > 1 ? new(Roles.Incurred.Name) : own.FirstOrDefault()?.Name ?? whole.Meaning,
            values,
            claims.Count
        )
        {
            Header = whole.Header,
        };
        return own.Count > 1 ? new(claims, amount, own, columns) : new(claims, amount, [], [.. columns.Except(own)]);
    }

    public bool IsNetOf(Amount column) =>
        Identities.Exists(identity =>
            identity.Terms.Contains(new(column, -1))
            && (column.Purpose is not { } purpose || identity.Holds(purpose) < 0)
        );

    /// <summary>The simplest sum that has the column in it; null where none has.</summary>
    public Identity? SumWith(Amount column) =>
        Identities
            .Where(identity => identity.Columns.Contains(column))
            .OrderBy(identity => identity.Terms.Count)
            .FirstOrDefault();

    /// <summary>Whether a column is above the total on some row, even with all added back that may be netted.</summary>
    public bool IsExceededBy(Amount column)
    {
        var deductions = Others.FindAll(other => other.IsDeduction);
        for (var row = 0; row < Claims.Count; row++)
        {
            var excess = column[row] - Amount[row] - IdentitySearch.Rounding;
            if (excess > 0 && excess > deductions.Sum(deduction => deduction[row]))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Reports a finding about one column and its dollars. A doubt about rows that do not count is none.
    /// </summary>
    public void Report(Amount column, Finding finding, params Remedy[] remedies)
    {
        var rows =
            finding.Rows.Count > 0 ? finding.Rows : Enumerable.Range(0, Claims.Count).Where(row => column[row] != 0);
        if (finding.Level != DiagnosticLevel.Doubt || rows.Any(new CountedRows(Claims).MayCount))
        {
            Claims.Report(
                finding with
                {
                    Column = column.Header,
                    Dollars = finding.Dollars ?? column.Total,
                    Remedies = remedies,
                }
            );
        }
    }

    /// <summary>
    /// A wide export has more sums than one search gets through. So those of like stages, which an analyst would try
    /// first, get a search of their own.
    /// </summary>
    private List<Identity> Sums()
    {
        const int FewColumns = 10;
        var known = Others.FindAll(other => other.Purpose is not null);
        var parts = known.FindAll(other => other.Purpose != Purpose.Whole);
        List<IEnumerable<Amount>> pools = [known.Concat(Others.Except(known))];
        if (Others.Count(other => other.HasDollars) > FewColumns)
        {
            pools.Add(parts.Where(other => other.IsDeduction || other.Meaning.IsUltimate));
            pools.Add(parts.Where(other => other.IsDeduction || !other.Meaning.IsUltimate));
        }

        return
        [
            .. pools
                .SelectMany(pool => IdentitySearch.Find(Amount, pool, Signs, Claims.Count))
                .Where(sum => !sum.CountsTwice),
        ];
    }

    /// <summary>Beside Paid Expense, the trade's Paid Loss is the benefits.</summary>
    private bool IsBenefitOrDeduction(Amount column) =>
        column.IsDeduction
        || column.Purpose is Purpose.Indemnity or Purpose.Medical
        || (
            column is { Purpose: Purpose.Whole, Meaning: { SaysTotal: false, IsUltimate: false } }
            && column.Name.Mentions("LOSS")
            && Others.Exists(other => other.Purpose == Purpose.Expense && other.Meaning.Stage == Stage.Paid)
        );

    /// <summary>A sum that adds a recovery back to a net amount is gross again.</summary>
    private bool AreNet(IEnumerable<Amount> terms) =>
        terms.Any(term => term is { IsLoss: true, Meaning.Stage: not Stage.Reserve } && IsNetOfRecoveries(term))
        && !terms.Any(term => term.IsDeduction || term.Meaning.Basis == Basis.Gross);

    /// <summary>The word Net is taken to mean so, unless a sum shows that only something else came off.</summary>
    private bool IsNetOfRecoveries(Amount column)
    {
        if (column.Meaning.Basis != Basis.Net)
        {
            return false;
        }

        static bool TakesOffOnlyOthers(Identity sum) =>
            (sum.Holds(Purpose.Expense) < 0 || sum.Holds(Purpose.Retention) < 0)
            && !sum.Columns.Any(term => term.Purpose == Purpose.Recovery || term.Meaning.Basis == Basis.Net);

        var sums = column == Amount ? Identities : IdentitySearch.Find(column, Others, Signs, Claims.Count);
        return !sums.Exists(TakesOffOnlyOthers);
    }

    /// <summary>A few mistyped rows must not hide that all the others hold expense.</summary>
    private List<Identity> NearlyWithExpense()
    {
        var near = IdentitySearch.Find(Amount, Others, Signs, Claims.Count, allowedMisses: Claims.Count / 5);
        var holdingExpense = near.FindAll(identity => identity.Terms.Count > 1 && identity.Holds(Purpose.Expense) > 0);
        var closest = holdingExpense.OrderBy(identity => identity.Misses.Count).FirstOrDefault();
        var isClosestOfAll =
            closest is not null && near.Except(holdingExpense).All(other => other.Misses.Count > closest.Misses.Count);
        return closest is not null && isClosestOfAll ? [closest] : [];
    }
}
