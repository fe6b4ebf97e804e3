namespace Credibility.Data;

/// <summary>
/// Chooses, by their headers, the columns that a claim's total is read from: one, or its parts. Once the rows are in,
/// <see cref="AmountAudit"/> checks that choice against their arithmetic.
/// </summary>
internal sealed class ClaimAmounts
{
    private readonly Binding _table;
    private readonly AmountHeader[] _headers;
    private readonly int? _latestValuation;

    private ClaimAmounts(Binding table)
    {
        _table = table;
        _headers = Array.ConvertAll(table.Header.Names, AmountHeader.Of);
        _latestValuation = _headers.Where(header => header.IsUnderstood).Max(header => header.ValuedAt);
    }

    /// <summary>The roles that add up to a claim's total.</summary>
    public static Role[] Parts { get; } =
    [
        Roles.Paid,
        Roles.Reserve,
        Roles.Indemnity,
        Roles.Medical,
        Roles.IndemnityPaid,
        Roles.MedicalPaid,
        Roles.IndemnityReserve,
        Roles.MedicalReserve,
    ];

    public static bool IsPart(Role role) => Array.Exists(Parts, role.Is);

    public static bool InUsualColumns(Binding table) =>
        table.Offers(Roles.Incurred) || (table.Offers(Roles.Paid) && table.Offers(Roles.Reserve));

    public static bool InAnyColumns(Binding table)
    {
        var amounts = new ClaimAmounts(table);
        return amounts.Wholes().Count > 0 || amounts.CompleteParts() is not null;
    }

    /// <summary>Binds the total, and watches every other column of dollars.</summary>
    /// <param name="keepParts">
    /// Whether to read Paid or Reserve even where the other is missing, as records show them.
    /// </param>
    public static void Bind(Binding table, bool keepParts = false)
    {
        Role[] roles = [Roles.Incurred, Roles.Recovery, Roles.IncludedExpense, .. Parts];
        if (table.IsSettled && table.Offers(Roles.Incurred) && !Array.Exists(roles, table.IsNamed))
        {
            table.Require(Roles.Incurred);
            table.Add(Roles.ExpenseRemoved);
            table.Add(Roles.RecoveryRemoved);
            return;
        }

        table.Add(Roles.Recovery);
        table.Add(Roles.IncludedExpense);
        var amounts = new ClaimAmounts(table);
        amounts.BindTotal(keepParts);
        List<AmountField> watched = [];
        table.BeforeRead.Add(() => watched = amounts.WatchOtherAmounts());
        table.AfterRead.Add((reader, read) => new AmountAudit(reader, read, table, watched).Run());
    }

    /// <summary>Each row's loss to rate.</summary>
    public static double[] Of(Table claims) => claims.Numbers(Roles.Incurred) ?? [];

    private void BindTotal(bool keepParts)
    {
        // Named parts win over a total that was only found. Paid and Reserve may stand beside it, and so do not.
        var namesBenefits = Parts.Skip(2).Any(_table.IsNamed) && !_table.IsNamed(Roles.Incurred);
        var parts = namesBenefits ? CompleteParts() : null;
        if (parts is null && BindWhole(keepParts))
        {
            return;
        }

        parts ??= CompleteParts();
        if (parts is null && Free(Roles.Incurred, IsBareTotal) is [var bare])
        {
            _table.Assign(Roles.Incurred, [bare], Need.Required);
            return;
        }

        if (parts is null)
        {
            throw _table.Missing(Roles.Incurred, "Paid and Reserve, or Indemnity and Medical");
        }

        // A row needs one of the parts, and the others may be blank.
        BindPart(parts[0], Need.Required, [.. parts.Skip(1)]);
        parts.Skip(1).ToList().ForEach(role => BindPart(role, Need.Optional));
        if (namesBenefits)
        {
            _table.TurnedOff.UnionWith(Wholes());
        }
    }

