namespace Credibility.Data;

/// <summary>
/// Chooses, by their headers, the columns that a claim's total is read from: one, or its parts. Once the rows are in,
/// <see cref="ClaimLosses"/> checks that choice against their arithmetic.
/// </summary>
internal sealed class ClaimAmountColumns(Binding table)
{
    private static readonly Role[] Stages = [Roles.Paid, Roles.Reserve];

    /// <summary>The sets of parts that make a whole claim, in order of preference.</summary>
    private static readonly Role[][] WholeClaims =
    [
        Stages,
        [Roles.IndemnityPaid, Roles.MedicalPaid, Roles.IndemnityReserve, Roles.MedicalReserve],
        [Roles.IndemnityPaid, Roles.MedicalPaid, Roles.Reserve],
        [Roles.Paid, Roles.IndemnityReserve, Roles.MedicalReserve],
        [Roles.Indemnity, Roles.Medical],
    ];

    public static Slot Slot { get; } =
        new([Roles.Incurred, .. Roles.ClaimParts, Roles.IncludedExpense, Roles.Recovery], table =>
            new ClaimAmountColumns(table).Bind()
        );

    /// <summary>Records show Paid or Reserve even where the other is missing.</summary>
    public static Slot LoneStage { get; } = new([], table => new ClaimAmountColumns(table).BindLoneStage());

    /// <summary>
    /// Of several columns of expense, the one that holds the others; or what is paid with what is reserved.
    /// </summary>
    public static Slot Expense { get; } = new([Roles.Expense], table => new ClaimAmountColumns(table).BindExpense());

    private Header Header => table.Header;

    private SampleAmounts Sample => field ??= new(table);

    public static bool AreIn(Binding table) =>
        new ClaimAmountColumns(table) is var amounts
        && (amounts.Wholes().Count > 0 || amounts.CompleteParts() is not null);

    private AmountMeaning MeaningOf(int column) => table.AmountName(column).Amount;

    private void Bind()
    {
        if (table.Candidates(Roles.Incurred).FindAll(column => ClaimLosses.IsWorkedOut(table, column)) is [_] imported)
        {
            table.Assign(Roles.Incurred, imported, Need.Required);
            Slot.Optional(Roles.ExpenseRemoved, Roles.RecoveryRemoved).Bind(table);
            return;
        }

        Slot.Optional(Roles.Recovery, Roles.IncludedExpense).Bind(table);

        // Named parts win over a total that was only found. Paid and Reserve may stand beside it, and so do not.
        var namesBenefits = Roles.Benefits.Any(table.IsNamed) && !table.IsNamed(Roles.Incurred);
        var parts = CompleteParts();
        if ((namesBenefits && parts is not null) || !BindWhole())
        {
            BindParts(parts);
            table.TurnedOff.UnionWith(namesBenefits ? Wholes() : []);
        }
    }

    private bool BindWhole()
    {
        var hasBoth = Array.TrueForAll(Stages, Has);
        var unless = hasBoth ? Stages : null;
        if (table.IsNamed(Roles.Incurred))
        {
            table.Add(Roles.Incurred, Need.Required, unless: unless);
        }
        else if (Wholes() is [_, ..] wholes)
        {
            table.Assign(Roles.Incurred, [Best(wholes)], Need.Required, unless: unless);
        }
        else
        {
            return false;
        }

        Array.ForEach(Array.FindAll(Stages, role => hasBoth || table.IsNamed(role)), role =>
            BindPart(role, Need.Optional)
        );
        return true;
    }

    private void BindParts(Role[]? parts)
    {
        if (parts is [var first, ..])
        {
            var others = parts.Skip(1).ToArray();

            // A row needs one of the parts, and the others may be blank.
            BindPart(first, Need.Required, others);
            Array.ForEach(others, role => BindPart(role, Need.Optional));
        }
        else if ((BareTotal() ?? TotalBySums()) is { } total)
        {
            table.Assign(Roles.Incurred, [total], Need.Required);
        }
        else
        {
            throw table.Missing(Roles.Incurred, "Paid and Reserve, or Indemnity and Medical");
        }
    }

