using System.Globalization;

namespace Credibility.PowerShell;

/// <summary>A date, read the same on every machine.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class DateAttribute : ArgumentTransformationAttribute
{
    // A parameter is bound before -Culture is known, and must stay a DateTime. So a date such as 4/1/2026 is bound
    // month first, with one of these times of day to say that its order is still open. Every other date has none.
    private const long OpenOrderTicks = 1;
    private const long OpenOrderDottedTicks = 2;

    /// <summary>
    /// The date that the user meant. An open order goes by the culture. With none, 4/1/2026 has the month first, as
    /// PowerShell's own [datetime] has it, and 01.04.2026 has the day first.
    /// </summary>
    public static DateTime? Settle(DateTime? bound, string parameter, CultureInfo? culture, Work work)
    {
        if (bound is not { TimeOfDay.Ticks: OpenOrderTicks or OpenOrderDottedTicks } open)
        {
            return bound?.Date;
        }

        var monthFirst = open.Date;
        var dayFirst = new DateTime(open.Year, month: open.Day, day: open.Month);
        if (culture is not null)
        {
            return DateParser.OrderOf(culture) == DateOrder.DayFirst ? dayFirst : monthFirst;
        }

        if (open.TimeOfDay.Ticks == OpenOrderDottedTicks)
        {
            return dayFirst;
        }

        var reading = Invariant($"-{parameter} is read as {monthFirst:MMMM d, yyyy}, and could be {dayFirst:MMMM d}.");
        work.Report(
            Diagnostic.Doubt(Check.DoubtfulFormat, $"{reading} Write {monthFirst:yyyy-MM-dd} to leave no doubt.")
        );
        return monthFirst;
    }

    public override object Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        var text = CellText.Of(Values.Unwrap(inputData));
        var reading = DateParser.Read(text);
        if (!reading.IsDate)
        {
            throw new ArgumentTransformationMetadataException($"'{text}' is not a date. Write it as 2026-04-01.");
        }

        var date = (DateTime?)Days.ToDate(reading[reading.Evidence ?? DateOrder.MonthFirst]) ?? default;
        if (!reading.IsAmbiguous)
        {
            return date;
        }

        return date.AddTicks(reading.Dotted ? OpenOrderDottedTicks : OpenOrderTicks);
    }
}
