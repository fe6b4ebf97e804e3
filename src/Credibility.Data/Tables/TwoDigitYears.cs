using System.Runtime.CompilerServices;

namespace Credibility.Data;

/// <summary>
/// Periods are whole numbers and are taken as they stand, since 1, 2, 3 are periods as good as any. But 98, 99, 00, 01
/// are years, and as numbers they would be out of order.
/// </summary>
internal static class TwoDigitYears
{
    public static void Expand(Table table)
    {
        if (table.Integers(Roles.Period) is not { } periods)
        {
            return;
        }

        // One file may have crossed the century while another has not.
        var survey = Survey(periods, table.Count);
        if (CrossCentury(survey.TwoDigit) || (survey.HasFullYears && table.Parts.Count > 1))
        {
            ToFullYears(periods, table.Count);
        }
    }

    /// <summary>Gives two tables the same years, where one of them has four digits and the other has two.</summary>
    public static void Align(Table first, Table second)
    {
        if (first.Integers(Roles.Period) is not { } periods || second.Integers(Roles.Period) is not { } others)
        {
            return;
        }

        if (Survey(periods, first.Count).HasFullYears != Survey(others, second.Count).HasFullYears)
        {
            ToFullYears(periods, first.Count);
            ToFullYears(others, second.Count);
        }
    }

    [MethodImpl(Hot.Loop)]
    private static (bool[] TwoDigit, bool HasFullYears) Survey(int[] periods, int count)
    {
        var twoDigit = new bool[100];
        var hasFullYears = false;
        foreach (var period in periods.AsSpan(0, count))
        {
            if ((uint)period < 100)
            {
                twoDigit[period] = true;
            }
            else
            {
                hasFullYears |= (uint)(period - 1900) < 200;
            }
        }

        return (twoDigit, hasFullYears);
    }

    /// <summary>Whether the numbers are close together across 99 and 0, and far apart the other way round.</summary>
    private static bool CrossCentury(bool[] present)
    {
        var lastEarly = Array.LastIndexOf(present, true, 49);
        var firstLate = Array.IndexOf(present, true, 50);
        var gapAcrossCentury = Array.IndexOf(present, true) + 100 - Array.LastIndexOf(present, true);
        return lastEarly >= 0 && firstLate - lastEarly >= 30 && gapAcrossCentury <= 10;
    }

    private static void ToFullYears(int[] periods, int count)
    {
        for (var row = 0; row < count; row++)
        {
            if (periods[row] is >= 0 and < 100)
            {
                periods[row] = DateParser.FullYear(periods[row]);
            }
        }
    }
}
