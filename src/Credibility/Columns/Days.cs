namespace Credibility;

/// <summary>Columns hold a date as its day number.</summary>
internal static class Days
{
    public static int Of(DateTime date) => (int)(date.Ticks / TimeSpan.TicksPerDay);

    public static DateTime ToDate(int day) => new(day * TimeSpan.TicksPerDay);

    public static DateTime? ToDate(int? day) => day is { } known ? ToDate(known) : null;
}
