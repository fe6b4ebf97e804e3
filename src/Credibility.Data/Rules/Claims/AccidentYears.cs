namespace Credibility.Data;

/// <summary>An accident's year is not its policy's, unless the payroll goes by accident year too.</summary>
internal static class AccidentYears
{
    public static Rule Rule { get; } = new(Step.Table, Apply);

    private static void Apply(Table claims)
    {
        var hasPeriods =
            claims.Integers(Roles.Year)?.Take(claims.Count).Any(year => year != IntegerColumn.StoredBlank) == true;
        var isWanted =
            claims.Options.Rating.PayrollIsByAccidentYear && !claims.Binding.IsNamedByCommand(Roles.AccidentYear);
        if (isWanted && claims.FieldOf(Roles.AccidentYear) is { } field && (!hasPeriods || AreDerived(claims)))
        {
            claims.Set(field with { Role = Roles.Year }, claims.ColumnOf(field));
            claims.Retire(Roles.AccidentYear);
        }

        if (AreDerived(claims))
        {
            claims.Retire(Roles.Year);
        }
    }

    /// <summary>
    /// A bare Year or Period that is the year of the date of loss in every row was taken from that date, as it is in an
    /// exported record. It is then no policy year.
    /// </summary>
    private static bool AreDerived(Table claims)
    {
        var years = claims.IntegerColumn(Roles.Year);
        var dates = claims.IntegerColumn(Roles.AccidentDate);
        var accidentYears = claims.IntegerColumn(Roles.AccidentYear);
        var policyDates = claims.IntegerColumn(Roles.PolicyDate);
        int? Derived(int row) =>
            Days.ToDate(policyDates[row])?.Year ?? accidentYears[row] ?? Days.ToDate(dates[row])?.Year;

        return (dates.Exists || accidentYears.Exists)
            && claims.FieldOf(Roles.Year) is { Meaning.NamesPolicyYear: false }
            && Enumerable.Range(0, claims.Count).All(row => years[row] is null || years[row] == Derived(row));
    }
}