    private int? BareTotal() =>
        Sample.Distinct(Free(Roles.Incurred, Purpose.Whole, Stage.Unstated)) switch
        {
            [] => null,
            [var only] => only,
            var several => Sample.Fullest(several),
        };

    /// <summary>Where no header says so, the total is the largest column that others add up to.</summary>
    private int? TotalBySums()
    {
        bool MayBeTotal(int column) =>
            MeaningOf(column) is { Purpose: Purpose.Whole, IsUltimate: true }
            && !Header.Meanings[column].Has(Word.NotClaimMoney)
            && MoneyColumns.MayHoldClaimMoney(table, column);

        var columns = table.Guesses ? table.Candidates(Roles.Incurred, MayBeTotal) : [];
        var sums = columns.Take(IdentitySearch.MostColumns).Where(Sample.IsSum);
        return sums.OrderByDescending(Sample.TotalOf).Cast<int?>().FirstOrDefault();
    }

    private void BindExpense()
    {
        var usual = table.IsNamed(Roles.Expense) ? [] : table.Candidates(Roles.Expense);
        var byStage = usual.ToLookup(column => MeaningOf(column).Stage);
        List<int> stages = [.. byStage[Stage.Paid], .. byStage[Stage.Reserve]];
        if (usual.Count < 2)
        {
            table.Add(Roles.Expense);
        }
        else if (
            usual.FindAll(column => Header.Names[column] == Roles.Expense.Name && !Header.LooksEmpty(column)) is [_] own
        )
        {
            table.Assign(Roles.Expense, own, Need.Optional);
        }
        else if (usual.Count == 2 && stages.Count == 2 && byStage.Count == 2)
        {
            table.Assign(Roles.Expense, stages, Need.Optional);
        }
        else if (Sample.Fullest(Sample.Distinct(usual)) is { } fullest)
        {
            table.Assign(Roles.Expense, [fullest], Need.Optional);
        }
        else if (table.Options.Rating.IsLiability)
        {
            throw table.Ambiguous(Roles.Expense, usual);
        }
    }

    private void BindLoneStage()
    {
        foreach (
            var role in Stages.Where(role => table[Roles.Incurred] is not null && table[role] is null && Has(role))
        )
        {
            BindPart(role, Need.Optional);
        }
    }

    private List<int> Wholes()
    {
        bool IsWhole(int column)
        {
            var amount = MeaningOf(column);
            var saysSo =
                amount.IsUnderstood
                && (amount.Stage == Stage.Incurred || amount is { ValuedAt: not null, NamesMoney: true });
            return amount is { Purpose: Purpose.Whole, IsUltimate: true }
                && (saysSo || table.AmountName(column).Fits(Roles.Incurred));
        }

        var wholes = table.Candidates(Roles.Incurred, column =>
            DollarColumns.IsCurrent(Header, column) && IsWhole(column)
        );
        wholes.RemoveAll(column => table.AmountName(column) != Header.Meanings[column] && !Header.MayBeNumbers(column));
        return wholes.FindAll(column => !Header.LooksEmpty(column)) is [_, ..] filled ? filled : wholes;
    }

    /// <summary>The total that is nearest to what a rating wants. A rule names any that differs.</summary>
    private int Best(List<int> wholes)
    {
        (bool, bool, bool, bool, bool, bool) Merit(int column)
        {
            var amount = MeaningOf(column);
            var isOwnName = Header.Names[column].Equals(Roles.Incurred.Name, StringComparison.OrdinalIgnoreCase);
            var saysIncurred = amount is { IsUnderstood: true, Stage: Stage.Incurred };
            var isPlain = !Header.Meanings[column].Likely.HasUnknownWords;
            return (
                isOwnName,
                isPlain,
                saysIncurred,
                amount.HoldsExpense == false,
                amount.Basis == Basis.Net,
                amount.SaysTotal
            );
        }

        var merit = wholes.Max(Merit);
        var best = Sample.Distinct(wholes.FindAll(column => Merit(column) == merit));
        return best is [var only] ? only : Sample.Fullest(best) ?? throw table.Ambiguous(Roles.Incurred, best);
    }

