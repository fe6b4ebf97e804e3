namespace Credibility.Data;

/// <summary>
/// Works out each claim's loss to rate from the arithmetic of a whole loss run: whether its total holds expense, is
/// net of recoveries, or is only a part. What the arithmetic leaves open goes to <see cref="AmountDoubts"/>.
/// </summary>
internal sealed class AmountAudit(TableReader reader, Table table, Binding binding, List<AmountField> fields)
{
    private readonly Dictionary<string, string> _remarks = table.Parts[0].Remarks;

    public void Run()
    {
        var columns = new List<Amount>();
        var partFields = table.Fields.Where(field => ClaimAmounts.IsPart(field.Role)).ToList();
        var hasOnlyTheTotal = fields.Count == 1 && partFields.Count == 0 && fields[0].Meaning.HoldsExpense != true;
        if (hasOnlyTheTotal)
        {
            return;
        }

        NoteEarlierValuations();
        columns.AddRange(fields.Where(field => field.IsCurrent).Select(ToAmount));
        columns = new FalseExpense(reader, table, binding).Screen(columns);
        var total = TotalOf(columns, partFields);
        total = FullerTotal(total, columns) ?? total;
        var expense = IncludedExpense(total);
        var recoveries = RecoveriesToDeduct(total);
        Store(total, expense, recoveries);
        new AmountDoubts(reader, table, binding, total).Report([.. expense.Select(term => term.Amount), .. recoveries]);
    }

    private static Role? RoleOf(Field? field) => field?.AddsTo ?? (field is { PlaysRole: true } ? field.Role : null);

    private static bool Plays(Amount amount, Role role) => RoleOf(amount.Field)?.Is(role) == true;

    private Amount ToAmount(AmountField each)
    {
        var (field, meaning, _) = each;
        AmountKind? byHeader = meaning.IsUnderstood ? meaning.Kind : null;
        var kind = RoleOf(field)?.Name switch
        {
            nameof(Roles.Recovery) => AmountKind.Recovery,
            nameof(BookRoles.Deductible) => AmountKind.Retention,
            nameof(Roles.Expense) or nameof(Roles.IncludedExpense) => AmountKind.Expense,
            nameof(Roles.Indemnity) or nameof(Roles.IndemnityPaid) or nameof(Roles.IndemnityReserve) =>
                AmountKind.Indemnity,
            nameof(Roles.Medical) or nameof(Roles.MedicalPaid) or nameof(Roles.MedicalReserve) => AmountKind.Medical,
            nameof(Roles.Incurred) or nameof(Roles.Paid) or nameof(Roles.Reserve) => byHeader ?? AmountKind.Whole,
            _ => byHeader,
        };
        var header = binding.Header.UniqueName(field.Column);
        var asRecovery = kind == AmountKind.Recovery && byHeader != kind ? AmountHeader.Of("Recovery") : meaning;
        return new(header, table.NumbersOf(field), table.Count, asRecovery) { Field = field, Kind = kind };
    }

    private void NoteEarlierValuations()
    {
        var earlier = fields.Where(field => !field.IsCurrent).Select(field => field.Field.Header).ToList();
        earlier.ForEach(header => _remarks[header] = "an earlier valuation");
        if (earlier.Count > 0 && !binding.IsNamed(Roles.Incurred))
        {
            reader.Notice(
                table,
                Check.SeveralValuations,
                null,
                Roles.Incurred,
                $"The claims stand at several valuations. The latest is used, and not {Listed(earlier)}."
            );
        }
    }

    private ClaimTotal TotalOf(List<Amount> columns, List<Field> partFields)
    {
        if (table.FieldOf(Roles.Incurred) is not { } whole)
        {
            var parts = columns.FindAll(column => RoleOf(column.Field) is { } role && ClaimAmounts.IsPart(role));
            var sum = Exact.Sum(partFields.ConvertAll(table.NumbersOf), table.Count);
            var header = string.Join(" + ", partFields.Select(field => field.Header));
            return new(new(header, sum, table.Count, AmountHeader.Of("Incurred")), parts, columns, table.Count);
        }

        var values = table.NumbersOf(whole);
        for (var row = 0; partFields.Count > 1 && row < table.Count; row++)
        {
            // A row may leave its total blank and give the parts.
            values[row] = Defined(values[row])
                ?? partFields.Aggregate(0.0, (sum, part) => Exact.Add(sum, OrZero(table.NumbersOf(part)[row])));
        }

        var own = columns.FindAll(column => Plays(column, Roles.Incurred));
        var amount = new Amount(whole.Header, values, table.Count);
        return own.Count > 1
            ? new(amount, own, columns, table.Count)
            : new(amount, [], [.. columns.Except(own)], table.Count);
    }