    private bool BindWhole(bool keepParts)
    {
        Role[] stages = [Roles.Paid, Roles.Reserve];
        var hasBoth = Array.TrueForAll(stages, Has);
        var unless = hasBoth ? stages : null;
        if (_table.IsNamed(Roles.Incurred))
        {
            _table.Add(Roles.Incurred, Need.Required, unless: unless);
        }
        else if (Wholes() is [_, ..] wholes)
        {
            _table.Assign(Roles.Incurred, [Best(wholes)], Need.Required, unless: unless);
        }
        else
        {
            return false;
        }

        foreach (var role in stages.Where(role => (hasBoth || keepParts || _table.IsNamed(role)) && Has(role)))
        {
            BindPart(role, Need.Optional);
        }

        return true;
    }

    private List<int> Wholes()
    {
        bool IsWhole(int column)
        {
            var header = _headers[column];
            var isUsual = Roles.Incurred.Matches(_table.Header.Keys[column]);
            var isDatedLoss = header is { ValuedAt: not null, NamesMoney: true };
            return header is { Kind: AmountKind.Whole, Stage: AmountStage.Incurred or AmountStage.Unstated }
                && (isUsual || (header.IsUnderstood && (header.Stage == AmountStage.Incurred || isDatedLoss)));
        }

        var wholes = _table.Candidates(Roles.Incurred, column => IsCurrent(column) && IsWhole(column));
        var filled = wholes.FindAll(column => !_table.Header.LooksEmpty(column));
        return filled.Count > 0 ? filled : wholes;
    }

    private bool IsBareTotal(AmountHeader header) => header is { Kind: AmountKind.Whole, Stage: AmountStage.Unstated };

    /// <summary>
    /// The total that is nearest to what a rating wants. The audit names any other that differs from it.
    /// </summary>
    private int Best(List<int> wholes)
    {
        (bool, bool, bool, bool, bool) Merit(int column)
        {
            var header = _headers[column];
            var isOwnName = _table.Header.Names[column].Equals(Roles.Incurred.Name, StringComparison.OrdinalIgnoreCase);
            var lacksExpense = header.HoldsExpense == false;
            return (
                isOwnName,
                header.IsUnderstood && header.Stage == AmountStage.Incurred,
                lacksExpense,
                header.IsNet,
                header.SaysTotal
            );
        }

        var merit = wholes.Max(Merit);
        var best = wholes.FindAll(column => Merit(column) == merit);
        if (best.Count > 1)
        {
            throw _table.Ambiguous(Roles.Incurred, best);
        }

        return best[0];
    }

    /// <summary>The first set of parts that makes a whole claim; null where there is none.</summary>
    private Role[]? CompleteParts()
    {
        Role[] paidByBenefit = [Roles.IndemnityPaid, Roles.MedicalPaid];
        Role[] reservedByBenefit = [Roles.IndemnityReserve, Roles.MedicalReserve];
        Role[][] sets =
        [
            [Roles.Paid, Roles.Reserve],
            [.. paidByBenefit, .. reservedByBenefit],
            [.. paidByBenefit, Roles.Reserve],
            [Roles.Paid, .. reservedByBenefit],
            [Roles.Indemnity, Roles.Medical],
        ];
        var complete = sets.Where(set => Array.TrueForAll(set, Has));
        return complete.OrderByDescending(set => set.Count(_table.IsNamed)).FirstOrDefault();
    }

    private bool Has(Role part) => _table.IsNamed(part) || ColumnsOf(part).Count > 0;

    private void BindPart(Role part, Need need, Role[]? unless = null)
    {
        if (_table.IsNamed(part))
        {
            _table.Add(part, need, unless: unless);
            return;
        }

        var columns = ColumnsOf(part);
        var rivals = columns.FindAll(column =>
            !_headers[column].IsKindOfIndemnity && !_headers[column].IsRehabilitation
        );
        if (rivals.Count > 1)
        {
            // A saved record has Paid, and also the Total Paid that it came from.
            var own = rivals.FindAll(column => _table.Header.Names[column] == part.Name);
            if (own.Count != 1 && _table[Roles.Incurred] is null)
            {
                throw _table.Ambiguous(part, rivals);
            }

            columns = own.Count == 1 ? own : [rivals[0]];
        }

        _table.Assign(part, columns, need, unless: unless);
    }

