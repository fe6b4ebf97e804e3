namespace Credibility;

/// <summary>Columns hold a date as its day number.</summary>
internal static class Days
{
    /// <summary>A blank date or period, as an array stores it.</summary>
    public const int None = IntegerColumn.StoredBlank;

    public static int Of(DateTime date) => (int)(date.Ticks / TimeSpan.TicksPerDay);

    public static DateTime ToDate(int day) => new(day * TimeSpan.TicksPerDay);

    public static DateTime? ToDate(int? day) => day is { } known ? ToDate(known) : null;

    public static int At(int[]? column, int row) => column is null ? None : column[row];

    public static int? OrNull(int value) => value == None ? null : value;
}
