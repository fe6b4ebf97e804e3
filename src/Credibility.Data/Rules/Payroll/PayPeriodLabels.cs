namespace Credibility.Data;

/// <summary>Gives the last day of a pay period that is written as a month, a quarter or a range of dates.</summary>
internal static class PayPeriodLabels
{
    public static readonly Role Role = Roles.PayDate with { Type = CellType.Label };

    public static Rule Rule { get; } = new(Step.Use, Apply);

    private static void Apply(Table payroll)
    {
        if (payroll.FieldOf(Role) is not { Role.Type: CellType.Label } field)
        {
            return;
        }

        var labels = payroll.LabelsOf(field);
        var years = payroll.IntegerColumn(Roles.Year);
        var dates = labels.PerLabel(DateParser.EndOf);
        var order = payroll.Order
            ?? DateParser.OrderShownBy(dates, [])
            ?? (dates.All(date => Days.ToDate(date.DayFirst)?.Day == 1) ? DateOrder.DayFirst : DateOrder.MonthFirst);
        var areQuarters = field.Meaning.Key is ['Q', ..];
        var cells = RowKeys.Of(payroll, Role, Roles.Year);
        int EndOf(int row)
        {
            var end = labels.Code(row) is not { } code
                ? null
                : dates[code] switch
                {
                    { IsDate: false } => EndOfPart(labels.Labels[code], years[row], areQuarters),
                    var date when DateParser.IsTerm(labels.Labels[code]) => Days.ToDate(date[order]),
                    var date => EndOfPart(Days.ToDate(date[order]), areQuarters),
                };
            return Days.Of(
                end
                    ?? throw ErrorCode.InvalidPeriod.Error(
                        $"{payroll.Where(row)}: '{labels[row]}' under '{field.Header}' is no month, quarter or range of dates. Correct it, or give {Remedy.TurnOff(Role)}."
                    )
            );
        }

        var ends = LabelColumns.Recoded(cells.Groups, payroll.Count, Array.ConvertAll(cells.FirstRows, EndOf));
        payroll.Set(field with { Role = Roles.PayDate }, new DateColumn(ends));
        payroll.Retire(Roles.Year);
    }

    /// <summary>The first of a month stands for the month, or the quarter, that it opens.</summary>
    private static DateTime? EndOfPart(DateTime? date, bool areQuarters) =>
        date is { Day: 1 } first ? first.AddMonths(areQuarters ? 3 : 1).AddDays(-1) : date;

    /// <summary>From "Jan 2022" or "2022 Q1"; or from "March", "Q1" or "3" and the row's year.</summary>
    private static DateTime? EndOfPart(string label, int? year, bool areQuarters)
    {
        var number = PeriodParser.Read([label])[0] ?? DateParser.Month(Phrase.KeyOf(label));
        var months = (number, areQuarters) switch
        {
            (>= 12 * 1950 and < 12 * 2100, _) => number + 1,
            (>= 4 * 1950 and < 4 * 2100, _) => 3 * (number + 1),
            _ when year is not (>= 1950 and < 2100) => null,
            (>= 1 and <= 4, true) => (12 * year) + (3 * number),
            (>= 1 and <= 12, false) => (12 * year) + number,
            _ => null,
        };
        return months is { } count ? new DateTime(count / 12, (count % 12) + 1, 1).AddDays(-1) : null;
    }
}