    /// <summary>
    /// A column that is shown to be the chosen total and more of the loss, or the file's own net of the parts.
    /// </summary>
    private ClaimTotal? FullerTotal(ClaimTotal total, List<Amount> columns)
    {
        if (binding.IsNamed(Roles.Incurred) || binding.IsOff(Roles.Incurred) || ClaimAmounts.Parts.Any(binding.IsNamed))
        {
            return null;
        }

        var chosen = new Amount(total.Amount.Header, total.Amount.Values, table.Count) { Kind = AmountKind.Whole };
        Amount[] pool = [chosen, .. total.Others.Except(total.Parts).Where(other => other.Kind is not null)];
        bool AddsLoss(Term term) =>
            term.Amount.Kind is AmountKind.Indemnity or AmountKind.Medical
            || term.Amount is { Kind: AmountKind.Whole, Meaning.Stage: AmountStage.Reserve }
            || (total.Parts.Count > 0 && term is { Amount.Kind: AmountKind.Recovery, Sign: < 0 });
        foreach (var candidate in total.Others.Where(IsWholeClaim))
        {
            var sums = IdentitySearch.Find(candidate, pool, ClaimTotal.Signs, table.Count);
            var sum = sums.Find(each =>
                each.Terms.Contains(new(chosen, 1)) && each.Terms.Any(term => term.Amount != chosen && AddsLoss(term))
            );
            if (sum is null || candidate.Field is not { } field)
            {
                continue;
            }

            if (table.FieldOf(Roles.Incurred) is { } replaced)
            {
                table.Set(
                    replaced with
                    {
                        Role = Table.AsRead(Roles.Loss),
                        IsWatched = true,
                    },
                    table.NumbersOf(replaced)
                );
            }

            table.Set(
                new(Roles.Incurred, field.Column, field.Header, Need.Required),
                Exact.Sum([candidate.Values, new double[table.Count]], table.Count)
            );
            reader.Notice(
                table,
                Check.AmountAdjusted,
                null,
                Roles.Incurred,
                $"{candidate.Label} is used as each claim's total, since it is {sum}."
            );
            return new(candidate, [], total.Parts.Count > 0 ? columns : [chosen, .. total.Others], table.Count);
        }

        return null;
    }

    private bool IsWholeClaim(Amount column) =>
        column
            is { Kind: AmountKind.Whole, Meaning.Stage: AmountStage.Incurred or AmountStage.Unstated, Field: { } field }
        && binding.IsSpare(field.Column)
        && !table.PartlyText.Contains(field.Role);

    private List<Term> IncludedExpense(ClaimTotal total)
    {
        var named = total.Others.FindAll(other => Plays(other, Roles.IncludedExpense));
        var proof = binding.IsOff(Roles.IncludedExpense) ? null : total.WithExpense;
        var terms = proof?.Of(AmountKind.Expense).ToList() ?? [];
        if (named.Sum(each => each.Total) > (proof?.Holds(AmountKind.Expense) ?? 0) + IdentitySearch.Rounding)
        {
            if (proof is null && total.IsProvenWithoutExpense)
            {
                var fault =
                    $"{Listed(named.Select(each => each.Header))} is named as expense inside '{total.Amount.Header}'";
                var remedy = $"Give {Advice.Column(Roles.IncludedExpense)}, or take it out of the layout.";
                reader.Doubt(
                    table,
                    Check.AmountsDisagree,
                    null,
                    Roles.Incurred,
                    $"{fault}, whose parts add up without it. It is not taken out. {remedy}"
                );
                return [];
            }

            terms = named.ConvertAll(amount => new Term(amount, 1));
        }

        if (terms.Count > 0)
        {
            var expense = Advice.Dollars(terms.Sum(term => term.Sign * term.Amount.Total));
            var reason = proof is null ? "includes" : $"is {proof}, and so includes";
            reader.Notice(
                table,
                Check.AmountAdjusted,
                null,
                null,
                $"'{total.Amount.Header}' {reason} expense of {expense}. The expense is taken out of each claim's loss."
            );
        }

        return terms;
    }