    private List<int> ColumnsOf(Role part)
    {
        var columns = part.Name switch
        {
            nameof(Roles.Paid) => Free(part, AmountKind.Whole, AmountStage.Paid),
            nameof(Roles.Reserve) => Free(part, AmountKind.Whole, AmountStage.Reserve),
            nameof(Roles.IndemnityPaid) => Free(part, AmountKind.Indemnity, AmountStage.Paid),
            nameof(Roles.MedicalPaid) => Free(part, AmountKind.Medical, AmountStage.Paid),
            nameof(Roles.IndemnityReserve) => Free(part, AmountKind.Indemnity, AmountStage.Reserve),
            nameof(Roles.MedicalReserve) => Free(part, AmountKind.Medical, AmountStage.Reserve),
            nameof(Roles.Indemnity) => IncurredBenefit(part, AmountKind.Indemnity),
            _ => IncurredBenefit(part, AmountKind.Medical),
        };
        var hasAllIndemnity = columns.Exists(column =>
            !_headers[column].IsKindOfIndemnity && !_headers[column].IsRehabilitation
        );
        return hasAllIndemnity ? columns.FindAll(column => !_headers[column].IsKindOfIndemnity) : columns;
    }

    /// <summary>Beside a column of reserves, a bare Indemnity may be only what is paid.</summary>
    private List<int> IncurredBenefit(Role part, AmountKind kind)
    {
        var stated = Free(part, kind, AmountStage.Incurred);
        var hasReserves = Array.Exists(_headers, header => header is { IsLoss: true, Stage: AmountStage.Reserve });
        return stated.Count > 0 || hasReserves ? stated : Free(part, kind, AmountStage.Unstated);
    }

    private List<int> Free(Role role, AmountKind kind, AmountStage stage) =>
        Free(role, header => header.Kind == kind && header.Stage == stage);

    private List<int> Free(Role role, Func<AmountHeader, bool> fits) =>
        _table.Candidates(role, column =>
            (_headers[column].IsUnderstood || role.Matches(_table.Header.Keys[column]))
            && fits(_headers[column])
            && IsCurrent(column)
            && _table.Header.MayBeNumbers(column)
        );

    private bool IsCurrent(int column) =>
        !_headers[column].IsHistory
        && (_headers[column].ValuedAt is null || _headers[column].ValuedAt == _latestValuation);

    /// <summary>Every column that holds dollars, or may.</summary>
    private List<AmountField> WatchOtherAmounts()
    {
        var amounts = new List<AmountField>();
        var bound = _table
            .Fields.Where(field => !field.IsWatched || field.AddsTo is not null)
            .ToLookup(field => field.Column);
        for (var column = 0; column < _headers.Length; column++)
        {
            // Of a column that is added to others, the field that holds it alone comes last.
            var field = bound[column].LastOrDefault();
            var isHidden = _table.Header.Derived?[column] == true;
            if (field is null && !isHidden && MoneyColumns.MayHoldMoney(_table.Header, column, _headers[column]))
            {
                field = _table.Watch(column, CellType.Number);
            }

            if (field is { IsNumber: true } && !field.Role.Is(Roles.ClaimCount))
            {
                amounts.Add(new(field, _headers[column], IsCurrent(column)));
            }
        }

        return amounts;
    }
}

/// <summary>A column of a loss run that holds dollars.</summary>
/// <param name="IsCurrent">False where its header names an earlier valuation than another header does.</param>
internal sealed record AmountField(Field Field, AmountHeader Meaning, bool IsCurrent);
