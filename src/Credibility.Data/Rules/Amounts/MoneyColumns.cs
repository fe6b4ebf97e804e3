namespace Credibility.Data;

/// <summary>Tells a column of dollars from the other numbers that a table has: codes, counts, ages and rates.</summary>
internal static class MoneyColumns
{
    /// <summary>By the header and the first rows: whether a loss run's column is worth reading as dollars.</summary>
    public static bool MayHoldClaimMoney(Binding table, int column)
    {
        var isOtherBucket = table.Guesses && table.Header.Meanings[column].Likely.AsExpense is not null;
        if (isOtherBucket || table.AmountName(column).Amount.IsUnderstood)
        {
            return table.Header.MayBeNumbers(column);
        }

        return !(table.Guesses && table.Header.Meanings[column].Likely.IsPeriodic)
            && MayHoldMoney(table.Header, column);
    }

    public static bool MayHoldMoney(Header header, int column)
    {
        var name = header.Meanings[column];
        var isSomethingElse =
            name.Text.IndexOfAny(['#', '%']) >= 0
            || name.Is(Word.NotMoney)
            || name.Has(Word.NotMoney)
            || name.SpelledOut.Has(Word.NotMoney)
            || name.FitsAny(Roles.Id, Roles.Period, Roles.Claim, Roles.Accident, Roles.AccidentDate);
        return !isSomethingElse && header.IsUsed(column) && header.MayBeNumbers(column);
    }

    /// <summary>
    /// By its values: whether a column whose header says nothing is dollars. Codes are whole numbers of one length that
    /// repeat, and counts and rates are small.
    /// </summary>
    public static bool LooksLikeMoney(double[] values, int count)
    {
        const double LargestCount = 366;
        const double LargestRate = 100;
        double least = double.MaxValue;
        double most = 0;
        var hasCents = false;
        var numbersRows = count > 2;
        for (var row = 0; row < count; row++)
        {
            var size = Math.Abs(OrZero(values[row]));
            least = Math.Min(least, size);
            most = Math.Max(most, size);
            hasCents |= size != Math.Floor(size);
            numbersRows &= size == values[0] + row;
        }

        var areRound = values.Take(count).All(value => OrZero(value) % 100 == 0);
        var haveOneLength = least > 0 && Math.Floor(Math.Log10(least)) == Math.Floor(Math.Log10(most));
        var areCodes = haveOneLength && !hasCents && !areRound && values.Take(count).Distinct().Count() < count;
        var isLarge = most > (hasCents ? LargestRate : LargestCount);
        return isLarge && !numbersRows && !areCodes;
    }
}
