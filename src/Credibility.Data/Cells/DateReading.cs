namespace Credibility.Data;

internal enum DateOrder
{
    MonthFirst,
    DayFirst,
}

/// <summary>A cell's day number under each order; null where it is no date under that order.</summary>
/// <param name="Dotted">Written as 01.04.2021, which by custom has the day first.</param>
internal readonly record struct DateReading(int? MonthFirst, int? DayFirst, bool Dotted = false)
{
    public int? this[DateOrder order] => order == DateOrder.MonthFirst ? MonthFirst : DayFirst;

    public bool IsDate => MonthFirst is not null || DayFirst is not null;

    /// <summary>The only order under which the cell is a date.</summary>
    public DateOrder? Evidence =>
        (MonthFirst, DayFirst) switch
        {
            (not null, null) => DateOrder.MonthFirst,
            (null, not null) => DateOrder.DayFirst,
            _ => null,
        };

    public bool IsAmbiguous => Evidence is null && MonthFirst != DayFirst;
}