    private Role[]? CompleteParts() =>
        WholeClaims
            .Where(set => Array.TrueForAll(set, Has))
            .OrderByDescending(set => set.Count(table.IsNamed))
            .ThenBy(set => set[0] == Roles.Paid && IsAllZero(Roles.Paid))
            .FirstOrDefault();

    /// <summary>A system for several lines may leave Paid Loss at zero, and fill in its benefits.</summary>
    private bool IsAllZero(Role part) =>
        !table.IsNamed(part) && ColumnsOf(part).TrueForAll(column => Sample.TotalOf(column) == 0);

    private bool Has(Role part) => table.IsNamed(part) || ColumnsOf(part).Count > 0;

    private void BindPart(Role part, Need need, Role[]? unless = null)
    {
        if (table.IsNamed(part))
        {
            table.Add(part, need, unless: unless);
            return;
        }

        var columns = ColumnsOf(part);
        if (columns.FindAll(IsWholePart) is [_, _, ..] rivals)
        {
            columns = [Choose(part, rivals), .. columns.Except(rivals)];
        }

        table.Assign(part, columns, need, unless: unless);
    }

    private int Choose(Role part, List<int> rivals)
    {
        // A saved record has Paid, and also the Total Paid that it came from.
        if (rivals.FindAll(column => Header.Names[column] == part.Name) is [var own])
        {
            return own;
        }

        var distinct = Sample.Distinct(rivals);
        distinct.RemoveAll(column =>
            distinct.Count > 1 && MeaningOf(column).Stage == Stage.Reserve && Sample.HoldsPayments(column)
        );
        if (distinct.Count > 0 && Sample.Fullest(distinct) is { } fullest)
        {
            return fullest;
        }

        // Beside a total, the parts are only shown.
        return table[Roles.Incurred] is not null ? rivals[0] : throw table.Ambiguous(part, rivals);
    }

    /// <summary>Kinds of disability benefit, and rehabilitation, are added up into the indemnity.</summary>
    private bool IsWholePart(int column) => MeaningOf(column) is { IsKindOfIndemnity: false, IsRehabilitation: false };

    private List<int> ColumnsOf(Role part)
    {
        // A part's own name, such as IndemnityPaid, says its purpose and its stage.
        var wanted = new HeaderMeaning(part.Name).Amount;
        var columns = Free(part, wanted.Purpose, wanted.Stage == Stage.Unstated ? Stage.Incurred : wanted.Stage);

        // Beside a column of reserves, a bare Indemnity may be only what is paid.
        if (
            columns.Count == 0
            && wanted.Stage == Stage.Unstated
            && Header.Columns(column => MeaningOf(column) is { IsLoss: true, Stage: Stage.Reserve }) is []
        )
        {
            columns = Free(part, wanted.Purpose, Stage.Unstated);
        }

        if (wanted.Purpose == Purpose.Indemnity && columns.Count > 1)
        {
            columns.RemoveAll(Sample.HoldsMedical);
        }

        return Sample.Distinct(columns).Exists(IsWholePart)
            ? columns.FindAll(column => !MeaningOf(column).IsKindOfIndemnity)
            : columns;
    }

    private List<int> Free(Role role, Purpose purpose, Stage stage) =>
        table.Candidates(role, column =>
            (MeaningOf(column).Purpose, MeaningOf(column).Stage) == (purpose, stage)
            && (MeaningOf(column).IsUnderstood || Header.Meanings[column].Fits(role))
            && DollarColumns.IsCurrent(Header, column)
            && Header.MayBeNumbers(column)
        );
}