    /// <summary>
    /// Subrogation is deducted from a loss. A recovery of no stated kind may be reinsurance, which is not.
    /// </summary>
    private List<Amount> RecoveriesToDeduct(ClaimTotal total)
    {
        var recoveries = total.Others.FindAll(other => Plays(other, Roles.Recovery));
        if (recoveries.Count == 0 && total.IsProvenGross && !binding.IsOff(Roles.Recovery))
        {
            var stated = total.Others.FindAll(other =>
                other is { Kind: AmountKind.Recovery, Meaning.IsSubrogation: true, Field: { } field }
                && other.Total > 0
                && binding.IsSpare(field.Column)
                && !table.PartlyText.Contains(field.Role)
            );
            recoveries = stated.Count == 1 ? stated : [];
            recoveries.ForEach(each =>
                reader.Notice(
                    table,
                    Check.AmountAdjusted,
                    null,
                    null,
                    $"{each.Label} is subrogation, and is deducted from each claim's loss."
                )
            );
        }

        return recoveries.FindAll(recovery => !total.IsNetOf(recovery));
    }

    private void Store(ClaimTotal total, List<Term> expense, List<Amount> recoveries)
    {
        var loss = BeforeDeductibles(total);
        if (expense.Count > 0)
        {
            var removed = TakeOut(ref loss, expense);
            SetComputed(Roles.ExpenseRemoved, removed, expense);
            if (table[Roles.Expense] is null)
            {
                table.SetComputed(Roles.Expense, removed);
            }
        }

        if (recoveries.Count > 0)
        {
            var terms = recoveries.ConvertAll(recovery => new Term(recovery, 1));
            SetComputed(Roles.RecoveryRemoved, TakeOut(ref loss, terms), terms);
        }

        if (table[Roles.Incurred] is null)
        {
            table.Set(new(Roles.Incurred, -1, total.Amount.Header, Need.Required) { IsComputed = true }, loss);
        }
        else if (loss != total.Amount.Values)
        {
            table.SetComputed(Roles.Incurred, loss);
        }

        foreach (var other in total.Others.Except(total.Parts).Where(other => total.SumWith(other) is not null))
        {
            _remarks.TryAdd(other.Header, total.IsNetOf(other) ? "already deducted" : "in the total");
        }
    }

    /// <summary>The plan says whether deductibles come off, so a total that is net of them gets them back.</summary>
    private double[] BeforeDeductibles(ClaimTotal total)
    {
        if (
            total.Others.Find(other => Plays(other, BookRoles.Deductible) && total.IsNetOf(other)) is not { } deductible
        )
        {
            return total.Amount.Values;
        }

        var reading = $"'{total.Amount.Header}' is net of {deductible.Label}, which is added back.";
        reader.Notice(table, Check.AmountAdjusted, null, null, $"{reading} The plan says whether it comes off.");
        return Exact.Sum([total.Amount.Values, deductible.Values], table.Count);
    }

    private void SetComputed(Role role, double[] values, List<Term> terms)
    {
        table.SetComputed(role, values);
        table.Parts[0].Adjustments[role.Name] =
        [
            .. terms.Where(term => term.Sign > 0).Select(term => term.Amount.Header),
        ];
        terms.ForEach(term => _remarks[term.Amount.Header] = "taken out of the total");
    }

    /// <summary>Takes the terms out of each loss, and returns what was taken. No claim goes below zero by it.</summary>
    private double[] TakeOut(ref double[] loss, List<Term> terms)
    {
        var taken = new double[table.Count];
        var left = new double[table.Count];
        for (var row = 0; row < taken.Length; row++)
        {
            double amount = 0;
            foreach (var term in terms)
            {
                amount = Exact.Add(amount, term.Sign * term.Amount[row]);
            }

            taken[row] = Math.Min(amount, Math.Max(OrZero(loss[row]), 0));
            left[row] = Exact.Add(OrZero(loss[row]), -taken[row]);
        }

        loss = left;
        return taken;
    }
}
