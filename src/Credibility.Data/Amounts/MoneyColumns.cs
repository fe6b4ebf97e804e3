namespace Credibility.Data;

/// <summary>Tells a column of dollars from the other numbers that a table has: codes, counts, ages and rates.</summary>
internal static class MoneyColumns
{
    private static readonly HashSet<string> NotMoney = Words.Set(
        "NUMBER NO NUM NBR ID KEY CODE CD REF SEQ ROW INDEX LINE ZIP POSTAL PHONE SSN FEIN NAICS SIC DATE DT YEAR YR "
            + "PERIOD MONTH MONTHS QUARTER WEEK WEEKS DAY DAYS HOUR HOURS AGE LAG DOB TENURE COUNT CNT PERCENT "
            + "PCT RATE "
            + "RATIO FACTOR MOD RATING SCORE CLASS TYPE STATUS FLAG INDICATOR DEPT DEPARTMENT LOCATION LOC "
            + "DIVISION UNIT "
            + "CENTER SITE STORE BRANCH REGION NATURE CAUSE PART BODY POLICY EMPLOYEE EMPLOYEES HEADCOUNT FTE "
            + "AWW WEEKLY "
            + "HOURLY LIMIT NAME DESCRIPTION DESC LATITUDE LONGITUDE OCCUPATION FILE REFERENCE ELR"
    );

    private static readonly HashSet<string> NotClaimMoney = Words.Set("PREMIUM PAYROLL SALARY WAGE WAGES");

    /// <summary>By the header and the first rows: whether a loss run's column is worth reading as dollars.</summary>
    public static bool MayHoldMoney(Header header, int column, AmountHeader meaning) =>
        meaning.IsUnderstood ? header.MayBeNumbers(column) : MayHoldMoney(header, column);

    /// <summary>Whether a loss run's column is the worker's pay or the policy's price, by its header.</summary>
    public static bool IsBesideTheClaim(string header) => Words.OfName(header).Exists(NotClaimMoney.Contains);

    public static bool MayHoldMoney(Header header, int column)
    {
        var name = header.Names[column];
        var key = header.Keys[column];
        Role[] labels = [Roles.Id, Roles.Period, Roles.Claim, Roles.Accident, Roles.AccidentDate];
        var isSomethingElse =
            name.Contains('#')
            || name.Contains('%')
            || Words.OfName(name).Exists(NotMoney.Contains)
            || Array.Exists(labels, role => role.Matches(key));
        return !isSomethingElse && header.MayBeNumbers(column);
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
