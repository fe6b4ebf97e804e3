namespace Credibility.Data;

/// <summary>Finds a column whose header says expense, and whose dollars say that it holds the loss.</summary>
internal sealed class FalseExpense(TableReader reader, Table table, Binding binding)
{
    /// <summary>One or two claims may well cost more to defend than they pay.</summary>
    private const int FewestClaims = 3;

    /// <summary>The columns without any "expense" that is a sum of the benefits, which would spoil every sum.</summary>
    public List<Amount> Screen(List<Amount> columns)
    {
        var kept = new List<Amount>();
        foreach (var column in columns)
        {
            if (!IsUnnamedExpense(column))
            {
                kept.Add(column);
            }
            else if (SumOfBenefits(column, columns) is { } sum)
            {
                Doubt(column, $"is {sum}, so it is not read as expense");
            }
            else
            {
                kept.Add(column);
                ReportIfAsLargeAsTheLoss(column, columns);
            }
        }

        return kept;
    }

    private static bool IsWholeBenefit(Amount column) =>
        column.Meaning.Stage is AmountStage.Incurred or AmountStage.Unstated
        && column.Kind is AmountKind.Indemnity or AmountKind.Medical;

    private bool IsUnnamedExpense(Amount column) =>
        column is { Kind: AmountKind.Expense, Largest: > IdentitySearch.Rounding, Field: { } field }
        && (field.IsWatched || !binding.IsNamed(field.AddsTo ?? field.Role));

    private Identity? SumOfBenefits(Amount column, List<Amount> columns)
    {
        int[] Signs(Amount other) => other.Kind is AmountKind.Recovery or AmountKind.Retention ? [-1] : [1];
        bool HoldsBenefits(Identity sum) => sum.Holds(AmountKind.Indemnity) > 0 && sum.Holds(AmountKind.Medical) > 0;
        var others = columns.FindAll(other => other != column && other.Kind is not null);
        return table.Count > 1 ? IdentitySearch.Find(column, others, Signs, table.Count).Find(HoldsBenefits) : null;
    }

    private void ReportIfAsLargeAsTheLoss(Amount column, List<Amount> columns)
    {
        var total = columns.Find(other => other.Field?.Role.Is(Roles.Incurred) == true);
        var losses = total is null ? columns.FindAll(IsWholeBenefit) : [total];
        var claims = 0;
        for (var row = 0; row < table.Count; row++)
        {
            var loss = losses.Sum(each => each[row]);
            if (column[row] < loss - IdentitySearch.Rounding)
            {
                return;
            }

            claims += loss > 0 ? 1 : 0;
        }

        if (claims >= FewestClaims)
        {
            Doubt(column, $"is as large as {string.Join(" + ", losses.Select(each => each.Label))} on every row");
        }
    }

    private void Doubt(Amount column, string fault)
    {
        if (column.Field is not { } field || !(field.PlaysRole || binding.IsSpare(field.Column)))
        {
            return;
        }

        var use = $"If it is each claim's total, give {Advice.Column(Roles.Incurred, column.Header)}.";
        var keep = $"If not, give {Advice.Unused(RecordKind.Claim, column.Header)}.";
        reader.Doubt(
            table,
            Check.DoubtfulColumn,
            null,
            null,
            $"{column.Label} has the header of an expense, and {fault}. {use} {keep}"
        );
    }
}
